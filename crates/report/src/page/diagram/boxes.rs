//! Activities on nodes.

use super::{FONT, LINE, ROOM, change, full_name, point, signs, translate};
use crate::axis::rounded;
use crate::page::Page;
use crate::page::fields::Fields;
use crate::page::layout::{self, Layout, Line, Pair, Route};
use crate::text;
use maud::{Markup, html};
use timecost_answer::text::document_text;
use timecost_network::{Activity, Link, LinkKind};

const PADDING: f64 = 9.0;
/// A drawing wider than this runs down the page, if that makes it narrower.
const WIDEST: f64 = 1350.0;

fn id(activity: Activity<'_>) -> String {
    text::shorten(&document_text(activity.id()), FONT + 1.0, ROOM)
}

fn name(activity: Activity<'_>) -> Vec<String> {
    text::wrap(&document_text(activity.name()), FONT, ROOM, 2)
}

/// Curves from one box to the other, and runs straight through the ranks between.
fn path(along: usize, from: Pair, route: &Route, to: Pair) -> String {
    // A rank with nothing in it needs no run, and leaving it out makes the curves gentler.
    let runs = route.runs.iter().filter(|[enter, leave]| enter != leave);
    let mut arrival = to;
    arrival[along] -= 7.0;
    let (mut path, mut at) = (format!("M{}", point(from)), from);
    for &[enter, leave] in runs.chain([&[arrival, to]]) {
        let (mut first, mut second) = (at, enter);
        first[along] = (at[along] + enter[along]) / 2.0;
        second[along] = first[along];
        path += &format!(
            "C{} {} {}L{}",
            point(first),
            point(second),
            point(enter),
            point(leave)
        );
        at = leave;
    }
    path
}

/// Where each line leaves its box (`end` 0) or reaches the next (1). Lines that share a side are
/// spread along it, in the order in which they come.
fn ports(layout: &Layout, sizes: &[Pair], lines: &[Line], end: usize) -> Vec<Pair> {
    let (along, across) = (layout.along, 1 - layout.along);
    let node = |place: usize| [lines[place].from, lines[place].to][end];
    let side = |place: usize| {
        let runs = &layout.routes[place].runs;
        [runs.first(), runs.last()][end].map_or(0.0, |run| run[0][across])
    };
    let port = |place: usize| {
        let mut sharing: Vec<usize> = (0..lines.len())
            .filter(|&other| node(other) == node(place))
            .collect();
        sharing.sort_by(|&one, &other| side(one).total_cmp(&side(other)));
        let before = sharing.iter().take_while(|&&other| other != place).count();
        let (mut port, size) = (layout.centres[node(place)], sizes[node(place)]);
        port[along] += [size[along] / 2.0, -size[along] / 2.0 - 4.0][end];
        let pitch = (0.7 * size[across] / sharing.len() as f64).min(26.0);
        port[across] += pitch * (before as f64 - (sharing.len() - 1) as f64 / 2.0);
        port
    };
    (0..lines.len()).map(port).collect()
}

impl Page<'_> {
    pub(super) fn boxes(&self) -> Option<(Layout, Markup)> {
        let project = self.report.project();
        let lines: Vec<Line> = project
            .links()
            .iter()
            .map(|link| self.link_line(link))
            .collect();
        if !layout::is_small(project.link_order().len(), &lines) {
            return None;
        }
        let size = self.box_size();
        let sizes: Vec<Pair> = (project.activities().map(|_| size))
            .chain(project.events().map(|event| self.event_size(event)))
            .collect();
        let mut layout = layout::layout(&sizes, &lines, 0, 54.0)?;
        if layout.size[0] > WIDEST {
            let down = layout::layout(&sizes, &lines, 1, 44.0)?;
            layout = if down.size[0] < layout.size[0] {
                down
            } else {
                layout
            };
        }
        let [leaving, entering] = [0, 1].map(|end| ports(&layout, &sizes, &lines, end));
        let drawing = html! {
            @for (place, link) in project.links().iter().enumerate() {
                @let route = &layout.routes[place];
                (self.link(link, &lines[place], route, path(layout.along, leaving[place], route, entering[place])))
            }
            @for activity in project.activities() { (self.activity_box(activity, layout.centres[activity.index().get()], size)) }
            @for event in project.events() { (self.event(event, layout.centres[project.position(event)])) }
        };
        Some((layout, drawing))
    }

    /// One size that suits every activity.
    fn box_size(&self) -> Pair {
        let (mut width, mut lines) = (60.0_f64, 0);
        for activity in self.report.project().activities() {
            let heading =
                text::width(&id(activity), FONT + 1.0) + 10.0 + self.change_width(activity);
            let name = name(activity);
            width = name
                .iter()
                .map(|line| text::width(line, FONT))
                .fold(width.max(heading), f64::max);
            lines = lines.max(name.len());
        }
        [
            (width + 2.0 * PADDING).ceil(),
            LINE * (lines + 1) as f64 + 14.0,
        ]
    }

    fn activity_box(&self, activity: Activity<'_>, [x, y]: Pair, [width, height]: Pair) -> Markup {
        let fields = self.state.activity_fields(activity);
        html! {
            g.box data-node=(activity.index().get()) data-marks=(fields.marks()) transform=(translate([x - width / 2.0, y - height / 2.0])) {
                (full_name(activity))
                rect width=(width) height=(height) rx="5" {}
                text.id x=(PADDING) y="19" { (id(activity)) }
                (change(&fields, [width - PADDING, 19.0], "end"))
                @for (row, line) in name(activity).iter().enumerate() {
                    text x=(PADDING) y=(19.0 + LINE * (row + 1) as f64) { (line) }
                }
                (signs([width, 0.0]))
            }
        }
    }

    /// Empty for the usual link, from finish to start without a lag.
    fn link_label(&self, link: &Link) -> String {
        let (kind, lag) = (link.kind(), self.report.schedule().lag(link));
        if lag.is_zero() {
            return if kind == LinkKind::FinishToStart {
                String::new()
            } else {
                kind.to_string()
            };
        }
        format!(
            "{kind}{}{}",
            if lag.is_negative() { "" } else { "+" },
            self.report.format.time(lag)
        )
    }

    fn link_line(&self, link: &Link) -> Line {
        let (project, label) = (self.report.project(), self.link_label(link));
        Line {
            from: project.position(link.predecessor()),
            to: project.position(link.successor()),
            label: if label.is_empty() {
                [0.0; 2]
            } else {
                [text::width(&label, FONT - 1.0).ceil() + 6.0, 16.0]
            },
        }
    }

    fn link(&self, link: &Link, line: &Line, route: &Route, path: String) -> Markup {
        let marks = Fields::new(
            [],
            [(
                "critical",
                self.report.schedule().driving[link.index().get()],
            )],
        );
        let ([width, height], [x, y]) = (line.label, route.label);
        html! {
            g.link data-link=(link.index().get()) data-marks=(marks.marks()) {
                path.line d=(path) {}
                @if width > 0.0 {
                    rect x=(rounded(x - width / 2.0)) y=(rounded(y - height / 2.0)) width=(width) height=(height) rx="3" {}
                    text x=(rounded(x)) y=(rounded(y + 4.0)) text-anchor="middle" { (self.link_label(link)) }
                }
            }
        }
    }
}
