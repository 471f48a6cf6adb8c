//! Fits text into drawings.

use unicode_width::UnicodeWidthChar;

/// A letter's width in ems, on the generous side for common sans-serif fonts.
fn ems(letter: char) -> f64 {
    match letter {
        ' ' | '.' | ',' | ':' | ';' | '\'' | 'i' | 'j' | 'l' | 'I' | '!' | '|' => 0.33,
        'f' | 'r' | 't' | '-' | '(' | ')' | '/' => 0.42,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.0,
        _ if letter.is_uppercase() => 0.76,
        _ if letter.is_ascii() => 0.63,
        _ => [0.0, 0.75, 1.02][letter.width_cjk().unwrap_or(0).min(2)],
    }
}

/// The width of a line in a font of this size.
pub(crate) fn width(text: &str, size: f64) -> f64 {
    text.chars().map(ems).sum::<f64>() * size
}

/// The length in bytes of the longest beginning that fits, which has at least one letter.
fn fitting(text: &str, size: f64, room: f64) -> usize {
    let mut used = 0.0;
    let beyond = text.char_indices().find(|&(at, letter)| {
        used += ems(letter) * size;
        used > room && at > 0
    });
    beyond.map_or(text.len(), |(at, _)| at)
}

/// The text, ending in an ellipsis if it is too wide.
pub(crate) fn shorten(text: &str, size: f64, room: f64) -> String {
    if fitting(text, size, room) == text.len() {
        return text.to_owned();
    }
    format!("{}…", text[..fitting(text, size, room - size)].trim_end())
}

/// At most so many lines, broken at spaces where there are any.
pub(crate) fn wrap(text: &str, size: f64, room: f64, most: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let fits = fitting(rest, size, room);
        if fits == rest.len() || lines.len() + 1 >= most {
            lines.push(shorten(rest, size, room));
            break;
        }
        let splits_word =
            rest[fits..].starts_with(|next: char| next != ' ' && next.width() != Some(2));
        let space = rest[..fits].rfind(' ').filter(|_| splits_word);
        let (line, after) = rest.split_at(space.unwrap_or(fits));
        lines.push(line.trim_end().to_owned());
        rest = after.trim_start();
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_or_between_wide_letters() {
        assert_eq!(
            wrap("Pour the deck slab", 10.0, 60.0, 3),
            ["Pour the", "deck slab"]
        );
        assert_eq!(
            wrap("覆工コンクリート打設", 10.0, 42.0, 2),
            ["覆工コン", "クリー…"]
        );
        assert_eq!(wrap("WW", 10.0, 1.0, 9), ["W", "W"]);
    }
}
