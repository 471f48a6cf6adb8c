//! The tables of activities: those to shorten, the Gantt chart, and the cut of a large network.

use super::Page;
use super::fields::Fields;
use super::state::rows;
use crate::axis::{Axis, float, rounded};
use crate::text;
use crate::words::{self, Phrase};
use maud::{Markup, html};
use std::cmp::Reverse;
use timecost_network::{Activity, Number};

/// A table with a row for each activity that passes a test.
struct List<'a> {
    name: &'static str,
    head: Markup,
    /// Said when no activity passes.
    empty: Phrase,
    includes: &'a dyn Fn(Activity<'_>) -> bool,
    cells: &'a dyn Fn(&Fields) -> Markup,
}

fn numbers(fields: &Fields, keys: &[&str]) -> Markup {
    html! { @for key in keys { td data-text=(key) { (fields.text(key)) } } }
}

impl Page<'_> {
    fn list(&self, list: List<'_>) -> Markup {
        let project = self.report.project();
        let mut found: Vec<_> = project
            .activities()
            .filter(|&activity| (list.includes)(activity))
            .collect();
        let counts = self
            .state
            .list_fields(found.len().min(rows(project)), found.len());
        if found.len() > rows(project) {
            let schedule = self.report.schedule();
            found.sort_by_cached_key(|&activity| Reverse(self.state.extra_cost(activity)));
            found.truncate(rows(project));
            found.sort_by_cached_key(|activity| {
                (&schedule.timing(activity.index()).start, activity.index())
            });
        }
        let row =
            |fields: Fields| html! { tr data-marks=(fields.marks())  { ((list.cells)(&fields)) } };
        html! {
            div.list data-list=(list.name) data-marks=(counts.marks()) {
                div.scroll.unless-empty {
                    table {
                        thead { tr { (list.head) } }
                        tbody { @for &activity in &found { (row(self.state.activity_fields(activity))) } }
                    }
                }
                template { (row(Fields::default())) }
                p.if-empty {
                    span.unless-searching { (self.word(list.empty)) }
                    span.if-searching { (self.word(words::NONE_MATCH)) }
                }
                p.count.if-partial {
                    (self.say(words::SHOWING, &[counts.slot("shown"), counts.slot("found")])) " "
                    span.unless-searching { (self.word(words::COSTLIEST)) } " "
                    button.scripted type="button" { (self.word(words::MORE)) }
                }
            }
        }
    }

    fn headings(&self, phrases: &[Phrase]) -> Markup {
        html! {
            th.activity scope="col" { (self.word(words::ACTIVITY)) }
            @for &phrase in phrases { th scope="col" { (self.word(phrase)) } }
        }
    }

    fn activity(&self, fields: &Fields) -> Markup {
        let badges = [
            ("down", "▼ ", words::SHORTEN_NEXT),
            ("up", "▲ ", words::LENGTHEN_NEXT),
            ("lengthened", "△ ", words::LENGTHENED),
            ("locked", "", words::IS_LOCKED),
        ];
        html! {
            th.activity scope="row" {
                bdi.id data-text="id" { (fields.text("id")) } " "
                bdi data-text="name" { (fields.text("name")) }
                @for (mark, sign, phrase) in badges { " " span.badge.{ "if-" (mark) } { (sign) (self.word(phrase)) } }
            }
        }
    }

    pub(super) fn times_in(&self) -> String {
        (self.report).say(words::TIMES_IN, &[self.report.format.units()[1]])
    }

    pub(super) fn shortened(&self) -> Markup {
        self.list(List {
            name: "shortened",
            head: self.headings(&[
                words::NORMAL,
                words::PLANNED,
                words::SAVED,
                words::CRASH,
                words::EXTRA_COST,
            ]),
            empty: words::NONE_SHORTENED,
            includes: &|activity| self.state.is_shortened(activity),
            cells: &|fields| {
                html! {
                    (self.activity(fields))
                    (numbers(fields, &["normal", "duration", "saved", "crash", "cost"]))
                }
            },
        })
    }

    pub(super) fn gantt(&self) -> Markup {
        let (project, state) = (self.report.project(), &self.state);
        let all = project.activities().len();
        let whole = all <= rows(project);
        let [start, finish] = match self.report.has_dates() {
            true => [words::START_DATE, words::FINISH_DATE],
            false => [words::START, words::FINISH],
        };
        let (ticks, grid) = self.gantt_axis();
        let list = self.list(List {
            name: "gantt",
            head: html! {
                (self.headings(&[words::DURATION, start, finish, words::TOTAL_FLOAT_COLUMN, words::FREE_FLOAT_COLUMN]))
                th.bars scope="col" { (ticks) }
            },
            empty: words::NONE_MATCH,
            includes: &|activity| {
                let critical = self.report.schedule().timing(activity.index()).critical;
                whole || critical || state.is_shortened(activity) || state.is_lengthened(activity)
            },
            cells: &|fields| html! {
                (self.activity(fields))
                (numbers(fields, &["change", "start", "finish", "totalFloat", "freeFloat"]))
                td.bars { div style=(fields.style) { i.ghost {} i.float {} i.bar {} } }
            },
        });
        let keys = [
            ("bar critical", words::CRITICAL_PATH),
            ("bar", words::HAS_FLOAT),
            ("float", words::TOTAL_FLOAT),
            ("ghost", words::NORMAL_SCHEDULE),
            ("end", words::DEADLINE),
        ];
        html! {
            p.legend {
                @for (class, phrase) in keys { span { i class=(class) {} (self.word(phrase)) } }
                span { (self.times_in()) }
            }
            @if !whole { p.help { (self.report.say(words::ONLY_NOTABLE, &[&self.report.format.count(all)])) } }
            div.gantt.dated[self.report.has_dates()] style={ "--grid:" (grid) "%;--figure:" (self.figure_width()) "px" } { (list) }
        }
    }

    /// The room in pixels that the longest time needs.
    fn figure_width(&self) -> f64 {
        let (report, format) = (self.report, &self.report.format);
        let whole = report.project().ticks_per_unit() == 1
            && report.chosen().duration.is_whole()
            && (report.answer.stops.iter()).all(|(point, _)| point.duration.is_whole());
        let fraction = if whole {
            0.0
        } else {
            4.0 + 8.0 * f64::from(report.time_decimals)
        };
        (text::width(&format.time(&report.plan().baseline.duration.ceil()), 13.0) + fraction).ceil()
    }

    /// The labels above the bars, and the share of the width from one to the next.
    fn gantt_axis(&self) -> (Markup, f64) {
        /// The narrowest that the bars get, in pixels.
        const WIDTH: f64 = 300.0;
        let (normal, days) = (
            &self.report.plan().baseline.duration,
            &self.report.answer.working_days,
        );
        let label = if self.report.has_dates() {
            70.0
        } else {
            text::width(&self.report.format.time(normal), 11.0) + 8.0
        };
        let finest = float(&self.report.project().time_step());
        let axis = Axis::new(0.0, float(normal), (WIDTH / label).min(9.0), finest);
        let ticks = html! {
            div {
                @for (time, number) in axis.ticks(&self.report.format).filter(|tick| axis.share(tick.0) <= 1.0 - label / WIDTH) {
                    span style={ "left:" (rounded(axis.share(time) * 100.0)) "%" } {
                        @match Number::from_f64(time).and_then(|time| days.starting(&time)) {
                            Some(date) => { @if self.report.approximate { "≈" } (date) },
                            None => (number),
                        }
                    }
                }
            }
        };
        (ticks, axis.share(axis.step) * 100.0)
    }

    /// Stands in for the diagram of a network too large to draw.
    pub(super) fn cut(&self) -> Markup {
        let neighbours =
            |fields: &Fields, key: &str| html! { td class=(key) { (fields.slot(key)) } };
        let list = self.list(List {
            name: "cut",
            head: html! {
                th.before scope="col" { (self.word(words::PREDECESSORS)) }
                (self.headings(&[words::DURATION]))
                th.after scope="col" { (self.word(words::SUCCESSORS)) }
            },
            empty: words::AT_SHORTEST,
            includes: &|activity| self.state.rate(activity) != 0,
            cells: &|fields| {
                html! {
                    (neighbours(fields, "before"))
                    (self.activity(fields))
                    (numbers(fields, &["change"]))
                    (neighbours(fields, "after"))
                }
            },
        });
        html! { p.help { (self.word(words::TOO_LARGE)) } (list) }
    }
}
