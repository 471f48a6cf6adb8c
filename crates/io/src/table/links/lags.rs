//! The type and lag of a link: from its own text, or else from the columns beside it.

use super::tie::{Tie, link_type};
use super::{Link, Linker, Site};
use crate::figure::{is_nothing, typed};
use crate::grid::Kind;
use crate::{Error, ErrorKind, Limit, WarningKind};
use timecost_network::Number;

impl Linker<'_> {
    /// The link of one item, which is the `nth` of so many in its cell.
    pub(super) fn link<'t>(
        &mut self,
        site: &Site<'t>,
        other: usize,
        mut tie: Tie<'t>,
        nth: (usize, usize),
    ) -> Result<Link, Error> {
        let (predecessor, successor) = site.ends(other);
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
