//! The columns of times and costs.

use super::{Layout, Settler};
use crate::headings::{Claim, Heading, Sense, Words};
use crate::table::Purpose;
use crate::table::figures::Field;
use crate::{CrashCost, CrashTime, Meaning, WarningKind};
use std::collections::BTreeMap;

/// The meanings of a stage's columns, in order.
const CRASH: [Meaning; 5] = [
    Meaning::CrashDuration,
    Meaning::Reduction,
    Meaning::CrashCost,
    Meaning::ExtraCost,
    Meaning::CostSlope,
];

/// The columns that describe one shorter duration.
#[derive(Debug, Clone, Default)]
pub(in crate::table) struct Stage {
    fields: [Option<Field>; 5],
    /// Whether it is one of a numbered series.
    pub(in crate::table) is_numbered: bool,
}

impl Stage {
    /// Whether it is the cost of one more unit of time saved, as under "Cost to crash, second week".
    pub(in crate::table) fn is_step(&self) -> bool {
        let mut fields = self.fields.iter().flatten();
        self.is_numbered
            && fields.all(|field| field.meaning == Meaning::CostSlope && field.words.unit.is_some())
    }
}

impl<'a> IntoIterator for &'a Stage {
    type Item = &'a Option<Field>;
    type IntoIter = std::slice::Iter<'a, Option<Field>>;

    fn into_iter(self) -> Self::IntoIter {
        self.fields.iter()
    }
}

impl<'a> IntoIterator for &'a mut Stage {
    type Item = &'a mut Option<Field>;
    type IntoIter = std::slice::IterMut<'a, Option<Field>>;

    fn into_iter(self) -> Self::IntoIter {
        self.fields.iter_mut()
    }
}

