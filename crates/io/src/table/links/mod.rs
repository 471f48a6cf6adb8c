//! Adds a table's links to a project, once all its activities are known.

mod list;
mod roster;
mod tie;

pub(super) use roster::Roster;
pub(super) use tie::{link_type, untied};

use super::figures::Field;
use super::layout::LinkColumn;
use crate::draft::Draft;
use crate::figure::{is_nothing, plain, plain_text, typed};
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
                let cell = row.cell(links.column);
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
        if cell.kind != Kind::Text && self.read_stored(site, cell, items) {
            return self.take(site, items);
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

    /// Deals with what a spreadsheet has made of a list: `1,2` becomes 1.2 where the comma is the
    /// decimal mark, `101,102` becomes 101102 where it is not, and `1-2` becomes a date.
    fn read_stored(&mut self, site: &Site<'_>, cell: Cell<'_>, items: &mut Vec<Item<'_>>) -> bool {
        let (lists, text) = (self.lists(false), cell.text);
        let ids: Vec<String> = match (cell.kind, text.split_once('.')) {
            (Kind::Date | Kind::Failed, _) => {
                let kind = if cell.kind == Kind::Date {
                    ErrorKind::DateCell
                } else {
                    ErrorKind::FailedFormula
                };
                self.fail(site, Error::from(kind).finding(text));
                return true;
            }
            (_, Some(_))
                if lists.exact(text).is_some() && lists.exact(&format!("{text}0")).is_some() =>
            {
                items.push(Item::Ambiguous);
                return true;
            }
            _ if lists.exact(text).is_some() => return false,
            (_, Some((first, second))) if !self.roster.shapes.has_points => {
                let seconds = ["", "0", "00"].map(|zeros| format!("{second}{zeros}"));
                let is_other = |id: &String| {
                    id != first && lists.exact(id).is_some_and(|place| place != site.place)
                };
                let seconds: Vec<String> = seconds.into_iter().filter(is_other).collect();
                if seconds.len() > 1 {
                    items.push(Item::Ambiguous);
                    return true;
                }
                vec![
                    first.to_owned(),
                    seconds.into_iter().next().unwrap_or_default(),
                ]
            }
            _ if text.len() > 3 && plain(text).is_some() && self.roster.shapes.longest == 3 => {
                let groups = text.as_bytes().rchunks(3).rev();
                groups
                    .map(|group| String::from_utf8_lossy(group).into_owned())
                    .collect()
            }
            _ => return false,
        };
        let Some(places) = ids
            .iter()
            .map(|id| lists.exact(id))
            .collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        items.extend(
            places
                .into_iter()
                .map(|place| Item::Link(place, Tie::default())),
        );
        self.warn(site, WarningKind::ReadAsList, text);
        true
    }

    #[inline]
    fn take(&mut self, site: &Site<'_>, items: &[Item<'_>]) -> Result<(), Error> {
        let text = || site.row.text(site.links.column);
        let has_columns = site.links.kind.is_some() || site.links.lag.is_some();
        let count = if has_columns {
            items
                .iter()
                .filter(|item| !matches!(item, Item::Dash))
                .count()
        } else {
            0
        };
        let mut nth = 0;
        for (at, item) in items.iter().enumerate() {
            match *item {
                Item::Link(other, tie) => match self.link(site, other, tie, (nth, count)) {
                    Ok(link) => self.add(site, link)?,
                    Err(error) => self.fail(site, error),
                },
                Item::Unknown(id) => {
                    let error = self.locate(site, Error::from(ErrorKind::UnknownId).finding(id));
                    self.draft
                        .errors
                        .push_unknown(error, || self.roster.suggest(id));
                }
                Item::Ambiguous => {
                    self.fail(site, Error::from(ErrorKind::AmbiguousLinks).finding(text()))
                }
                Item::Dash => {
                    if !matches!((&items[at - 1], items.get(at + 1)), (Item::Link(first, _), Some(Item::Link(second, _))) if first + 1 == *second)
                    {
                        self.warn(site, WarningKind::ReadAsList, text());
                    }
                    continue;
                }
            }
            nth += 1;
        }
        Ok(())
    }

    /// The link of one item, which is the `nth` of so many in its cell.
    #[inline]
    fn link<'t>(
        &mut self,
        site: &Site<'t>,
        other: usize,
        mut tie: Tie<'t>,
        nth: (usize, usize),
    ) -> Result<Link, Error> {
        let (predecessor, successor) = if site.links.is_successors {
            (site.place, other)
        } else {
            (other, site.place)
        };
        let mut lags = site.lags;
        if let Some(column) = site.links.kind.filter(|_| tie.kind.is_none())
            && let Some(text) = share(site.row.text(column), nth)?
        {
            let own = link_type(text)
                .ok_or_else(|| Error::from(ErrorKind::NotALinkType).finding(text))?;
            tie = Tie {
                lag: if tie.lag.is_empty() { own.lag } else { tie.lag },
                ..own
            };
        }
        if let Some(field) = site.links.lag.as_ref().filter(|_| tie.lag.is_empty()) {
            if site.row.cell(field.column).kind != Kind::Text {
                let lag = self
                    .roster
                    .table
                    .figures
                    .number(site.row, field)?
                    .unwrap_or_default();
                return Ok((predecessor, successor, tie.kind.unwrap_or_default(), lag));
            }
            (tie.lag, lags) = (
                share(site.row.text(field.column), nth)?.unwrap_or_default(),
                field,
            );
        }
        let lag = match tie.lag.strip_suffix('%') {
            _ if tie.lag.is_empty() => Number::ZERO,
            Some(share) => self.percent_lag(site, predecessor, share)?,
            None => self.roster.table.figures.time(tie.lag, lags)?,
        };
        Ok((predecessor, successor, tie.kind.unwrap_or_default(), lag))
    }

    fn percent_lag(
        &mut self,
        site: &Site<'_>,
        predecessor: usize,
        share: &str,
    ) -> Result<Number, Error> {
        let table = self.roster.table;
        let percent = typed(&share.replace([' ', '+'], "").replace(',', "."))
            .map_err(|error| error.finding(share))?;
        let duration = |row| {
            table
                .figures
                .number(row, table.layout.duration.as_ref()?)
                .ok()?
        };
        let normal = self
            .roster
            .rows_of(predecessor)
            .take(100)
            .filter_map(duration)
            .max()
            .unwrap_or_default();
        self.warn(site, WarningKind::PercentLag, &format!("{share}%"));
        Ok(normal * percent / Number::from(100))
    }

    /// Adds a link; one on a summary is handed down to each activity under it.
    #[inline]
    fn add(&mut self, site: &Site<'_>, link: Link) -> Result<(), Error> {
        let roster = self.roster;
        if roster.table.layout.links.len() > 1 {
            Limit::Links.check(self.seen.len() * 2)?;
            let sides = self.seen.entry(link.clone()).or_default();
            let is_repeat = *sides != [false; 2];
            sides[usize::from(site.links.is_successors)] = true;
            if is_repeat {
                return Ok(());
            }
        }
        let (predecessor, successor, kind, lag) = link;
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

/// What a cell of types or lags says of the `nth` of `count` links: it has one value for all, or one each.
fn share(text: &str, (nth, count): (usize, usize)) -> Result<Option<&str>, Error> {
    Limit::IdBytes.check(text.len())?;
    let parts: Vec<&str> = text
        .split(if text.contains(';') {
            &[';'][..]
        } else {
            &[',', '、', '\n']
        })
        .collect();
    let own = match parts.len() {
        _ if count == 1 => text,
        1 => text,
        length if length == count => parts[nth].trim(),
        _ => return Err(Error::from(ErrorKind::AmbiguousLinks).finding(text)),
    };
    Ok(Some(own).filter(|own| !is_nothing(own)))
}
