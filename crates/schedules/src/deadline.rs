//! Meeting a date on the true calendars, with a solver that knows only the axis.
//!
//! Where the axis is exact, the solver's answer for the date stands. Elsewhere the deadline on the
//! axis is moved, by bisection, to the latest whose plan truly meets the date. If none does, the
//! durations that are fastest on the true calendars still may. Either plan is then eased: the
//! dearest days go back to their activities for as long as the date is still met.

use crate::pass::Network;
use crate::timeline::durations;
use crate::{Error, Timeline};
use jiff::civil::DateTime;
use std::cmp::Reverse;
use timecost_network::{Activity, Number, Project, Schedule};

/// The nodes and links that easing one plan may visit, which keeps it to seconds.
const EASING_WORK: usize = 4_000_000;

/// Whether a date can be met.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Outcome {
    /// This schedule truly finishes by the date.
    Met(Schedule),
    /// No durations do. This schedule truly finishes soonest.
    Missed(Schedule),
}

impl Timeline {
    /// The cheapest schedule found that truly finishes by `deadline`. It is the cheapest there is
    /// if the timeline [is exact](Self::is_exact).
    ///
    /// `solve` gives the least-cost schedule for a duration. It is asked only for durations from
    /// the project's shortest to its normal one.
    ///
    /// # Errors
    /// Those of `solve`, and dates past the year 9999.
    pub fn meet<E: From<Error>>(
        &self,
        project: &Project,
        deadline: DateTime,
        mut solve: impl FnMut(&Number) -> Result<Schedule, E>,
    ) -> Result<Outcome, E> {
        let meets = |schedule: &Schedule| {
            self.finish(project, schedule)
                .map(|finish| finish <= deadline)
        };
        let normal = Schedule::normal(project);
        if meets(&normal)? {
            return Ok(Outcome::Met(normal));
        }
        let (shortest, longest) = (
            project.shortest().duration().clone(),
            normal.duration().clone(),
        );
        let first = self
            .time_at(deadline)
            .clamp(shortest.clone(), longest.clone());
        let mut plan = solve(&first)?;
        let mut range = (first, longest);
        if !meets(&plan)? {
            plan = solve(&shortest)?;
            range = (shortest, range.0);
        } else if self.is_exact() {
            return Ok(Outcome::Met(plan));
        }
        let (step, reachable) = (step(&project.time(1)), meets(&plan)?);
        while reachable && &range.1 - &range.0 > step {
            let steps = ((&range.1 - &range.0) / &step / Number::from(2)).ceil();
            let middle = &range.1 - steps * &step;
            let tried = solve(&middle)?;
            if meets(&tried)? {
                (plan, range.0) = (tried, middle);
            } else {
                range.1 = middle;
            }
        }
        Ok(self.improve(project, deadline, plan)?)
    }

    /// The cheaper of `plan` and the fastest schedule, each eased, if either meets the date.
    fn improve(
        &self,
        project: &Project,
        deadline: DateTime,
        plan: Schedule,
    ) -> Result<Outcome, Error> {
        let Some(network) = &self.network else {
            let met = self.finish(project, &plan)? <= deadline;
            return Ok(if met {
                Outcome::Met(plan)
            } else {
                Outcome::Missed(plan)
            });
        };
        let fastest = Schedule::new(project, &fastest(network, project)?).ok();
        let mut candidates = Vec::new();
        for schedule in [plan].into_iter().chain(fastest) {
            candidates.push((self.finish(project, &schedule)?, schedule));
        }
        let ease = |(_, schedule): &(DateTime, Schedule)| {
            let eased = Easing::run(network, project, deadline, durations(project, schedule));
            Schedule::new(project, &eased).unwrap_or_else(|_| schedule.clone())
        };
        let eased = candidates
            .iter()
            .filter(|(finish, _)| *finish <= deadline)
            .map(ease);
        if let Some(cheapest) = eased.min_by_key(|schedule| schedule.extra_cost().clone()) {
            return Ok(Outcome::Met(cheapest));
        }
        candidates.sort_by_key(|(finish, _)| *finish);
        Ok(Outcome::Missed(candidates.swap_remove(0).1))
    }
}

/// The least multiple of `unit` that is worth trying: a 24th of a day or more.
fn step(unit: &Number) -> Number {
    (Number::ONE / Number::from(24) / unit).ceil() * unit
}

fn longest(activity: Activity<'_>) -> &Number {
    activity.cost_points()[0].duration()
}

