//! `timecost template`.

use crate::args::TemplateArgs;
use crate::failure::Failure;
use crate::load::{is_standard, read_named, schedule};
use crate::output::{Destination, display_path, extension, to_stdout};
use crate::wire::template;
use timecost_network::Project;
use timecost_schedules::CrashData;

pub(super) fn run(args: &TemplateArgs) -> Result<(), Failure> {
    let Some(path) = args.output.as_deref().filter(|path| !is_standard(path)) else {
        let project = project(args)?;
        return to_stdout(|out| template::csv(out, &project));
    };
    let destination = Destination::new(path, [args.file.as_path()])?;
    let mut content = Vec::new();
    match extension(path).as_str() {
        "csv" => template::csv(&mut content, &project(args)?)?,
        "xlsx" => content = template::workbook(&project(args)?)?,
        _ => {
            return Err(Failure::UnknownExtension {
                file: display_path(path),
                expected: ".xlsx or .csv",
            });
        }
    }
    destination.write(&content)
}

fn project(args: &TemplateArgs) -> Result<Project, Failure> {
    let bytes = read_named(&args.file)?;
    let file = schedule::read_file(&args.file, &bytes, args.project.as_deref(), args.encoding)?;
    let failure = |errors| Failure::Schedule {
        file: display_path(&args.file),
        errors,
    };
    Ok(file.to_project(&CrashData::default()).map_err(failure)?.0)
}
