/// The kinds of warning.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WarningKind {
    /// A column may hold crash data.
    #[error("looks like crash data but was not read")]
    UnreadColumn,
}
