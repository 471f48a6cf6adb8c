//! Counts what the networks had and what was checked, so that a run cannot pass by testing nothing.

use crate::workspace::Failure;
use std::collections::BTreeMap;
use std::fmt;
use timecost_lp::Method;

macro_rules! features {
    ($($name:ident $label:literal,)*) => {
        /// Something that a network has, or that was checked on it.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Feature { $($name,)* }

        const FEATURES: &[(Feature, &str)] = &[$((Feature::$name, $label),)*];
    };
}

features! {
    Proved "proved by certificates",
    Plain "compared with the plain LP",
    Kelley "compared with Kelley's method",
    KelleySteps "restricted optimum = maximum flow at every step",
    PlanByLp "a plan compared with an LP's schedule",
    TooLargeForLp "certificates alone: too large for the LPs",
    TooWideForLp "slopes too far apart for an LP",
    TooLongForLp "certificates alone: 2^48 ticks or more in all",
    Lengthening "an activity lengthened again",
    Tie "a tie: two cuts in one segment",
    BelowAllCrashed "a shortest duration below the all-crashed one",
    FreeShortening "free shortening",
    FractionalSlope "a fractional slope",
    RoundedSlopes "slopes rounded by the flow solver",
    WideCosts "slopes over 10^6 apart",
    HugeCosts "slopes over 10^30 apart",
    LongTimes "a duration of 2^32 ticks or more",
    LongTimesByLp "such a duration, compared with an LP",
    TimesAtLimit "2^57 ticks or more in all, of the 2^58 allowed",
    NothingToCrash "a curve of one point",
    Dummy "a dummy arrow",
    ParallelArrows "parallel arrows",
    LinkedEvent "an event with links",
    ZeroDuration "a zero duration",
    Decimals "times with decimals",
    EveryLinkKind "all four kinds of link",
    NegativeLag "a negative lag",
    EarliestStart "an earliest start",
    EarliestFinish "an earliest finish",
    CostPoints "more than two cost points",
    Disconnected "disconnected parts",
    Lock "a lock",
    Milestone "a milestone",
    MilestoneByLp "a milestone, compared with an LP",
    StartMilestone "a milestone of a start",
    EventMilestone "a milestone of an event",
    CrashedForMilestone "a curve that begins with crashing, for a milestone",
    PenaltyPaid "a late penalty that is paid",
    PenaltyFalls "a late cost that falls along the curve",
    CaughtUp "a step that ends as a milestone is late no longer",
    FloatToMilestone "a float that a milestone makes less",
    ImpossibleMilestone "a milestone that cannot be kept",
    ImpossibleByLp "such a milestone, confirmed by an LP",
    Thousand "1,000 activities or more",
    BetweenTicks "a plan between two ticks",
    TooEarly "a deadline that cannot be met",
    OverBudget "a budget that cannot be met",
    BudgetBinds "a budget that ends inside the curve",
    TiedDurations "tied durations of least total cost",
    BestAtDue "a best duration at the due time",
    TwoValleys "a bonus that gives the total cost two valleys",
}

/// How many networks had each feature.
#[derive(Debug, Default)]
pub(super) struct Coverage {
    networks: u64,
    features: BTreeMap<Feature, u64>,
    /// For each fast path, the networks that used it by themselves and when forced to.
    fast_paths: BTreeMap<&'static str, [u64; 2]>,
    /// For each way in which a reference solver gave no answer, the networks' indexes.
    unfinished: BTreeMap<String, Vec<u64>>,
}

impl Coverage {
    pub(super) fn of_one_network() -> Self {
        Self {
            networks: 1,
            ..Self::default()
        }
    }

    pub(super) fn note(&mut self, found: Feature, holds: bool) {
        if holds {
            self.features.insert(found, 1);
        }
    }

    pub(super) fn note_fast_path(&mut self, name: &'static str, forced: bool, used: bool) {
        self.fast_paths.entry(name).or_default()[usize::from(forced)] |= u64::from(used);
    }

