//! What the script needs to show any deadline. `assets/data.js` describes each field.

use super::lists;
use super::state::direction;
use crate::dates::days;
use crate::summary::MOST_NAMED;
use crate::{Dates, Report, text, words};
use serde_json::{Value, json};
use timecost_network::{Activity, Link, Number};

/// Costs carry this many decimals beyond those shown, so that sums round as the exact ones do.
const GUARD_DECIMALS: u8 = 9;
/// JavaScript's numbers are exact below this.
const EXACT: u64 = 1 << 53;
/// The slider moves by the tick if the curve has no more ticks than this, and else by the unit.
const MOST_FINE_STOPS: i32 = 100;

/// Times and costs go to the script as whole multiples of these fractions of their units.
struct Scales {
    time: Number,
    cost: Number,
}

fn power_of_ten(exponent: u8) -> Number {
    Number::from(10_i64.pow(exponent.into()))
}

/// A number where that is exact, and otherwise its digits.
fn whole(number: Number) -> Value {
    let number = number.round(0);
    let exact = number.to_i64().filter(|whole| whole.unsigned_abs() < EXACT);
    exact.map_or_else(|| number.to_string().into(), Value::from)
}

impl Scales {
    fn new(report: &Report<'_>) -> Self {
        let tick = report.project().time(1);
        let finer = |scale: Number, time: &Number| (time * &scale).denominator() * scale;
        let times = report.corners().into_iter().chain([&tick]);
        Self {
            time: times.fold(power_of_ten(report.voice.time_decimals), finer),
            cost: power_of_ten(report.voice.cost_decimals + GUARD_DECIMALS),
        }
    }

    fn time(&self, time: &Number) -> Value {
        whole(time * &self.time)
    }

    fn cost(&self, cost: &Number) -> Value {
        whole(cost * &self.cost)
    }

    fn activity(&self, activity: Activity<'_>) -> Value {
        let points: Vec<_> = (activity.cost_points().iter())
            .map(|point| {
                [
                    self.time(point.duration()),
                    self.cost(&(point.cost() - activity.normal_cost())),
                ]
            })
            .collect();
        json!([
            text::clean(activity.id()),
            text::clean(activity.name()),
            self.time(activity.normal_duration()),
            self.time(&activity.earliest_start()),
            self.time(&activity.earliest_finish()),
            u8::from(activity.is_locked()),
            points,
        ])
    }

    fn link(&self, report: &Report<'_>, link: &Link) -> Value {
        let ends =
            u8::from(link.kind().leaves_finish()) + 2 * u8::from(link.kind().enters_finish());
        let [from, to] =
            [link.predecessor(), link.successor()].map(|node| report.project().position(node));
        json!([from, to, ends, self.time(link.lag())])
    }

    /// Each duration that has turns, with one small number for each turn.
    fn turns(&self, report: &Report<'_>) -> Vec<(Value, Vec<i64>)> {
        let mut steps: Vec<(Number, Vec<i64>)> = Vec::new();
        let mut previous = 0;
        for turn in report.solution.turns() {
            let (duration, mut codes) = (steps.pop_if(|step| step.0 == *turn.duration()))
                .unwrap_or_else(|| {
                    previous = 0;
                    (turn.duration().clone(), Vec::new())
                });
            let activity = turn.activity().get() as i64;
            codes.push((activity - previous) * 3 + i64::from(direction(turn.pace())) + 1);
            previous = activity;
            steps.push((duration, codes));
        }
        steps
            .into_iter()
            .map(|(duration, codes)| (self.time(&duration), codes))
            .collect()
    }
}

fn slider_step(report: &Report<'_>) -> Number {
    let (curve, tick) = (report.curve(), report.project().time(1));
    let range = curve.normal_duration() - curve.shortest_duration();
    if range <= &tick * Number::from(MOST_FINE_STOPS) {
        return tick;
    }
    let mut steps = [1, 10]
        .map(|parts| Number::ONE / Number::from(parts))
        .into_iter();
    steps
        .find(|step| step * Number::from(5) <= range)
        .unwrap_or(tick)
}

fn dates(report: &Report<'_>, dates: &Dates) -> Value {
    let activity = |activity: Activity<'_>| {
        let index = activity.index();
        let [start, finish] = days(dates.of(index)).map(|day| day.to_string());
        let opens = dates.opens_day(index, report.plan.schedule().timing(index));
        (start, finish, u8::from(opens))
    };
    json!({
        "days": dates.working_days.iter().map(ToString::to_string).collect::<Vec<_>>(),
        "finish": dates.finish().to_string(),
        "activities": report.project().activities().map(activity).collect::<Vec<_>>(),
        "approximate": dates.approximate,
    })
}

/// JSON in which no text can close the element that holds it.
pub(super) fn json(report: &Report<'_>) -> String {
    let (project, voice, scales) = (report.project(), &report.voice, Scales::new(report));
    let corner = |duration: &Number| {
        let [direct, indirect, _] = report.costs_at(duration);
        [
            scales.time(duration),
            scales.cost(&direct),
            scales.cost(&indirect),
        ]
    };
    let data = json!({
        "timeScale": whole(scales.time.clone()),
        "costScale": whole(scales.cost.clone()),
        "timeDecimals": voice.time_decimals,
        "costDecimals": voice.cost_decimals,
        "timeSuffixes": voice.time_suffixes(),
        "moneyAffixes": voice.money_affixes(),
        "words": {
            "comma": voice.word(words::COMMA),
            "andMore": voice.word(words::AND_MORE),
            "withUnit": voice.word(words::WITH_UNIT),
        },
        "mostNamed": MOST_NAMED,
        "rows": lists::rows(project),
        "chosen": scales.time(report.chosen()),
        "step": scales.time(&slider_step(report)),
        "normalCost": scales.cost(project.normal_cost()),
        "corners": report.corners().into_iter().map(corner).collect::<Vec<_>>(),
        "activities": project.activities().map(|activity| scales.activity(activity)).collect::<Vec<_>>(),
        "events": project.events().map(|event| text::clean(project.label(event))).collect::<Vec<_>>(),
        "order": project.link_order().iter().map(|&node| project.position(node)).collect::<Vec<_>>(),
        "links": project.links().iter().map(|link| scales.link(report, link)).collect::<Vec<_>>(),
        "turns": scales.turns(report),
        "dates": report.dates.as_ref().map(|given| dates(report, given)),
    });
    data.to_string().replace('<', "\\u003c")
}
