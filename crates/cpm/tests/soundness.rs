//! Damaged curves and certificates never prove a curve that brute force shows to be false.
//!
//! Damage at random is nearly always rejected at once, which shows little. So most kinds here
//! keep all but one of the checker's conditions true, and the curve is then drawn again to fit.

mod common;

use common::{brute_force, project_with_milestones};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use std::cell::Cell;
use std::collections::BTreeMap;
use timecost_cpm::Solver;
use timecost_network::proof::{Checker, Constraint, Proved, Step};
use timecost_network::{Curve, Milestone, Node, Number, Project, ProjectBuilder};

/// A step, and what the checker is told just before it.
#[derive(Debug, Clone)]
struct Stage {
    expand: bool,
    contract: Option<Vec<Constraint>>,
    step: Step,
}

#[derive(Debug, Clone)]
struct Claim {
    /// Durations and extra costs.
    points: Vec<(Number, Number)>,
    scale: Number,
    stages: Vec<Stage>,
    path: Vec<Constraint>,
}

#[derive(Debug, Clone, Copy)]
enum Damage {
    /// Takes the whole claim from a project that differs in one activity, link, cost or milestone.
    OtherProject,
    MoveCost,
    MovePoint,
    DropPoint,
    /// Ends the curve and the certificate one step early.
    StopShort,
    DropStep,
    RepeatStep,
    SwapSteps,
    /// Makes one step of two.
    MergeSteps,
    MoveDeadline,
    MoveDuration,
    /// Lengthens one activity and shortens another in one step, so that flow times length stays.
    TradeDurations,
    MoveFlow,
    /// Adds flow along the final path, which keeps it conserved.
    AddPath,
    Extreme,
    Rescale,
    Contract,
    /// Gives a step's durations as paces.
    UsePaces,
    BreakPath,
    MoveLateness,
    /// Leaves out the curve's first point and the first step.
    DropBeginning,
    /// Puts a point before the curve's first, at the same cost, with a step that proves it.
    AddBeginning,
}

const DAMAGES: [Damage; 25] = {
    use Damage::*;
    [
        OtherProject,
        OtherProject,
        MoveCost,
        MovePoint,
        DropPoint,
        StopShort,
        DropStep,
        RepeatStep,
        SwapSteps,
        MergeSteps,
        MoveDeadline,
        MoveDuration,
        TradeDurations,
        TradeDurations,
        MoveFlow,
        AddPath,
        Extreme,
        Rescale,
        Contract,
        UsePaces,
        BreakPath,
        OtherProject,
        MoveLateness,
        DropBeginning,
        AddBeginning,
    ]
};

/// The choices that a kind of damage makes: where, where else, and by how much.
type Choice = (usize, usize, i64);

fn constraints(project: &Project) -> Vec<Constraint> {
    use Constraint::*;
    let own = |&node: &Node| [Duration, EarliestStart, EarliestFinish, End].map(|kind| kind(node));
    let links = project.links().iter().map(|link| Link(link.index()));
    project
        .link_order()
        .iter()
        .flat_map(own)
        .chain(links)
        .chain(project.milestones().iter().map(Constraint::from))
        .collect()
}

/// A project like this one, with one activity's times, costs or links changed, or one milestone.
fn neighbour(project: &Project, (place, kind, amount): Choice) -> Option<Project> {
    let mut builder = ProjectBuilder::default();
    for event in project.events() {
        builder.event(project.label(event));
    }
    let place = place % project.activities().len();
    let change =
        |at: usize, of: usize| Number::from(amount * i64::from((at, of) == (place, kind % 8)));
    for (row, activity) in project.activities().enumerate() {
        let duration = activity.normal_duration() + change(row, 0);
        let mut copy = builder.activity(activity.id(), duration, activity.normal_cost());
        for point in &activity.cost_points()[1..] {
            copy = copy.crash(
                point.duration() + change(row, 1),
                point.cost() + change(row, 2),
            );
        }
        copy = copy.earliest_start(activity.earliest_start() + change(row, 3));
        copy = copy.earliest_finish(activity.earliest_finish());
        if let Some((from, to)) = activity.arrow() {
            copy.arrow(project.label(from), project.label(to));
        }
    }
    for link in project.links().iter().filter(|link| !link.is_of_arrow()) {
        let lag = link.lag() + change(project.position(link.successor()), 4);
        builder.link(link.predecessor(), link.successor(), link.kind(), lag);
    }
    for (row, milestone) in project.milestones().iter().enumerate() {
        let row = if row == place % project.milestones().len() {
            place
        } else {
            usize::MAX
        };
        let time = milestone.time() + change(row, 5);
        let copy = match milestone.is_start() {
            true => Milestone::start_by(milestone.node(), time),
            false => Milestone::finish_by(milestone.node(), time),
        };
        let penalty = milestone.late_penalty().map(|rate| rate + change(row, 6));
        if change(row, 7).is_zero() {
            builder.milestone(penalty.into_iter().fold(copy, Milestone::with_late_penalty));
        }
    }
    builder
        .build()
        .ok()
        .filter(|other| other.check_milestones().is_ok())
}

