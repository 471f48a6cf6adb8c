//! The cheapest plans for all deadlines.
//!
//! The earliest optimum for a sooner date is nowhere later. So the solution for the middle date
//! splits every event's candidates between the sooner dates and the later ones, and each round of
//! halving cuts graphs that together are no larger than the whole.

use super::cuts::{self, Effort};
use super::one_date::cheapest;
use super::trial::Trial;
use crate::Error;
use crate::cut::Cut;
use crate::stepped::Stepped;
use jiff::SignedDuration;
use jiff::civil::DateTime;
use timecost_network::Number;

/// The most dates times nodes, since each date takes a pass and may leave a plan to keep.
const MOST_PLACEMENTS: usize = 20_000_000;
const FEWEST_DATES: usize = 64;
const MOST_DATES: usize = 20_000;
/// The most dates where the step is not exact, since each plan must then be trimmed too.
const MOST_INEXACT_DATES: usize = 1000;
/// Each date gets a search of its own if there is work to spare for so many cuts apiece.
const CUTS_A_DATE: usize = 8;

pub(crate) fn just_before(moment: DateTime) -> DateTime {
    moment.saturating_sub(SignedDuration::from_secs(1))
}

/// No plan that finishes by `until` scores less than `score`.
#[derive(Debug)]
pub(crate) struct Floor {
    /// A plan must finish by this to be the answer for every deadline up to `until`.
    pub(crate) from: DateTime,
    pub(crate) until: DateTime,
    pub(crate) score: Number,
}

/// A finish that a cut can give, and the last deadline that allows no later one.
type Date = (DateTime, DateTime);

/// The bounds that a sweep has found.
#[derive(Debug, Default)]
pub(crate) struct Found {
    /// By date.
    pub(crate) floors: Vec<Floor>,
    /// Whether they cover every deadline that any plan meets.
    pub(crate) is_complete: bool,
    pub(crate) is_exact: bool,
}

/// Hands each plan that it finds to `keep`, and tells `progress` of the dates done and to do.
pub(crate) fn every_date(
    stepped: &Stepped<'_>,
    effort: &mut Effort,
    progress: &dyn Fn(usize, usize),
    keep: &mut dyn FnMut(&Trial),
) -> Result<Found, Error> {
    let (mut found, mut work) = (Found::default(), usize::MAX);
    if let Ok(cut) = cuts::optimistic(stepped, None, effort) {
        let mut sweep = Sweep::new(&cut, effort, progress, keep);
        sweep.run()?;
        (found, work) = (sweep.found, cuts::work(stepped, cut.arcs()));
        if sweep.is_tight {
            return Ok(found);
        }
    }
    if work.saturating_mul(CUTS_A_DATE * found.floors.len().max(1)) <= effort.spare {
        return date_by_date(stepped, effort, keep, found);
    }
    let unshortened = Trial::unshortened(stepped);
    let anchor = unshortened.as_ref().map(|it| (&it.placed[..], false));
    if let Some(cut) = anchor.and_then(|anchor| cuts::safe(stepped, anchor, None, effort)) {
        Sweep::new(&cut, effort, progress, keep).run()?;
    }
    if let Some(fastest) = Trial::fastest(stepped).first() {
        let finish = fastest.finish;
        cheapest(stepped, finish, effort)?
            .best
            .iter()
            .for_each(keep);
    }
    Ok(found)
}

/// Searches each date as if it alone were asked for. The bounds of `swept` serve where that leaves
/// none.
fn date_by_date(
    stepped: &Stepped<'_>,
    effort: &mut Effort,
    keep: &mut dyn FnMut(&Trial),
    swept: Found,
) -> Result<Found, Error> {
    let (mut floors, mut until) = (Vec::new(), DateTime::MAX);
    loop {
        let outcome = cheapest(stepped, until, effort)?;
        outcome.best.iter().for_each(&mut *keep);
        match (outcome.best, outcome.bound) {
            (Some(best), Some(score)) => {
                let from = best.finish;
                floors.push(Floor { from, until, score });
                until = just_before(from);
            }
            (None, _) => {
                floors.reverse();
                return Ok(Found {
                    floors,
                    is_complete: outcome.is_settled,
                    is_exact: false,
                });
            }
            (Some(_), None) => return Ok(swept),
        }
    }
}

