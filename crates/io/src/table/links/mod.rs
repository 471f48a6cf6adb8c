//! Adds a table's links to a project, once all its activities are known.

mod lags;
mod list;
mod roster;
mod stored;
mod tie;

pub(super) use roster::Roster;
pub(super) use tie::{link_type, untied};

use super::figures::Field;
use super::layout::LinkColumn;
use crate::draft::Draft;
use crate::figure::plain_text;
use crate::grid::{Cell, Kind, Row};
use crate::{Error, ErrorKind, Limit, Warning, WarningKind};
use list::{Item, Lists};
use std::collections::HashMap;
use tie::Tie;
use timecost_network::{LinkKind, Number};

/// A link between two places of the roster.
type Link = (usize, usize, LinkKind, Number);

pub(super) fn add(roster: &Roster<'_>, draft: &mut Draft) -> Result<(), Error> {
    let table = roster.table;
    let columns = &table.layout.links;
    let lags: Vec<Field> = columns
        .iter()
        .map(|links| table.figures.inline_lags(links.column))
        .collect();
    let mut linker = Linker {
        roster,
        draft,
        count: 0,
        seen: HashMap::new(),
    };
    let mut items = Vec::new();
    for place in 0..roster.len() {
        for (links, lags) in columns.iter().zip(&lags) {
            // The rows of an activity's cost points may all repeat its links.
            let mut last = "";
            for row in roster.rows_of(place) {
                let mut cell = row.cell(links.column);
                if cell.text.is_empty() {
                    cell = table.grid.merged_over(row, links.column, table.head.end);
                }
                if !cell.text.is_empty() && cell.text != last {
                    linker.read(
                        &Site {
                            place,
                            row,
                            links,
                            lags,
                        },
                        cell,
                        &mut items,
                    )?;
                    last = cell.text;
                }
            }
        }
    }
    linker.warn_of_one_sided();
    Ok(())
}

/// A cell of links.
struct Site<'a> {
    place: usize,
    row: Row<'a>,
    links: &'a LinkColumn,
    lags: &'a Field,
}

impl Site<'_> {
    /// The predecessor and the successor of a link that this cell has with another row.
    #[inline]
    fn ends(&self, other: usize) -> (usize, usize) {
        if self.links.is_successors {
            (self.place, other)
        } else {
            (other, self.place)
        }
    }
}

struct Linker<'a> {
    roster: &'a Roster<'a>,
    draft: &'a mut Draft,
    count: usize,
    /// Where a link may be given twice: whether it stood among predecessors, and among successors.
    seen: HashMap<Link, [bool; 2]>,
}

