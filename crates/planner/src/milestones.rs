//! The dates that a plan must keep: the file's own, a table's columns, and the question's.

use crate::input::{DueCells, Reading};
use crate::{Error, Question};
use jiff::civil::DateTime;
use std::collections::BTreeMap;
use timecost_answer::{Message, Milestone};
use timecost_dated::Problem;
use timecost_network::{ActivityIndex, LinkKind, Node, Number, Project, Schedule};
use timecost_schedules::{LatestDate, Status};

/// One end of a node, and whether that is its finish. Without a node it is the project's finish.
type End = (Option<Node>, bool);

/// A time by which one end is due.
#[derive(Debug, Clone)]
pub(crate) struct Due {
    /// What the user calls it, unless it is the whole project's.
    id: Option<String>,
    time: Number,
    /// The last moment that keeps it, if the input has dates.
    date: Option<DateTime>,
    penalty: Option<Number>,
    /// Whether it is one of the schedule's latest dates, just as the file has it.
    is_files_own: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Milestones {
    dues: BTreeMap<End, Due>,
    /// The ends that are dated as work resumes, and not as it stops.
    at_start_of_work: Vec<End>,
    pub(crate) warnings: Vec<Message>,
}

impl Milestones {
    /// An option overrules a column, and a column the file's own date on the same end.
    pub(crate) fn new(reading: &Reading, question: &Question) -> Result<Self, Error> {
        let (project, mut found) = (&*reading.project, Self::default());
        let latest = (reading.schedule.as_ref()).map_or_else(Vec::new, |file| file.latest_dates());
        for date in latest.iter().filter(|_| reading.keeps_latest_dates) {
            found.add_latest(reading, date);
        }
        for own in project.milestones() {
            let due = Due {
                id: Some(project.label(own.node()).to_owned()),
                time: own.time().clone(),
                date: last_moment(reading, own.time()),
                penalty: own.late_penalty().cloned(),
                is_files_own: false,
            };
            found.dues.insert((Some(own.node()), !own.is_start()), due);
        }
        let finishes = pairs(reading, "--finish-by", "T", &question.finish_by)?;
        for cells in &reading.due_cells {
            (found.add_row(reading, &latest, cells))
                .map_err(|error| in_row(reading, cells, &error))?;
        }
        for (activity, text) in finishes {
            found.set_finish(reading, activity, "--finish-by", text)?;
        }
        for (activity, text) in pairs(reading, "--late-penalty", "R", &question.late_penalty)? {
            let rate = reading.rate("--late-penalty", text)?;
            if !found.soften(reading, &latest, activity, rate) {
                let text = format!(
                    "--late-penalty: activity {} has no date to be late for; give one with --finish-by",
                    project.label(activity)
                );
                return Err(Error::misused("--late-penalty", text));
            }
        }
        found.look_at_dates(reading)?;
        Ok(found)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.dues.is_empty()
    }

    pub(crate) fn has_penalties(&self) -> bool {
        self.dues.values().any(|due| due.penalty.is_some())
    }

    /// Of several latest dates on one end, the earliest counts.
    fn add_latest(&mut self, reading: &Reading, latest: &LatestDate) {
        let node = latest.node(&reading.project);
        let Some(timeline) =
            (reading.timeline.as_ref()).filter(|_| node.is_some() == latest.id().is_some())
        else {
            return;
        };
        let due = Due {
            id: latest.id().map(str::to_owned),
            time: timeline.time_at(latest.date()),
            date: Some(latest.date()),
            penalty: None,
            is_files_own: true,
        };
        let end = (node, latest.is_finish());
        if self
            .dues
            .get(&end)
            .is_none_or(|other| other.date > due.date)
        {
            self.dues.insert(end, due);
        }
    }

    fn add_row(
        &mut self,
        reading: &Reading,
        latest: &[LatestDate],
        cells: &DueCells,
    ) -> Result<(), Error> {
        let activity = reading.find("finish_by", &cells.id)?;
        if let Some(text) = &cells.finish_by {
            self.set_finish(reading, activity, "finish_by", text)?;
        }
        match &cells.late_penalty {
            Some(rate) if !self.soften(reading, latest, activity, rate.clone()) => {
                let text = format!(
                    "activity {} has a late penalty, but no date to finish by",
                    cells.id
                );
                Err(Message::new("late_penalty_without_time", text).into())
            }
            _ => Ok(()),
        }
    }