impl Claim {
    fn true_for(project: &Project) -> Self {
        let certificate = Solver::new(project).certificate().unwrap();
        let curve = timecost_cpm::curve(project).unwrap();
        let stage = |step: &Step| Stage {
            expand: false,
            contract: None,
            step: step.clone(),
        };
        Self {
            points: (curve.points().iter())
                .map(|point| (point.duration().clone(), point.extra_cost().clone()))
                .collect(),
            scale: certificate.scale().clone(),
            stages: certificate.steps().iter().map(stage).collect(),
            path: certificate.path().to_vec(),
        }
    }

    /// Each activity's duration after so many steps, not counting paces.
    fn durations(&self, project: &Project, steps: usize) -> Vec<i64> {
        let normal = project
            .activities()
            .map(|activity| activity.cost_points()[0].duration_ticks());
        let mut durations: Vec<i64> = normal.collect();
        for &(activity, ticks) in self.stages[..steps]
            .iter()
            .flat_map(|stage| &stage.step.durations)
        {
            durations[activity.get()] = ticks;
        }
        durations
    }

    /// The flows after so many steps.
    fn flows(&self, steps: usize) -> BTreeMap<Constraint, i128> {
        let mut flows = BTreeMap::new();
        flows.extend(
            self.stages[..steps]
                .iter()
                .flat_map(|stage| stage.step.flows.clone()),
        );
        flows
    }

    /// Draws the curve through the schedules' true costs.
    fn redraw(&mut self, project: &Project) -> Option<()> {
        let (mut points, mut lateness) = (vec![self.points.first()?.clone()], BTreeMap::new());
        for (place, stage) in self.stages.iter().enumerate() {
            let durations = project.activities().zip(self.durations(project, place + 1));
            let costs = durations.map(|(activity, ticks)| activity.cost_at(&ticks.into()).ok());
            let cost = costs.sum::<Option<Number>>()? - project.normal_cost();
            // A first step that ends at the first point is the one that keeps the milestones.
            points.retain(|point| point.0 != stage.step.deadline.into());
            lateness.extend(stage.step.lateness.iter().copied());
            let paid = project.milestones().iter().filter_map(|milestone| {
                Some(milestone.late_penalty()? * Number::from(*lateness.get(&milestone.into())?))
            });
            points.push((stage.step.deadline.into(), cost + paid.sum::<Number>()));
        }
        self.points = points;
        Some(())
    }

    /// `None` if the claim has nothing to damage in this way.
    fn damage(&mut self, project: &Project, damage: Damage, choice: Choice) -> Option<()> {
        let (place, other, amount) = choice;
        let point = place.checked_rem(self.points.len())?;
        match damage {
            Damage::OtherProject => *self = Self::true_for(&neighbour(project, choice)?),
            Damage::MoveCost => {
                let size = Number::from(10_i64.pow(other as u32 % 16));
                self.points[point].1 += Number::from(amount) / size;
            }
            Damage::MovePoint => self.points[point].0 += Number::from(amount) / Number::from(2),
            Damage::DropPoint => drop(self.points.remove(point)),
            Damage::StopShort => drop((self.stages.pop(), self.points.pop())),
            Damage::BreakPath => drop(self.path.remove(place.checked_rem(self.path.len())?)),
            Damage::DropBeginning => {
                self.points.remove(0);
                self.damage(project, Damage::MergeSteps, (1, 0, 0))?;
            }
            Damage::AddBeginning => {
                let mut added = self.stages.first()?.clone();
                added.step.deadline = added.step.deadline.checked_add(amount.abs())?;
                self.points
                    .insert(0, (added.step.deadline.into(), self.points[0].1.clone()));
                self.stages.insert(0, added);
            }
            Damage::Rescale => {
                // The last factor rounds the prices, finely enough to be allowed.
                let factor = [0, -1, 2, 3, 10_i128.pow(14)][other % 5];
                let fraction = Number::from(amount.min(0)) / Number::from(1_000_000);
                self.scale = &self.scale * Number::from(factor) + fraction;
                for stage in &mut self.stages {
                    (stage.step.flows.iter_mut())
                        .for_each(|flow| flow.1 = flow.1.wrapping_mul(factor));
                }
            }
            _ => self.damage_step(project, damage, choice)?,
        }
        Some(())
    }

