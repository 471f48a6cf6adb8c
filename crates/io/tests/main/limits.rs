//! Inputs at and past the limits.

use crate::workbooks::zipped;
use crate::{reading, refusal};
use timecost_io::{Options, WarningKind, limits, read};

const HEADINGS: &str = "id,predecessors,duration\n";

#[test]
fn a_file_past_the_limit_is_not_looked_at() {
    assert_eq!(
        refusal(vec![0; limits::FILE_BYTES + 1]),
        "the limit of 256 MiB in a file is exceeded"
    );
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused() {
    let mut bytes = zipped("content.xml", b"<a/>");
    let entry = bytes
        .windows(4)
        .position(|mark| mark == b"PK\x01\x02")
        .unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    assert!(refusal(bytes).contains("in an unpacked workbook"));
}

#[test]
fn numbers_and_ids_are_read_up_to_their_limits() {
    let table =
        |id: usize, cost: String| format!("id,duration,cost\n{},1,{cost}\n", "A".repeat(id));
    let (nines, small) = (
        |count| "9".repeat(count),
        |count: usize| format!("0.{}1", "0".repeat(count - 1)),
    );
    for cost in [nines(limits::DIGITS), small(limits::DECIMALS)] {
        assert_eq!(
            reading(table(limits::ID_BYTES, cost.clone()))
                .project()
                .normal_cost()
                .to_string(),
            cost
        );
    }
    assert!(refusal(table(limits::ID_BYTES + 1, nines(1))).contains("bytes in an id"));
    assert!(refusal(table(1, nines(limits::DIGITS + 1))).contains("digits in a number"));
    assert!(refusal(table(1, small(limits::DECIMALS + 1))).contains("decimals in a number"));
}

#[test]
fn too_many_columns_are_refused() {
    assert!(
        refusal(format!("{HEADINGS}A,,1{}x", ",".repeat(limits::COLUMNS)))
            .contains("16384 columns")
    );
}

#[test]
fn links_between_summaries_count_towards_the_limit() {
    let phase = |id: &str, after: &str| {
        format!("{id},1,{after},\n")
            + &(0..3000)
                .map(|own| format!("{id}{own},2,,1\n"))
                .collect::<String>()
    };
    let table = format!(
        "ID,Outline level,Predecessors,Duration\n{}{}",
        phase("A", ""),
        phase("B", "A")
    );
    assert!(refusal(table).contains("8000000 links"));
}

#[test]
fn errors_and_warnings_are_capped_and_counted() {
    let rows = |rest: &str| {
        (0..200)
            .map(|row| format!("A{row},{rest}\n"))
            .collect::<String>()
    };
    let errors = read(
        (HEADINGS.to_owned() + &rows("nobody,soon")).as_bytes(),
        &Options::new(),
    )
    .unwrap_err();
    assert_eq!(
        (errors.as_slice().len(), errors.omitted()),
        (limits::ERRORS, 350)
    );
    assert_eq!(errors.as_slice()[49].place().unwrap().line(), 26);

    let found = reading("id,predecessors,duration,cost\n".to_owned() + &rows(",1"));
    assert_eq!(
        *found.source().warnings()[limits::ERRORS].kind(),
        WarningKind::More(150)
    );
}

#[test]
fn one_activity_may_follow_very_many() {
    let ids: Vec<String> = (0..20_000).map(|row| format!("A{row}")).collect();
    let table = format!(
        "{HEADINGS}{},,1\nZ,{},1\n",
        ids.join(",,1\n"),
        ids.join("/")
    );
    assert_eq!(reading(table).project().links().len(), ids.len());
}

#[test]
fn an_outline_is_read_up_to_its_limit() {
    let table = |depth: usize| {
        let rows = (1..=depth).map(|level| format!("A{level},{level},,3\n"));
        "ID,Outline level,Predecessors,Duration\n".to_owned() + &rows.collect::<String>()
    };
    let deepest = limits::OUTLINE_DEPTH;
    assert_eq!(reading(table(deepest)).project().activities().len(), 1);
    assert_eq!(
        refusal(table(deepest + 1)),
        "line 34: the limit of 32 levels in an outline is exceeded"
    );
}
