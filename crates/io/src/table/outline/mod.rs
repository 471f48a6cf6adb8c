//! Finds the summary rows of an outline, which stand for the activities under them.
//!
//! Read as an activity, a summary would set a floor under the whole curve. An outline shows as a
//! level column, a yes/no column, indented names, numbers such as 1 and 1.1, or costs that add up.

mod suspects;

use super::Table;
use super::links::untied;
use super::rows::Sorter;
use crate::figure::{plain, plain_text};
use crate::grid::Row;
use crate::headings::{Sense, Words};
use crate::{SkipReason, Source, Warning, WarningKind};
use std::ops::Range;
use timecost_network::Number;

/// The deepest outline, which bounds the work of checking each summary against its rows.
const DEEPEST: usize = 32;

#[derive(Debug, Clone)]
pub(super) struct Summary {
    pub(super) row: usize,
    /// The rows of the grid that it stands for; none if that is not known.
    pub(super) under: Range<usize>,
}

/// The summaries among some rows, in order. The `unusual` ones include all without a duration.
pub(super) fn summaries(
    table: &Table<'_>,
    sorter: &Sorter<'_>,
    rows: &[u32],
    unusual: &[u32],
    source: &mut Source,
) -> Vec<Summary> {
    let outline = Outline {
        table,
        sorter,
        rows,
    };
    let column = table.layout.outline.as_ref();
    let marked = column.filter(|heading| {
        heading.is_mapped()
            || heading.words.any(&[Sense::Summary, Sense::Level])
                && !heading.words.has(Sense::Vague)
    });
    let is_untimed = |&index: &u32| {
        table
            .duration_text(table.grid.row(index as usize))
            .is_empty()
    };
    if table.layout.is_clean && column.is_none() && !unusual.iter().any(is_untimed) {
        return Vec::new();
    }
    let mut found = match marked {
        Some(heading) => outline.by_column(heading.column),
        None => {
            let numbers = column
                .map(|heading| heading.column)
                .or(table.layout.id_column());
            let mut found = outline.by_indent();
            if found.is_empty() {
                found = numbers.map_or(found, |numbers| {
                    outline.by_number(numbers, column.is_some())
                });
            }
            found.retain(|span| outline.is_believable(span, source));
            if found.is_empty() && !table.layout.is_clean {
                found = outline.by_cost(source);
                outline.warn_of_linked_summaries(&found, source);
            }
            found
        }
    };
    found.sort_by_key(|span| span.start);
    let summary = |span: Range<usize>| {
        let row = outline.row(span.start);
        source.skip_or_warn(
            row,
            SkipReason::Summary,
            marked.is_some() || table.duration_text(row).is_empty(),
        );
        let (first, last) = (rows[span.start] as usize, rows[span.end - 1] as usize);
        Summary {
            row: first,
            under: first + 1..last + 1,
        }
    };
    found.into_iter().map(summary).collect()
}

/// Spans are places in `rows`: a summary, then the rows under it.
struct Outline<'a> {
    table: &'a Table<'a>,
    sorter: &'a Sorter<'a>,
    rows: &'a [u32],
}

