//! Random numbers that depend on a seed and an index alone.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

pub(crate) type Random = ChaCha8Rng;

/// The random numbers of one network, which depend on nothing but its seed and index.
pub(crate) fn random(seed: u64, index: u64) -> Random {
    let mut random = Random::seed_from_u64(seed);
    random.set_stream(index);
    random
}

/// One of the choices, each as often as its weight says.
pub(super) fn weighted<T: Clone>(random: &mut Random, choices: &[(u32, T)]) -> T {
    let choice = choices.choose_weighted(random, |choice| choice.0);
    choice.expect("some weight is positive").1.clone()
}
