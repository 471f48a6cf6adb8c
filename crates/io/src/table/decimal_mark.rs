//! Decides whether `10.000` is ten or ten thousand.
//!
//! Most numbers tell by their own digits. For the rest the other cells are asked, first those of
//! the same kind (times or costs), and the table is refused if both readings remain.

use crate::cell::{Evidence, Term, plain, terms};
use crate::columns::{Field, Layout};
use crate::grid::{Grid, Kind};
use crate::{DecimalMark, Error, ErrorKind, Format, Separator};
use std::cell::OnceCell;

/// What the cells of times, or of costs, show. Arrays are indexed by [`DecimalMark`].
#[derive(Debug, Default)]
struct Signs {
    decided: [bool; 2],
    open: [bool; 2],
    /// Whether some open number ends in 0, as decimals seldom do.
    round: bool,
    /// Whether some open number has a currency, and no multiple.
    priced: bool,
    /// Whether there are whole numbers without any mark: below 1000, and from there up.
    bare: [bool; 2],
}

impl Signs {
    /// `Some(None)` if the cells contradict each other.
    fn decided(&self) -> Option<Option<DecimalMark>> {
        match self.decided {
            [false, false] => None,
            [true, true] => Some(None),
            [true, false] => Some(Some(DecimalMark::Point)),
            [false, true] => Some(Some(DecimalMark::Comma)),
        }
    }

    fn note(&mut self, term: &Term, field: &Field) {
        match term.digits.evidence() {
            Evidence::Decides(mark) => self.decided[mark as usize] = true,
            Evidence::Open(mark) => {
                let words = field.words.and(term.words);
                self.open[mark as usize] = true;
                self.round |= term.digits.ends_in_zero();
                self.priced |= words.currency.is_some() && words.power.is_none();
            }
            Evidence::Silent => {
                let value = term.digits.value(DecimalMark::Point).unwrap_or_default();
                self.note_bare(value.to_i64().unwrap_or(0));
            }
        }
    }

    fn note_bare(&mut self, whole: i64) {
        self.bare[usize::from(whole >= 1000)] |= whole > 0;
    }
}

#[derive(Debug)]
pub(super) struct Marks<'a> {
    grid: &'a Grid<'a>,
    top: usize,
    layout: Layout,
    given: Option<DecimalMark>,
    format: Format,
    /// Of times and of costs; gathered when first needed.
    signs: OnceCell<[Signs; 2]>,
}

impl<'a> Marks<'a> {
    pub(super) fn new(
        grid: &'a Grid<'a>,
        top: usize,
        layout: &Layout,
        given: Option<DecimalMark>,
        format: Format,
    ) -> Self {
        let (layout, signs) = (layout.clone(), OnceCell::new());
        Self {
            grid,
            top,
            layout,
            given,
            format,
            signs,
        }
    }

    fn signs(&self) -> &[Signs; 2] {
        self.signs.get_or_init(|| {
            let mut signs: [Signs; 2] = Default::default();
            for field in &self.layout.fields {
                let own = &mut signs[usize::from(field.meaning.is_cost())];
                let cells = (self.grid.rows(self.top..self.grid.len())).map(|row| field.cell(row));
                for cell in cells.filter(|cell| cell.kind == Kind::Text) {
                    match plain(cell.text) {
                        Some(whole) => own.note_bare(whole),
                        None if crate::cell::is_date(cell.text) => {}
                        None => (terms(cell.text).iter().flatten())
                            .for_each(|term| own.note(term, field)),
                    }
                }
            }
            signs
        })
    }

    pub(super) fn has_decimal_comma(&self) -> bool {
        let is_shown = || (self.signs().iter()).any(|own| own.decided[DecimalMark::Comma as usize]);
        (self.given).map_or_else(is_shown, |mark| mark == DecimalMark::Comma)
    }

    /// The decimal mark by which to read one number.
    pub(super) fn of(&self, term: &Term, field: &Field) -> Result<DecimalMark, Error> {
        let mark = match (self.given, term.digits.evidence()) {
            (Some(mark), _) | (None, Evidence::Decides(mark)) => Some(mark),
            (None, Evidence::Silent) => Some(DecimalMark::Point),
            (None, Evidence::Open(mark)) => self.decide(mark, field.meaning.is_cost()),
        };
        mark.ok_or_else(|| ErrorKind::AmbiguousNumber.into())
    }

    /// The decimal mark of a table in which `seen` stands before three digits.
    fn decide(&self, seen: DecimalMark, is_cost: bool) -> Option<DecimalMark> {
        let [own, other] = [is_cost, !is_cost].map(|kind| &self.signs()[usize::from(kind)]);
        let [has_commas, has_semicolons] =
            [Separator::Comma, Separator::Semicolon].map(|own| self.format == Format::Text(own));
        // Files have semicolons because their numbers have decimal commas.
        let usual = [DecimalMark::Point, DecimalMark::Comma][usize::from(has_semicolons)];
        let is_customary = has_commas || has_semicolons || self.layout.is_clean;
        // Prices do not have three decimals, and a format that shows three shows them on 700 too.
        let looks_grouped = own.round && (own.priced || own.bare == [true, false]);
        match (own.decided(), other.decided()) {
            (Some(decided), _) => decided,
            _ if own.open == [true, true] => is_customary.then_some(usual),
            _ if is_cost && looks_grouped => Some(seen.other()),
            (None, Some(decided)) => decided,
            _ if !is_cost && !own.round && (seen == usual || !has_commas) => Some(seen),
            _ if seen != usual => {
                (seen == DecimalMark::Comma && (is_cost || is_customary)).then_some(usual)
            }
            _ if !is_cost => has_commas.then_some(seen),
            _ => (own.bare[1] || is_customary && !own.round).then_some(seen),
        }
    }
}
