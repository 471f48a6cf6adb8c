//! The lengths of a schedule's units of time, for times that a user types.

use crate::ScheduleFile;
use crate::units::UnitLengths;
use timecost_io::Options;
use timecost_network::{ActivityIndex, Number};

impl ScheduleFile {
    /// The working days in a standard week of the [project's calendar](Self::calendar_name).
    pub fn days_per_week(&self) -> Number {
        UnitLengths::of(&self.axis.calendar).days_per_week()
    }

    /// `options` with the day and week of the project's calendar, unless they set their own.
    /// [`Options::days_in`] then converts a deadline or a rate of the whole project.
    pub fn project_units(&self, options: &Options) -> Options {
        UnitLengths::of(&self.axis.calendar).apply(options)
    }

    /// The same with an activity's own calendar, for converting a duration of that activity.
    ///
    /// # Panics
    /// If the activity is of a project that was not made from this file.
    pub fn activity_units(&self, activity: ActivityIndex, options: &Options) -> Options {
        let model = self.reading.network.model();
        let node = &model.nodes[self.reading.network.activities()[activity.get()]];
        UnitLengths::of(&model.calendars[node.calendar]).apply(options)
    }
}
