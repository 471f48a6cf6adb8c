//! Decides whether `10.000` is ten or ten thousand.
//!
//! Most numbers tell by their own digits. For the rest the other cells are asked, first those of
//! the same kind (times or costs), and the table is refused if both readings remain.

use super::{Field, Figures};
use crate::figure::{Evidence, Term, plain, terms};
use crate::grid::Kind;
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
                let value = term.digits.value(DecimalMark::Point).ok();
                value
                    .and_then(|value| value.to_i64())
                    .inspect(|&whole| self.note_bare(whole));
            }
        }
    }

    fn note_bare(&mut self, whole: i64) {
        self.bare[usize::from(whole >= 1000)] |= whole > 0;
    }
}

#[derive(Debug)]
pub(super) struct Marks {
    fields: Vec<Field>,
    separator: Option<Separator>,
    /// Of times and of costs; gathered when first needed.
    signs: OnceCell<[Signs; 2]>,
}

impl Marks {
    pub(super) fn new(fields: Vec<Field>, format: Format) -> Self {
        let separator = match format {
            Format::Text(separator) => Some(separator),
            _ => None,
        };
        Self {
            fields,
            separator,
            signs: OnceCell::new(),
        }
    }

    fn signs(&self, figures: &Figures<'_>) -> &[Signs; 2] {
        self.signs.get_or_init(|| {
            let mut signs: [Signs; 2] = Default::default();
            for row in figures.grid.rows(figures.body.clone()) {
                for field in &self.fields {
                    let (cell, own) = (
                        field.cell(row),
                        &mut signs[usize::from(field.meaning.is_cost())],
                    );
                    match plain(cell.text) {
                        _ if cell.kind != Kind::Text => {}
                        Some(whole) => own.note_bare(whole),
                        None => terms(cell.text)
                            .iter()
                            .flatten()
                            .for_each(|term| own.note(term, field)),
                    }
                }
            }
            signs
        })
    }

    pub(super) fn has_decimal_comma(&self, figures: &Figures<'_>) -> bool {
        let shown = || {
            self.signs(figures)
                .iter()
                .any(|signs| signs.decided[DecimalMark::Comma as usize])
        };
        (figures.options.decimal_mark).map_or_else(shown, |mark| mark == DecimalMark::Comma)
    }

    /// The decimal mark by which to read one number.
    pub(super) fn of(
        &self,
        term: &Term,
        field: &Field,
        figures: &Figures<'_>,
    ) -> Result<DecimalMark, Error> {
        match (figures.options.decimal_mark, term.digits.evidence()) {
            (Some(mark), _) | (None, Evidence::Decides(mark)) => Ok(mark),
            (None, Evidence::Silent) => Ok(DecimalMark::Point),
            (None, Evidence::Open(mark)) => {
                let decided = self.decide(mark, field.meaning.is_cost(), figures);
                decided.ok_or_else(|| ErrorKind::AmbiguousNumber.into())
            }
        }
    }

    /// The decimal mark of a table in which `seen` stands before three digits.
    fn decide(
        &self,
        seen: DecimalMark,
        is_cost: bool,
        figures: &Figures<'_>,
    ) -> Option<DecimalMark> {
        let signs = self.signs(figures);
        let (own, other) = (&signs[usize::from(is_cost)], &signs[usize::from(!is_cost)]);
        // Files have semicolons because their numbers have decimal commas.
        let usual = match self.separator {
            Some(Separator::Semicolon) => DecimalMark::Comma,
            _ => DecimalMark::Point,
        };
        let is_customary = matches!(
            self.separator,
            Some(Separator::Comma | Separator::Semicolon)
        ) || figures.is_clean;
        // Prices do not have three decimals, and a format that shows three shows them on 700 too.
        let looks_grouped = own.round && (own.priced || own.bare == [true, false]);
        match (own.decided(), other.decided()) {
            (Some(decided), _) => decided,
            _ if own.open == [true, true] => is_customary.then_some(usual),
            _ if is_cost && looks_grouped => Some(seen.other()),
            (None, Some(decided)) => decided,
            _ if !is_cost
                && !own.round
                && (seen == usual || self.separator != Some(Separator::Comma)) =>
            {
                Some(seen)
            }
            _ if seen != usual => {
                (seen == DecimalMark::Comma && (is_cost || is_customary)).then_some(usual)
            }
            _ if !is_cost => (self.separator == Some(Separator::Comma)).then_some(seen),
            _ => (own.bare[1] || is_customary && !own.round).then_some(seen),
        }
    }
}
