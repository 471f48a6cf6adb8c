//! Settles which column holds what, from the headings and from what stands under them.

mod contents;
mod figures;
mod keys;
mod links;

pub(super) use figures::Stage;

use super::Purpose;
use super::arrows::Arrows;
use super::figures::Field;
use crate::diagnostic::column_letters;
use crate::grid::{Grid, Row};
use crate::headings::{Claim, Header, Heading, Sense, Words};
use crate::{Column, Error, ErrorKind, Errors, Meaning, Options, Source, Warning, WarningKind};
use contents::Contents;

/// Where ids come from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Key {
    Column(usize),
    RowNumber,
    /// An arrow's two events.
    #[default]
    Events,
}

/// A column of links, with the columns that give their type and lag.
#[derive(Debug, Clone)]
pub(super) struct LinkColumn {
    pub(super) column: usize,
    pub(super) is_successors: bool,
    pub(super) kind: Option<usize>,
    pub(super) lag: Option<Field>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Layout {
    pub(super) key: Key,
    pub(super) name: Option<usize>,
    pub(super) outline: Option<Heading>,
    pub(super) links: Vec<LinkColumn>,
    pub(super) arrows: Arrows,
    pub(super) duration: Option<Field>,
    pub(super) cost: Option<Field>,
    /// Whether the column of normal costs has any.
    pub(super) has_normal_costs: bool,
    pub(super) earliest_start: Option<Field>,
    /// The crash data: one set of columns as a rule, several if they are numbered.
    pub(super) stages: Vec<Stage>,
    /// Whether the headings are those of the clean table, whose rows are taken as they stand.
    pub(super) is_clean: bool,
    /// How many cells the headings have in a text, blank ones too.
    pub(super) width: usize,
}

/// The state of the settling: headings lose their claims until each meaning has its column.
struct Settler<'a> {
    grid: &'a Grid<'a>,
    header: Header,
    contents: Contents,
    options: &'a Options,
    purpose: Purpose,
    source: &'a mut Source,
    errors: Errors,
}

impl Layout {
    pub(super) fn settle(
        grid: &Grid<'_>,
        header: Header,
        options: &Options,
        purpose: Purpose,
        source: &mut Source,
    ) -> Result<Self, Errors> {
        let contents = Contents::survey(grid, &header);
        let mut settler = Settler {
            grid,
            header,
            contents,
            options,
            purpose,
            source,
            errors: Errors::default(),
        };
        settler.refuse_unmatched()?;
        let claimed = settler.header.headings.clone();
        let is_read = |heading: &&Heading| heading.meaning() != Meaning::Ignore;
        let mut layout = Self {
            is_clean: claimed.iter().filter(is_read).all(Heading::is_clean),
            width: grid
                .rows(settler.header.rows.clone())
                .map(Row::width)
                .max()
                .unwrap_or(0),
            ..Self::default()
        };
        settler.settle_figures(&mut layout);
        settler.settle_links(&mut layout);
        settler.settle_keys(&mut layout);
        settler.require_columns(&layout);
        settler.report(&claimed, &layout);
        settler.errors.into_result().map(|()| layout)
    }

    pub(super) fn id_column(&self) -> Option<usize> {
        match self.key {
            Key::Column(column) => Some(column),
            _ => None,
        }
    }

    /// Every column of times or costs, the normal ones first.
    pub(super) fn fields(&self) -> impl Iterator<Item = &Field> {
        let normal = [&self.duration, &self.cost].into_iter();
        let lags = self.links.iter().map(|links| &links.lag);
        (normal
            .chain(self.stages.iter().flatten())
            .chain([&self.earliest_start])
            .chain(lags))
        .flatten()
    }

    pub(super) fn fields_mut(&mut self) -> impl Iterator<Item = &mut Field> {
        let normal = [&mut self.duration, &mut self.cost].into_iter();
        let lags = self.links.iter_mut().map(|links| &mut links.lag);
        (normal
            .chain(self.stages.iter_mut().flatten())
            .chain([&mut self.earliest_start])
            .chain(lags))
        .flatten()
    }

