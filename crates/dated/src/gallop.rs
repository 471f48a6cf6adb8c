//! Finds where a test that holds up to some number stops holding.
//!
//! This is how every rule of the forward pass is run backwards. A rule is never written out a
//! second time as its inverse, so the two directions cannot disagree.

/// The greatest number in `least..=most` for which `holds`, if there is one. Two tests are enough
/// when `guess` is right, and a wrong guess costs twice the logarithm of its error.
pub(crate) fn last(
    least: i64,
    most: i64,
    guess: i64,
    mut holds: impl FnMut(i64) -> bool,
) -> Option<i64> {
    let (mut good, mut bad) = (least - 1, most + 1);
    let (mut tried, mut stride) = (guess.clamp(least, most), 1);
    while good < tried && tried < bad {
        if holds(tried) {
            good = tried;
            tried = (tried + stride).min(most);
        } else {
            bad = tried;
            tried = (tried - stride).max(least);
        }
        stride *= 2;
    }
    while bad - good > 1 {
        let middle = good + (bad - good) / 2;
        if holds(middle) {
            good = middle;
        } else {
            bad = middle;
        }
    }
    (good >= least).then_some(good)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_guess_finds_the_edge() {
        for edge in -12..=12 {
            for guess in -12..=12 {
                let expected = (edge >= -10).then_some(edge.min(10));
                assert_eq!(last(-10, 10, guess, |tried| tried <= edge), expected);
            }
        }
    }
}