/// The durations that finish soonest. An activity whose finish is held back by a link is left as
/// long as that allows, so that it starts, and lets others start, as early as it can.
fn fastest(network: &Network, project: &Project) -> Result<Vec<Number>, Error> {
    let least = network.seconds(project.activities().map(Activity::crash_duration));
    let most = network.seconds(project.activities().map(longest));
    let placed = network.forward(|node, room| room.clamp(least[node], most[node]))?;
    let days = |(&node, activity): (&usize, Activity<'_>)| match placed[node].duration {
        seconds if seconds == most[node] => longest(activity).clone(),
        seconds if seconds == least[node] => activity.crash_duration().clone(),
        seconds => network.model.calendars[network.model.nodes[node].calendar].days(seconds),
    };
    Ok(network
        .activities
        .iter()
        .zip(project.activities())
        .map(days)
        .collect())
}

/// Durations that always meet the deadline, and get longer.
struct Easing<'a> {
    network: &'a Network,
    deadline: DateTime,
    days: Vec<Number>,
    seconds: Vec<i64>,
    passes_left: usize,
}

/// The way from one of an activity's cost points up to the next longer one.
struct Piece<'a> {
    activity: usize,
    slope: Number,
    shorter: &'a Number,
    longer: &'a Number,
}

impl<'a> Easing<'a> {
    fn run(
        network: &'a Network,
        project: &Project,
        deadline: DateTime,
        days: Vec<Number>,
    ) -> Vec<Number> {
        let mut pieces = Vec::new();
        for (place, activity) in project.activities().enumerate() {
            let own = activity
                .cost_points()
                .windows(2)
                .zip(activity.cost_slopes());
            let own = own.map(|(pair, slope)| Piece {
                activity: place,
                slope,
                longer: pair[0].duration(),
                shorter: pair[1].duration(),
            });
            pieces.extend(own.filter(|piece| *piece.longer > days[place]));
        }
        pieces.sort_by_cached_key(|piece| (Reverse(piece.slope.clone()), piece.longer));
        let size = network.model.nodes.len() + network.model.links.len();
        let mut easing = Self {
            network,
            deadline,
            seconds: network.seconds(&days),
            days,
            passes_left: (EASING_WORK / size).max(20),
        };
        easing.give_back(&pieces);
        easing.days
    }

    /// Tries all the pieces at once, and failing that each half in turn.
    fn give_back(&mut self, pieces: &[Piece<'_>]) {
        if self.passes_left == 0
            || self.accepts(
                pieces
                    .iter()
                    .map(|piece| (piece.activity, piece.longer.clone()))
                    .collect(),
            )
        {
            return;
        }
        match pieces {
            [] => {}
            [piece] => self.give_back_part(piece),
            _ => {
                let (dearer, cheaper) = pieces.split_at(pieces.len() / 2);
                self.give_back(dearer);
                self.give_back(cheaper);
            }
        }
    }

    /// Bisects for the fewest steps by which the activity must stay below the piece's longer end.
    fn give_back_part(&mut self, piece: &Piece<'_>) {
        let step = step(&(Number::ONE / (piece.longer - piece.shorter).denominator()));
        let (mut too_few, mut enough) = (
            Number::ZERO,
            ((piece.longer - &self.days[piece.activity]) / &step).ceil(),
        );
        while &enough - &too_few > Number::ONE && self.passes_left > 0 {
            let steps = ((&enough + &too_few) / Number::from(2)).floor();
            if self.accepts(vec![(piece.activity, piece.longer - &steps * &step)]) {
                enough = steps;
            } else {
                too_few = steps;
            }
        }
    }

    /// Lengthens these activities if the deadline is then still met.
    fn accepts(&mut self, mut changes: Vec<(usize, Number)>) -> bool {
        let (network, mut seconds) = (self.network, self.seconds.clone());
        changes.retain(|(activity, days)| *days > self.days[*activity]);
        for (activity, days) in &changes {
            let node = network.activities[*activity];
            seconds[node] =
                network.model.calendars[network.model.nodes[node].calendar].seconds(days);
        }
        self.passes_left -= 1;
        let placed = network.forward(|node, _| seconds[node]);
        let meets = placed.is_ok_and(|placed| network.finish(&placed) <= self.deadline);
        if meets {
            self.seconds = seconds;
            for (activity, days) in changes {
                self.days[activity] = days;
            }
        }
        meets
    }
}
