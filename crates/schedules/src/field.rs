//! A schedule's custom fields, as the readers leave them.

/// A custom field.
#[derive(Debug, Clone)]
pub(crate) struct Field {
    /// What it may be called, the most familiar first.
    pub(crate) names: Vec<String>,
    /// By node.
    pub(crate) values: Vec<(usize, Value)>,
}

#[derive(Debug, Clone)]
pub(crate) enum Value {
    /// What a cell of a side table would hold. Money is in whole units.
    Text(String),
    /// A duration in working days or longer units on a task in elapsed time, or the reverse.
    OtherKindOfTime { is_elapsed: bool },
}
