//! The options that choose a plan.

use super::values::amount;
use clap::Args;
use timecost_network::Number;

#[derive(Debug, Args)]
#[command(next_help_heading = "Choosing the plan")]
pub(crate) struct GoalArgs {
    /// Finish by this time, or by the end of this date
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    pub(crate) deadline: Option<String>,
    /// Finish as early as this extra cost allows
    #[arg(long, value_name = "C", value_parser = amount, allow_negative_numbers = true)]
    pub(crate) budget: Option<Number>,
    /// Overhead for each unit of the project's duration
    #[arg(long, value_name = "R", value_parser = amount, allow_negative_numbers = true)]
    pub(crate) indirect: Option<Number>,
    /// Overhead that is paid once
    #[arg(long, value_name = "C", value_parser = amount, allow_negative_numbers = true)]
    pub(crate) indirect_fixed: Option<Number>,
    /// The time or date from which the penalty and the bonus count
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    pub(crate) due: Option<String>,
    /// Paid for each unit of time after --due
    #[arg(long, value_name = "R", value_parser = amount, allow_negative_numbers = true, requires = "due")]
    pub(crate) penalty: Option<Number>,
    /// Earned for each unit of time before --due
    #[arg(long, value_name = "R", value_parser = amount, allow_negative_numbers = true, requires = "due")]
    pub(crate) bonus: Option<Number>,
}
