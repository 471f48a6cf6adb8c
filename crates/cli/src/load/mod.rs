//! The one place where the input becomes a project.

mod calendar;
pub(crate) mod schedule;

use crate::args::{InputArgs, ProjectArgs};
use crate::failure::Failure;
use crate::output::{self, display_path};
use crate::print::Words;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use timecost_io::{Ids, Options, Source, Units, limits};
use timecost_network::{ActivityIndex, Number, Project};
use timecost_schedules::{NoteKind, ScheduleFile, Timeline};

/// A project, and how it was read.
#[derive(Debug)]
pub(crate) struct Loaded {
    /// The input's name, safe to show.
    pub(crate) file: String,
    pub(crate) project: Project,
    pub(crate) units: Units,
    /// How the table was read: the input itself, or a schedule file's side table.
    pub(crate) table: Option<Source>,
    /// That table's name, safe to show.
    pub(crate) table_file: String,
    pub(crate) schedule: Option<ScheduleFile>,
    /// The calendars, if the input has dates.
    pub(crate) timeline: Option<Timeline>,
    pub(crate) options: Options,
}

impl Loaded {
    /// Reads the input and applies the locks.
    pub(crate) fn new(args: &ProjectArgs) -> Result<Self, Failure> {
        let mut loaded = Self::read(&args.input)?;
        for (activity, duration) in loaded.locks(&args.lock)? {
            let locked = loaded.project.activity(activity);
            if locked.is_locked() && *locked.crash_duration() != duration {
                return Err(Failure::LockedTwice(locked.id().to_owned()));
            }
            (loaded.project.lock(activity, duration)).map_err(Failure::Lock)?;
        }
        Ok(loaded)
    }

    /// Reads the input, and shows its warnings.
    pub(crate) fn read(args: &InputArgs) -> Result<Self, Failure> {
        let bytes = read_named(&args.file)?;
        let loaded = if schedule::is_schedule(&args.file, &bytes)? {
            schedule::load(args, bytes)?
        } else {
            Self::from_table(args, &bytes)?
        };
        for warning in loaded.warnings() {
            output::tell("warning", format_args!("{}: {warning}", loaded.table_file));
        }
        Ok(loaded)
    }

    fn from_table(args: &InputArgs, bytes: &[u8]) -> Result<Self, Failure> {
        if let Some(option) = args.schedule.any_given() {
            return Err(Failure::ScheduleOnly(option));
        }
        let (file, options) = (name_of(&args.file), args.options());
        let (project, source) = match timecost_io::read(bytes, &options) {
            Ok(reading) => reading.into_parts(),
            Err(errors) => return Err(Failure::Input { file, errors }),
        };
        Ok(Self {
            table_file: file.clone(),
            file,
            project,
            units: source.units().clone(),
            timeline: calendar::timeline(&args.calendar, &options, source.units())?,
            table: Some(source),
            schedule: None,
            options,
        })
    }

    /// What the table's reader had to say, a line each.
    pub(crate) fn table_warnings(&self) -> Vec<String> {
        let warnings = self.table.iter().flat_map(Source::warnings);
        warnings.map(ToString::to_string).collect()
    }

    /// What the user should know although the input was read, a line each.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let mut warnings = self.table_warnings();
        let notes = self.notes().iter();
        let stale = notes.filter(|note| note.kind() == NoteKind::StaleDurations);
        warnings.extend(stale.map(ToString::to_string));
        if self.is_lower_bound() {
            warnings.push(format!(
                "the cost points of {} were replaced by their convex hull, so costs are a lower bound",
                Words::new(self, false).ids(self.project.hulled().iter().copied())
            ));
        }
        warnings
    }

    /// Whether a convex hull has lowered some costs.
    pub(crate) fn is_lower_bound(&self) -> bool {
        !self.project.hulled().is_empty()
    }

    /// The activity that the value of an option names, matched as ids in the input are.
    pub(crate) fn find(&self, option: &'static str, id: &str) -> Result<ActivityIndex, Failure> {
        let id = id.trim();
        self.project.find(id).map_or_else(
            || {
                let ids = Ids::new(self.project.activities().map(|activity| activity.id()));
                (ids.find(id))
                    .and_then(|place| self.project.activities().nth(place))
                    .map(|activity| activity.index())
                    .ok_or_else(|| Failure::UnknownId {
                        option,
                        id: id.to_owned(),
                        suggestion: ids.suggest(id).map(str::to_owned),
                    })
            },
            Ok,
        )
    }

    /// Reads `ID` and `ID=N`. A text that is an id as a whole is that id, whatever it holds.
    fn locks(&self, texts: &[String]) -> Result<Vec<(ActivityIndex, Number)>, Failure> {
        let lock = |text: &String| match (self.find("--lock", text), text.rsplit_once('=')) {
            (Ok(activity), _) => {
                let normal = self.project.activity(activity).normal_duration();
                Ok((activity, normal.clone()))
            }
            (Err(_), Some((id, duration))) => {
                Ok((self.find("--lock", id)?, self.duration("--lock", duration)?))
            }
            (Err(unknown), None) => Err(unknown),
        };
        texts.iter().map(lock).collect()
    }
}

/// Whether a file's name stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// An input's name, safe to show.
fn name_of(path: &Path) -> String {
    if is_standard(path) {
        "standard input".to_owned()
    } else {
        display_path(path)
    }
}

pub(crate) fn read_named(path: &Path) -> Result<Vec<u8>, Failure> {
    read_bytes(path).map_err(|cause| Failure::Read {
        file: name_of(path),
        cause,
    })
}

/// Reads one byte more than the reader takes, so that it can refuse a longer input by name.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let most = limits::FILE_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    if is_standard(path) {
        io::stdin().lock().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.try_reserve_exact(file.metadata()?.len().min(most) as usize)?;
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