    pub(super) fn note_unfinished(
        &mut self,
        method: Method,
        reason: impl fmt::Display,
        index: u64,
    ) {
        self.unfinished
            .insert(format!("{method:?}: {reason}"), vec![index]);
    }

    pub(super) fn count(&self, found: Feature) -> u64 {
        self.features.get(&found).copied().unwrap_or(0)
    }

    pub(super) fn add(&mut self, other: Self) {
        self.networks += other.networks;
        for (found, count) in other.features {
            *self.features.entry(found).or_default() += count;
        }
        for (name, [unforced, forced]) in other.fast_paths {
            let counts = self.fast_paths.entry(name).or_default();
            *counts = [counts[0] + unforced, counts[1] + forced];
        }
        for (reason, indexes) in other.unfinished {
            self.unfinished.entry(reason).or_default().extend(indexes);
        }
    }

    /// The comparisons with a reference solver that were not finished, and all that were begun.
    fn comparisons(&self) -> (u64, u64) {
        let unfinished = self.unfinished.values().map(Vec::len).sum::<usize>() as u64;
        let finished = self.count(Feature::Plain) + self.count(Feature::Kelley);
        (unfinished, unfinished + finished)
    }

    /// Fails a run with too many unfinished comparisons, or a `complete` one that missed a case.
    pub(super) fn judge(&self, complete: bool) -> Result<(), Failure> {
        let (unfinished, begun) = self.comparisons();
        if unfinished * 1_000 > begun {
            let reasons = Vec::from_iter(self.unfinished.keys().cloned()).join("; ");
            return Err(format!("over 1 comparison in 1,000 was not finished ({reasons})").into());
        }
        let features = FEATURES.iter().filter(|(found, _)| self.count(*found) == 0);
        let paths = self.fast_paths.iter().filter(|path| *path.1 == [0, 0]);
        let missing: Vec<_> = (features
            .map(|found| found.1)
            .chain(paths.map(|path| *path.0)))
        .collect();
        if complete && !missing.is_empty() {
            return Err(format!("no network had: {}", missing.join("; ")).into());
        }
        Ok(())
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{:>9}  networks", self.networks)?;
        for &(found, label) in FEATURES {
            writeln!(out, "{:>9}  {label}", self.count(found))?;
        }
        writeln!(out, "\n{:>9} {:>9}  fast path", "unforced", "forced")?;
        for (name, [unforced, forced]) in &self.fast_paths {
            writeln!(out, "{unforced:>9} {forced:>9}  {name}")?;
        }
        let (unfinished, begun) = self.comparisons();
        write!(
            out,
            "\n{unfinished:>9}  of {begun} comparisons with an LP not finished"
        )?;
        for (reason, indexes) in &self.unfinished {
            let first = indexes.iter().min().unwrap_or(&0);
            write!(
                out,
                "\n{:>9}  {reason} (first in network {first})",
                indexes.len()
            )?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn over_one_unfinished_comparison_in_a_thousand_fails() {
        let mut coverage = Coverage::default();
        coverage.note_unfinished(Method::Plain, "singular", 7);
        coverage.features.insert(Feature::Kelley, 999);
        assert!(coverage.judge(false).is_ok());
        assert!(
            coverage
                .to_string()
                .ends_with("1  Plain: singular (first in network 7)")
        );
        coverage.features.insert(Feature::Kelley, 998);
        assert!(coverage.judge(false).is_err());
    }

    #[test]
    fn a_complete_run_must_meet_every_case() {
        let mut coverage = Coverage::default();
        for &(found, _) in FEATURES {
            coverage.note(found, found != Feature::Lock);
        }
        coverage.note_fast_path("windows", true, false);
        assert!(coverage.judge(false).is_ok());
        let failure = coverage.judge(true).unwrap_err();
        assert_eq!(failure.to_string(), "no network had: a lock; windows");
    }
}
