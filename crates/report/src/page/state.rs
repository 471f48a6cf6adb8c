//! The fields of the recommended plan.

use super::fields::Fields;
use crate::axis::{float, rounded};
use crate::dates::days;
use crate::{Report, text, voice};
use timecost_cpm::Pace;
use timecost_network::{Activity, Node, Number, Schedule};

/// An activity's part in the curve down to the chosen duration.
#[derive(Debug, Clone)]
struct Course {
    pace: Pace,
    /// The project's duration at its last turn, and its own there.
    turned: (Number, Number),
    /// The shortest that it has been at a turn.
    least: Number,
}

pub(super) struct State<'a> {
    report: &'a Report<'a>,
    normal: Schedule,
    courses: Vec<Course>,
    successors: Vec<Vec<Node>>,
}

fn courses(report: &Report<'_>) -> Vec<Course> {
    let steady = |activity: Activity<'_>| {
        let longest = activity.cost_points()[0].duration();
        Course {
            pace: Pace::Steady,
            turned: (Number::ZERO, longest.clone()),
            least: longest.clone(),
        }
    };
    let mut courses: Vec<Course> = report.project().activities().map(steady).collect();
    for turn in (report.solution.turns()).take_while(|turn| turn.duration() >= report.chosen()) {
        let course = &mut courses[turn.activity().get()];
        let passed = &course.turned.0 - turn.duration();
        let duration = &course.turned.1 + passed * Number::from(direction(course.pace));
        course.least = duration.clone().min(course.least.clone());
        (course.pace, course.turned) = (turn.pace(), (turn.duration().clone(), duration));
    }
    courses
}

/// How an activity's duration changes as the project's falls by one.
pub(super) fn direction(pace: Pace) -> i32 {
    match pace {
        Pace::Shortening => -1,
        Pace::Steady => 0,
        Pace::Lengthening => 1,
    }
}

impl<'a> State<'a> {
    pub(super) fn new(report: &'a Report<'a>) -> Self {
        let project = report.project();
        let mut successors = vec![Vec::new(); project.link_order().len()];
        for link in project.links() {
            successors[project.position(link.predecessor())].push(link.successor());
        }
        Self {
            report,
            normal: Schedule::normal(project),
            courses: courses(report),
            successors,
        }
    }

    /// What the activity does if the deadline moves on.
    pub(super) fn pace(&self, activity: Activity<'_>) -> Pace {
        match self.report.plan.decision().next() {
            Some(_) => self.courses[activity.index().get()].pace,
            None => Pace::Steady,
        }
    }

    pub(super) fn is_shortened(&self, activity: Activity<'_>) -> bool {
        self.duration(activity) < *activity.normal_duration()
    }

    pub(super) fn is_lengthened(&self, activity: Activity<'_>) -> bool {
        self.duration(activity) > self.courses[activity.index().get()].least
    }

    /// Rounded as it is shown.
    pub(super) fn extra_cost(&self, activity: Activity<'_>) -> Number {
        let cost = self.report.plan.schedule().cost(activity.index());
        (cost - activity.normal_cost()).round(self.report.voice.cost_decimals)
    }

    fn duration(&self, activity: Activity<'_>) -> Number {
        self.report
            .plan
            .schedule()
            .timing(activity.index())
            .duration()
    }

    /// A custom property that holds a time as a share of the Gantt chart's width.
    fn length(&self, name: &str, time: &Number) -> String {
        let whole = float(self.normal.duration());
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
                .map(|node| text::clean(project.label(node))),
        )
    }

    pub(super) fn plan_fields(&self) -> Fields {
        let (report, voice) = (self.report, &self.report.voice);
        let now = report.plan.decision();
        let next = now.next().unwrap_or(now);
        let saved = self.normal.duration() - now.duration();
        let [shorten, lengthen] = [Pace::Shortening, Pace::Lengthening].map(|pace| {
            let cut = report
                .project()
                .activities()
                .filter(|&activity| self.pace(activity) == pace);
            self.labels(cut.map(|activity| activity.index().into()))
        });
        let marks = [
            ("recommended", true),
            ("normal", saved.is_zero()),
            ("shortest", now.next().is_none()),
            ("lengthens", !lengthen.is_empty()),
        ];
        let texts = [
            ("span", voice.span(now.duration())),
            ("date", report.finish_text(now.duration())),
            ("dated", report.dated(now.duration())),
            ("sooner", voice.span(&saved)),
            ("direct", voice.money(now.direct_cost())),
            ("extra", voice.change(now.extra_cost())),
            ("indirect", voice.money(now.indirect_cost())),
            ("total", voice.money(&now.total_cost())),
            ("against", voice.change(&Number::ZERO)),
            ("step", voice.span(&(now.duration() - next.duration()))),
            (
                "stepDirect",
                voice.change(&(next.direct_cost() - now.direct_cost())),
            ),
            (
                "stepTotal",
                voice.change(&(next.total_cost() - now.total_cost())),
            ),
            ("shorten", shorten),
            ("lengthen", lengthen),
        ];
        Fields::new(texts, marks)
    }

    pub(super) fn activity_fields(&self, activity: Activity<'_>) -> Fields {
        let (voice, schedule, index) = (
            &self.report.voice,
            self.report.plan.schedule(),
            activity.index(),
        );
        let (timing, normal) = (schedule.timing(index), self.normal.timing(index));
        let [before, duration] =
            [activity.normal_duration(), &timing.duration()].map(|time| voice.time(time));
        let [start, finish] = match &self.report.dates {
            Some(dates) => days(dates.of(index)).map(|day| day.to_string()),
            None => [timing.start(), timing.finish()].map(|time| voice.time(&time)),
        };
        let shortened = self.is_shortened(activity);
        let texts = [
            ("id", text::clean(activity.id())),
            ("name", text::clean(activity.name())),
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
                voice.time(&(activity.normal_duration() - timing.duration())),
            ),
            ("crash", voice.time(activity.crash_duration())),
            ("cost", voice.money(&self.extra_cost(activity))),
            ("start", start),
            ("finish", finish),
            ("totalFloat", voice.time(&timing.total_float())),
            ("freeFloat", voice.time(&timing.free_float())),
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
            ("critical", timing.is_critical()),
            ("shortened", shortened),
            ("lengthened", self.is_lengthened(activity)),
            ("down", self.pace(activity) == Pace::Shortening),
            ("up", self.pace(activity) == Pace::Lengthening),
            ("locked", activity.is_locked()),
            ("milestone", timing.duration().is_zero()),
        ];
        let lengths = [
            ("start", timing.start()),
            ("length", timing.duration()),
            ("float", timing.total_float()),
            ("normal-start", normal.start()),
            ("normal-length", normal.duration()),
            ("end", schedule.duration().clone()),
        ];
        let mut fields = Fields::new(texts, marks);
        fields.style = lengths
            .map(|(name, time)| self.length(name, &time))
            .concat();
        fields
    }
}

pub(super) fn list_fields(shown: usize, found: usize) -> Fields {
    Fields::new(
        [
            ("shown", voice::count(shown)),
            ("found", voice::count(found)),
        ],
        [("empty", found == 0), ("partial", shown < found)],
    )
}
