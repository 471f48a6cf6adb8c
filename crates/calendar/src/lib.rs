//! Working-time calendars: shifts, holidays and date arithmetic.
