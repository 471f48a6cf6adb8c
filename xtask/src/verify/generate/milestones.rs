//! Milestones for a random network, at times where they matter.

use super::random::{Random, weighted};
use crate::verify::draft::{Draft, Due};
use rand::RngExt;
use timecost_network::{Activity, Number, Schedule};

/// Gives some rows of a valid draft a time to start or finish by.
pub(super) fn add(random: &mut Random, draft: &mut Draft) {
    let Some(project) = draft.build() else { return };
    let crashed: Vec<_> = project
        .activities()
        .map(Activity::crash_duration)
        .cloned()
        .collect();
    let Ok(crashed) = Schedule::new(&project, &crashed) else {
        return;
    };
    let normal = Schedule::normal(&project);
    let slopes: Vec<_> = project
        .activities()
        .flat_map(Activity::cost_slopes)
        .collect();
    let with_penalty = weighted(random, &[(2, 0.0), (3, 0.5), (2, 1.0)]);
    let most = weighted(random, &[(3, 1), (3, 3), (1, draft.rows.len())]);
    for _ in 0..random.random_range(1..=most) {
        let row = random.random_range(0..draft.rows.len());
        let is_start = random.random_bool(0.2);
        let Some(node) = Draft::node(&project, row) else {
            continue;
        };
        let [soon, late] = [&crashed, &normal].map(|schedule| match schedule.timing(node) {
            timing if is_start => timing.start(),
            timing => timing.finish(),
        });
        let ticks = ((&late - &soon) / project.time(1))
            .to_i64()
            .unwrap_or(0)
            .max(0);
        let between = random.random_range(0..=ticks);
        let choices = [(12, between), (2, ticks), (1, ticks + 1), (1, 0), (1, -2)];
        let time = late - project.time(weighted(random, &choices));
        let penalty = random
            .random_bool(with_penalty)
            .then(|| penalty(random, &slopes));
        draft.rows[row].due[usize::from(!is_start)] = Some(Due { time, penalty });
    }
}

/// Often a cost slope or the sum of two, so that paying ties with crashing.
fn penalty(random: &mut Random, slopes: &[Number]) -> Number {
    let mut slope = || match slopes.len() {
        0 => Number::ONE,
        count => slopes[random.random_range(0..count)].clone(),
    };
    let (one, other) = (slope(), slope());
    let choices = [
        (4, one.clone()),
        (2, &one + other),
        (3, &one / Number::from(2)),
        (2, one * Number::from(3)),
        (1, Number::ZERO),
    ];
    weighted(random, &choices)
}