    /// Gives an activity a time or date to finish by. Any penalty that it has stays.
    fn set_finish(
        &mut self,
        reading: &Reading,
        activity: ActivityIndex,
        option: &str,
        text: &str,
    ) -> Result<(), Error> {
        let (time, end) = (reading.time(option, text)?, (Some(activity.into()), true));
        let due = Due {
            id: Some(reading.project.label(activity).to_owned()),
            date: time.date.or_else(|| last_moment(reading, &time.elapsed)),
            time: time.elapsed,
            penalty: self.dues.remove(&end).and_then(|due| due.penalty),
            is_files_own: false,
        };
        self.dues.insert(end, due);
        Ok(())
    }

    /// Lets an activity finish late at a price. Failing any other date, the file's own is meant.
    /// False if it has none at all.
    fn soften(
        &mut self,
        reading: &Reading,
        latest: &[LatestDate],
        activity: ActivityIndex,
        rate: Number,
    ) -> bool {
        let (id, end) = (
            reading.project.label(activity),
            (Some(activity.into()), true),
        );
        if !self.dues.contains_key(&end) {
            let own = latest
                .iter()
                .filter(|date| date.id() == Some(id) && date.is_finish());
            own.for_each(|date| self.add_latest(reading, date));
        }
        let due = self.dues.get_mut(&end);
        due.map(|due| (due.penalty, due.is_files_own) = (Some(rate), false))
            .is_some()
    }

    /// Leaves out what is finished, and notes the ends that lie at the start of a day's work.
    fn look_at_dates(&mut self, reading: &Reading) -> Result<(), Error> {
        let Some(timeline) = reading.timeline.as_ref().filter(|_| !self.is_empty()) else {
            return Ok(());
        };
        let normal = Schedule::normal(&reading.project);
        let dates = timeline.dates(&reading.project, &normal)?;
        self.dues.retain(|&end, due| {
            let Some(activity) = end.0.and_then(Node::activity) else {
                return true;
            };
            if dates.status(activity) == Status::Finished {
                let id = due.id.clone().unwrap_or_default();
                let mut warning = Message::new(
                    "milestone_finished",
                    format!("activity {id} is finished, so its date to finish by is left out"),
                );
                warning.place.id = Some(id);
                self.warnings.push(warning);
                return false;
            }
            let stops = timeline.finish_at(&normal.timing(activity).finish());
            if !end.1 || stops.is_some_and(|stops| dates.span(activity).finish() > stops) {
                self.at_start_of_work.push(end);
            }
            true
        });
        Ok(())
    }

    /// Puts them into a project on one time axis. False if that cannot hold them all.
    pub(crate) fn put_on_axis(
        &self,
        reading: &Reading,
        project: &mut Project,
    ) -> Result<bool, Error> {
        let step = project.time_step();
        let mut wanted = BTreeMap::new();
        for (&end, due) in &self.dues {
            // Friday evening and Monday morning are one working time. So a start milestone that
            // is due on the Friday must come a step sooner. A file's own date allows for that.
            let resumes =
                (reading.timeline.as_ref()).and_then(|timeline| timeline.start_at(&due.time));
            let is_strict =
                due.penalty.is_none() && !due.is_files_own && reading.schedule.is_some();
            let slips = is_strict
                && resumes > due.date
                && self.at_start_of_work.binary_search(&end).is_ok();
            let time = if slips {
                &due.time - &step
            } else {
                due.time.clone()
            };
            wanted.extend(
                end.0
                    .map(|node| ((node, end.1), (time, due.penalty.clone()))),
            );
        }
        let mut holds_all = true;
        if let Some(whole) = self.dues.get(&(None, true)) {
            for node in last_nodes(project, &whole.time) {
                match wanted
                    .entry((node, true))
                    .or_insert((whole.time.clone(), None))
                {
                    (time, None) => *time = whole.time.clone().min(time.clone()),
                    // One end cannot have both a penalty and a date that it must keep.
                    (_, Some(_)) => holds_all = false,
                }
            }
        }
        // Those that the project came with may have been left out since.
        let dropped = (project.milestones().iter())
            .filter(|own| !wanted.contains_key(&(own.node(), !own.is_start())))
            .map(|own| own.clone().with_late_penalty(0));
        let dropped: Vec<_> = dropped.collect();
        let kept = wanted
            .into_iter()
            .map(|((node, is_finish), (time, penalty))| {
                let milestone = match is_finish {
                    true => timecost_network::Milestone::finish_by(node, time),
                    false => timecost_network::Milestone::start_by(node, time),
                };
                penalty.into_iter().fold(milestone, |milestone, rate| {
                    milestone.with_late_penalty(rate)
                })
            });
        for milestone in dropped.into_iter().chain(kept) {
            (project.set_milestone(milestone))
                .map_err(|problem| Message::new("milestone", problem))?;
        }
        Ok(holds_all)
    }

