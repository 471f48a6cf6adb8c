//! The places of a project's activities, events and links.

/// An activity's place in its project, counted from 0 in the order in which they were added.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActivityIndex(pub(crate) u32);

impl ActivityIndex {
    /// The place as a number, for indexing a list with one entry per activity.
    pub fn get(self) -> usize {
        self.0 as usize
    }
}

/// An event's place in its project, counted from 0 in the order of first mention.
///
/// An event is a named moment that takes no time: a circle of an arrow diagram.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EventIndex(pub(crate) u32);

impl EventIndex {
    /// The place as a number, for indexing a list with one entry per event.
    pub fn get(self) -> usize {
        self.0 as usize
    }
}

/// A link's place in [`Project::links`](crate::Project::links).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LinkIndex(pub(crate) u32);

impl LinkIndex {
    /// The place as a number, for indexing a list with one entry per link.
    pub fn get(self) -> usize {
        self.0 as usize
    }
}

/// What a link can join.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    /// An activity.
    Activity(ActivityIndex),
    /// An event, whose start and finish are the same moment.
    Event(EventIndex),
}

impl Node {
    /// The activity, unless this is an event.
    pub fn activity(self) -> Option<ActivityIndex> {
        match self {
            Self::Activity(activity) => Some(activity),
            Self::Event(_) => None,
        }
    }

    /// The node's place when events are counted on after so many activities.
    pub(crate) fn position(self, activities: usize) -> usize {
        match self {
            Self::Activity(activity) => activity.get(),
            Self::Event(event) => activities + event.get(),
        }
    }

    pub(crate) fn at(position: usize, activities: usize) -> Self {
        match position.checked_sub(activities) {
            None => Self::Activity(ActivityIndex(position as u32)),
            Some(event) => Self::Event(EventIndex(event as u32)),
        }
    }
}

impl From<ActivityIndex> for Node {
    fn from(activity: ActivityIndex) -> Self {
        Self::Activity(activity)
    }
}

impl From<EventIndex> for Node {
    fn from(event: EventIndex) -> Self {
        Self::Event(event)
    }
}
