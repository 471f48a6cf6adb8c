//! A schedule's custom fields, as the readers leave them.

/// A custom field.
#[derive(Debug, Clone)]
pub(crate) struct Field {
    /// What it may be called, the most familiar first.
    pub(crate) names: Vec<String>,
    /// By node. Durations are in days and money is in whole units.
    pub(crate) values: Vec<(usize, String)>,
}
