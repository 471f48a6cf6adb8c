//! A project's times, costs and activities as parts of sentences.

use super::figures::{self, count};
use super::page::GLUE;
use super::table::Kind;
use crate::load::Loaded;
use crate::wire::{Move, Precedence};
use timecost_io::terminal_text;
use timecost_network::{Activity, ActivityIndex, Number, Project};

/// A list in a sentence or a cell is cut short after so many items.
const MOST_LISTED: usize = 30;

/// Puts things into words, in the project's units.
#[derive(Debug)]
pub(crate) struct Words<'a> {
    pub(super) project: &'a Project,
    /// Whether nothing may be left out.
    pub(super) all: bool,
    /// Whether a plan that is best on the working-time axis is truly the best.
    pub(super) exact: bool,
    units: &'static str,
    currency: Option<&'a str>,
}

/// A user's text, safe to show.
pub(super) fn text(text: &str) -> String {
    terminal_text(text).into_owned()
}

/// The same text, to be kept on one line.
pub(super) fn glued(text: &str) -> String {
    text.replace(' ', GLUE.encode_utf8(&mut [0; 4]))
}

/// `A`, `A and B`, `A, B and C`.
pub(super) fn and(mut items: Vec<String>) -> String {
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// So many of the items, then `12 more` if there are.
fn first(shown: usize, items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let rest = items.len() - shown;
    let more = (rest > 0).then(|| glued(&count(rest, "more", "more")));
    items.take(shown).chain(more).collect()
}

/// `A -> B`, or `A -> B (SS+2)` for any but a plain link.
pub(super) fn link(link: &Precedence<'_>) -> String {
    let ends = format!("{} -> {}", text(link.predecessor), text(link.successor));
    let sign = if link.lag.is_negative() { "" } else { "+" };
    glued(&match (link.kind.as_str(), link.lag.is_zero()) {
        ("FS", true) => ends,
        (kind, true) => format!("{ends} ({kind})"),
        (kind, false) => format!("{ends} ({kind}{sign}{})", figures::time(link.lag)),
    })
}

/// The note under a table that is cut short.
pub(super) fn left_out(rows: usize, one: &str, many: &str) -> String {
    format!(
        "{} left out; --all shows everything.",
        count(rows, one, many)
    )
}

impl<'a> Words<'a> {
    pub(crate) fn new(loaded: &'a Loaded, all: bool) -> Self {
        Self {
            project: &loaded.project,
            all,
            exact: loaded.is_exact(),
            units: loaded.time_unit(),
            currency: loaded.units.currency(),
        }
    }

    /// `day`.
    pub(super) fn unit(&self) -> &'static str {
        self.units.trim_end_matches('s')
    }

    /// `1 day`, `2.5 days`.
    pub(super) fn span(&self, time: &Number) -> String {
        let unit = if *time == Number::ONE {
            self.unit()
        } else {
            self.units
        };
        format!("{}{GLUE}{unit}", figures::time(time))
    }

    /// `1,200`, `$1,200`, `1,200 千円`.
    pub(super) fn money(&self, amount: &Number) -> String {
        match self.currency {
            None => figures::money(amount),
            Some(symbol @ ("$" | "£" | "€" | "¥")) => {
                let sign = if amount.is_negative() { "-" } else { "" };
                format!("{sign}{symbol}{}", figures::money(&amount.abs()))
            }
            Some(name) => format!("{}{GLUE}{}", figures::money(amount), text(name)),
        }
    }

    /// `1,200 per day`.
    pub(super) fn rate(&self, amount: &Number) -> String {
        format!("{} per{GLUE}{}", self.money(amount), self.unit())
    }

    /// How many of so many rows to show: all of them up to `most`, and past that `brief`.
    pub(super) fn shown(&self, rows: usize, most: usize, brief: usize) -> usize {
        if self.all || rows <= most {
            rows
        } else {
            brief
        }
    }

    /// The items, or for a long list the first few and `12 more`.
    pub(super) fn some(&self, items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
        first(self.shown(items.len(), MOST_LISTED, 10), items)
    }

    /// `A, B and C`.
    pub(super) fn list(&self, labels: &[&str]) -> String {
        and(self.some(labels.iter().map(|label| text(label))))
    }

    pub(crate) fn ids(&self, activities: impl ExactSizeIterator<Item = ActivityIndex>) -> String {
        and(self.some(activities.map(|index| text(self.project.label(index)))))
    }

    /// `A 6->4, B 3->2`. A table that is `brief` gives each list a line or two.
    pub(super) fn moves(&self, moves: &[Move<'_>], brief: bool) -> String {
        let items = moves.iter().map(|change| {
            let [from, to] = [&change.from, &change.to].map(figures::time);
            glued(&format!("{} {from}->{to}", text(change.id)))
        });
        let shown = if brief {
            first(self.shown(moves.len(), 2, 1), items)
        } else {
            self.some(items)
        };
        shown.join(", ")
    }

    /// The columns that say which activity a row is about.
    pub(super) fn naming_columns(&self) -> [(&'static str, Kind); 3] {
        let name = if self.all {
            Kind::Folded
        } else {
            Kind::Clipped
        };
        [
            ("Id", Kind::Wrapped),
            ("Arrow", Kind::Wrapped),
            ("Name", name),
        ]
    }

    /// The cells under [`naming_columns`](Self::naming_columns).
    pub(super) fn naming_cells(&self, activity: Activity<'_>) -> [String; 3] {
        let arrow = activity
            .arrow()
            .map(|(from, to)| format!("{}-{}", self.project.label(from), self.project.label(to)));
        let arrow = arrow
            .filter(|arrow| arrow != activity.id())
            .unwrap_or_default();
        [activity.id(), &arrow, activity.name()].map(text)
    }
}
