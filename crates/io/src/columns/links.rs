//! The columns of links and arrows.

use super::claims::Claims;
use super::layout::{Arrows, Field, Layout, LinkColumn};
use crate::Meaning;
use crate::cell::link_suffix::{begins_with_english_type, items, link_type, without_suffix};
use crate::cell::{arrow, is_date, is_nothing, plain};
use crate::grid::Kind;
use crate::vocabulary::Sense;

/// The most columns over which one kind of link is spread.
const MOST_COLUMNS: usize = 64;

pub(super) fn settle(claims: &mut Claims<'_>, layout: &mut Layout) {
    use Meaning::*;
    if !claims.request.is_project {
        // Arrows serve a crash table only as its ids.
        claims.assign(claims.claimants(Arrow), Id);
        let has_ids = claims.any(|own| matches!(own, Id | Name));
        let unused = claims.filter(|own| {
            matches!(own.meaning, Predecessors | Successors | Lag | LinkType)
                || has_ids && own.meaning.is_link()
        });
        claims.assign(unused, Ignore);
        let ends = claims.winner(From).zip(claims.winner(To));
        layout.arrows = ends.map(|(from, to)| Arrows::Columns(from, to));
        return;
    }
    tell_types_and_lags(claims);
    for meaning in [Predecessors, Successors] {
        for column in link_columns(claims, meaning, layout.width) {
            let is_successors = meaning == Successors;
            layout.links.push(LinkColumn {
                column,
                is_successors,
                ..LinkColumn::default()
            });
        }
    }
    attach_types_and_lags(claims, layout);
    let has_links = layout.links.iter().any(|own| claims.is_filled(own.column));
    layout.arrows = arrows(claims, has_links, layout.is_clean);
}

/// Whether a list has a link with a type or a lag.
fn has_suffixes(list: &str) -> bool {
    let is_suffix = |first: char| first == '+' || first.is_ascii_uppercase();
    let mut suffixes = items(list).map(|item| &item[without_suffix(item).len()..]);
    suffixes.any(|own| (own.trim_start_matches([' ', '(', ':', '-'])).starts_with(is_suffix))
}

/// A column is about types of link if it holds them, whatever its heading. A "Predecessor lag"
/// beside plain predecessors holds lags.
fn tell_types_and_lags(claims: &mut Claims<'_>) {
    use Meaning::*;
    let first = claims.claimants(Predecessors).first().copied();
    for column in claims.filter(|own| {
        !own.is_given() && Some(own.column) != first && claims.is_filled(own.column)
            || own.meaning == LinkType && !own.is_given()
    }) {
        let (heading, cells) = (&claims.headings[column], claims.sample(column));
        let has_types = || cells.clone().any(|text| link_type(text).is_some());
        let is_plain = |text: &str| (3..12).contains(&text.len()) || begins_with_english_type(text);
        let is_type = |text: &str| is_plain(text) && link_type(text).is_some() || is_nothing(text);
        let meaning = match heading.meaning {
            Ignore | Predecessors if cells.clone().all(is_type) && has_types() => LinkType,
            Predecessors if heading.words.has(Sense::Lag) && !cells.clone().any(has_suffixes) => {
                Lag
            }
            Predecessors if heading.words.has(Sense::Type) && has_types() => LinkType,
            LinkType if !has_types() => Ignore,
            _ => continue,
        };
        claims.assign([column], meaning);
    }
}

/// All the columns that have the best claim, since links may be spread over several. Primavera
/// lists them twice, and only its "details" have the types and lags.
fn link_columns(claims: &mut Claims<'_>, meaning: Meaning, width: usize) -> Vec<usize> {
    let claimants = claims.claimants(meaning);
    let is_typed = |&&column: &&usize| {
        claims.headings[column].is_given() || claims.sample(column).any(has_suffixes)
    };
    let typed = claimants.iter().take(MOST_COLUMNS).find(is_typed);
    let model = typed.or(claimants.first());
    let standing = |column: usize| {
        let heading = &claims.headings[column];
        let is_detail = heading.words.any(&[Sense::Type, Sense::Lag]);
        let doubt = (heading.words.unknown, heading.is_vague, is_detail);
        (heading.is_given(), claims.is_filled(column), doubt)
    };
    let is_best = |&column: &usize| model.is_some_and(|&model| standing(column) == standing(model));
    let (mut best, rest): (Vec<usize>, Vec<usize>) = claimants.iter().copied().partition(is_best);
    claims.assign(rest, Meaning::Ignore);
    if best.len() > MOST_COLUMNS {
        return claims.first_of(&best).into_iter().collect();
    }
    best.sort_unstable();
    // A merged heading stands over the blank ones to its right. Past the last heading of a text, a
    // list that lacks its quotation marks runs on.
    let Some(&last) = best.last() else {
        return best;
    };
    let next = claims.headings[last + 1..]
        .iter()
        .find(|own| !own.text.is_empty() || own.is_given());
    let end = match next {
        Some(next) => next.column,
        None if last + 1 == width => claims.headings.len(),
        None => 0,
    };
    let blanks = (last + 1..end).take(MOST_COLUMNS);
    best.extend(blanks.filter(|&own| next.is_none() || claims.is_filled(own)));
    claims.assign(best.clone(), meaning);
    best
}

