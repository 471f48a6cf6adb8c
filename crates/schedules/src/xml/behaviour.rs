//! The ways of scheduling that a Project file does not reliably declare.

use super::tree::Element;
use crate::Error;

#[derive(Debug, Clone, Copy)]
pub(super) struct Behaviour {
    /// Whether constraints overrule links. Project seems to write `HonorConstraints` as 0 when the
    /// option is on, while other programs write 1.
    pub(super) honours_constraints: bool,
    pub(super) inactive_links: InactiveLinks,
}

/// What becomes of the links of an inactive task. Every version since 2010 saves as version 14.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum InactiveLinks {
    /// They hold, as if the task took no time.
    Kept,
    /// They hold as FS links without lags, as is reported of Project 2013.
    FinishToStart,
    /// They are dropped, as in Project 2010.
    Dropped,
}

impl Behaviour {
    /// Every behaviour that could give this file other dates, the likeliest first.
    pub(super) fn candidates(project: Element<'_>) -> Result<Vec<Self>, Error> {
        let any_task = |name, values: &[&str]| {
            (project.items("Tasks", "Task")).any(|task| values.contains(&task.value(name)))
        };
        let declared = project.is("HonorConstraints")?;
        let mut honoured = vec![declared];
        if any_task("ConstraintType", &["2", "3", "5", "7"]) {
            honoured.push(!declared);
        }
        let mut inactive = vec![InactiveLinks::Dropped];
        if any_task("Active", &["0", "false"]) && !project.value("BuildNumber").starts_with("14.") {
            inactive.splice(..0, [InactiveLinks::Kept, InactiveLinks::FinishToStart]);
        }
        let with_each = |&inactive_links| {
            honoured.iter().map(move |&honours_constraints| Self {
                honours_constraints,
                inactive_links,
            })
        };
        Ok(inactive.iter().flat_map(with_each).collect())
    }
}