    /// Whether rows with one id are the cost points of one activity.
    pub(super) fn has_points(&self) -> bool {
        self.stages.is_empty() && self.duration.is_some() && self.cost.is_some()
    }
}

impl Settler<'_> {
    fn body(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.grid.rows(self.header.rows.end..self.grid.len())
    }

    /// The first filled cells of a column.
    fn sample(&self, index: usize) -> impl Iterator<Item = &str> + Clone {
        let column = self.header.headings[index].column;
        (self.body().take(200).map(move |row| row.text(column))).filter(|text| !text.is_empty())
    }

    /// The headings that claim a meaning: mapped ones, then those over something, then by doubt.
    fn claimants(&self, meaning: Meaning) -> Vec<usize> {
        let headings = &self.header.headings;
        let mut found: Vec<usize> = (0..headings.len())
            .filter(|&index| headings[index].meaning() == meaning)
            .collect();
        found.sort_by_key(|&index| self.rank(index));
        found
    }

    fn rank(&self, index: usize) -> (bool, bool, i8) {
        let heading = &self.header.headings[index];
        (
            !heading.is_mapped(),
            !self.contents.suits(heading),
            heading.claim.doubt,
        )
    }

    fn assign(&mut self, index: usize, meaning: Meaning) {
        let claim = &mut self.header.headings[index].claim;
        *claim = Claim::new(meaning, claim.doubt);
    }

    fn ignore(&mut self, indexes: impl IntoIterator<Item = usize>) {
        indexes
            .into_iter()
            .for_each(|index| self.assign(index, Meaning::Ignore));
    }

    /// The first of some claimants. The others are ignored, unless one has as good a claim.
    fn winner(&mut self, claimants: &[usize]) -> Option<usize> {
        let (&best, rest) = claimants.split_first()?;
        let meaning = self.header.headings[best].meaning();
        let column = |index: usize| self.header.headings[index].column;
        if let Some(&rival) = rest
            .first()
            .filter(|&&rival| self.rank(rival) == self.rank(best))
            && self
                .body()
                .any(|row| row.text(column(best)) != row.text(column(rival)))
        {
            let [first, second] = [best, rival].map(column).map(column_letters);
            self.fail(
                ErrorKind::RivalColumns {
                    meaning,
                    first,
                    second,
                }
                .into(),
            );
        }
        self.ignore(rest.iter().copied());
        Some(best)
    }

    fn fail(&mut self, error: Error) {
        self.errors
            .push(error.at(self.grid.row(self.header.rows.start).place()));
    }

    fn warn(&mut self, index: usize, kind: WarningKind) {
        let heading = &self.header.headings[index];
        let place = self
            .grid
            .row(self.header.rows.start)
            .place_of(heading.column);
        self.source
            .warn(Warning::from(kind).at(place).finding(&heading.text));
    }

    fn refuse_unmatched(&mut self) -> Result<(), Errors> {
        for column in std::mem::take(&mut self.header.unmatched) {
            let texts = self
                .header
                .headings
                .iter()
                .map(|heading| heading.text.as_str());
            let error = Error::from(ErrorKind::UnknownColumn).finding(&column);
            self.fail(error.suggesting(crate::ids::closest(&column, texts)));
        }
        std::mem::take(&mut self.errors).into_result()
    }

    fn require_columns(&mut self, layout: &Layout) {
        let has = |meanings: &[Meaning]| self.header.any(|own| meanings.contains(&own));
        let has_time = has(&[Meaning::CrashDuration, Meaning::Reduction])
            || layout.stages.iter().any(Stage::is_step);
        let has_cost = has(&[Meaning::CrashCost, Meaning::ExtraCost, Meaning::CostSlope]);
        let is_project = self.purpose == Purpose::Project;
        let lacks_links = layout.links.is_empty() && layout.arrows == Arrows::None;
        let is_used =
            |heading: &Heading| heading.meaning().is_crash() && self.contents.suits(heading);
        let has_data = self.header.headings.iter().any(is_used);
        let needs = [
            (
                Meaning::Id,
                layout.key == Key::Events && layout.arrows == Arrows::None,
            ),
            (
                Meaning::Predecessors,
                is_project && lacks_links && self.body().nth(1).is_some(),
            ),
            (
                Meaning::NormalDuration,
                is_project && layout.duration.is_none(),
            ),
            (
                Meaning::CrashDuration,
                !has_time && (has_data || !is_project && !layout.has_points()),
            ),
            (Meaning::CrashCost, has_time && !has_cost && has_data),
        ];
        for (meaning, _) in needs.into_iter().filter(|(_, is_missing)| *is_missing) {
            let ignored = self
                .header
                .headings
                .iter()
                .filter(|heading| heading.meaning() == Meaning::Ignore);
            let unread = ignored
                .map(|heading| heading.text.clone())
                .filter(|text| !text.is_empty())
                .take(8)
                .collect();
            self.fail(ErrorKind::MissingColumn { meaning, unread }.into());
        }
    }

    /// Lists the columns, and warns of each that was guessed or that may be missed.
    fn report(&mut self, claimed: &[Heading], layout: &Layout) {
        for index in 0..self.header.headings.len() {
            let heading = self.header.headings[index].clone();
            let first = claimed
                .binary_search_by_key(&heading.column, |own| own.column)
                .map_or(Meaning::Ignore, |at| claimed[at].meaning());
            match heading.meaning() {
                _ if heading.is_mapped() => {}
                Meaning::Ignore if self.may_matter(&heading, first, layout) => {
                    self.warn(index, WarningKind::UnreadColumn)
                }
                Meaning::Ignore | Meaning::Id | Meaning::Name | Meaning::Outline => {}
                meaning if heading.claim.doubt >= Claim::GUESSED => {
                    self.warn(index, WarningKind::GuessedColumn(meaning))
                }
                _ => {}
            }
            for meaning in [Some(heading.meaning()), heading.claim.paired]
                .into_iter()
                .flatten()
            {
                self.source.columns.push(Column {
                    index: heading.column,
                    heading: heading.text.clone(),
                    meaning,
                    unit: super::figures::unit_name(&heading.words, &heading.text, meaning),
                });
            }
        }
    }

    /// Whether a column that is not read looks like crash data or links. `first` is what its heading claimed.
    fn may_matter(&self, heading: &Heading, first: Meaning, layout: &Layout) -> bool {
        let words = &heading.words;
        let is_unknown = words.unknown > 0 && !words.any(&[Sense::Other, Sense::Computed]);
        let has_figures = self.contents.has_figures(heading.column);
        match self.purpose {
            _ if !self.contents.is_filled(heading.column) => false,
            _ if first.is_crash()
                || words.any(&[Sense::Crash, Sense::Reduce, Sense::Slope]) && has_figures =>
            {
                true
            }
            Purpose::CrashData => false,
            Purpose::Project if words.has(Sense::Caution) => {
                let is_usual = |text: &str| {
                    ["", "0", "0%", "NA", "As Soon As Possible"].contains(&text)
                        || Words::of_cell(text).has(Sense::Yes)
                };
                !self.body().all(|row| is_usual(row.text(heading.column)))
            }
            Purpose::Project if words.has(Sense::Normal) && words.has(Sense::Per) => has_figures,
            Purpose::Project if matches!(first, Meaning::From | Meaning::To | Meaning::Lag) => {
                has_figures
            }
            Purpose::Project if matches!(first, Meaning::Predecessors | Meaning::Successors) => {
                heading.claim.doubt > 0 && !words.any(&[Sense::Name, Sense::Outline])
            }
            Purpose::Project => {
                layout.stages.is_empty()
                    && has_figures
                    && (is_unknown || first.is_figure() && first != Meaning::EarliestStart)
            }
        }
    }
}
