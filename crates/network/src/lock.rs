//! Fixes an activity's duration in a project that is already built.

use crate::{ActivityIndex, CostPoint, DurationError, Number, Project, ticks};

impl Project {
    /// Fixes an activity at one duration, for asking what-if. What that costs counts as extra cost.
    ///
    /// # Errors
    /// If the duration is outside the activity's cost points, or has too many decimals. The
    /// project is then unchanged.
    pub fn lock(
        &mut self,
        activity: ActivityIndex,
        duration: impl Into<Number>,
    ) -> Result<(), DurationError> {
        let duration = duration.into();
        let cost = self.activity(activity).cost_at(&duration)?;
        ticks::make_room(self, &duration).ok_or(DurationError::TooFine)?;
        let ticks = ticks::count(&duration, self.ticks_per_unit).ok_or(DurationError::TooFine)?;
        let place = self.points.len() as u32;
        self.points.push(CostPoint {
            duration,
            cost,
            ticks,
        });
        self.records[activity.get()].points = place..place + 1;
        Ok(())
    }
}
