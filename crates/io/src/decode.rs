//! From bytes to text.

use crate::{Encoding, Error, ErrorKind, Limit, Place};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};
use std::borrow::Cow;

/// How much of a file tells its encoding.
const SAMPLE_BYTES: usize = 1 << 16;

/// Decodes a file, and says from what.
///
/// A byte-order mark decides first, then `encoding`. Without either the file is UTF-16 or UTF-8
/// if it looks it, and otherwise in the code page that its bytes make most likely.
///
/// # Errors
/// If some bytes are not text in that encoding, or the text is past [`FILE_BYTES`](crate::limits::FILE_BYTES).
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<(Cow<'_, str>, Encoding), Error> {
    decode_or(bytes, encoding, likely_code_page)
}

/// As [`decode`], with the caller's own choice of code page.
pub(crate) fn decode_or(
    bytes: &[u8],
    encoding: Option<Encoding>,
    code_page: impl FnOnce(&[u8]) -> Encoding,
) -> Result<(Cow<'_, str>, Encoding), Error> {
    let (marked, bytes) = match encoding_rs::Encoding::for_bom(bytes) {
        Some((marked, length)) => (Some(Encoding(marked)), &bytes[length..]),
        None => (None, bytes),
    };
    let known = marked.or(encoding).or_else(|| unmarked_utf16(bytes));
    if known.is_none_or(|known| known.0 == UTF_8)
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok((text.into(), Encoding(UTF_8)));
    }
    let encoding = known
        .or_else(|| damaged_utf8(bytes))
        .unwrap_or_else(|| code_page(bytes));
    Ok((convert(bytes, encoding)?.into(), encoding))
}

/// UTF-16 has a zero in every other byte of its digits, separators and line ends.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    let pairs = sample.chunks_exact(2);
    let zeros = |side: usize| pairs.clone().filter(|pair| pair[side] == 0).count();
    let mostly = |side: usize| zeros(side) > sample.len() / 8 && zeros(side) > 4 * zeros(1 - side);
    (mostly(1).then_some(UTF_16LE))
        .or(mostly(0).then_some(UTF_16BE))
        .map(Encoding)
}

/// UTF-8 with a few stray bytes, which any code page would turn into nonsense throughout.
fn damaged_utf8(bytes: &[u8]) -> Option<Encoding> {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks().take(SAMPLE_BYTES) {
        sound += chunk.valid().matches(|own: char| !own.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    (sound > 4 * stray).then_some(Encoding(UTF_8))
}

pub(crate) fn likely_code_page(bytes: &[u8]) -> Encoding {
    let first = encoding_rs::Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
    let end = bytes.len().min(first + SAMPLE_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[first..end], end == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // A few Japanese or Chinese words among ASCII are too little for the statistics.
    let sample = &bytes[first..end];
    let is_kana = |letter| matches!(letter, '、' | 'ぁ'..='ヶ' | '！'..='～');
    let is_japanese = || {
        (SHIFT_JIS.decode_without_bom_handling_and_without_replacement(sample))
            .is_some_and(|text| text.contains(is_kana))
    };
    let is_common_hanzi = |pair: &[u8]| matches!(pair, [0xa1 | 0xa3 | 0xb0..=0xd7, 0xa1..=0xfe]);
    let mut runs = sample.split(u8::is_ascii);
    let is_chinese = guess != WINDOWS_1251 && runs.all(|run| run.chunks(2).all(is_common_hanzi));
    Encoding(match () {
        _ if !guess.is_single_byte() || sample.is_ascii() => guess,
        _ if is_japanese() => SHIFT_JIS,
        _ if is_chinese => GBK,
        _ => guess,
    })
}

fn convert(mut bytes: &[u8], encoding: Encoding) -> Result<String, Error> {
    let mut decoder = encoding.0.new_decoder_without_bom_handling();
    let mut text = String::new();
    loop {
        text.reserve_exact(bytes.len().min(1 << 24) + 16);
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        bytes = &bytes[read..];
        Limit::FileBytes.check(text.len())?;
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                let place = Place::on_line(line_ends(&text) + 1);
                return Err(Error::from(ErrorKind::Undecodable(encoding)).at(place));
            }
        }
    }
}

/// The number of line ends, of any convention.
pub(crate) fn line_ends(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}
