//! Collects a project's parts and validates them.

mod costs;
mod milestones;
mod multiply;
mod order;

use crate::cost::OptionName;
use crate::names::{Names, Texts};
use crate::problem::Faults;
use crate::project::Record;
use crate::{
    ActivityIndex, CostPoint, EventIndex, Link, LinkIndex, LinkKind, Milestone, Node, Number,
    Problem, ProblemKind, Problems, Project, ticks,
};

/// Collects activities and links in any order; [`build`](Self::build) validates them.
#[derive(Debug, Clone, Default)]
pub struct ProjectBuilder {
    ids: Names,
    names: Texts,
    events: Names,
    records: Vec<Record>,
    points: Vec<CostPoint>,
    option_names: Vec<OptionName>,
    links: Vec<Link>,
    /// The links whose predecessor had not been added yet, with its id.
    unresolved: Vec<(usize, String)>,
    earliest: Vec<ticks::Earliest>,
    milestones: Vec<Milestone>,
    late_penalties: Vec<(ActivityIndex, Number)>,
    faults: Faults,
    convex_hull: bool,
}

impl Project {
    /// Begins a new project.
    pub fn builder() -> ProjectBuilder {
        ProjectBuilder::default()
    }
}

impl ProjectBuilder {
    /// Adds an activity with its normal duration and cost. The result takes its other facts.
    pub fn activity(
        &mut self,
        id: &str,
        duration: impl Into<Number>,
        cost: impl Into<Number>,
    ) -> ActivityBuilder<'_> {
        let index = ActivityIndex(self.records.len() as u32);
        let first = ActivityIndex(self.ids.push(id));
        if id.is_empty() {
            self.faults.push((Some(index), ProblemKind::EmptyId));
        } else if first != index {
            self.faults
                .push((Some(index), ProblemKind::DuplicateId { first }));
        }
        self.names.push("");
        let normal = self.points.len() as u32;
        self.records.push(Record {
            points: normal..normal,
            normal,
            discrete: false,
            earliest_start: 0,
            earliest_finish: 0,
            arrow: None,
        });
        ActivityBuilder {
            project: self,
            index,
        }
        .crash(duration, cost)
    }

    /// The event of this name, which is added if it is new. Events and activities do not share names.
    pub fn event(&mut self, name: &str) -> EventIndex {
        EventIndex(
            self.events
                .find(name)
                .unwrap_or_else(|| self.events.push(name)),
        )
    }

    /// The first activity so far with exactly this id.
    pub fn find(&self, id: &str) -> Option<ActivityIndex> {
        self.ids.find(id).map(ActivityIndex)
    }

    /// Links two nodes of this builder.
    pub fn link(
        &mut self,
        predecessor: impl Into<Node>,
        successor: impl Into<Node>,
        kind: LinkKind,
        lag: impl Into<Number>,
    ) -> &mut Self {
        self.links
            .push(plain_link(predecessor, successor, kind, lag.into()));
        self
    }

    /// Adds a milestone of a node of this builder, in place of any that the same end of it has.
    pub fn milestone(&mut self, milestone: Milestone) -> &mut Self {
        self.milestones.push(milestone);
        self
    }

    /// Whether to replace cost points that are not convex by their lower hull. By default they
    /// are a problem. See [`Project::hulled`].
    pub fn convex_hull(&mut self, allowed: bool) -> &mut Self {
        self.convex_hull = allowed;
        self
    }

    /// Validates the project.
    ///
    /// # Errors
    /// Every problem found, not just the first.
    pub fn build(mut self) -> Result<Project, Problems> {
        if self.records.is_empty() {
            self.faults.push((None, ProblemKind::NoActivities));
        }
        self.resolve_links();
        let Self {
            mut faults,
            mut records,
            mut points,
            mut links,
            ..
        } = self;
        let hulled =
            costs::sort_and_validate(&mut records, &mut points, self.convex_hull, &mut faults);
        costs::keep_names(&mut self.option_names, &records, &points);
        let link_starts = order::group(&mut links, records.len(), self.events.len());
        let mut project = Project {
            normal_cost: records
                .iter()
                .map(|record| &points[record.normal as usize].cost)
                .sum(),
            ids: self.ids,
            names: self.names,
            events: self.events,
            records,
            points,
            option_names: self.option_names,
            links,
            link_starts,
            order: Vec::new(),
            milestones: milestones::sort_and_validate(
                self.milestones,
                self.late_penalties,
                &mut faults,
            ),
            hulled,
            ticks_per_unit: 1,
        };
        project.order = order::sort(&project, &mut faults);
        if ticks::assign(&mut project, &self.earliest).is_none() {
            faults.push((None, ProblemKind::TimesTooLarge));
        }
        if faults.is_empty() {
            return Ok(project);
        }
        faults.sort_by_key(|(activity, _)| *activity);
        let named = |(activity, kind): (Option<ActivityIndex>, _)| Problem {
            activity: activity.map(|index| (index, project.label(index).to_owned())),
            kind,
        };
        Err(Problems(faults.into_iter().map(named).collect()))
    }

    /// Finds the predecessors that were named before they were added, and ties arrows to events.
    fn resolve_links(&mut self) {
        let mut unknown = Vec::new();
        for (link, predecessor) in std::mem::take(&mut self.unresolved) {
            if let Some(found) = self.find(&predecessor) {
                self.links[link].predecessor = found.into();
            } else {
                let activity = self.links[link].successor.activity();
                self.faults
                    .push((activity, ProblemKind::UnknownPredecessor { predecessor }));
                unknown.push(link);
            }
        }
        for link in unknown.into_iter().rev() {
            self.links.swap_remove(link);
        }
        for (index, record) in (0..).zip(&self.records) {
            if let Some((from, to)) = record.arrow {
                let arrow = Node::Activity(ActivityIndex(index));
                for (first, second) in [(from.into(), arrow), (arrow, to.into())] {
                    let link = plain_link(first, second, LinkKind::FinishToStart, Number::ZERO);
                    self.links.push(Link {
                        of_arrow: true,
                        ..link
                    });
                }
            }
        }
    }
}