impl Settler<'_> {
    pub(super) fn settle_figures(&mut self, layout: &mut Layout) {
        self.drop_unlikely();
        let has_modes = self.number_modes();
        self.apply_options();
        let mut stages: BTreeMap<Option<u8>, Stage> = BTreeMap::new();
        for (meaning, field) in [
            (Meaning::NormalDuration, &mut layout.duration),
            (Meaning::NormalCost, &mut layout.cost),
        ] {
            let Some(index) = self.winner(&self.claimants(meaning)) else {
                continue;
            };
            let (normal, crash) = self.fields_of(index);
            *field = Some(normal);
            if let Some(crash) = crash {
                place(stages.entry(None).or_default(), crash);
            }
        }
        let is_numbered = has_modes || CRASH.iter().any(|&meaning| self.is_series(meaning));
        for meaning in CRASH {
            let mut series: BTreeMap<Option<u8>, Vec<usize>> = BTreeMap::new();
            for index in self.claimants(meaning) {
                let number = self.header.headings[index]
                    .words
                    .stage
                    .filter(|_| is_numbered);
                series
                    .entry(number.filter(|&number| number > 1 || has_modes))
                    .or_default()
                    .push(index);
            }
            for (number, claimants) in series {
                let Some(index) = self.winner(&claimants) else {
                    continue;
                };
                let stage = stages.entry(number).or_default();
                stage.is_numbered = is_numbered;
                place(stage, self.fields_of(index).0);
            }
        }
        layout.has_normal_costs =
            (layout.cost.as_ref()).is_some_and(|field| self.contents.is_filled(field.column));
        layout.stages = stages.into_values().collect();
        layout.earliest_start = self.earliest_start(layout.is_clean);
        self.warn_of_lone_crash_cost(layout);
    }

    /// Ignores text under a vague heading, and a "cost per day" that has no crash time beside it.
    fn drop_unlikely(&mut self) {
        let has_time = self
            .header
            .any(|meaning| matches!(meaning, Meaning::CrashDuration | Meaning::Reduction));
        let is_unlikely = |&index: &usize| {
            let heading = &self.header.headings[index];
            let is_vague = heading.claim.doubt >= 2 && heading.meaning().is_figure();
            let is_needed = heading.meaning() == Meaning::NormalDuration;
            is_vague && !is_needed && !self.contents.suits(heading)
                || is_vague && heading.meaning().is_crash() && !has_time
        };
        let unlikely: Vec<usize> = (0..self.header.headings.len())
            .filter(is_unlikely)
            .collect();
        self.ignore(unlikely);
    }

    /// Whether a meaning has several columns that differ by a number.
    fn is_series(&self, meaning: Meaning) -> bool {
        let numbers: Vec<_> = (self.claimants(meaning).iter())
            .map(|&index| self.header.headings[index].words.stage)
            .collect();
        numbers.iter().any(|number| *number != numbers[0])
    }

    /// Takes "Duration 2, Cost 2" and so on for crash points, and says whether there are such.
    fn number_modes(&mut self) -> bool {
        if self.header.any(Meaning::is_crash)
            || !self.is_series(Meaning::NormalDuration)
            || !self.is_series(Meaning::NormalCost)
        {
            return false;
        }
        for (normal, crash) in [
            (Meaning::NormalDuration, Meaning::CrashDuration),
            (Meaning::NormalCost, Meaning::CrashCost),
        ] {
            let claimants = self.claimants(normal);
            let number = |index: usize| self.header.headings[index].words.stage;
            let first = claimants.iter().map(|&index| number(index)).min().flatten();
            let later: Vec<usize> = claimants
                .into_iter()
                .filter(|&index| number(index) > first)
                .collect();
            for index in later {
                self.assign(index, crash);
                self.header.headings[index].claim.doubt =
                    if first.is_none() { Claim::GUESSED } else { 0 };
            }
        }
        true
    }

    /// Gives "crash cost" and "crash time" the meanings that the user or a numbered heading says.
    fn apply_options(&mut self) {
        let is_stepped = !self
            .header
            .any(|meaning| matches!(meaning, Meaning::CrashDuration | Meaning::Reduction));
        let is_stepped = is_stepped && self.is_series(Meaning::CrashCost);
        let cost = match self.options.crash_cost {
            Some(CrashCost::Total) => Some(Meaning::CrashCost),
            Some(CrashCost::Extra) => Some(Meaning::ExtraCost),
            Some(CrashCost::Rate) => Some(Meaning::CostSlope),
            None => is_stepped.then_some(Meaning::CostSlope),
        };
        let time = self.options.crash_time.map(|holds| match holds {
            CrashTime::Shortest => Meaning::CrashDuration,
            CrashTime::Reduction => Meaning::Reduction,
        });
        for (usual, other, told) in [
            (Meaning::CrashCost, Meaning::ExtraCost, cost),
            (Meaning::CrashDuration, Meaning::Reduction, time),
        ] {
            let Some(told) = told else { continue };
            let meant = if self.header.any(|meaning| meaning == usual) {
                usual
            } else {
                other
            };
            for heading in self
                .header
                .headings
                .iter_mut()
                .filter(|heading| !heading.is_mapped())
            {
                let says_crash = meant == usual || heading.words.has(Sense::Crash);
                let claim = &mut heading.claim;
                for meaning in [Some(&mut claim.meaning), claim.paired.as_mut()]
                    .into_iter()
                    .flatten()
                {
                    if *meaning == meant && says_crash {
                        *meaning = told;
                    }
                }
            }
        }
    }

    /// A column's field, and a second one if its cells are pairs.
    pub(super) fn fields_of(&self, index: usize) -> (Field, Option<Field>) {
        let heading = &self.header.headings[index];
        let field = |meaning| Field::new(heading, meaning);
        let Some(second) = heading.claim.paired else {
            return (field(heading.meaning()), None);
        };
        let strokes = [", ", ";", "/", "(", "，", "、", "→", "->", " - ", ",", " "];
        let is_used = |stroke: &&str| {
            self.sample(index)
                .any(|text| text.contains(*stroke) && text.contains(char::is_numeric))
        };
        let stroke = strokes.into_iter().find(is_used).unwrap_or(",");
        let is_reversed = is_crash_first(heading);
        (
            field(heading.meaning()).half(stroke, is_reversed),
            Some(field(second).half(stroke, !is_reversed)),
        )
    }

    /// Earliest starts beside floats or other computed times are results, not constraints.
    fn earliest_start(&mut self, is_clean: bool) -> Option<Field> {
        let index = self.winner(&self.claimants(Meaning::EarliestStart))?;
        let heading = &self.header.headings[index];
        let is_result = |other: &Heading| {
            other.words.has(Sense::Computed)
                || other.words.has(Sense::Earliest) && other.words.has(Sense::Finish)
        };
        let is_plain = heading.is_mapped() || heading.words.has(Sense::Constraint);
        let is_computed = self.header.headings.iter().any(is_result)
            && (!is_clean || self.body().all(|row| !row.text(heading.column).is_empty()));
        if self.purpose == Purpose::CrashData || !is_plain && is_computed {
            self.ignore([index]);
            if self.purpose == Purpose::Project {
                self.warn(index, WarningKind::ComputedStarts);
            }
            return None;
        }
        let is_dense = self.sample(index).filter(|text| *text != "0").count() * 2
            > self.body().take(200).count();
        if !is_plain && !is_clean && is_dense {
            self.warn(index, WarningKind::GuessedColumn(Meaning::EarliestStart));
        }
        Some(self.fields_of(index).0)
    }

    fn warn_of_lone_crash_cost(&mut self, layout: &Layout) {
        let is_open = self.purpose == Purpose::Project
            && self.options.crash_cost.is_none()
            && !layout.has_normal_costs;
        if let Some(&index) = self.claimants(Meaning::CrashCost).first()
            && is_open
            && !self.header.headings[index].is_mapped()
            && !self.header.any(|meaning| meaning == Meaning::CostSlope)
        {
            self.warn(index, WarningKind::NoNormalCost);
        }
    }
}

fn place(stage: &mut Stage, field: Field) {
    if let Some(slot) = CRASH.iter().position(|&meaning| meaning == field.meaning) {
        stage.fields[slot] = Some(field);
    }
}

/// "Time (crash, normal)"
fn is_crash_first(heading: &Heading) -> bool {
    let start = heading
        .text
        .split([',', '/', ';', '、', '・'])
        .next()
        .unwrap_or_default();
    !Words::of_heading(start).has(Sense::Normal)
        && Words::of_heading(start).any(&[Sense::Crash, Sense::Least])
}