/// Leaves about `most` dates, with the first and the last. A deadline is mostly the end of a day,
/// so the others of each day go first.
fn thin(dates: &mut Vec<Date>, most: usize) {
    let mut keep = |wanted: &dyn Fn(&[Date], usize) -> bool| {
        if dates.len() > most {
            let is_kept =
                |&place: &usize| place == 0 || place + 1 == dates.len() || wanted(dates, place);
            let kept: Vec<_> = (0..dates.len())
                .filter(is_kept)
                .map(|it| dates[it])
                .collect();
            if kept.len() >= FEWEST_DATES / 4 {
                *dates = kept;
            }
        }
    };
    keep(&|dates, place| dates[place].0.date() < dates[place + 1].0.date());
    keep(&|dates, place| place % dates.len().div_ceil(most) == 0);
}

struct Sweep<'a> {
    cut: &'a Cut<'a>,
    effort: &'a mut Effort,
    progress: &'a dyn Fn(usize, usize),
    keep: &'a mut dyn FnMut(&Trial),
    dates: Vec<Date>,
    done: usize,
    found: Found,
    /// Whether every solution so far was a true plan.
    is_tight: bool,
}

impl<'a> Sweep<'a> {
    fn new(
        cut: &'a Cut<'a>,
        effort: &'a mut Effort,
        progress: &'a dyn Fn(usize, usize),
        keep: &'a mut dyn FnMut(&Trial),
    ) -> Self {
        let last = (cut.rules.stepped.problem.latest_finish).unwrap_or(DateTime::MAX);
        let mut finishes = cut.finishes();
        finishes.retain(|&finish| finish <= last);
        let untils = finishes
            .iter()
            .skip(1)
            .copied()
            .map(just_before)
            .chain([last]);
        let mut dates: Vec<_> = finishes.iter().copied().zip(untils).collect();
        let count = dates.len();
        let most = if cut.is_exact() {
            MOST_DATES
        } else {
            MOST_INEXACT_DATES
        };
        let by_size = MOST_PLACEMENTS / cut.rules.network.order.len();
        thin(&mut dates, by_size.clamp(FEWEST_DATES, most));
        effort.is_coarsened |= dates.len() < count;
        Self {
            found: Found {
                floors: Vec::new(),
                is_complete: dates.len() == count,
                is_exact: cut.is_exact(),
            },
            cut,
            effort,
            progress,
            keep,
            dates,
            done: 0,
            is_tight: true,
        }
    }

    fn run(&mut self) -> Result<(), Error> {
        let (low, high) = self.cut.extremes();
        self.halve(0..self.dates.len(), &low, &high)?;
        self.found.floors.sort_by_key(|floor| floor.until);
        Ok(())
    }

    fn halve(
        &mut self,
        places: std::ops::Range<usize>,
        low: &[u32],
        high: &[u32],
    ) -> Result<(), Error> {
        if places.is_empty() {
            return Ok(());
        }
        let middle = places.start + places.len() / 2;
        let until = self.dates[middle].1;
        let times = self.effort.solve(self.cut, until, (low, high))?;
        let (score, mut from) = (self.cut.score(&times), self.cut.finish(&times));
        match cuts::plan_of(self.cut, &times).filter(|trial| trial.keeps_milestones) {
            Some(trial) if trial.score == score && trial.finish <= from => {
                from = trial.finish;
                (self.keep)(&trial);
            }
            other => {
                self.is_tight = false;
                if let Some(trial) = other {
                    let deadline = until.max(trial.finish);
                    (self.keep)(&trial.trimmed(self.cut.rules.stepped, deadline));
                }
            }
        }
        self.found.floors.push(Floor { from, until, score });
        // The dates from its finish on have the same answer.
        let sooner =
            places.start + self.dates[places.start..middle].partition_point(|it| it.0 < from);
        self.done += middle + 1 - sooner;
        (self.progress)(self.done, self.dates.len());
        self.halve(places.start..sooner, low, &times)?;
        self.halve(middle + 1..places.end, &times, high)
    }
}
