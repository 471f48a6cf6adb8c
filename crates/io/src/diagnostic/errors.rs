use crate::Limit;
use timecost_network::ProblemKind;

/// The kinds of error.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is larger than one of the [limits](crate::limits).
    #[error("the input is past the limit of {0}")]
    PastLimit(Limit),
    /// An option's number is out of range.
    #[error("{option} must be above 0 and at most {most}")]
    #[non_exhaustive]
    OptionOutOfRange {
        /// The option.
        option: &'static str,
        /// Its greatest value.
        most: u32,
    },
    /// Some bytes are not text in the encoding.
    #[error("the text is not valid {0}; name its encoding with --encoding")]
    Undecodable(crate::Encoding),
    /// A cell is not a number.
    #[error("is not a number")]
    NotANumber,
    /// No activity has this id.
    #[error("is not the id of an activity")]
    UnknownId,
    /// The project is faulty.
    #[error("{0}")]
    Project(ProblemKind),
}
