//! Finds the table in a file: its encoding and separator, or its sheet.
//!
//! Each is decided by trial. The reading under which most headings are understood wins.

use crate::decode::{decode_or, likely_code_page};
use crate::grid::{Grid, split};
use crate::headings::{Header, SEARCHED_ROWS};
use crate::workbook::{self, Sheet};
use crate::{
    Encoding, Error, ErrorKind, Errors, Format, Meaning, Options, Separator, Source, Warning,
    WarningKind,
};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

/// How much of a text is tried with each separator and code page.
const SAMPLE_BYTES: usize = 1 << 17;
/// The most rows and cells of a table whose activities run across the page.
const MOST_TURNED: (usize, usize) = (40, 100_000);

/// Calls `read` with the cells of the table and its headings.
pub(super) fn with_cells<T>(
    bytes: &[u8],
    options: &Options,
    read: impl FnOnce(&Grid<'_>, Header, Source) -> Result<T, Errors>,
) -> Result<T, Errors> {
    let finish = |grid: Grid<'_>, source| {
        let (header, turned) = header_of(&grid, options);
        match grid.len() {
            0 => Err(Error::from(ErrorKind::Empty).into()),
            _ if header.score == 0 => Err(no_headings(&grid, &header).into()),
            _ => read(&turned.unwrap_or(grid), header, source),
        }
    };
    if workbook::is_workbook(bytes) {
        let (format, sheets) = workbook::read(bytes, options.sheet.as_deref())?;
        let mut source = Source::new(format, None);
        let sheet = choose_sheet(sheets, options, &mut source)?;
        source.sheet = Some(sheet.name);
        return finish(sheet.grid, source);
    }
    refuse_other_formats(bytes)?;
    let mut is_guess = false;
    let (text, encoding) = decode_or(bytes, options.encoding, |bytes| {
        let encoding;
        (encoding, is_guess) = choose_code_page(bytes, options);
        encoding
    })?;
    let (separator, _) = choose_separator(&text, options);
    let mut source = Source::new(Format::Text(separator), Some(encoding));
    if is_guess {
        source.warn(WarningKind::GuessedEncoding(encoding).into());
    }
    finish(cells_of(&text, separator, usize::MAX)?, source)
}

fn cells_of(text: &str, separator: Separator, most_rows: usize) -> Result<Grid<'_>, Error> {
    let grid = split(text, separator, most_rows)?;
    match separator {
        Separator::Space => Ok(super::spaced::regroup(&grid)?.unwrap_or(grid)),
        _ => Ok(grid),
    }
}

fn no_headings(grid: &Grid<'_>, header: &Header) -> Error {
    let first = grid.row(0);
    match &header.unmatched[..] {
        _ if first.text(0).starts_with('<') => ErrorKind::OtherFormat {
            what: "HTML or XML",
        }
        .into(),
        [column, ..] if header.headings.len() > 1 => {
            Error::from(ErrorKind::UnknownColumn).finding(column)
        }
        _ => ErrorKind::NoHeadings.into(),
    }
}

fn refuse_other_formats(bytes: &[u8]) -> Result<(), Error> {
    let start = &bytes[..bytes.len().min(512)];
    let controls = start
        .iter()
        .filter(|byte| matches!(byte, 1..=8 | 14..=25))
        .count();
    let is_utf16 = start.starts_with(b"\xff\xfe")
        || start.starts_with(b"\xfe\xff")
        || start.iter().filter(|&&byte| byte == 0).count() > start.len() / 4;
    let what = match start {
        [b'%', b'P', b'D', b'F', ..] => "a PDF document",
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => "a picture",
        [0x1f, 0x8b, ..] => "a compressed file",
        _ if controls > 16 && !is_utf16 => "not a text file or a workbook",
        _ if crate::json::is_json(bytes) => "JSON",
        _ => return Ok(()),
    };
    Err(ErrorKind::OtherFormat { what }.into())
}

/// A grid's header, and the grid turned if its headings run down the first column.
fn header_of(grid: &Grid<'_>, options: &Options) -> (Header, Option<Grid<'static>>) {
    let header = Header::find(grid, &options.columns);
    if !header.is_full()
        && grid.len() <= MOST_TURNED.0
        && grid.size().0 <= MOST_TURNED.1
        && let Ok(turned) = grid.turned()
        && let other = Header::find(&turned, &options.columns)
        && other.score > header.score.max(30)
        && other.any(Meaning::is_time)
        && other.any(|meaning| matches!(meaning, Meaning::Id | Meaning::Name) || meaning.is_link())
        && other.rows.end < turned.len()
    {
        return (other, Some(turned));
    }
    (header, None)
}

