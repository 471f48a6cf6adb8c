//! The columns of links and arrows.

use super::{Layout, LinkColumn, Settler};
use crate::figure::{is_nothing, plain};
use crate::grid::Kind;
use crate::headings::{Claim, Sense};
use crate::table::Purpose;
use crate::table::arrows::{Arrow, Arrows, in_cell};
use crate::table::links::{link_type, untied};
use crate::{ErrorKind, Meaning};

/// The most columns over which one kind of link is spread.
const MOST_COLUMNS: usize = 64;

/// Whether a list has a link with a type or a lag.
fn has_types(list: &str) -> bool {
    let is_tie =
        |rest: &str| rest.starts_with(|first: char| first == '+' || first.is_ascii_uppercase());
    list.split([',', ';'])
        .map(str::trim)
        .any(|item| is_tie(item[untied(item).len()..].trim_start_matches([' ', '('])))
}

impl Settler<'_> {
    pub(super) fn settle_links(&mut self, layout: &mut Layout) {
        if self.purpose == Purpose::CrashData {
            let is_about_links = |meaning: Meaning| {
                meaning.is_link() || matches!(meaning, Meaning::Lag | Meaning::LinkType)
            };
            let all = 0..self.header.headings.len();
            let unused: Vec<_> = all
                .filter(|&index| is_about_links(self.header.headings[index].meaning()))
                .collect();
            return self.ignore(unused);
        }
        self.drop_false_types();
        for meaning in [Meaning::Predecessors, Meaning::Successors] {
            let columns = self
                .best_claimants(meaning)
                .into_iter()
                .map(|index| self.header.headings[index].column);
            let mut columns: Vec<usize> = columns.collect();
            self.extend_under_blank_headings(&mut columns, meaning, layout.width);
            layout
                .links
                .extend(columns.into_iter().map(|column| LinkColumn {
                    column,
                    is_successors: meaning == Meaning::Successors,
                    kind: None,
                    lag: None,
                }));
        }
        self.attach_types_and_lags(&mut layout.links);
        let has_links = layout
            .links
            .iter()
            .any(|links| self.contents.is_filled(links.column));
        layout.arrows = self.arrows(has_links, layout.is_clean);
    }

    /// A column is about types of link if it holds them, whatever its heading.
    /// A "Predecessor lag" beside
    /// plain predecessors holds lags.
    fn drop_false_types(&mut self) {
        let first = self.claimants(Meaning::Predecessors).first().copied();
        for index in (0..self.header.headings.len()).filter(|&index| Some(index) != first) {
            let heading = &self.header.headings[index];
            let is_free = !heading.is_mapped()
                && matches!(heading.meaning(), Meaning::Ignore | Meaning::Predecessors);
            let is_type = |text: &str| text.len() < 12 && link_type(text).is_some();
            if is_free
                && self.sample(index).any(is_type)
                && self
                    .sample(index)
                    .all(|text| is_type(text) || is_nothing(text))
            {
                self.assign(index, Meaning::LinkType);
            }
        }
        for index in self.claimants(Meaning::Predecessors).into_iter().skip(1) {
            match self.header.headings[index].words {
                words
                    if words.has(Sense::Lag) && self.sample(index).all(|text| !has_types(text)) =>
                {
                    self.assign(index, Meaning::Lag)
                }
                words
                    if words.has(Sense::Type)
                        && self.sample(index).any(|text| link_type(text).is_some()) =>
                {
                    self.assign(index, Meaning::LinkType)
                }
                _ => {}
            }
        }
        for index in self.claimants(Meaning::LinkType) {
            if !self.header.headings[index].is_mapped()
                && !self.sample(index).any(|text| link_type(text).is_some())
            {
                self.ignore([index]);
            }
        }
    }

    /// All the columns that have the best claim, since links may be spread over several. Primavera
    /// lists them twice, and only its "details" have the types and lags.
    fn best_claimants(&mut self, meaning: Meaning) -> Vec<usize> {
        let claimants = self.claimants(meaning);
        let is_typed = |&&index: &&usize| {
            self.header.headings[index].is_mapped() || self.sample(index).any(has_types)
        };
        let model = claimants
            .iter()
            .take(MOST_COLUMNS)
            .find(is_typed)
            .or(claimants.first());
        let is_best =
            |&index: &usize| Some(self.rank(index)) == model.map(|&model| self.rank(model));
        let (best, rest): (Vec<usize>, Vec<usize>) = claimants.iter().copied().partition(is_best);
        self.ignore(rest);
        if best.len() > MOST_COLUMNS {
            return self.winner(&best).into_iter().collect();
        }
        best
    }

    /// Adds the columns to the right that have no heading of their own, as under a merged one.
    fn extend_under_blank_headings(
        &mut self,
        columns: &mut Vec<usize>,
        meaning: Meaning,
        width: usize,
    ) {
        let Some(&last) = columns.last() else { return };
        let next = self
            .header
            .headings
            .iter()
            .map(|heading| heading.column)
            .find(|&column| column > last);
        // Past the last heading of a text, a list that lacks its quotation marks runs on.
        let is_open = next.is_none() && last + 1 == width;
        let end = next.unwrap_or_else(|| {
            if is_open {
                self.body().map(|row| row.reach()).max().unwrap_or(0)
            } else {
                0
            }
        });
        for column in (last + 1..end).take(MOST_COLUMNS) {
            if is_open || self.contents.is_filled(column) {
                self.header.heading_at(column).claim = Claim::new(meaning, 0);
                columns.push(column);
            }
        }
    }

    /// One type or lag column serves all the predecessors; several serve one column each, in order.
    fn attach_types_and_lags(&mut self, links: &mut [LinkColumn]) {
        let served = links
            .iter()
            .take_while(|own| own.is_successors == links[0].is_successors)
            .count();
        for meaning in [Meaning::LinkType, Meaning::Lag] {
            let mut claimants = self.claimants(meaning);
            if served == 0 {
                self.ignore(claimants);
                continue;
            }
            match claimants.len() == served {
                true => claimants.sort_unstable(),
                false => claimants = self.winner(&claimants).into_iter().collect(),
            }
            for (own, &index) in links[..served].iter_mut().zip(claimants.iter().cycle()) {
                match meaning {
                    Meaning::Lag => own.lag = Some(self.fields_of(index).0),
                    _ => own.kind = Some(self.header.headings[index].column),
                }
            }
        }
    }

    /// Beside predecessors, "From" and "To" are as likely to be dates or chainages as events.
    fn arrows(&mut self, has_links: bool, is_clean: bool) -> Arrows {
        let meanings = [Meaning::From, Meaning::To, Meaning::Arrow];
        let all: Vec<usize> = meanings
            .iter()
            .flat_map(|&meaning| self.claimants(meaning))
            .collect();
        let is_date = |text: &str| {
            text.split(['-', '/', '.'])
                .filter(|part| plain(part).is_some())
                .count()
                == 3
                && text.len() >= 8
        };
        let has_dates = self
            .claimants(Meaning::From)
            .first()
            .is_some_and(|&index| self.sample(index).any(is_date));
        if (has_links || has_dates)
            && !is_clean
            && !all
                .iter()
                .any(|&index| self.header.headings[index].is_mapped())
        {
            let labels = self.claimants(Meaning::Arrow).first().copied();
            self.ignore(all);
            labels.inspect(|&index| self.header.headings[index].claim = Claim::new(Meaning::Id, 4));
            return Arrows::None;
        }
        let [from, to, arrow] = meanings.map(|meaning| self.winner(&self.claimants(meaning)));
        let column = |index: usize| self.header.headings[index].column;
        match (from.map(column), to.map(column), arrow) {
            (Some(from), Some(to), _) => {
                self.ignore(arrow);
                Arrows::Columns(from, to)
            }
            (None, None, _) if has_links && arrow.is_none() => Arrows::None,
            (None, None, _) => self.arrows_in_cells(arrow),
            (from, ..) => {
                let meaning = if from.is_some() {
                    Meaning::To
                } else {
                    Meaning::From
                };
                self.fail(
                    ErrorKind::MissingColumn {
                        meaning,
                        unread: Vec::new(),
                    }
                    .into(),
                );
                Arrows::Columns(0, 0)
            }
        }
    }

    /// The column of cells such as `1-2`, or two columns of events under one heading.
    fn arrows_in_cells(&mut self, claimed: Option<usize>) -> Arrows {
        let could_be = |&index: &usize| {
            matches!(
                self.header.headings[index].meaning(),
                Meaning::Id | Meaning::Name
            )
        };
        let candidates: Vec<usize> = claimed
            .into_iter()
            .chain((0..self.header.headings.len()).filter(could_be).take(8))
            .collect();
        if let Some(&index) = candidates.iter().find(|&&index| self.holds_arrows(index)) {
            self.assign(index, Meaning::Arrow);
            return Arrows::Cell(self.header.headings[index].column);
        }
        let Some(index) = claimed else {
            return Arrows::None;
        };
        let column = self.header.headings[index].column;
        let is_merged = self
            .header
            .headings
            .get(index + 1)
            .is_some_and(|next| next.column > column + 1);
        if !(is_merged && self.contents.is_filled(column + 1)) {
            return Arrows::Cell(column);
        }
        self.assign(index, Meaning::From);
        self.header.heading_at(column + 1).claim = Claim::new(Meaning::To, 0);
        Arrows::Columns(column, column + 1)
    }

    /// Whether most cells are arrows that meet or that count upwards, or a spreadsheet made dates of them.
    fn holds_arrows(&self, index: usize) -> bool {
        let column = self.header.headings[index].column;
        let arrows: Vec<_> = self.sample(index).filter_map(in_cell).collect();
        let meet = arrows.iter().any(|first| {
            arrows
                .iter()
                .any(|second| first.to == second.from && first.from != first.to)
        });
        let is_numbered = |arrow: &Arrow<'_>| {
            plain(&arrow.from).is_some_and(|from| Some(from) < plain(&arrow.to))
        };
        let meet = meet || arrows.iter().all(is_numbered);
        let has_dates = self
            .body()
            .take(200)
            .any(|row| row.cell(column).kind == Kind::Date);
        has_dates || meet && 2 * arrows.len() > self.sample(index).count()
    }
}
