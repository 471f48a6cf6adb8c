//! The columns that name an activity: its id, its name and its place in an outline.

use super::{Key, Layout, Settler};
use crate::figure::{is_nothing, plain};
use crate::headings::{Claim, Sense};
use crate::ids::fold;
use crate::table::arrows::{Arrows, is_dummy};
use crate::table::links::untied;
use crate::{Meaning, WarningKind};
use std::collections::HashSet;

/// The most columns that are weighed as ids.
const MOST_CANDIDATES: usize = 8;

impl Settler<'_> {
    pub(super) fn settle_keys(&mut self, layout: &mut Layout) {
        self.guess_first_column(layout);
        let candidates = self.key_candidates(layout);
        let chosen = self.choose_key(&candidates, layout);
        layout.key = match chosen {
            Some(index) => Key::Column(self.header.headings[index].column),
            None if layout.arrows != Arrows::None || layout.links.is_empty() => Key::Events,
            None if candidates.is_empty() && self.named_rows(&self.references(layout)) == 0 => {
                Key::Events
            }
            None => {
                self.source.warn(WarningKind::RowNumbers.into());
                Key::RowNumber
            }
        };
        let outlines = self.claimants(Meaning::Outline);
        layout.outline = outlines
            .first()
            .map(|&index| self.header.headings[index].clone());
        self.ignore(outlines.into_iter().skip(1));

        let is_wordy = |&index: &usize| self.header.headings[index].claim.doubt == 3;
        let labels = self.claimants(Meaning::Id).into_iter().filter(is_wordy);
        let name = (self.claimants(Meaning::Name).into_iter().chain(labels))
            .find(|&index| Some(index) != chosen);
        layout.name = name.map(|index| self.header.headings[index].column);
        self.ignore([self.claimants(Meaning::Id), self.claimants(Meaning::Name)].concat());
        for (index, meaning) in [(chosen, Meaning::Id), (name, Meaning::Name)] {
            index.inspect(|&index| self.assign(index, meaning));
        }
    }

    /// Takes the first column for the ids if no heading claims them and its own means nothing.
    fn guess_first_column(&mut self, layout: &Layout) {
        let first = &self.header.headings[0];
        let is_blank = first.column > 0;
        let is_unknown = !first.is_mapped()
            && Claim::of(&first.words).meaning == Meaning::Ignore
            && !first
                .words
                .any(&[Sense::Other, Sense::Computed, Sense::Start]);
        let has_key = self
            .header
            .any(|meaning| meaning == Meaning::Id || meaning == Meaning::Name && !is_blank);
        if (is_blank || is_unknown)
            && !has_key
            && self.contents.is_filled(0)
            && layout.arrows == Arrows::None
        {
            self.header.heading_at(0).claim = Claim::new(Meaning::Id, 2);
        }
    }

    /// The columns that could serve as ids, the likeliest first. Arrows need none, so
    /// their names serve only if they are as short as ids.
    fn key_candidates(&self, layout: &Layout) -> Vec<usize> {
        let mut candidates = self.claimants(Meaning::Id);
        if layout.arrows == Arrows::None {
            let is_wbs = |&index: &usize| {
                !self.header.headings[index]
                    .words
                    .any(&[Sense::Level, Sense::Summary])
            };
            candidates.extend(self.claimants(Meaning::Outline).into_iter().filter(is_wbs));
        }
        let is_short = |&index: &usize| {
            self.sample(index)
                .all(|text| text.chars().count() <= 2 || is_dummy(text))
        };
        let names = self
            .claimants(Meaning::Name)
            .into_iter()
            .take(MOST_CANDIDATES);
        candidates.extend(names.filter(|index| layout.arrows == Arrows::None || is_short(index)));
        let is_empty = self.body().next().is_none();
        candidates.retain(|&index| {
            is_empty
                || self.contents.is_filled(self.header.headings[index].column)
                || self.header.headings[index].is_clean()
        });
        candidates.sort_by_key(|&index| {
            let heading = &self.header.headings[index];
            (
                heading.claim.doubt >= Claim::GUESSED,
                !(heading.is_mapped() && heading.meaning() == Meaning::Id),
            )
        });
        candidates.truncate(MOST_CANDIDATES);
        candidates
    }

    /// The column that the links name most often; none if they count rows instead.
    fn choose_key(&self, candidates: &[usize], layout: &Layout) -> Option<usize> {
        let heading = |index: usize| &self.header.headings[index];
        let &first = candidates.first()?;
        let is_id = |index: usize| heading(index).meaning() == Meaning::Id;
        if is_id(first) && (layout.is_clean || heading(first).is_mapped()) {
            return Some(first);
        }
        let references = self.references(layout);
        let hits = |&index: &usize| {
            let values: HashSet<String> = self
                .body()
                .take(5000)
                .map(|row| fold(row.text(heading(index).column)))
                .collect();
            references
                .iter()
                .filter(|spellings| spellings.iter().any(|text| values.contains(text)))
                .count()
        };
        let scores: Vec<usize> = candidates.iter().map(hits).collect();
        let most = scores.iter().copied().max().unwrap_or(0);
        let best = candidates[scores.iter().position(|&score| score == most).unwrap_or(0)];
        let has_ids = candidates
            .iter()
            .any(|&index| heading(index).words.has(Sense::Id));
        let names_rows = self.named_rows(&references) > most
            && (most == 0 || heading(best).meaning() == Meaning::Outline);
        match () {
            _ if names_rows
                && !(has_ids && self.sample(first).all(|text| plain(text).is_some())) =>
            {
                None
            }
            // Links may use names while the table has ids as well.
            _ if heading(best).meaning() == Meaning::Name && is_id(first) => Some(first),
            _ => Some(best),
        }
    }

    /// For each of the first links, the texts that might be the id in it.
    fn references(&self, layout: &Layout) -> Vec<Vec<String>> {
        let cells = (self.body().take(500)).flat_map(|row| {
            layout
                .links
                .iter()
                .take(4)
                .map(move |links| row.text(links.column))
        });
        let items = cells.flat_map(|cell| cell.split([',', ';', '、', '，', '\n']).take(8));
        let spellings = |item: &str| {
            let item = fold(item);
            let first = untied(&item).split(' ').next().unwrap_or_default();
            [
                &item,
                untied(&item),
                first,
                item.split(' ').next().unwrap_or_default(),
            ]
            .map(str::to_owned)
            .to_vec()
        };
        items
            .filter(|item| !is_nothing(item) && item.trim() != "0")
            .map(spellings)
            .collect()
    }

    /// How many of the references could be the number of a row.
    fn named_rows(&self, references: &[Vec<String>]) -> usize {
        let last = self.grid.row(self.grid.len() - 1).line() as i64;
        let is_row = |text: &String| plain(text).is_some_and(|number| (1..=last).contains(&number));
        references
            .iter()
            .filter(|spellings| spellings.iter().any(is_row))
            .count()
    }
}
