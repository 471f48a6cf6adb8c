//! `timecost convert`.

use crate::args::{ConvertArgs, ProjectFormat};
use crate::failure::Failure;
use crate::load::{Loaded, is_standard};
use crate::output::{Destination, display_path, extension, to_stdout};
use clap::ValueEnum;
use std::io::{self, IsTerminal, Write};
use timecost_io::terminal_text;

pub(super) fn run(args: &ConvertArgs) -> Result<(), Failure> {
    let path = args.output.as_deref().filter(|path| !is_standard(path));
    let destination = (path.map(|path| Destination::new(path, args.input.files()))).transpose()?;
    let format = match (args.format, path) {
        (Some(format), _) => format,
        (None, None) => ProjectFormat::Json,
        (None, Some(path)) => ProjectFormat::from_str(&extension(path), true).map_err(|_| {
            Failure::UnknownExtension {
                file: display_path(path),
                expected: ".json or .csv, unless you give --format",
            }
        })?,
    };
    let loaded = Loaded::read(&args.input)?.warned();
    let text = match format {
        ProjectFormat::Json => timecost_io::to_json(&loaded.project, &loaded.units)?,
        ProjectFormat::Csv => timecost_io::to_csv(&loaded.project)?,
    };
    match destination {
        Some(destination) => destination.write(text.as_bytes()),
        None if io::stdout().is_terminal() => to_stdout(|out| {
            (text.lines()).try_for_each(|line| writeln!(out, "{}", terminal_text(line)))
        }),
        None => to_stdout(|out| out.write_all(text.as_bytes())),
    }
}
