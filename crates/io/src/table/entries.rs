//! The crash data of one row.

use super::Table;
use super::figures::Field;
use crate::costs::{Entry, Rules};
use crate::grid::{Kind, Row};
use crate::headings::Sense;
use crate::{Error, ErrorKind, Meaning, TimeUnit};
use timecost_network::Number;

impl Table<'_> {
    pub(super) fn rules(&self) -> Rules {
        let stages = &self.layout.stages;
        let mut times = self
            .layout
            .fields()
            .filter(|field| matches!(field.meaning, Meaning::CrashDuration | Meaning::Reduction));
        let only = times.next().filter(|_| times.next().is_none());
        let is_open =
            |field: &&Field| !field.is_mapped && !field.words.any(&[Sense::Least, Sense::Reduce]);
        // An activity that keeps its normal duration shows that the column does not hold reductions.
        let keeps_normal = |field: &Field| {
            let is_same = |row| {
                Some(self.duration_text(row))
                    .filter(|text| text.starts_with(|first| ('1'..='9').contains(&first)))
                    == Some(field.cell(row).text)
            };
            self.grid.rows(self.body()).any(is_same)
        };
        let is_told = self.options.crash_time.is_some() || self.layout.is_clean;
        Rules {
            time_in_doubt: !is_told
                && only.filter(is_open).is_some_and(|field| {
                    field.meaning == Meaning::Reduction || !keeps_normal(field)
                }),
            points: self.layout.has_points(),
            stepped: stages.iter().any(|stage| stage.is_step()),
            lacks_normal_cost: false,
        }
    }

    /// Adds an entry for each stage of a row.
    #[inline]
    pub(super) fn push_entries(&self, row: Row<'_>, entries: &mut Vec<Entry>) -> Result<(), Error> {
        let mut steps = Number::ZERO;
        for stage in &self.layout.stages {
            let mut entry = Entry::default();
            for field in stage.into_iter().flatten() {
                match field.meaning {
                    Meaning::Reduction
                        if entry.duration.is_some() && field.cell(row).kind == Kind::Failed => {}
                    Meaning::CrashDuration => entry.duration = self.figures.number(row, field)?,
                    Meaning::Reduction => entry.reduction = self.figures.number(row, field)?,
                    meaning => match self.figures.amount(row, field) {
                        Ok(None) => {}
                        Ok(Some(cost)) if cost.is_rate || meaning == Meaning::CostSlope => {
                            entry.slope = Some(cost.value)
                        }
                        Ok(Some(cost)) if meaning == Meaning::ExtraCost => {
                            entry.extra = Some(cost.value)
                        }
                        Ok(Some(cost)) => entry.total = Some(cost.value),
                        Err(error) => entry.unreadable = entry.unreadable.or(Some(error)),
                    },
                }
            }
            let has_cost =
                || entry.total.is_some() || entry.extra.is_some() || entry.slope.is_some();
            if entry
                .unreadable
                .as_ref()
                .is_some_and(|error| *error.kind() == ErrorKind::FailedFormula && has_cost())
            {
                entry.unreadable = None;
            }
            if stage.is_numbered {
                // Microsoft Project shows 0 in the numbered fields that nobody has filled.
                if entry.duration == Some(Number::ZERO) && entry.total == Some(Number::ZERO) {
                    continue;
                }
                if stage.is_step() && (entry.slope.is_some() || entry.unreadable.is_some()) {
                    let unit = stage
                        .into_iter()
                        .flatten()
                        .find_map(|field| field.words.unit);
                    steps += unit.map_or(Number::ONE, |unit| self.figures.length_of(unit));
                    entry.reduction = Some(steps.clone());
                }
            }
            entries.push(entry);
        }
        Ok(())
    }

    /// The unit in which a bare crash time was read, if the duration beside it names another.
    #[inline]
    pub(super) fn doubtful_unit(&self, row: Row<'_>) -> Option<TimeUnit> {
        let duration = self.layout.duration.as_ref()?.cell(row).text;
        if duration.as_bytes().last()?.is_ascii_digit() {
            return None;
        }
        let is_bare = |field: &Field| {
            let text = field.cell(row).text;
            field.meaning.is_time()
                && field.words.unit.is_none()
                && text != "0"
                && text.ends_with(|last: char| last.is_ascii_digit())
        };
        let mut fields = self.layout.stages.iter().flatten().flatten();
        fields
            .any(is_bare)
            .then(|| self.figures.unit_unlike(duration))?
    }

    /// The duration and cost on a row of the cost-point form.
    pub(super) fn point(&self, row: Row<'_>) -> Result<(Number, Number), Error> {
        let read = |field: &Option<_>, meaning| {
            let number = field
                .as_ref()
                .map(|field| self.figures.number(row, field))
                .transpose()?;
            number
                .flatten()
                .ok_or_else(|| Error::from(ErrorKind::Missing(meaning)).at(row.place()))
        };
        Ok((
            read(&self.layout.duration, Meaning::NormalDuration)?,
            read(&self.layout.cost, Meaning::NormalCost)?,
        ))
    }

    #[inline]
    pub(super) fn normal_cost(&self, row: Row<'_>) -> Result<Option<Number>, Error> {
        self.layout
            .cost
            .as_ref()
            .map_or(Ok(None), |field| self.figures.number(row, field))
    }

    /// Whether a row says that its activity can be shortened at a price.
    pub(super) fn is_crashable(&self, row: Row<'_>) -> bool {
        let mut entries = Vec::new();
        let normal = self.normal_cost(row).ok().flatten().unwrap_or_default();
        self.push_entries(row, &mut entries).is_err()
            || entries
                .iter()
                .any(|entry| entry.has_time() && entry.has_price(&normal))
    }
}
