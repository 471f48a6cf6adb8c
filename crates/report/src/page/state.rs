//! The fields of the recommended plan.

use super::fields::Fields;
use crate::Document;
use crate::axis::{float, rounded};
use timecost_answer::text::document_text;
use timecost_answer::{Point, Turn};
use timecost_network::{Activity, Node, Number, Project};

/// A project with no more activities than this is listed whole.
const MOST_LISTED: usize = 300;
/// The rows that each list of a larger project shows at first.
const FIRST_ROWS: usize = 25;

/// The most rows that a list shows at first.
pub(super) fn rows(project: &Project) -> usize {
    Some(project.activities().len())
        .filter(|&all| all <= MOST_LISTED)
        .unwrap_or(FIRST_ROWS)
}

/// What an activity has done on the way to the chosen plan, and what it does next.
#[derive(Debug, Clone)]
struct Trend {
    /// Whether it gets shorter (-1) or longer (1) as the project gets shorter still.
    rate: i8,
    /// The shortest that it has been.
    least: Number,
}

pub(super) struct State<'a> {
    report: &'a Document,
    trends: Vec<Trend>,
    /// The plan whose price is shown, unless the chosen one is the shortest.
    next: Option<&'a Point>,
    successors: Vec<Vec<Node>>,
}

fn trends_from_turns(report: &Document, turns: &[Turn]) -> Vec<Trend> {
    let longest = |activity: Activity<'_>| activity.cost_points()[0].duration().clone();
    let mut durations: Vec<Number> = report.project().activities().map(longest).collect();
    let steady = |least: &Number| Trend {
        rate: 0,
        least: least.clone(),
    };
    let mut trends: Vec<Trend> = durations.iter().map(steady).collect();
    let mut last_turns: Vec<Option<&Turn>> = vec![None; trends.len()];
    for turn in (turns.iter()).take_while(|turn| turn.duration >= report.chosen().duration) {
        let place = turn.activity.get();
        if let Some(last) = last_turns[place].replace(turn) {
            durations[place] +=
                (&last.duration - &turn.duration) * Number::from(i32::from(last.rate));
        }
        let least = trends[place].least.clone().min(durations[place].clone());
        trends[place] = Trend {
            rate: turn.rate,
            least,
        };
    }
    trends
}

fn trends_from_stops(report: &Document, chosen: usize) -> Vec<Trend> {
    let stops = &report.answer.stops;
    let trend = |place: usize| {
        let duration = |stop: usize| Some(&stops.get(stop)?.1.activities[place].duration);
        Trend {
            rate: duration(chosen + 1).map_or(0, |next| Some(next).cmp(&duration(chosen)) as i8),
            least: ((0..=chosen).filter_map(duration).min().cloned()).unwrap_or_default(),
        }
    };
    (0..report.project().activities().len())
        .map(trend)
        .collect()
}

impl<'a> State<'a> {
    pub(super) fn new(report: &'a Document) -> Self {
        let (project, stops) = (report.project(), &report.answer.stops);
        let mut successors = vec![Vec::new(); project.link_order().len()];
        for link in project.links() {
            successors[project.position(link.predecessor())].push(link.successor());
        }
        let (trends, next) = match stops.iter().position(|(point, _)| report.is_chosen(point)) {
            Some(chosen) => (
                trends_from_stops(report, chosen),
                stops.get(chosen + 1).map(|(point, _)| point),
            ),
            None => (
                trends_from_turns(report, report.curve().turns().unwrap_or_default()),
                report.plan().next.as_ref(),
            ),
        };
        Self {
            report,
            trends,
            next,
            successors,
        }
    }

    /// Whether the activity gets shorter (-1) or longer (1) if the deadline moves on.
    pub(super) fn rate(&self, activity: Activity<'_>) -> i8 {
        (self.next).map_or(0, |_| self.trends[activity.index().get()].rate)
    }

    pub(super) fn is_shortened(&self, activity: Activity<'_>) -> bool {
        self.duration(activity) < activity.normal_duration()
    }

    pub(super) fn is_lengthened(&self, activity: Activity<'_>) -> bool {
        *self.duration(activity) > self.trends[activity.index().get()].least
    }

    /// In the currency that is shown, and rounded as it is.
    pub(super) fn extra_cost(&self, activity: Activity<'_>) -> Number {
        let cost = &self.report.schedule().timing(activity.index()).cost;
        let extra = self
            .report
            .format
            .exchanged(&(cost - activity.normal_cost()));
        extra.round(self.report.cost_decimals)
    }

    fn duration(&self, activity: Activity<'_>) -> &Number {
        &self.report.schedule().timing(activity.index()).duration
    }

    /// A custom property that holds a time as a share of the Gantt chart's width.
    fn length(&self, name: &str, time: &Number) -> String {
        let whole = float(&self.report.plan().baseline.duration);
        let share = if whole > 0.0 {
            float(time) / whole
        } else {
            0.0
        };
        format!("--{name}:{}%;", rounded(share * 100.0))
    }

