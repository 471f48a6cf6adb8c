//! Counts how often each technique was used, so that tests can show that they reach it.

#[derive(Debug, Clone, Copy)]
pub(crate) enum Technique {
    Window,
    NestedWindow,
    Pruned,
    Rigid,
    Following,
    Dominated,
    Series,
    Wide,
}

const NAMES: [&str; 8] = [
    "windows",
    "nested windows",
    "edges pruned",
    "rigid edges contracted",
    "following events contracted",
    "dominated edges dropped",
    "series edges joined",
    "128-bit capacities",
];

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Tally([u64; NAMES.len()]);

impl Tally {
    pub(crate) fn add(&mut self, technique: Technique, count: usize) {
        self.0[technique as usize] += count as u64;
    }

    pub(crate) fn counts(self) -> impl Iterator<Item = (&'static str, u64)> {
        NAMES.into_iter().zip(self.0)
    }
}
