//! From the words of a heading to what its column holds.

use super::Sense::*;
use super::Words;
use crate::Meaning;

/// What a heading says that its column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Claim {
    pub(crate) meaning: Meaning,
    /// The second of two figures in each cell, as under "Time (normal, crash)".
    pub(crate) paired: Option<Meaning>,
    /// Of two columns that claim one meaning, the one with less doubt has it. Below 0, the user said so.
    pub(crate) doubt: i8,
}

impl Claim {
    pub(crate) const MAPPED: i8 = -1;
    /// The doubt from which a heading is only a guess.
    pub(crate) const GUESSED: i8 = 10;

    pub(crate) fn new(meaning: Meaning, doubt: i8) -> Self {
        Self {
            meaning,
            paired: None,
            doubt,
        }
    }

    pub(crate) fn of(words: &Words) -> Self {
        let claim = match words.any(&[Other, Computed, Elapsed]) {
            true => None,
            false => (link(words).or_else(|| moment(words)))
                .or_else(|| cost(words))
                .or_else(|| time(words))
                .or_else(|| label(words)),
        };
        let mut claim = claim.unwrap_or(Self::new(Meaning::Ignore, 0));
        claim.doubt += Self::GUESSED * words.unknown.min(5) as i8;
        claim
    }
}

fn claim(meaning: Meaning, doubt: i8) -> Option<Claim> {
    Some(Claim::new(meaning, doubt))
}

fn pair(first: Meaning, second: Meaning) -> Option<Claim> {
    Some(Claim {
        paired: Some(second),
        ..Claim::new(first, 0)
    })
}

fn link(words: &Words) -> Option<Claim> {
    let has = |sense| words.has(sense);
    let detail = i8::from(has(Name)) + i8::from(has(Outline));
    let bare = |sense| has(sense) && words.only(&[sense, Id, Activity]) && words.unit.is_none();
    match () {
        _ if has(Cost) => None,
        _ if has(From) && has(To) && !has(Time) || has(Arrow) => claim(Meaning::Arrow, 0),
        _ if has(Event) && words.any(&[From, Start, Predecessor]) => claim(Meaning::From, 0),
        _ if has(Event) && words.any(&[To, Finish, Successor]) => claim(Meaning::To, 0),
        _ if has(Lag) && !words.any(&[Predecessor, Successor]) => claim(Meaning::Lag, 0),
        _ if has(Type) && has(Relation) => claim(Meaning::LinkType, 0),
        _ if has(Predecessor) => claim(
            Meaning::Predecessors,
            detail + 2 * i8::from(words.any(&[Type, Lag])),
        ),
        _ if has(Successor) => claim(Meaning::Successors, detail),
        _ if bare(From) => claim(Meaning::From, 1),
        _ if bare(To) => claim(Meaning::To, 1),
        _ if bare(After) => claim(Meaning::Predecessors, 3),
        _ if bare(Relation) || bare(Type) => claim(Meaning::LinkType, 1),
        _ if bare(Event) => claim(Meaning::Id, 4),
        _ => None,
    }
}

fn moment(words: &Words) -> Option<Claim> {
    let is_start = words.has(Constraint) || words.has(Earliest) && words.has(Start);
    match () {
        _ if is_start && !words.has(Finish) => {
            claim(Meaning::EarliestStart, i8::from(!words.has(Constraint)))
        }
        _ if words.any(&[Start, Finish, Earliest]) && !words.any(&[Cost, Normal, Crash]) => {
            claim(Meaning::Ignore, 0)
        }
        _ => None,
    }
}