impl<'a> Outline<'a> {
    fn row(&self, place: usize) -> Row<'a> {
        self.table.grid.row(self.rows[place] as usize)
    }

    fn spans(&self, is_under: impl Fn(Row<'a>, Row<'a>) -> bool) -> Vec<Range<usize>> {
        let (mut spans, mut open) = (Vec::new(), Vec::new());
        for place in 0..=self.rows.len() {
            while let Some(top) = open.pop_if(|top| {
                place == self.rows.len() || !is_under(self.row(*top), self.row(place))
            }) {
                spans.extend((place > top + 1).then_some(top..place));
            }
            if open.len() < DEEPEST {
                open.push(place);
            }
        }
        spans
    }

    fn by_column(&self, column: usize) -> Vec<Range<usize>> {
        let is_yes = |&place: &usize| Words::of_cell(self.row(place).text(column)).has(Sense::Yes);
        let flagged: Vec<_> = (0..self.rows.len())
            .filter(is_yes)
            .map(|place| place..place + 1)
            .collect();
        if flagged.is_empty() {
            self.by_number(column, true)
        } else {
            flagged
        }
    }

    /// By numbers such as 1 and 1.1, or by levels if the column holds those.
    fn by_number(&self, column: usize, may_be_levels: bool) -> Vec<Range<usize>> {
        let level = |row: Row<'_>| plain(row.text(column));
        let is_dotted = |place: usize| self.row(place).text(column).contains('.');
        let is_level_column = self
            .table
            .layout
            .outline
            .as_ref()
            .is_some_and(|heading| heading.words.has(Sense::Level) || heading.is_mapped());
        if may_be_levels && is_level_column && !(0..self.rows.len()).any(is_dotted) {
            return self.spans(|top, row| {
                level(top).is_some_and(|above| level(row).is_none_or(|own| own > above))
            });
        }
        // A code that several rows share names their group, and makes none of them a summary.
        let is_shared = |place: usize| {
            Some(self.row(place).text(column)).filter(|text| !text.is_empty())
                == Some(self.row(place - 1).text(column))
        };
        if may_be_levels && (1..self.rows.len()).any(is_shared) {
            return Vec::new();
        }
        self.spans(|top, row| {
            let (above, own) = (plain_text(top.text(column)), plain_text(row.text(column)));
            let above = above
                .strip_suffix(".0")
                .unwrap_or(&above)
                .trim_end_matches('.');
            let rest = own
                .strip_prefix(above)
                .and_then(|rest| rest.strip_prefix('.'));
            !above.is_empty() && rest.is_some_and(|rest| !rest.is_empty() && rest != "0")
        })
    }

    fn by_indent(&self) -> Vec<Range<usize>> {
        if !self.table.grid.has_indents {
            return Vec::new();
        }
        let columns = [self.table.layout.name, self.table.layout.id_column()];
        let indent = |row: Row<'_>| {
            columns
                .iter()
                .flatten()
                .map(|&column| usize::from(row.cell(column).indent))
                .max()
        };
        self.spans(|top, row| indent(row) > indent(top).map(|above| above + 1))
    }

    fn figure(&self, place: usize, field: &Option<super::figures::Field>) -> Option<Number> {
        self.table
            .figures
            .number(self.row(place), field.as_ref()?)
            .ok()?
    }

    /// The ids that a row names as its predecessors, as far as can be told before all are known.
    fn predecessors(&self, place: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        let row = self.row(place);
        let columns = (self.table.layout.links.iter()).filter(|links| !links.is_successors);
        columns
            .flat_map(move |links| row.text(links.column).split([',', ';', '、', '，']))
            .flat_map(|item| untied(item).split(' '))
    }

    /// Whether a row that looks like a summary also has the figures of one. An activity 2.1 that
    /// was merely put in after activity 2 does not make it one.
    fn is_believable(&self, span: &Range<usize>, source: &mut Source) -> bool {
        let (table, layout) = (self.table, &self.table.layout);
        let (top, mut under) = (self.row(span.start), span.start + 1..span.end);
        let Some(duration) = self.figure(span.start, &layout.duration) else {
            return table.duration_text(top).is_empty()
                || crate::figure::is_nothing(table.duration_text(top));
        };
        let id = table.id(top);
        let follows_it = |place: usize| self.predecessors(place).any(|named| named == id);
        if layout.is_clean
            || under.clone().any(|place| {
                follows_it(place)
                    || self
                        .figure(place, &layout.duration)
                        .is_some_and(|own| own > duration)
            })
        {
            return false;
        }
        let cost = self
            .figure(span.start, &layout.cost)
            .filter(|cost| !cost.is_zero());
        let mut sum = Number::ZERO;
        let adds_up = under.any(|place| {
            sum += self.figure(place, &layout.cost).unwrap_or_default();
            Some(&sum) == cost.as_ref()
        });
        let is_summary = adds_up || !table.is_crashable(top);
        if !is_summary {
            source.warn(
                Warning::from(WarningKind::PossibleSummary)
                    .at(top.place())
                    .of(&id),
            );
        }
        is_summary
    }

    /// In a table that shows no outline: rows without links or crash data whose cost is that of
    /// the next few together. Other such rows get a warning.
    fn by_cost(&self, source: &mut Source) -> Vec<Range<usize>> {
        let (table, count) = (self.table, self.rows.len());
        if table.layout.stages.is_empty()
            || table.layout.links.is_empty()
            || !(0..count).any(|place| table.is_linked(self.row(place)))
        {
            return Vec::new();
        }
        // The cost of the last so many rows, without the summaries among them.
        let mut tails = vec![Number::ZERO];
        let mut spans = Vec::new();
        for place in (0..count).rev() {
            let row = self.row(place);
            let mut cost = self.figure(place, &table.layout.cost).unwrap_or_default();
            let below = tails[count - place - 1].clone();
            let is_timed = || {
                self.figure(place, &table.layout.duration)
                    .is_some_and(|duration| !duration.is_zero())
            };
            if place + 2 < count
                && !table.is_linked(row)
                && !table.is_crashable(row)
                && is_timed()
                && !self.sorter.is_referenced(&table.id(row))
            {
                let rest = &below - &cost;
                let left = tails.partition_point(|tail| *tail < rest);
                if cost > Number::ZERO && tails.get(left) == Some(&rest) && place + 2 < count - left
                {
                    spans.push(place..count - left);
                    cost = Number::ZERO;
                } else {
                    source.warn(
                        Warning::from(WarningKind::PossibleSummary)
                            .at(row.place())
                            .of(&table.id(row)),
                    );
                }
            }
            tails.push(below + cost);
        }
        spans
    }
}