fn plain_link(
    predecessor: impl Into<Node>,
    successor: impl Into<Node>,
    kind: LinkKind,
    lag: Number,
) -> Link {
    Link {
        index: LinkIndex(0),
        predecessor: predecessor.into(),
        successor: successor.into(),
        kind,
        of_arrow: false,
        lag,
        lag_ticks: 0,
    }
}

/// Takes the facts of the activity that was just added.
#[derive(Debug)]
pub struct ActivityBuilder<'a> {
    project: &'a mut ProjectBuilder,
    index: ActivityIndex,
}

impl ActivityBuilder<'_> {
    /// The index that the activity will have in the project.
    pub fn index(&self) -> ActivityIndex {
        self.index
    }

    /// Gives it a name for people to read.
    pub fn name(self, name: &str) -> Self {
        self.project.names.replace_last(name);
        self
    }

    /// Adds a shorter duration, and the activity's whole cost at it. Several may be given, in any order.
    pub fn crash(self, duration: impl Into<Number>, cost: impl Into<Number>) -> Self {
        let point = CostPoint {
            duration: duration.into(),
            cost: cost.into(),
            ticks: 0,
        };
        self.project.points.push(point);
        self.project.records[self.index.get()].points.end += 1;
        self
    }

    /// Lets it take only the durations given to [`activity`](ProjectBuilder::activity) and
    /// [`crash`](Self::crash), and none between them. These options may come in any order and at
    /// any costs. Of two with one duration the cheaper is kept.
    ///
    /// ```
    /// use timecost_network::Project;
    ///
    /// let mut builder = Project::builder();
    /// let frame = builder.activity("frame", 14, 9500).option_name("second crane").crash(20, 8000);
    /// let frame = frame.discrete().index();
    /// let project = builder.build()?;
    /// let frame = project.activity(frame);
    /// assert_eq!(*frame.normal_duration(), 20.into());
    /// assert_eq!(frame.option_name(&14.into()), Some("second crane"));
    /// assert!(frame.cost_at(&17.into()).is_err());
    /// # Ok::<(), timecost_network::Problems>(())
    /// ```
    pub fn discrete(self) -> Self {
        self.project.records[self.index.get()].discrete = true;
        self
    }

    /// Names the duration and cost that were given last. An empty name is none.
    pub fn option_name(self, name: &str) -> Self {
        if let Some(point) = self.project.points.last().filter(|_| !name.is_empty()) {
            self.project.option_names.push(OptionName {
                activity: self.index,
                point: point.clone(),
                name: name.to_owned(),
            });
        }
        self
    }

    /// Makes it start after the activity with this id finishes.
    pub fn after(self, predecessor: &str) -> Self {
        self.link(predecessor, LinkKind::FinishToStart, 0)
    }

    /// Links it to the predecessor with this id, which may be added later.
    pub fn link(self, predecessor: &str, kind: LinkKind, lag: impl Into<Number>) -> Self {
        let found = self.project.find(predecessor).unwrap_or_else(|| {
            let link = self.project.links.len();
            self.project.unresolved.push((link, predecessor.to_owned()));
            self.index
        });
        self.project.link(found, self.index, kind, lag);
        self
    }

    /// Makes it an arrow between the events of these names.
    pub fn arrow(self, from: &str, to: &str) -> Self {
        let events = (self.project.event(from), self.project.event(to));
        self.project.records[self.index.get()].arrow = Some(events);
        self
    }

    /// Forbids a start before this time. Of several such times the latest holds.
    pub fn earliest_start(self, time: impl Into<Number>) -> Self {
        self.earliest(time.into(), false)
    }

    /// Forbids a finish before this time. Of several such times the latest holds.
    pub fn earliest_finish(self, time: impl Into<Number>) -> Self {
        self.earliest(time.into(), true)
    }

    /// Makes its finish a [`Milestone`] at this time. Of several such times the last given holds.
    pub fn finish_by(self, time: impl Into<Number>) -> Self {
        self.project
            .milestone(Milestone::finish_by(self.index, time));
        self
    }

    /// Lets it finish later than [`finish_by`](Self::finish_by) says, at this cost for each unit of time.
    pub fn late_penalty(self, rate: impl Into<Number>) -> Self {
        self.project.late_penalties.push((self.index, rate.into()));
        self
    }

    fn earliest(self, time: Number, finish: bool) -> Self {
        if time > Number::ZERO {
            self.project.earliest.push(ticks::Earliest {
                activity: self.index,
                time,
                finish,
            });
        }
        self
    }
}