    /// The nodes' labels, in the project's order and without repeats.
    fn labels(&self, nodes: impl Iterator<Item = Node>) -> String {
        let mut nodes: Vec<Node> = nodes.collect();
        nodes.sort_unstable();
        nodes.dedup();
        let project = self.report.project();
        self.report.list(
            nodes
                .into_iter()
                .map(|node| document_text(project.label(node)).into_owned()),
        )
    }

    pub(super) fn plan_fields(&self) -> Fields {
        let (report, format, now) = (self.report, &self.report.format, self.report.chosen());
        let next = report.priced(self.next.unwrap_or(now));
        let saved = &report.plan().baseline.duration - &now.duration;
        let [shorten, lengthen] = [-1, 1].map(|rate| {
            let cut =
                (report.project().activities()).filter(|&activity| self.rate(activity) == rate);
            self.labels(cut.map(|activity| activity.index().into()))
        });
        let marks = [
            ("recommended", true),
            ("normal", report.is_chosen(&report.plan().baseline)),
            ("shortest", self.next.is_none()),
            ("lengthens", !lengthen.is_empty()),
        ];
        let texts = [
            ("span", format.span(&now.duration)),
            ("date", report.finish_text(now)),
            ("dated", report.dated(now)),
            ("sooner", format.span(&saved)),
            ("direct", format.money(&now.direct_cost)),
            ("extra", format.money_change(&now.extra_cost)),
            ("indirect", format.money(&now.indirect_cost)),
            ("late", format.money(&now.late_cost)),
            ("total", format.money(&now.total_cost())),
            ("against", format.money_change(&Number::ZERO)),
            ("step", format.span(&(&now.duration - &next.duration))),
            ("next", report.dated(&next)),
            (
                "stepDirect",
                format.money_change(&(&next.direct_cost - &now.direct_cost)),
            ),
            (
                "stepTotal",
                format.money_change(&(next.total_cost() - now.total_cost())),
            ),
            ("shorten", shorten),
            ("lengthen", lengthen),
        ];
        Fields::new(texts, marks)
    }

    pub(super) fn activity_fields(&self, activity: Activity<'_>) -> Fields {
        let (format, schedule) = (&self.report.format, self.report.schedule());
        let index = activity.index();
        let (timing, normal) = (
            schedule.timing(index),
            self.report.answer.baseline.timing(index),
        );
        let [before, duration] =
            [activity.normal_duration(), &timing.duration].map(|time| format.time(time));
        let [start, finish] = match schedule.period(index) {
            Some(period) => period.days().map(|day| day.to_string()),
            None => [&timing.start, &timing.finish].map(|time| format.time(time)),
        };
        let shortened = self.is_shortened(activity);
        let texts = [
            ("id", document_text(activity.id()).into_owned()),
            ("name", document_text(activity.name()).into_owned()),
            (
                "change",
                if shortened {
                    format!("{before} → {duration}")
                } else {
                    duration.clone()
                },
            ),
            ("normal", before),
            ("duration", duration),
            (
                "saved",
                format.time(&(activity.normal_duration() - &timing.duration)),
            ),
            ("crash", format.time(activity.crash_duration())),
            (
                "cost",
                format.money(&(&timing.cost - activity.normal_cost())),
            ),
            ("start", start),
            ("finish", finish),
            ("totalFloat", format.time(&timing.total_float)),
            ("freeFloat", format.time(&timing.free_float)),
            (
                "before",
                self.labels(
                    activity
                        .predecessors()
                        .iter()
                        .map(|link| link.predecessor()),
                ),
            ),
            (
                "after",
                self.labels(self.successors[index.get()].iter().copied()),
            ),
        ];
        let marks = [
            ("critical", timing.critical),
            ("shortened", shortened),
            ("lengthened", self.is_lengthened(activity)),
            ("down", self.rate(activity) < 0),
            ("up", self.rate(activity) > 0),
            ("locked", activity.is_locked()),
            ("milestone", timing.duration.is_zero()),
        ];
        let lengths = [
            ("start", timing.start.clone()),
            ("length", &timing.finish - &timing.start),
            ("float", timing.total_float.clone().max(Number::ZERO)),
            ("normal-start", normal.start.clone()),
            ("normal-length", &normal.finish - &normal.start),
            ("end", self.report.chosen().duration.clone()),
        ];
        let mut fields = Fields::new(texts, marks);
        fields.style = lengths
            .map(|(name, time)| self.length(name, &time))
            .concat();
        fields
    }

    pub(super) fn list_fields(&self, shown: usize, found: usize) -> Fields {
        let texts = [("shown", shown), ("found", found)];
        Fields::new(
            texts.map(|(key, count)| (key, self.report.format.count(count))),
            [("empty", found == 0), ("partial", shown < found)],
        )
    }
}