    /// Puts them into the problem that the cut solves.
    pub(crate) fn put_in_problem(
        &self,
        reading: &Reading,
        problem: &mut Problem,
    ) -> Result<(), Error> {
        for (&(node, is_finish), due) in self.dues.iter().filter(|(_, due)| !due.is_files_own) {
            // A table's moments are only a scale.
            let date = (due.date.filter(|_| reading.schedule.is_some()))
                .unwrap_or_else(|| problem.moment_at(&due.time));
            let Some(activity) = node.and_then(Node::activity) else {
                continue;
            };
            let milestone = match is_finish {
                true => timecost_dated::Milestone::finish(activity.get(), date),
                false => timecost_dated::Milestone::start(activity.get(), date),
            };
            problem.keep(
                due.penalty
                    .iter()
                    .fold(milestone, |milestone, rate| milestone.penalty(rate)),
            )?;
        }
        if reading.keeps_latest_dates {
            problem.keep_latest_dates();
        }
        Ok(())
    }

    /// How each fares in a schedule on one time axis.
    pub(crate) fn reached_in(&self, reading: &Reading, passes: &Schedule) -> Vec<Milestone> {
        let reached = self.dues.keys().filter_map(|&end| {
            let time = match end {
                (None, _) => passes.duration().clone(),
                (Some(node), true) => passes.timing(node).finish(),
                (Some(node), false) => passes.timing(node).start(),
            };
            self.reached_at(reading, end, time)
        });
        reached.collect()
    }

    /// The milestone on an end, if that end comes at a time. One that only stands in for the
    /// project's own date is given as that.
    pub(crate) fn reached_at(
        &self,
        reading: &Reading,
        end: End,
        time: Number,
    ) -> Option<Milestone> {
        let own = self.dues.get(&end);
        let due = own.or_else(|| self.dues.get(&(None, true)))?;
        let mut milestone = Milestone::default();
        milestone.id = due.id.clone();
        milestone.is_finish = end.1;
        milestone.due = due.time.clone();
        milestone.due_date = due.date;
        milestone.date = reading.timeline.as_ref().and_then(|timeline| {
            match self.at_start_of_work.binary_search(&end) {
                Ok(_) => timeline.start_at(&time),
                Err(_) => timeline.finish_at(&time),
            }
        });
        milestone.lateness = (&time - &due.time).max(Number::ZERO);
        milestone.time = time;
        milestone.late_penalty = due.penalty.clone();
        Some(milestone)
    }
}

/// The last moment that is within a time. In a schedule file that is when work resumes, as a
/// start milestone may lie there.
fn last_moment(reading: &Reading, time: &Number) -> Option<DateTime> {
    let timeline = reading.timeline.as_ref()?;
    match reading.schedule {
        Some(_) => timeline.start_at(time),
        None => timeline.finish_at(time),
    }
}

/// Places a fault in its row of the crash table.
fn in_row(reading: &Reading, cells: &DueCells, error: &Error) -> Error {
    let mut message = error.messages()[0].clone();
    message.text = format!("{}: {}", cells.place, message.text);
    message.place.option = None;
    message.place.line = Some(cells.place.line());
    message.place.id = Some(cells.id.clone());
    let file = reading
        .crash_table
        .as_ref()
        .map_or(&reading.file, |(file, _)| file);
    message.in_file(file).into()
}

/// The nodes that normally finish after a time, and that no successor has to outlast. The project
/// finishes by that time if they all do.
fn last_nodes(project: &Project, time: &Number) -> Vec<Node> {
    let (normal, mut is_outlasted) = (
        Schedule::normal(project),
        vec![false; project.link_order().len()],
    );
    for link in project.links() {
        let follows_finish = matches!(
            link.kind(),
            LinkKind::FinishToStart | LinkKind::FinishToFinish
        );
        is_outlasted[project.position(link.predecessor())] |=
            follows_finish && !link.lag().is_negative();
    }
    let is_last = |node: &Node| {
        !is_outlasted[project.position(*node)] && normal.timing(*node).finish() > *time
    };
    project
        .link_order()
        .iter()
        .copied()
        .filter(is_last)
        .collect()
}

/// Reads options of the form `ID=VALUE`. An id may hold an equals sign, but a value never does.
fn pairs<'a>(
    reading: &Reading,
    option: &str,
    value: &str,
    texts: &'a [String],
) -> Result<BTreeMap<ActivityIndex, &'a str>, Error> {
    let mut pairs = BTreeMap::new();
    for text in texts {
        let (id, given) = (text.rsplit_once('='))
            .ok_or_else(|| Error::invalid(option, text, format!("expected ID={value}")))?;
        if pairs
            .insert(reading.find(option, id)?, given)
            .is_some_and(|other| other != given)
        {
            return Err(Error::misused(
                option,
                format!("{option}: activity {id} is given two different values"),
            ));
        }
    }
    Ok(pairs)
}
