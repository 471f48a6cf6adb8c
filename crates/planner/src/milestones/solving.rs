//! Hands the milestones to the solvers.

use super::Milestones;
use crate::Error;
use crate::input::Reading;
use std::collections::BTreeMap;
use timecost_answer::Message;
use timecost_dated::Problem;
use timecost_network::{LinkKind, Node, Number, Project, Schedule};

impl Milestones {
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

    /// Puts them on a schedule file's true calendars. A table's problem has those of its project.
    pub(crate) fn put_on_calendars(
        &self,
        reading: &Reading,
        problem: &mut Problem,
    ) -> Result<(), Error> {
        for (&(node, is_finish), due) in self.dues.iter().filter(|(_, due)| !due.is_files_own) {
            let Some((activity, date)) = node.and_then(Node::activity).zip(due.date) else {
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