/// The best separator, and the score of the headings under it.
fn choose_separator(text: &str, options: &Options) -> (Separator, usize) {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let start = &sample[..sample.floor_char_boundary(1024)];
    let mut marks = [
        (Separator::Tab, '\t'),
        (Separator::Semicolon, ';'),
        (Separator::Comma, ','),
        (Separator::Bar, '|'),
    ];
    marks.sort_by_cached_key(|(_, mark)| std::cmp::Reverse(start.matches(*mark).count()));
    let present = marks.into_iter().filter(|(_, mark)| sample.contains(*mark));
    let tried =
        (present.map(|(separator, _)| separator)).chain([Separator::Aligned, Separator::Space]);
    let mut best = (options.separator.unwrap_or(marks[0].0), 0);
    for separator in tried.filter(|&own| options.separator.is_none_or(|given| given == own)) {
        // The words of headings that were understood would also pass for headings one by one.
        if separator == Separator::Space && best.1 > 22 {
            break;
        }
        // A slip further down must not hide the headings; it is reported when the whole is split.
        let mut grids = [SEARCHED_ROWS, 20, 5, 2, 1]
            .into_iter()
            .map(|rows| cells_of(sample, separator, rows));
        let Some(grid) = grids.find_map(Result::ok) else {
            continue;
        };
        let (header, turned) = header_of(&grid, options);
        let fits = |row: crate::grid::Row<'_>| 2 * row.reach() > header.headings.len().min(4);
        let has_body = turned.is_some()
            || grid.len() == header.rows.end
            || grid.rows(header.rows.end..grid.len()).any(fits);
        if header.score > best.1 && has_body {
            best = (separator, header.score);
            if header.is_full() {
                break;
            }
        }
    }
    best
}

/// The best code page, and whether it is only a guess.
fn choose_code_page(bytes: &[u8], options: &Options) -> (Encoding, bool) {
    // Statistics misjudge a few currency signs, dashes and quotes among ASCII.
    let is_sign =
        |byte: &u8| matches!(byte, 0..=0x80 | 0x85 | 0x91..=0x97 | 0xa0 | 0xa3 | 0xa5 | 0xb0);
    let only_signs = bytes.iter().all(is_sign)
        && !bytes
            .windows(2)
            .any(|pair| pair[0] > 0x80 && pair[1].is_ascii_alphabetic() && pair[0] < 0x92);
    let likely = if only_signs {
        WINDOWS_1252
    } else {
        likely_code_page(bytes).0
    };
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let score = |encoding: &'static encoding_rs::Encoding| {
        let (text, _) = encoding.decode_without_bom_handling(sample);
        let sound = text.trim_end_matches(char::REPLACEMENT_CHARACTER);
        if sound.contains(char::REPLACEMENT_CHARACTER) {
            0
        } else {
            choose_separator(&text, options).1
        }
    };
    let mut best = (likely, score(likely));
    let mut scores = vec![best.1];
    for other in [
        SHIFT_JIS,
        GBK,
        WINDOWS_1252,
        BIG5,
        EUC_KR,
        EUC_JP,
        WINDOWS_1251,
    ] {
        if other != likely {
            scores.push(score(other));
            best = scores
                .last()
                .filter(|&&own| own > best.1)
                .map_or(best, |&own| (other, own));
        }
    }
    // Mac Roman is too rare to cast doubt on another code page that does as well.
    let mac = score(MACINTOSH);
    if mac > best.1 || mac == best.1 && best.0 == WINDOWS_1252 && has_mac_accents(sample) {
        return (Encoding(MACINTOSH), mac == best.1);
    }
    let is_tied = scores.iter().filter(|&&own| own == best.1).count() > 1;
    (Encoding(best.0), is_tied && !only_signs)
}

/// Whether a word of the first line holds one of Mac Roman's á, ç, é, è, ñ and ó, which Windows
/// would show as a dash or another sign.
fn has_mac_accents(bytes: &[u8]) -> bool {
    let mut lines = bytes.split(|byte| matches!(byte, b'\r' | b'\n'));
    (lines.next().unwrap_or_default().windows(3)).any(|letters| {
        matches!(
            letters,
            [b'a'..=b'z', 0x87 | 0x8d..=0x8f | 0x96 | 0x97, b'a'..=b'z']
        )
    })
}

/// The sheet with the fullest table. Of equals, a visible one; beyond that the user must choose.
fn choose_sheet(
    mut sheets: Vec<Sheet>,
    options: &Options,
    source: &mut Source,
) -> Result<Sheet, Error> {
    let rank = |sheet: &Sheet| {
        let (header, turned) = header_of(&sheet.grid, options);
        let has_rows =
            header.score > 0 && turned.as_ref().unwrap_or(&sheet.grid).len() > header.rows.end;
        let parts: [fn(Meaning) -> bool; 3] =
            [Meaning::is_time, Meaning::is_link, Meaning::is_crash];
        let parts = parts
            .iter()
            .filter(|&part| has_rows && header.any(part))
            .count();
        (parts, !sheet.hidden, sheet.grid.len() > 0)
    };
    let ranks: Vec<_> = sheets.iter().map(rank).collect();
    let top = *ranks.iter().max().ok_or(ErrorKind::Empty)?;
    let best = ranks.iter().position(|&own| own == top).unwrap_or(0);
    let others = || {
        (0..sheets.len())
            .filter(|&index| index != best && !is_copy(&sheets[index].grid, &sheets[best].grid))
    };
    let rivals = others().filter(|&index| ranks[index] == top && top.0 > 1);
    let tied: Vec<_> = [best]
        .into_iter()
        .chain(rivals)
        .map(|index| sheets[index].name.clone())
        .collect();
    if tied.len() > 1 {
        return Err(ErrorKind::SeveralSheets { sheets: tied }.into());
    }
    for index in others().filter(|&index| ranks[index].0 > 1 && ranks[index].1) {
        source.warn(Warning::from(WarningKind::OtherSheet).finding(&sheets[index].name));
    }
    Ok(sheets.swap_remove(best))
}

fn is_copy(left: &Grid<'_>, right: &Grid<'_>) -> bool {
    left.len() == right.len()
        && (0..left.len()).all(|index| left.row(index).cells().eq(right.row(index).cells()))
}
