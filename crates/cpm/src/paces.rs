//! Follows the activities' durations from the moments at which their pace changes.

use timecost_network::{ActivityIndex, Number, Project};

/// What an activity's duration does while the project's falls by one unit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Pace {
    /// It falls by one unit.
    Shortening,
    /// It stays.
    Steady,
    /// It rises by one unit: earlier crashing is undone.
    Lengthening,
}

impl Pace {
    fn per_tick(self) -> i64 {
        match self {
            Self::Shortening => -1,
            Self::Steady => 0,
            Self::Lengthening => 1,
        }
    }
}

/// An activity's duration at the two ends of a stretch of the curve.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Change {
    activity: ActivityIndex,
    before: Number,
    after: Number,
}

impl Change {
    /// A change from one duration to another.
    pub fn new(activity: ActivityIndex, before: Number, after: Number) -> Self {
        Self {
            activity,
            before,
            after,
        }
    }

    /// The activity.
    pub fn activity(&self) -> ActivityIndex {
        self.activity
    }

    /// Its duration while the project is longer.
    pub fn before(&self) -> &Number {
        &self.before
    }

    /// Its duration once the project is shorter.
    pub fn after(&self) -> &Number {
        &self.after
    }

    /// Whether the activity gets shorter, not longer again.
    pub fn is_shortening(&self) -> bool {
        self.after < self.before
    }
}

#[derive(Debug, Clone, Copy)]
struct Track {
    /// The duration is `base + pace × clock`.
    base: i64,
    pace: Pace,
    /// The duration at the last drain.
    reported: i64,
    listed: bool,
}

/// The clock counts ticks below the normal duration, and never runs backwards.
#[derive(Debug)]
pub(crate) struct Paces {
    tracks: Vec<Track>,
    /// The activities that may have changed since the last drain.
    listed: Vec<ActivityIndex>,
}

impl Paces {
    pub(crate) fn new(project: &Project) -> Self {
        let longest = project
            .activities()
            .map(|activity| activity.cost_points()[0].duration_ticks());
        let tracks = longest.map(|base| Track {
            base,
            pace: Pace::Steady,
            reported: base,
            listed: false,
        });
        Self {
            tracks: tracks.collect(),
            listed: Vec::new(),
        }
    }

    pub(crate) fn set(&mut self, activity: ActivityIndex, pace: Pace, clock: i64) {
        let track = &mut self.tracks[activity.get()];
        track.base += (track.pace.per_tick() - pace.per_tick()) * clock;
        track.pace = pace;
        if !std::mem::replace(&mut track.listed, true) {
            self.listed.push(activity);
        }
    }

    /// Gives each activity that differs from the last drain, with its ticks then and now.
    pub(crate) fn drain(&mut self, clock: i64, mut changed: impl FnMut(ActivityIndex, i64, i64)) {
        self.listed.retain(|&activity| {
            let track = &mut self.tracks[activity.get()];
            let now = track.base + track.pace.per_tick() * clock;
            if now != track.reported {
                changed(activity, std::mem::replace(&mut track.reported, now), now);
            }
            track.listed = track.pace != Pace::Steady;
            track.listed
        });
    }

    /// The durations at a clock reading, which may lie between ticks.
    pub(crate) fn durations(&self, project: &Project, clock: &Number) -> Vec<Number> {
        let ticks =
            |track: &Track| Number::from(track.base) + clock * Number::from(track.pace.per_tick());
        self.tracks
            .iter()
            .map(|track| project.time(ticks(track)))
            .collect()
    }
}