impl<'a> Linker<'a> {
    fn lists(&self, by_name: bool) -> Lists<'_> {
        Lists {
            roster: self.roster,
            builder: &self.draft.builder,
            by_name,
        }
    }

    /// Reads a cell as it stands, then with its characters made plain, then allowing names.
    #[inline]
    fn read<'t>(
        &mut self,
        site: &Site<'_>,
        cell: Cell<'t>,
        items: &mut Vec<Item<'t>>,
    ) -> Result<(), Error> {
        items.clear();
        if let Some(fault) = cell.kind.fault() {
            self.fail(site, Error::from(fault).finding(cell.text));
            return Ok(());
        }
        if cell.kind == Kind::Number
            && let Some(items) = stored::read(cell.text, site.place, self.lists(false))
        {
            self.warn(site, WarningKind::ReadAsList, cell.text);
            return self.take(site, &items);
        }
        self.lists(false).read(cell.text, items);
        Limit::Links.check(items.len())?;
        let faults = |items: &[Item<'_>]| items.iter().filter(|item| item.is_fault()).count();
        if faults(items) == 0 {
            return self.take(site, items);
        }
        let plain = plain_text(cell.text);
        let mut best = std::mem::take(items);
        for by_name in [false, true] {
            let mut other = Vec::new();
            if by_name && self.roster.table.layout.name.is_some() || !by_name && plain != cell.text
            {
                self.lists(by_name).read(&plain, &mut other);
                best = if faults(&other) < faults(&best) {
                    other
                } else {
                    best
                };
            }
        }
        self.take(site, &best)
    }

    #[inline]
    fn take(&mut self, site: &Site<'_>, items: &[Item<'_>]) -> Result<(), Error> {
        let has_columns = site.links.kind.is_some() || site.links.lag.is_some();
        let (mut nth, count) = (
            0,
            items
                .iter()
                .filter(|item| !matches!(item, Item::Range))
                .count(),
        );
        for item in items {
            match *item {
                Item::Link(
                    other,
                    Tie {
                        kind: None,
                        lag: "",
                    },
                ) if !has_columns => {
                    let (predecessor, successor) = site.ends(other);
                    self.add(
                        site,
                        (predecessor, successor, LinkKind::default(), Number::ZERO),
                    )?;
                }
                Item::Link(other, tie) => match self.link(site, other, tie, (nth, count)) {
                    Ok(link) => self.add(site, link)?,
                    Err(error) => self.fail(site, error),
                },
                _ => self.report(site, item),
            }
            nth += usize::from(!matches!(item, Item::Range));
        }
        Ok(())
    }

    #[cold]
    fn report(&mut self, site: &Site<'_>, item: &Item<'_>) {
        let text = site.row.text(site.links.column);
        match *item {
            Item::Link(..) => {}
            Item::Unknown(id) => {
                let error = self.locate(site, Error::from(ErrorKind::UnknownId).finding(id));
                self.draft
                    .errors
                    .push_unknown(error, || self.roster.suggest(id));
            }
            Item::BadType(kind) => {
                self.fail(site, Error::from(ErrorKind::NotALinkType).finding(kind))
            }
            Item::Ambiguous => {
                self.fail(site, Error::from(ErrorKind::AmbiguousLinks).finding(text))
            }
            Item::Range => self.warn(site, WarningKind::ReadAsList, text),
        }
    }

    #[inline(always)]
    fn add(&mut self, site: &Site<'_>, link: Link) -> Result<(), Error> {
        let indexes = &self.roster.indexes;
        if self.roster.table.layout.links.len() > 1 && self.is_repeat(site, &link)? {
            return Ok(());
        }
        let (Some(&first), Some(&second)) = (indexes.get(link.0), indexes.get(link.1)) else {
            return self.hand_down(site, link);
        };
        self.count += 1;
        Limit::Links.check(self.count)?;
        self.draft.builder.link(first, second, link.2, link.3);
        Ok(())
    }

    /// Records a link, and says whether another column has given it already.
    fn is_repeat(&mut self, site: &Site<'_>, link: &Link) -> Result<bool, Error> {
        Limit::Links.check(self.seen.len() * 2)?;
        let sides = self.seen.entry(link.clone()).or_default();
        let is_repeat = *sides != [false; 2];
        sides[usize::from(site.links.is_successors)] = true;
        Ok(is_repeat)
    }

    /// Adds a link on a summary to each activity under it.
    fn hand_down(
        &mut self,
        site: &Site<'_>,
        (predecessor, successor, kind, lag): Link,
    ) -> Result<(), Error> {
        let roster = self.roster;
        let (before, after) = (roster.members(predecessor), roster.members(successor));
        for (place, members, is_exact) in [
            (predecessor, &before, kind.leaves_finish()),
            (successor, &after, !kind.enters_finish()),
        ] {
            if roster.is_summary(place) && (members.is_empty() || !is_exact && members.len() > 1) {
                self.fail(
                    site,
                    Error::from(ErrorKind::SummaryLink).finding(&roster.id(place)),
                );
                return Ok(());
            }
        }
        self.count += before.len() * after.len();
        Limit::Links.check(self.count)?;
        for &second in &roster.indexes[after] {
            for &first in &roster.indexes[before.clone()] {
                self.draft.builder.link(first, second, kind, &lag);
            }
        }
        Ok(())
    }

    fn warn_of_one_sided(&mut self) {
        let is_used = |side: usize| self.seen.values().any(|sides| sides[side]);
        if !(is_used(0) && is_used(1)) {
            return;
        }
        let mut lone: Vec<_> = self
            .seen
            .iter()
            .filter(|(_, sides)| sides[0] != sides[1])
            .map(|(link, _)| (link.1, link.0))
            .collect();
        lone.sort_unstable();
        lone.dedup();
        for (successor, predecessor) in lone {
            let warning =
                Warning::from(WarningKind::OneSidedLink).at(self.roster.row(successor).place());
            (self.draft.source).warn(
                warning
                    .of(&self.roster.id(successor))
                    .finding(&self.roster.id(predecessor)),
            );
        }
    }

    fn locate<Kind>(
        &self,
        site: &Site<'_>,
        diagnostic: crate::Diagnostic<Kind>,
    ) -> crate::Diagnostic<Kind> {
        diagnostic
            .at(site.row.place_of(site.links.column))
            .of(&self.roster.id(site.place))
    }

    fn fail(&mut self, site: &Site<'_>, error: Error) {
        self.draft.errors.push(self.locate(site, error));
    }

    fn warn(&mut self, site: &Site<'_>, kind: WarningKind, text: &str) {
        self.draft
            .source
            .warn(self.locate(site, Warning::from(kind).finding(text)));
    }
}
