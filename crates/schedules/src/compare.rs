//! Our dates against those that the file's program stored.

use crate::Span;
use timecost_dated::Network;
use timecost_dated::model;

/// How the computed dates of the unfinished activities compare with the stored ones.
///
/// Two moments are equal if less than a minute of the activity's working time lies between them,
/// as between one evening and the next morning. Of an activity in progress only the finish counts.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Comparison {
    equal: usize,
    undated: usize,
    differences: Vec<Difference>,
}

impl Comparison {
    /// The number of activities with the stored dates.
    pub fn equal(&self) -> usize {
        self.equal
    }

    /// The number for which the file stores none.
    pub fn undated(&self) -> usize {
        self.undated
    }

    /// The others, each after those that it follows.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }
}

/// An activity whose computed dates are not the stored ones.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Difference {
    id: String,
    stored: Span,
    computed: Span,
}

impl Difference {
    /// The activity's id.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The dates in the file.
    pub fn stored(&self) -> Span {
        self.stored
    }

    /// The dates from durations, links and calendars.
    pub fn computed(&self) -> Span {
        self.computed
    }
}

impl Comparison {
    pub(crate) fn of(network: &Network) -> Self {
        let placed = network.with_late_activities(network.normal().to_vec());
        let mut comparison = Self::default();
        for &index in network
            .order()
            .iter()
            .filter(|index| network.activities().binary_search(index).is_ok())
        {
            let (node, computed) = (&network.model().nodes[index], network.shown(index, &placed));
            let hours = &network.model().calendars[node.calendar].hours;
            let same = |stored: model::Span, finish| {
                hours
                    .work_between(stored.end(finish), computed.end(finish))
                    .abs()
                    < 60
            };
            match node.stored {
                _ if node.actual_finish.is_some() => {}
                None => comparison.undated += 1,
                Some(stored)
                    if same(stored, true)
                        && (node.actual_start.is_some() || same(stored, false)) =>
                {
                    comparison.equal += 1
                }
                Some(stored) => comparison.differences.push(Difference {
                    id: node.id.clone(),
                    stored: Span::of(stored),
                    computed: Span::of(computed),
                }),
            }
        }
        comparison
    }
}
