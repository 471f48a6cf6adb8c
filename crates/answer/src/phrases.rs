//! Lists, links and chains as parts of sentences.

use crate::Formatter;
use crate::text::terminal_text;
use timecost_network::proof::Constraint;
use timecost_network::{ActivityIndex, Link, LinkKind, Node, Number, Project, Shortest};
use timecost_words::{say, word};

/// An abridged list of more items than this is cut down to [`BRIEF_ITEMS`].
const MOST_ITEMS: usize = 30;
const BRIEF_ITEMS: usize = 10;

/// A path through the project that no money shortens.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chain {
    /// Its activities, in the order of their links.
    pub activities: Vec<ActivityIndex>,
    /// Its links and earliest times, where the project's are the input's own.
    pub constraints: Vec<Constraint>,
}

impl From<&Shortest> for Chain {
    fn from(shortest: &Shortest) -> Self {
        Self {
            activities: shortest.chain().to_vec(),
            constraints: shortest.path().to_vec(),
        }
    }
}

impl Formatter {
    /// The text, to be kept on one line.
    #[doc(hidden)]
    pub fn unbroken(&self, text: &str) -> String {
        text.replace(' ', self.space.encode_utf8(&mut [0; 4]))
    }

    /// The items or, if the text is [abridged](Self::abridged) and they are many, the first few
    /// and `12 more`.
    #[doc(hidden)]
    pub fn some(&self, items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
        if !self.abridged || items.len() <= MOST_ITEMS {
            return items.collect();
        }
        let more = self.unbroken(&say!(
            "{count} more",
            count = self.count(items.len() - BRIEF_ITEMS)
        ));
        items.take(BRIEF_ITEMS).chain([more]).collect()
    }

    /// [Some](Self::some) of the items, as in `A, B and C`.
    pub fn list(&self, items: impl ExactSizeIterator<Item = String>) -> String {
        let mut items = self.some(items);
        match items.pop() {
            Some(last) if !items.is_empty() => say!(
                "{items} and {last}",
                items = items.join(word("between items|, ")),
                last
            ),
            last => last.unwrap_or_default(),
        }
    }

    /// A [list](Self::list) of the ids of activities, or the names of events.
    pub fn ids<N: Into<Node> + Copy>(&self, project: &Project, nodes: &[N]) -> String {
        self.list((nodes.iter()).map(|&node| terminal_text(project.label(node)).into_owned()))
    }

    /// `A -> B`, or `A -> B (SS+2)` for any but a plain link.
    pub fn link(&self, project: &Project, link: &Link, lag: &Number) -> String {
        let [from, to] =
            [link.predecessor(), link.successor()].map(|node| terminal_text(project.label(node)));
        self.unbroken(
            &match (link.kind(), Some(lag).filter(|lag| !lag.is_zero())) {
                (LinkKind::FinishToStart, None) => format!("{from} -> {to}"),
                (kind, None) => format!("{from} -> {to} ({kind})"),
                (kind, Some(lag)) => {
                    let sign = if lag.is_negative() { "" } else { "+" };
                    format!("{from} -> {to} ({kind}{sign}{})", self.time(lag))
                }
            },
        )
    }

    /// The sentence that names a chain's activities, and any unusual links; nothing if it has none.
    pub fn chain(&self, project: &Project, chain: &Chain) -> String {
        if chain.activities.is_empty() {
            return String::new();
        }
        let activities = self.some(chain.activities.iter().map(|&index| {
            let activity = project.activity(index);
            let note = if activity.is_locked() {
                word(" (locked)")
            } else {
                ""
            };
            self.unbroken(&format!("{}{note}", terminal_text(activity.id())))
        }));
        let unusual: Vec<String> = (chain.constraints.iter())
            .filter_map(|&constraint| self.unusual(project, constraint))
            .collect();
        let start = say!(
            "It is set by the chain {activities}",
            activities = activities.join(" -> ")
        );
        if unusual.is_empty() {
            return say!("{sentence}.", sentence = start);
        }
        say!(
            "{start}, with {unusual}.",
            start,
            unusual = self.list(unusual.into_iter())
        )
    }

    /// A part of a chain that is more than one activity following another.
    fn unusual(&self, project: &Project, constraint: Constraint) -> Option<String> {
        let (end, index, time) = match constraint {
            Constraint::Link(index) => {
                let link = &project.links()[index.get()];
                return (!link.is_plain()).then(|| {
                    say!(
                        "the link {link}",
                        link = self.link(project, link, link.lag())
                    )
                });
            }
            Constraint::EarliestStart(Node::Activity(index)) => {
                ("start", index, project.activity(index).earliest_start())
            }
            Constraint::EarliestFinish(Node::Activity(index)) => {
                ("finish", index, project.activity(index).earliest_finish())
            }
            _ => return None,
        };
        let id = terminal_text(project.label(index));
        (!time.is_zero()).then(|| {
            say!(
                "the earliest {end} of {id} at {time}",
                end = word(end),
                id,
                time = self.time(&time)
            )
        })
    }
}