/// One type or lag column serves all the predecessors; several serve one column each, in order.
fn attach_types_and_lags(claims: &mut Claims<'_>, layout: &mut Layout) {
    let sides = layout
        .links
        .chunk_by_mut(|left, right| left.is_successors == right.is_successors);
    let served = sides.into_iter().next().unwrap_or_default();
    for meaning in [Meaning::LinkType, Meaning::Lag] {
        let mut columns = claims.filter(|own| own.meaning == meaning);
        if served.is_empty() {
            claims.assign(columns.drain(..), Meaning::Ignore);
        } else if columns.len() != served.len() {
            columns = claims.winner(meaning).into_iter().collect();
        }
        for (links, &column) in served.iter_mut().zip(columns.iter().cycle()) {
            if meaning == Meaning::LinkType {
                links.kind = Some(column);
            } else {
                links.lag = Some(layout.fields.len());
                (layout.fields).push(Field::new(&claims.headings[column], meaning));
            }
        }
    }
}

/// Beside predecessors, "From" and "To" are as likely to be dates or chainages as events.
fn arrows(claims: &mut Claims<'_>, has_links: bool, is_clean: bool) -> Option<Arrows> {
    use Meaning::*;
    let all = claims.filter(|own| matches!(own.meaning, From | To | Arrow));
    let is_dated = |&own: &usize| (claims.sample(own)).any(|text| text.len() >= 8 && is_date(text));
    let has_dates = claims.claimants(From).first().is_some_and(is_dated);
    let is_told = is_clean || all.iter().any(|&own| claims.headings[own].is_given());
    if (has_links || has_dates) && !is_told {
        let labels = claims.claimants(Arrow).first().copied();
        claims.assign(all, Ignore);
        claims.assign(labels, Id);
        return None;
    }
    match [From, To, Arrow].map(|meaning| claims.winner(meaning)) {
        [Some(from), Some(to), arrow] => {
            claims.assign(arrow, Ignore);
            Some(Arrows::Columns(from, to))
        }
        [None, None, None] if has_links => None,
        [None, None, arrow] => arrows_in_cells(claims, arrow),
        [from, ..] => {
            claims.fail_for_lack_of(if from.is_some() { To } else { From }, false);
            Some(Arrows::Columns(0, 0))
        }
    }
}

/// The column of cells such as `1-2`, or two columns of events under one merged heading.
fn arrows_in_cells(claims: &mut Claims<'_>, claimed: Option<usize>) -> Option<Arrows> {
    let labels = claims.filter(|own| matches!(own.meaning, Meaning::Id | Meaning::Name));
    let mut candidates = claimed.into_iter().chain(labels.into_iter().take(8));
    if let Some(column) = candidates.find(|&column| holds_arrows(claims, column)) {
        claims.assign([column], Meaning::Arrow);
        return Some(Arrows::Cell(column));
    }
    let column = claimed?;
    if !claims.is_filled(column + 1) || !claims.headings[column + 1].text.is_empty() {
        return Some(Arrows::Cell(column));
    }
    claims.assign([column], Meaning::From);
    claims.assign([column + 1], Meaning::To);
    Some(Arrows::Columns(column, column + 1))
}

/// Whether most cells are arrows that meet or that count upwards, or a spreadsheet made dates of them.
fn holds_arrows(claims: &Claims<'_>, column: usize) -> bool {
    let arrows: Vec<_> = claims.sample(column).filter_map(arrow::parse).collect();
    let meets = |own: &arrow::Arrow<'_>| {
        own.from != own.to && arrows.iter().any(|next| next.from == own.to)
    };
    let counts_up =
        |own: &arrow::Arrow<'_>| plain(&own.from).is_some_and(|from| Some(from) < plain(&own.to));
    let is_network = arrows.iter().any(meets) || arrows.iter().all(counts_up);
    let mut cells = claims.body().take(200).map(|row| row.cell(column));
    is_network && 2 * arrows.len() > claims.sample(column).count()
        || cells.any(|cell| cell.kind == Kind::Date)
}
