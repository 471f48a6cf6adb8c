//! Precedence links.

use crate::{LinkIndex, Node, Number};
use std::fmt;

/// Which end of the predecessor a link ties to which end of the successor. Shown as `FS` and so on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum LinkKind {
    /// The successor starts no earlier than the predecessor's finish plus the lag.
    #[default]
    #[cfg_attr(feature = "serde", serde(rename = "FS"))]
    FinishToStart,
    /// The successor starts no earlier than the predecessor's start plus the lag.
    #[cfg_attr(feature = "serde", serde(rename = "SS"))]
    StartToStart,
    /// The successor finishes no earlier than the predecessor's finish plus the lag.
    #[cfg_attr(feature = "serde", serde(rename = "FF"))]
    FinishToFinish,
    /// The successor finishes no earlier than the predecessor's start plus the lag.
    #[cfg_attr(feature = "serde", serde(rename = "SF"))]
    StartToFinish,
}

impl LinkKind {
    /// Whether the link counts from the predecessor's finish (FS and FF).
    pub fn leaves_finish(self) -> bool {
        matches!(self, Self::FinishToStart | Self::FinishToFinish)
    }

    /// Whether the link holds back the successor's finish (FF and SF).
    pub fn enters_finish(self) -> bool {
        matches!(self, Self::FinishToFinish | Self::StartToFinish)
    }
}

impl fmt::Display for LinkKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::FinishToStart => "FS",
            Self::StartToStart => "SS",
            Self::FinishToFinish => "FF",
            Self::StartToFinish => "SF",
        })
    }
}

/// A precedence between two nodes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Link {
    pub(crate) index: LinkIndex,
    pub(crate) predecessor: Node,
    pub(crate) successor: Node,
    pub(crate) kind: LinkKind,
    pub(crate) of_arrow: bool,
    pub(crate) lag: Number,
    pub(crate) lag_ticks: i64,
}

impl Link {
    /// The link's place in its project.
    pub fn index(&self) -> LinkIndex {
        self.index
    }

    /// The node that comes first.
    pub fn predecessor(&self) -> Node {
        self.predecessor
    }

    /// The node that waits.
    pub fn successor(&self) -> Node {
        self.successor
    }

    /// Which ends are tied.
    pub fn kind(&self) -> LinkKind {
        self.kind
    }

    /// The least time between the two ends; it may be negative.
    pub fn lag(&self) -> &Number {
        &self.lag
    }

    /// The lag in [ticks](crate::Project::ticks_per_unit).
    pub fn lag_ticks(&self) -> i64 {
        self.lag_ticks
    }

    /// Whether the link is finish-to-start without a lag.
    #[doc(hidden)]
    pub fn is_plain(&self) -> bool {
        self.kind == LinkKind::FinishToStart && self.lag.is_zero()
    }

    /// Whether this is one of the two links that tie an [arrow](crate::Activity::arrow) to its events.
    pub fn is_of_arrow(&self) -> bool {
        self.of_arrow
    }
}
