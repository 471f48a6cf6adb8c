//! Seeded properties of the readers and writers.

use crate::{fixture, reading};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use timecost_io::{Options, TimeUnit, Units, read, read_crash_table, to_csv, to_json};
use timecost_network::{LinkKind, Number, Project};

const KINDS: [LinkKind; 4] = [
    LinkKind::FinishToStart,
    LinkKind::StartToStart,
    LinkKind::FinishToFinish,
    LinkKind::StartToFinish,
];

fn number() -> impl Strategy<Value = Number> + Clone {
    (1..5000_i64, select(vec![1, 1, 1, 2, 3, 8, 1000, 4096]))
        .prop_map(|(above, below)| Number::from(above) / Number::from(below))
}

/// Projects on nodes or arrows, whose ids begin with and whose names are the given kind of text.
fn project(text: &'static str) -> impl Strategy<Value = Project> {
    let link = (
        any::<Index>(),
        select(&KINDS[..]),
        prop_oneof![Just(Number::ZERO), number(), number().prop_map(|lag| -lag)],
    );
    let activity = (
        text,
        text,
        number(),
        vec(number(), 0..3),
        proptest::option::of(number()),
        vec(link, 0..3),
    );
    (vec(activity, 1..8), any::<bool>()).prop_map(|(activities, on_arrows)| {
        let mut builder = Project::builder();
        let ids: Vec<String> = (activities.iter().enumerate())
            .map(|(place, own)| format!("{}_{place}", own.0))
            .collect();
        for (place, (_, name, size, mut slopes, start, links)) in activities.into_iter().enumerate()
        {
            let (mut duration, mut cost) = (&size * Number::from(3), size.clone());
            let mut own = builder
                .activity(&ids[place], &duration, &cost)
                .name(&name)
                .earliest_start(start.unwrap_or_default());
            slopes.sort();
            for slope in slopes {
                duration -= &size;
                cost += slope * &size;
                own = own.crash(&duration, &cost);
            }
            if on_arrows {
                own.arrow(&(place / 2).to_string(), &(place + 1).to_string());
                continue;
            }
            for (earlier, kind, lag) in links.into_iter().filter(|_| place > 0) {
                own = own.link(&ids[earlier.index(place)], kind, lag);
            }
        }
        builder.build().unwrap()
    })
}

fn grouped(whole: u32, mark: &str) -> String {
    match whole {
        0..1000 => whole.to_string(),
        _ => format!("{}{mark}{:03}", grouped(whole / 1000, mark), whole % 1000),
    }
}

const PIECES: &[&str] = &[
    ",", ";", "\t", "\n", "\"", " ", "-", "+", "SS", "1.", ",000", "0", "日", "①", "(", "/", "%",
    "e9", "Total", "Crash ", "\u{feff}",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, cases: 128, ..ProptestConfig::default() })]

    #[test]
    fn json_reads_back_equal_whatever_the_texts(project in project("(?s).{0,6}")) {
        let units = Units::new(Some(TimeUnit::Weeks), Some("千円"));
        let found = reading(to_json(&project, &units).unwrap());
        prop_assert_eq!(found.project(), &project);
        prop_assert_eq!(found.source().units(), &units);
    }

    #[test]
    fn csv_holds_every_project_with_ordinary_texts(project in project("([=@'A-Za-z掘削-][A-Za-z0-9 ,;.\"-]{0,5}[a-z])?")) {
        let found = reading(to_csv(&project).unwrap());
        prop_assert_eq!(found.project(), &project);
    }

    #[test]
    fn a_table_reads_the_same_however_it_is_dressed(
        activities in vec((1..40_u32, 0..3_000_000_u32, 0..900_000_u32), 1..8),
        order in Just(vec![0, 1, 2, 3, 4, 5]).prop_shuffle(),
        headings in select(vec![
            ["Task", "Depends on", "Duration", "Crash duration", "Cost", "Crash cost"],
            ["作業", "先行作業", "標準日数", "特急日数", "標準費用", "特急費用"],
            ["Actividad", "Predecesoras", "Tiempo normal", "Tiempo mínimo", "Costo normal", "Costo acelerado"],
        ]),
        (before, group, after) in select(vec![("", "", ""), ("$", ",", ""), ("", ".", ",00 €"), ("Rp ", ".", ""), ("", "\u{a0}", ""), ("CHF ", "'", ".-")]),
        (separator, end, unit) in (select(vec![",", ";", "\t"]), select(vec!["\n", "\r\n", "\n\n"]), select(vec!["", " days", "d", "日"])),
        title in select(vec!["", "Crash programme\n\n"]),
    ) {
        let line = |cells: &[String]| order.iter().map(|&column| format!("\"{}\"", cells[column])).collect::<Vec<_>>().join(separator) + end;
        let money = |cost: u32| format!("{before}{}{after}", grouped(cost, group));
        let mut dressed = title.to_owned() + &line(&headings.map(str::to_owned));
        let mut builder = Project::builder();
        for (place, &(crash, cost, extra)) in activities.iter().enumerate() {
            let (id, earlier): (_, Vec<_>) = (format!("T{place}"), (place.saturating_sub(2)..place).map(|other| format!("T{other}")).collect());
            earlier.iter().fold(builder.activity(&id, crash + 2, cost).crash(crash, cost + extra), |own, other| own.after(other));
            dressed += &line(&[id, earlier.join(", "), format!("{}{unit}", crash + 2), format!("{crash}{unit}"), money(cost), money(cost + extra)]);
        }
        let found = reading(&dressed);
        prop_assert_eq!(found.project(), &builder.build().unwrap(), "{}", dressed);
    }

    #[test]
    fn a_changed_file_is_read_or_refused_by_name(file in any::<Index>(), changes in vec((any::<Index>(), 0..4_usize, select(PIECES)), 1..6)) {
        let mut paths: Vec<_> = std::fs::read_dir(fixture("")).unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        let mut bytes = std::fs::read(file.get(&paths)).unwrap();
        for (at, removed, piece) in changes {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + removed), piece.bytes());
        }
        match read(&bytes, &Options::new()) {
            Ok(found) => {
                let again = reading(to_json(found.project(), found.source().units()).unwrap());
                prop_assert_eq!(again.project(), found.project());
            }
            Err(errors) => prop_assert!(!errors.as_slice().is_empty()),
        }
        if let Ok(table) = read_crash_table(&bytes, &Options::new()) {
            prop_assert!(table.rows().iter().all(|row| !row.id().is_empty()));
        }
    }
}