fn cost(words: &Words) -> Option<Claim> {
    let has = |sense| words.has(sense);
    let is_money = has(Cost) || words.currency.is_some();
    let is_timed = has(Time) || words.unit.is_some();
    let shortens = words.any(&[Crash, Reduce, Extra]);
    let is_rate = has(Per) && (is_timed || has(Each)) || has(Each) && (is_timed || shortens);
    match () {
        _ if has(Slope) && (shortens || !has(Vague)) => claim(Meaning::CostSlope, 0),
        _ if has(Slope) || is_money && is_rate => match () {
            _ if shortens => claim(Meaning::CostSlope, 1),
            _ if has(Normal) => claim(Meaning::Ignore, 0),
            _ => claim(Meaning::CostSlope, 2),
        },
        _ if has(Crash) && is_rate && !has(Normal) && !has(Time) => claim(Meaning::CostSlope, 2),
        _ if !is_money => None,
        _ if has(Normal) && has(Crash) => pair(Meaning::NormalCost, Meaning::CrashCost),
        _ if has(Per) && words.unknown > 0 || has(Each) && words.currency.is_none() => {
            claim(Meaning::Ignore, 0)
        }
        _ if has(Extra) && !has(Vague) => claim(Meaning::ExtraCost, 0),
        _ if has(Crash) => claim(
            Meaning::CrashCost,
            i8::from(words.any(&[Vague, Total, Most])),
        ),
        _ if has(Reduce) || has(Least) && !has(Normal) && is_timed => claim(Meaning::CrashCost, 1),
        _ if has(Normal) => claim(Meaning::NormalCost, 0),
        _ if has(Most) => claim(Meaning::CrashCost, 2),
        _ => claim(
            Meaning::NormalCost,
            1 + i8::from(words.any(&[Total, Least, Vague]) || !has(Cost)),
        ),
    }
}

fn time(words: &Words) -> Option<Claim> {
    let has = |sense| words.has(sense);
    let is_timed = has(Time) || words.unit.is_some();
    let doubt = 3 * i8::from(!is_timed) + i8::from(words.unit.is_some() && !has(Time));
    match () {
        _ if !is_timed && words.any(&[Id, Activity, Name]) => None,
        _ if has(Normal) && words.any(&[Crash, Least]) => {
            pair(Meaning::NormalDuration, Meaning::CrashDuration)
        }
        _ if has(Least) || has(After) && words.any(&[Reduce, Crash]) => {
            claim(Meaning::CrashDuration, doubt)
        }
        _ if has(Reduce) || has(Crash) && words.any(&[Most, Allowed, To]) => {
            claim(Meaning::Reduction, doubt)
        }
        _ if has(Crash) => claim(Meaning::CrashDuration, doubt),
        _ if has(Extra) && has(Time) => claim(Meaning::Reduction, 4),
        _ if has(Normal) => claim(Meaning::NormalDuration, 2 * doubt),
        _ if is_timed && !has(Per) => claim(
            Meaning::NormalDuration,
            3 + doubt + i8::from(words.any(&[Total, Most, Vague])),
        ),
        _ => None,
    }
}

fn label(words: &Words) -> Option<Claim> {
    let has = |sense| words.has(sense);
    match () {
        _ if has(Outline) && !has(Name) => claim(
            Meaning::Outline,
            i8::from(!has(Level) || has(Vague)) + i8::from(has(Summary)),
        ),
        _ if has(Id) => claim(Meaning::Id, i8::from(!has(Activity))),
        _ if has(Name) => claim(
            Meaning::Name,
            i8::from(!has(Activity)) + i8::from(has(Outline)),
        ),
        _ if has(Activity) => claim(Meaning::Id, 3),
        _ => None,
    }
}

impl Meaning {
    pub(crate) fn is_time(self) -> bool {
        matches!(
            self,
            Self::NormalDuration
                | Self::CrashDuration
                | Self::Reduction
                | Self::EarliestStart
                | Self::Lag
        )
    }

    pub(crate) fn is_cost(self) -> bool {
        matches!(
            self,
            Self::NormalCost | Self::CrashCost | Self::ExtraCost | Self::CostSlope
        )
    }

    pub(crate) fn is_figure(self) -> bool {
        self.is_time() || self.is_cost()
    }

    pub(crate) fn is_crash(self) -> bool {
        matches!(self, Self::CrashDuration | Self::Reduction)
            || self.is_cost() && self != Self::NormalCost
    }

    pub(crate) fn is_link(self) -> bool {
        matches!(
            self,
            Self::Predecessors | Self::Successors | Self::From | Self::To | Self::Arrow
        )
    }
}
