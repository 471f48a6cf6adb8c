//! The order in which a table is read: [`Step`]. A later step is taken only where the earlier ones
//! find nothing, so a guess never beats a plainer reading. `docs/input-reference.md` has the same list.

use super::evidence::{has_figure, is_data, is_figure, is_whole, may_head, takes_in_data};
use super::header::Header;
use super::heading::Heading;
use crate::cell::is_nothing;
use crate::grid::{Grid, Row};
use crate::request::Request;
use crate::vocabulary::Sense;
use crate::{ColumnMapping, Error, limits::SEARCHED_ROWS};

/// How many cells are tried as headings before the search stops.
const SEARCHED_CELLS: usize = 20_000;
const TALLEST: usize = 3;
/// The most rows and cells of a table whose activities run across the page.
const MOST_TURNED: (usize, usize) = (40, 100_000);

/// The readings, in order. What `--column` says of a column holds in each. `Clean`, `Across` and
/// `Down` need a [whole](is_whole) header.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Step {
    /// The row that has the headings which `--column` names.
    Named,
    /// A row of the clean headings.
    Clean,
    /// The first row of known headings across the top.
    Across,
    /// Under unknown headings or none, the columns that `--column` gives by letter or number.
    Positions,
    /// Known headings down the first column.
    Down,
    /// The row across the top that names the most, so that an error can say what it lacks.
    Partial,
}

#[derive(Debug)]
pub(crate) struct Found {
    pub(crate) step: Step,
    pub(crate) header: Header,
}

impl Found {
    fn order(&self) -> (Step, bool, bool) {
        let is_partial = !self.header.is_whole;
        (self.step, is_partial, is_partial && self.header.has_figure)
    }

    /// The plainer of two readings wins; of equals, the one that says more, or else the first.
    pub(crate) fn beats(&self, first: &Self) -> bool {
        (self.order(), first.header.fullness()) < (first.order(), self.header.fullness())
    }
}

/// The plainest reading of a grid. With [`Step::Down`], it is a reading of the grid turned.
pub(crate) fn find(grid: &Grid<'_>, request: Request<'_>) -> Option<Found> {
    match across(grid, request, false) {
        Some(found) if found.step <= Step::Across => Some(found),
        partial => (by_position(grid, request).or_else(|| down(grid, request))).or(partial),
    }
}

/// Tries each run of up to three rows that hold no data. A whole header gives way only to a plainer
/// one, or to a fuller one that shares a row with it; so of two tables the upper is read.
fn across(grid: &Grid<'_>, request: Request<'_>, is_turned: bool) -> Option<Found> {
    let (mut best, mut tried, mut first) = (None::<Found>, 0, 0);
    let searched = if is_turned { TALLEST } else { SEARCHED_ROWS };
    for last in 0..grid.len().min(searched) {
        // Only rows that have some word of a heading are joined, which spares junk most of the work.
        if is_data(grid.row(last), request) || !may_head(grid.row(last), request) {
            first = last + 1;
        }
        // One cell at the left is a title, and no part of the headings under it.
        let left = grid.row(last).cells().next().map_or(0, |cell| cell.0);
        let is_title = |row: Row<'_>| row.cells().len() == 1 && row.reach() <= left + 1;
        for start in first.max((last + 1).saturating_sub(TALLEST))..=last {
            if tried > SEARCHED_CELLS || grid.rows(start..last + 1).any(is_title) {
                continue;
            }
            let mut header = Header::new(grid, start..last + 1, &request.options.columns);
            tried += header.headings.len();
            if header.named < 2 || takes_in_data(grid, &header) {
                continue;
            }
            header.is_whole = is_whole(grid, &header, request, is_turned);
            header.has_figure = grid.rows(start..last + 1).any(has_figure);
            let step = step_of(&header, request);
            let found = Found { step, header };
            let is_above = |own: &Found| own.header.is_whole && own.header.rows.end <= start;
            best = Some(match best {
                Some(best) if is_above(&best) && best.order() <= found.order() => best,
                Some(best) if !found.beats(&best) => best,
                _ => found,
            });
        }
    }
    best
}

fn step_of(header: &Header, request: Request<'_>) -> Step {
    let names_heading = |own: &ColumnMapping| own.position().is_none() && !own.is_optional;
    if request.options.columns.iter().any(names_heading) && header.unmatched.is_empty() {
        Step::Named
    } else if !header.is_whole {
        Step::Partial
    } else if header.read().all(Heading::is_clean) {
        Step::Clean
    } else {
        Step::Across
    }
}

/// The body begins at the first figure in a column of figures, or at unfinished rows just above it.
fn by_position(grid: &Grid<'_>, request: Request<'_>) -> Option<Found> {
    let mappings = &request.options.columns;
    let numeric = mappings.iter().filter(|own| own.meaning.is_numeric());
    let column = numeric.filter_map(ColumnMapping::position).next()?;
    let mut rows = grid.rows(0..grid.len().min(SEARCHED_ROWS));
    let mut body = rows.position(|row| is_figure(row.text(column)))?;
    let is_wide = |end: usize| end > 0 && grid.row(end - 1).cells().len() > 1;
    let is_value = |text| is_figure(text) || is_nothing(text);
    while is_wide(body) && grid.row(body - 1).texts().any(is_value) {
        body -= 1;
    }
    let mut header = Header::new(grid, body - usize::from(is_wide(body))..body, mappings);
    header.is_whole = is_whole(grid, &header, request, false);
    let step = Step::Positions;
    Some(Found { step, header })
}

/// Ids in the first column can look like headings. So over two thirds of its cells must each name
/// something different, and of two activities or more, four in five must have a time.
fn down(grid: &Grid<'_>, request: Request<'_>) -> Option<Found> {
    let is_small = grid.len() <= MOST_TURNED.0 && grid.size().0 <= MOST_TURNED.1;
    let grid = is_small.then(|| turned(grid))?.ok()?;
    let (step, header) = (Step::Down, across(&grid, request, true)?.header);
    let is_unread = |own: &&Heading| own.words.is(&[Sense::Other, Sense::Computed, Sense::Note]);
    let known = header.named + header.headings.iter().filter(is_unread).count();
    let times = header.read().filter(|own| own.meaning.is_time());
    let times = grid.column(times.min_by_key(|own| own.meaning)?.column, header.rows.end);
    let timed = times.filter(|cell| cell.text.starts_with(char::is_numeric));
    let body = grid.len() - header.rows.end;
    let is_borne_out = header.is_whole && body > 1 && 5 * timed.count() >= 4 * body;
    (is_borne_out && 3 * known > 2 * header.headings.len()).then_some(Found { step, header })
}

/// The grid with rows and columns exchanged, without its titles and rules.
pub(crate) fn turned(grid: &Grid<'_>) -> Result<Grid<'static>, Error> {
    let is_link = |text: &str| Heading::new(0, text).meaning.is_link();
    let is_title = |row: &Row<'_>| row.cells().len() == 1 && !row.texts().any(is_link);
    grid.turned(grid.rows(0..grid.len()).take_while(is_title).count())
}
