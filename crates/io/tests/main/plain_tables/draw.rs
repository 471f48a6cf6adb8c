//! A small project, with ids of some kind that people use.

use rand::prelude::*;
use timecost_network::Project;

/// Words that are headings too, or that mark other rows than activities.
const WORDS: [&str; 44] = [
    "Cost", "Time", "Start", "Finish", "End", "Duration", "Name", "Task", "Next", "Crash",
    "Normal", "Days", "Budget", "Link", "Level", "From", "To", "After", "Work", "Order", "Design",
    "Test", "Code", "Price", "Rate", "Slope", "Lag", "Type", "Title", "Summary", "Step", "Base",
    "Cut", "Rush", "Prior", "Dig", "Pour", "Roof", "Week", "Event", "Total", "Project", "Note",
    "Source",
];
/// On a row without any link, a person would take these for a total or a remark.
const LABELS: [&str; 4] = ["Total", "Project", "Note", "Source"];
const NAMES: [&str; 8] = [
    "Dig trench",
    "Cost review",
    "Time trial",
    "Start up",
    "Pour slab",
    "Normal cure",
    "Fit out",
    "Survey",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Costs {
    None,
    Normal,
    Totals,
    Slopes,
    Reductions,
}

pub(super) struct Activity {
    pub(super) id: String,
    pub(super) name: &'static str,
    pub(super) predecessors: Vec<usize>,
    pub(super) duration: u32,
    pub(super) saved: u32,
    pub(super) cost: u32,
    pub(super) slope: u32,
}

pub(super) struct Drawn {
    pub(super) activities: Vec<Activity>,
    pub(super) costs: Costs,
    pub(super) has_names: bool,
}

fn ids(count: usize, rng: &mut impl Rng) -> Vec<String> {
    let letters = |place: usize| {
        let last = char::from(b'A' + (place % 26) as u8);
        if place < 26 {
            last.to_string()
        } else {
            format!("A{last}")
        }
    };
    let (kind, prefix) = (
        rng.random_range(0..9),
        *["A", "T", "C", "D", "N", "W-"].choose(rng).unwrap(),
    );
    let mut words = WORDS;
    words.shuffle(rng);
    let id = |place: usize| match kind {
        0 | 1 => letters(place),
        2 => letters(place).to_lowercase(),
        3 => (place + 1).to_string(),
        4 => (10 * place + 10).to_string(),
        5 => format!("{prefix}{}", place + 1),
        6 => format!("A{}", 1000 + 10 * place),
        _ => words[place].to_owned(),
    };
    (0..count).map(id).collect()
}

impl Drawn {
    pub(super) fn new(rng: &mut impl Rng) -> Self {
        use Costs::*;
        let most = if rng.random() { 12 } else { 40 };
        let ids = ids(rng.random_range(2..=most), rng);
        let costs = *[None, None, None, Normal, Totals, Totals, Slopes, Reductions]
            .choose(rng)
            .unwrap();
        let (has_names, round) = (rng.random_bool(0.3), *[1, 50, 1000].choose(rng).unwrap());
        let draw = |(place, id): (usize, String)| {
            let least = usize::from(LABELS.contains(&&*id));
            let count = rng.random_range(least..=3).min(place);
            let mut predecessors = (0..place).sample(rng, count);
            predecessors.sort_unstable();
            let duration = rng.random_range(1..=15);
            Activity {
                id,
                name: if has_names {
                    NAMES.choose(rng).unwrap()
                } else {
                    ""
                },
                predecessors,
                duration,
                saved: if matches!(costs, None | Normal) {
                    0
                } else {
                    rng.random_range(0..duration.min(5))
                },
                cost: if matches!(costs, Normal | Totals) {
                    round * rng.random_range(1..=30)
                } else {
                    0
                },
                slope: round * rng.random_range(1..=9),
            }
        };
        let activities = ids.into_iter().enumerate().map(draw).collect();
        Self {
            activities,
            costs,
            has_names,
        }
    }

    pub(super) fn project(&self) -> Project {
        let mut builder = Project::builder();
        for own in &self.activities {
            let mut activity = builder
                .activity(&own.id, own.duration, own.cost)
                .name(own.name);
            if own.saved > 0 {
                activity =
                    activity.crash(own.duration - own.saved, own.cost + own.saved * own.slope);
            }
            for &place in &own.predecessors {
                activity = activity.after(&self.activities[place].id);
            }
        }
        builder.build().unwrap()
    }
}
