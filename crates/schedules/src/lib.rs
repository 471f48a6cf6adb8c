//! Primavera P6 and Microsoft Project schedules as time-cost projects, with true dates.
