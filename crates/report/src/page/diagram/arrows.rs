//! Activities on arrows: the name above each arrow, and the duration below it.

use super::{FONT, LINE, change, full_name, is_dummy, point, signs};
use crate::axis::rounded;
use crate::page::Page;
use crate::page::layout::{self, Layout, Line, Pair, Route};
use crate::text;
use maud::{Markup, html};
use timecost_answer::text::document_text;
use timecost_network::Activity;

/// The widest that a line of an arrow's name gets.
const ROOM: f64 = 104.0;
/// The room beside the duration for the signs of the cut.
const SIGN: f64 = 20.0;

/// The id has a line of its own unless the name fits beside it.
fn name(activity: Activity<'_>) -> Vec<String> {
    let [id, name] = [activity.id(), activity.name()].map(document_text);
    let both = format!("{id} {name}").trim_end().to_owned();
    if text::width(&both, FONT) <= ROOM {
        return vec![both];
    }
    [
        text::wrap(&id, FONT, ROOM, 1),
        text::wrap(&name, FONT, ROOM, 2),
    ]
    .concat()
}

/// Where a straight line towards a point leaves an event, `beyond` its outline.
fn rim(centre: Pair, [width, height]: Pair, towards: Pair, beyond: f64) -> Pair {
    let x = centre[0] + ((width - height) / 2.0).copysign(towards[0] - centre[0]);
    let (across, down) = (towards[0] - x, towards[1] - centre[1]);
    let share = (height / 2.0 + beyond) / across.hypot(down).max(1.0);
    [x + across * share, centre[1] + down * share]
}

impl Page<'_> {
    pub(super) fn arrows(&self) -> Option<(Layout, Markup)> {
        let project = self.report.project();
        let lines: Vec<Line> = project
            .activities()
            .map(|activity| self.arrow_line(activity))
            .collect::<Option<_>>()?;
        if !layout::is_small(project.events().len(), &lines) {
            return None;
        }
        let sizes: Vec<Pair> = project
            .events()
            .map(|event| self.event_size(event))
            .collect();
        let layout = layout::layout(&sizes, &lines, 0, 34.0)?;
        let path = |line: &Line, route: &Route| {
            let bends: Vec<Pair> = route.runs.concat();
            let end = |event: usize, bend: Option<&Pair>, beyond| {
                rim(
                    layout.centres[event],
                    sizes[event],
                    *bend.unwrap_or(&route.label),
                    beyond,
                )
            };
            let (from, to) = (
                end(line.from, bends.first(), 0.0),
                end(line.to, bends.last(), 4.0),
            );
            let points: Vec<String> = [from]
                .into_iter()
                .chain(bends)
                .chain([to])
                .map(point)
                .collect();
            format!("M{}", points.join("L"))
        };
        let drawing = html! {
            @for ((activity, line), route) in project.activities().zip(&lines).zip(&layout.routes) {
                (self.arrow(activity, route.label, path(line, route)))
            }
            @for event in project.events() { (self.event(event, layout.centres[event.get()])) }
        };
        Some((layout, drawing))
    }

    fn arrow_line(&self, activity: Activity<'_>) -> Option<Line> {
        let ((from, to), name) = (activity.arrow()?, name(activity));
        let below = if is_dummy(activity) {
            0.0
        } else {
            self.change_width(activity) + SIGN
        };
        let width = name
            .iter()
            .map(|line| text::width(line, FONT))
            .fold(below, f64::max);
        let height = 2.0 * (LINE * name.len() as f64 + 6.0);
        Some(Line {
            from: from.get(),
            to: to.get(),
            label: [width.ceil() + 4.0, height],
        })
    }

    fn arrow(&self, activity: Activity<'_>, [x, y]: Pair, path: String) -> Markup {
        let fields = self.state.activity_fields(activity);
        let left = x - (self.change_width(activity) + SIGN) / 2.0;
        html! {
            g.arrow.dummy[is_dummy(activity)] data-node=(activity.index().get()) data-marks=(fields.marks()) {
                (full_name(activity))
                path.halo d=(path) {}
                path.line d=(path) {}
                @for (row, line) in name(activity).iter().rev().enumerate() {
                    text x=(rounded(x)) y=(rounded(y - 8.0 - LINE * row as f64)) text-anchor="middle" { (line) }
                }
                @if !is_dummy(activity) {
                    (change(&fields, [x + SIGN / 4.0, y + 18.0], "middle"))
                    (signs([left + 5.0, y + 14.0]))
                }
            }
        }
    }
}