    fn damage_step(&mut self, project: &Project, damage: Damage, choice: Choice) -> Option<()> {
        let (place, other, amount) = choice;
        let at = place.checked_rem(self.stages.len())?;
        let all = constraints(project);
        let activities: Vec<_> = project
            .activities()
            .map(|activity| activity.index())
            .collect();
        let [first, second] = [other, other / 9].map(|pick| activities[pick % activities.len()]);
        let (before, after) = (self.durations(project, at), self.durations(project, at + 1));
        let flows = self.flows(at + 1);
        let flow = |constraint| flows.get(&constraint).copied().unwrap_or(0);
        let step = &mut self.stages[at].step;
        match damage {
            Damage::DropStep => drop(self.stages.remove(at)),
            Damage::RepeatStep => self.stages.insert(at, self.stages[at].clone()),
            Damage::SwapSteps => self.stages.swap(at, at.checked_sub(1)?),
            Damage::MergeSteps => {
                let earlier = self.stages.remove(at.checked_sub(1)?).step;
                let step = &mut self.stages[at - 1].step;
                step.flows.splice(0..0, earlier.flows);
                step.durations.splice(0..0, earlier.durations);
                step.lateness.splice(0..0, earlier.lateness);
                step.paces.splice(0..0, earlier.paces);
            }
            Damage::MoveDeadline => step.deadline = step.deadline.wrapping_add(amount),
            Damage::MoveDuration => step
                .durations
                .push((first, after[first.get()].wrapping_add(amount))),
            Damage::TradeDurations => {
                let [one, two] = [first, second].map(|at| flow(Constraint::Duration(at.into())));
                let unit = one.min(two).max(1);
                let trade = [(first, two / unit), (second, (one / unit).wrapping_neg())];
                for (activity, ticks) in trade {
                    let duration = after[activity.get()];
                    (self.stages[at].step.durations)
                        .push((activity, duration.wrapping_add(ticks as i64)));
                    // The next step puts it right again.
                    let next = &mut self.stages.get_mut(at + 1)?.step;
                    next.durations.insert(0, (activity, duration));
                }
            }
            Damage::MoveLateness => {
                let milestone = project
                    .milestones()
                    .get(other.checked_rem(project.milestones().len())?)?;
                step.lateness.push((milestone.into(), amount + 1));
            }
            Damage::MoveFlow => {
                let constraint = all[other % all.len()];
                step.flows
                    .push((constraint, flow(constraint).wrapping_add(amount.into())));
            }
            Damage::AddPath => {
                let raised = |&constraint: &Constraint| {
                    (constraint, flow(constraint).wrapping_add(amount.into()))
                };
                step.flows.extend(self.path.iter().map(raised));
            }
            Damage::Extreme => {
                let wide = if amount < 0 { i128::MIN } else { i128::MAX };
                match other % 4 {
                    0 => step.flows.iter_mut().for_each(|flow| flow.1 = wide),
                    1 => step.deadline = (wide >> 64) as i64,
                    2 => step.durations.push((second, (wide >> 64) as i64)),
                    _ => step.paces.push((all[place % all.len()], amount as i8)),
                }
            }
            Damage::Contract => {
                // Mostly durations, since it is their prices that a contraction could hide.
                let chosen = [Constraint::Duration(first.into()), all[other % all.len()]];
                self.stages[at].contract = Some(chosen[..1 + usize::from(amount < 0)].to_vec());
                self.stages
                    .get_mut(at + amount.unsigned_abs() as usize)?
                    .expand = true;
            }
            Damage::UsePaces => {
                let moved = std::mem::take(&mut step.durations);
                for &(activity, ticks) in &moved {
                    let pace = ticks.cmp(&before[activity.get()]) as i8;
                    step.paces
                        .push((Constraint::Duration(activity.into()), pace));
                }
                let stop = moved
                    .iter()
                    .map(|moved| (Constraint::Duration(moved.0.into()), 0));
                self.stages.get_mut(at + 1)?.step.paces.splice(0..0, stop);
            }
            _ => unreachable!("{damage:?} is not of a step"),
        }
        Some(())
    }

