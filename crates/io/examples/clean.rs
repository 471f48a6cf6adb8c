//! Prints a table or workbook as the clean CSV, and says how it was read.
//!
//!     cargo run -p timecost-io --example clean -- fixtures/tables/two_row_header.csv

use std::process::ExitCode;
use timecost_io::{Options, read, terminal_text, to_csv};

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name a file")?;
    let reading = read(&std::fs::read(path)?, &Options::new())?;
    let source = reading.source();
    for column in source.columns() {
        eprintln!("{}: {}", terminal_text(column.heading()), column.meaning());
    }
    for row in source.skipped_rows() {
        eprintln!("{} skipped: {}", row.place(), row.reason());
    }
    for warning in source.warnings() {
        eprintln!("warning: {warning}");
    }
    print!("{}", to_csv(reading.project())?);
    Ok(())
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}
