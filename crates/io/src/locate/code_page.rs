//! Chooses the code page of a table that is not Unicode: the one under which most of its words are
//! in the vocabulary, or failing that the one that statistics favour.

use crate::Encoding;
use crate::decode::likely_code_page;
use crate::vocabulary::{Words, is_spaceless};

const SAMPLE_BYTES: usize = 1 << 17;
const SAMPLE_WORDS: usize = 300;
const TRIED: &str = "shift_jis gbk cp1252 big5 euc-kr euc-jp cp1251 cp1250 cp1254 macintosh";

pub(super) fn choose(bytes: &[u8], is_guess: &mut bool) -> Encoding {
    // Statistics misjudge a few currency signs, dashes and quotes among ASCII.
    let is_sign = |&byte: &u8| {
        byte <= 0x80 || b"\x85\x91\x92\x93\x94\x95\x96\x97\xa0\xa3\xa5\xb0".contains(&byte)
    };
    let is_character =
        |pair: &[u8]| (0x81..0x92).contains(&pair[0]) && pair[1].is_ascii_alphabetic();
    let only_signs = bytes.iter().all(is_sign) && !bytes.windows(2).any(is_character);
    let western = Encoding(encoding_rs::WINDOWS_1252);
    let likely = if only_signs {
        western
    } else {
        likely_code_page(bytes)
    };
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let mut best = (likely, known_words(sample, likely));
    for other in TRIED.split(' ').filter_map(|name| name.parse().ok()) {
        let known = known_words(sample, other);
        best = if known > best.1 { (other, known) } else { best };
    }
    *is_guess = best.1 <= Some(0) && !only_signs;
    best.0
}

/// How many known words are not ASCII; none if the bytes are not text in this code page.
fn known_words(sample: &[u8], encoding: Encoding) -> Option<usize> {
    let (text, _) = encoding.0.decode_without_bom_handling(sample);
    // The sample may end inside a character.
    let text = text.trim_end_matches(char::REPLACEMENT_CHARACTER);
    let words = text.split(|letter: char| !letter.is_alphabetic());
    let words = words.filter(|word| !word.is_ascii()).take(SAMPLE_WORDS);
    // A very short word is known by chance too often.
    let shortest = |word: &str| if word.starts_with(is_spaceless) { 2 } else { 4 };
    let long = words.filter(|word| word.chars().count() >= shortest(word));
    let known = long.filter(|word| Words::of_heading(word).are_known());
    (!text.contains(char::REPLACEMENT_CHARACTER)).then(|| known.count())
}
