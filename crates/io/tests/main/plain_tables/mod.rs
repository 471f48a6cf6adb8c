//! A plain table must always read: draws projects, writes them as people do, and reads them back.
//!
//! `TABLES=100000 cargo test --release -p timecost-io plain_tables` draws that many, and `FIRST_TABLE`
//! says where to begin. Each table follows from its number alone.

mod draw;
mod languages;
mod write;

use draw::Drawn;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use timecost_io::{ErrorKind, Options, WarningKind, read};

fn numbers() -> std::ops::Range<u64> {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = setting("FIRST_TABLE", 0);
    first..first + setting("TABLES", 300)
}

/// Fails with the first few tables that `fault` finds something wrong with.
fn check(fault: impl Fn(&mut ChaCha8Rng) -> Option<String>) {
    let faults = numbers().filter_map(|number| {
        fault(&mut ChaCha8Rng::seed_from_u64(number))
            .map(|fault| format!("table {number}: {fault}"))
    });
    let faults: Vec<String> = faults.collect();
    assert!(
        faults.is_empty(),
        "{} faults\n{}",
        faults.len(),
        faults[..faults.len().min(8)].join("\n")
    );
}

#[test]
fn every_table_reads_back_as_its_project() {
    check(|rng| {
        let drawn = Drawn::new(rng);
        let file = write::table(&drawn, None, rng);
        match read(&file.bytes, &Options::new()) {
            Ok(reading) if *reading.project() == drawn.project() => None,
            Ok(_) => Some(format!("misread\n{}", file.shown)),
            Err(errors) => Some(format!("{}\n{}", errors.as_slice()[0], file.shown)),
        }
    });
}

/// The table is then refused for the lack of a column, or read rightly, or read without that column
/// and with a warning that names it.
#[test]
fn an_unknown_heading_never_gives_another_project_in_silence() {
    check(|rng| {
        let drawn = Drawn::new(rng);
        let file = write::table(&drawn, Some("Xyzzy"), rng);
        let is_sound = match read(&file.bytes, &Options::new()) {
            Ok(reading) => {
                let (project, expected) = (reading.project(), drawn.project());
                let times = |project: &timecost_network::Project| {
                    let durations = project
                        .activities()
                        .map(|own| own.normal_duration().clone());
                    (durations.collect::<Vec<_>>(), project.links().to_vec())
                };
                let is_named = reading.source().warnings().iter().any(|warning| {
                    warning.found() == Some("Xyzzy")
                        || matches!(
                            warning.kind(),
                            WarningKind::NoNormalCost | WarningKind::RowNumbers
                        )
                });
                let costs = |project: &timecost_network::Project| {
                    let points = project.activities().map(|own| {
                        (
                            own.crash_duration().clone(),
                            own.crash_cost() - own.normal_cost(),
                        )
                    });
                    points.collect::<Vec<_>>()
                };
                times(project) == times(&expected)
                    && (is_named || costs(project) == costs(&expected))
            }
            Err(errors) => errors.as_slice().iter().any(|error| {
                matches!(
                    error.kind(),
                    ErrorKind::NoHeadings | ErrorKind::MissingColumn { .. } | ErrorKind::UnknownId
                )
            }),
        };
        (!is_sound).then(|| {
            format!(
                "{:?}\n{}",
                read(&file.bytes, &Options::new())
                    .err()
                    .map(|errors| errors.as_slice()[0].to_string()),
                file.shown
            )
        })
    });
}
