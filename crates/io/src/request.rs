//! What a table is read for, and with what.

use crate::Options;
use timecost_network::Number;

/// See [`Input::dates`](crate::Input::dates).
pub(crate) type Dates<'a> = &'a dyn Fn(&str) -> Option<[Number; 2]>;

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    /// Whether a whole project is wanted, or only crash data for one.
    pub(crate) is_project: bool,
    pub(crate) options: &'a Options,
    pub(crate) dates: Option<Dates<'a>>,
}