    /// Goes on after every error, as a careless caller would.
    fn check(&self, project: &Project, curve: &Curve) -> Option<Proved> {
        let mut checker = Checker::new(project, curve, &self.scale).ok()?;
        for stage in &self.stages {
            drop(stage.expand.then(|| checker.expand()));
            drop(
                stage
                    .contract
                    .as_ref()
                    .map(|constraints| checker.contract(constraints)),
            );
            drop(checker.step(&stage.step));
        }
        checker.finish(&self.path).ok()
    }
}

/// Activities side by side, one of them free over a range that can outweigh the others' costs.
fn beside_a_free_activity() -> impl Strategy<Value = Project> {
    prop::collection::vec((3..6_i64, 1..4_i64, 1..3_i64), 2).prop_map(|paid| {
        let mut builder = Project::builder();
        builder.activity("free", 12, 0).crash(0, 0);
        for (id, (normal, saved, slope)) in ["one", "two"].into_iter().zip(paid) {
            builder
                .activity(id, normal, 0)
                .crash(normal - saved, saved * slope);
        }
        builder.build().unwrap()
    })
}

/// Breakpoints are whole days, so the costs at every half day decide.
fn is_true(curve: &Curve, least: &BTreeMap<Number, Number>, exact: bool) -> bool {
    let cheapest = |deadline: Number| least.range(..=deadline).map(|(_, cost)| cost).min();
    let (shortest, longest) = (least.keys().next().unwrap(), least.keys().last().unwrap());
    let mut halves = 2 * shortest.to_i64().unwrap()..=2 * longest.to_i64().unwrap();
    curve.shortest_duration() == shortest
        && halves.all(|halves| {
            let deadline = Number::from(halves) / Number::from(2);
            let ends = [deadline.floor(), deadline.ceil()].map(|end| cheapest(end).unwrap());
            let truth = (ends[0] + ends[1]) / Number::from(2);
            let error = (curve.extra_cost_at(&deadline).unwrap() - &truth).abs();
            error.is_zero() || !exact && error * Number::from(10_i64.pow(12)) <= truth
        })
}

#[test]
fn no_damage_proves_a_false_curve() {
    let mut runner = TestRunner::new(ProptestConfig {
        cases: 250,
        rng_seed: RngSeed::Fixed(13),
        failure_persistence: None,
        ..Default::default()
    });
    let amount = prop::sample::select(vec![-3, -2, -1, -1, 1, 1, 2, 3]);
    let damage = (
        prop::sample::select(&DAMAGES[..]),
        (0..840_usize, 0..840_usize, amount),
    );
    let attempt = (prop::collection::vec(damage, 1..4), any::<bool>());
    let projects = prop_oneof![4 => project_with_milestones(4), 1 => beside_a_free_activity()];
    let cases = (projects, prop::collection::vec(attempt, 100));
    let (false_curves, still_proved) = (Cell::new(0), Cell::new(0));
    let outcome = runner.run(&cases, |(project, attempts)| {
        prop_assume!(project.check_milestones().is_ok());
        let (least, sound) = (brute_force(&project), Claim::true_for(&project));
        // A trade gets through only if it leaves the curve straight, so each step gets some.
        let trade = |(step, other)| (vec![(Damage::TradeDurations, (step, other, 1))], true);
        let trades = (0..sound.stages.len()).flat_map(|step| [(step, 9), (step, 18)].map(trade));
        for (damages, redraw) in attempts.into_iter().chain(trades) {
            let mut claim = sound.clone();
            for (damage, choice) in damages {
                claim.damage(&project, damage, choice);
            }
            if redraw {
                claim.redraw(&project);
            }
            let Ok(curve) = Curve::new(project.normal_cost(), claim.points.clone()) else {
                continue;
            };
            let proved = claim.check(&project, &curve);
            let holds = is_true(
                &curve,
                &least,
                proved.is_none_or(|proved| proved.is_exact()),
            );
            let begins_right = curve.normal_duration() == &sound.points[0].0;
            prop_assert!(holds && begins_right || proved.is_none(), "{claim:?}");
            false_curves.set(false_curves.get() + u32::from(!holds));
            still_proved.set(still_proved.get() + u32::from(proved.is_some()));
        }
        Ok(())
    });
    outcome.unwrap();
    // A checker that rejects everything, or damage that changes nothing, would pass the above.
    let counts = [false_curves.get(), still_proved.get()];
    assert!(counts.iter().all(|&count| count > 2_500), "{counts:?}");
}
