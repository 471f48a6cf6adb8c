//! Inputs at and past the limits.

use crate::workbooks::zipped;
use crate::{reading, refusal};
use timecost_io::{Options, WarningKind, limits, read, to_csv};
use timecost_network::{Project, Schedule};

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

/// A summary of so many activities, which take 1 to 7 days.
fn phase(id: &str, predecessors: &str, count: usize) -> String {
    let rows = (0..count).map(|own| format!("{id}{own},2,,{}\n", 1 + own % 7));
    format!("{id},1,{predecessors},\n") + &rows.collect::<String>()
}

const OUTLINE: &str = "ID,Outline level,Predecessors,Duration\n";

#[test]
fn links_between_large_summaries_go_through_events_with_the_same_times() {
    let read = |count| {
        let phases = [
            ("A", ""),
            ("B", "M SS+1"),
            ("C", "\"A FS-2, B\""),
            ("D", "C FS+3"),
        ];
        let phases = phases.map(|(id, predecessors)| phase(id, predecessors, count));
        reading(format!(
            "{OUTLINE}M,1,,4\n{}Z,1,D FF+1,2\n",
            phases.concat()
        ))
    };
    let (small, large) = (read(7), read(3000));
    let (small, large) = (small.project(), large.project());
    assert_eq!((small.events().len(), large.events().len()), (0, 2));
    assert!(large.links().len() < 2 * large.activities().len());
    let times = |project: &Project, id: &str| {
        let schedule = Schedule::normal(project);
        let own = schedule.timing(project.find(id).unwrap());
        (own.start(), own.total_float(), own.free_float())
    };
    for id in small.activities().map(|activity| activity.id()) {
        assert_eq!(times(large, id), times(small, id), "{id}");
    }
}

#[test]
fn a_clean_table_has_the_links_of_summary_events_multiplied_out() {
    // The links from A go through the start of B, and the last ones from B through its finish.
    let phases = phase("A", "", 510) + &phase("B", "\"M SS+1, A\"", 500);
    let followers: String = (0..1001).map(|own| format!("C{own},1,B,2\n")).collect();
    let table = reading(format!(
        "{OUTLINE}M,1,,4\n{phases}{followers}Z,1,B FF-3,2\n"
    ));
    assert_eq!(table.project().events().len(), 2);
    let clean = to_csv(table.project()).unwrap();
    let each = |id: &str, count, link: &str| {
        Vec::from_iter((0..count).map(|own| format!("{id}{own}{link}"))).join(";")
    };
    let rows_after = |cell: String| clean.matches(&format!(",\"{cell}\",")).count();
    assert_eq!(rows_after(format!("M SS+1;{}", each("A", 510, ""))), 500);
    assert_eq!(rows_after(each("B", 500, "")), 1001);
    assert_eq!(rows_after(each("B", 500, " FF-3")), 1);
}

#[test]
fn only_an_event_that_joins_the_links_of_a_summary_is_multiplied_out() {
    let clean = |names: [&str; 2], lags: [i32; 3]| {
        let [finish, start] = names;
        let [first, second, third] = lags.map(|lag| format!(r#""type": "FS", "lag": {lag}"#));
        let json = format!(
            r#"{{"format": "timecost-project", "version": 1, "events": [
                {{"name": "{finish}", "predecessors": [{{"id": "A", {first}}}]}},
                {{"name": "{start}", "predecessors": [{{"event": "{finish}", {second}}}]}}],
              "activities": [{{"id": "A", "normal_duration": 2}},
                {{"id": "B", "normal_duration": 3, "predecessors": [{{"event": "{start}", {third}}}]}}]}}"#
        );
        to_csv(reading(json).project()).ok()
    };
    let names = ["finish of S (line 2)", "start of T (line 4)"];
    assert!(clean(names, [0, 5, 0]).unwrap().contains("\nB,A FS+5,"));
    assert_eq!(clean(names, [-4, 5, 0]), None);
    assert_eq!(clean(names, [0, -4, 5]), None);
    assert_eq!(clean([names[0], "start of winter"], [0, 5, 0]), None);
}

#[test]
fn summary_events_are_not_multiplied_out_past_the_limit() {
    let phases = phase("A", "", 3000) + &phase("B", "A", 3000);
    let table = reading(format!("{OUTLINE}{phases}"));
    let refusal = to_csv(table.project()).unwrap_err().to_string();
    assert!(refusal.contains("write JSON instead"), "{refusal}");
}

#[test]
fn thousands_of_links_from_one_large_summary_share_an_event() {
    let followers: String = (0..3000)
        .map(|own| format!("B{own},1,A FS+1,2\n"))
        .collect();
    let table = reading(format!("{OUTLINE}{}{followers}", phase("A", "", 3000)));
    let (project, schedule) = (table.project(), Schedule::normal(table.project()));
    assert!(project.events().len() == 1 && project.links().len() < 600_000);
    for id in ["B0", "B2999"] {
        assert_eq!(schedule.timing(project.find(id).unwrap()).start(), 8.into());
    }
}

#[test]
fn a_small_summary_among_many_plain_links_needs_no_event() {
    let all = Vec::from_iter((0..510).map(|own| format!("A{own}"))).join(";");
    let followers: String = (0..510).map(|own| format!("B{own},1,{all},2\n")).collect();
    let table = reading(format!(
        "{OUTLINE}{}{followers}{}",
        phase("A", "", 510),
        phase("C", "B0", 3)
    ));
    assert_eq!(table.project().events().len(), 0);
}

#[test]
fn a_loop_through_large_summaries_names_their_activities() {
    let table = format!("{OUTLINE}{}{}", phase("A", "B", 600), phase("B", "A", 600));
    let message = refusal(table);
    assert!(message.contains("a loop: A0 -> B0 -> A0"), "{message}");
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
