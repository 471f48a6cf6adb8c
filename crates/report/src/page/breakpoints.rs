//! The table of breakpoints, with what changes on the way to each.

use super::Page;
use crate::{text, voice, words};
use maud::{Markup, html};
use timecost_cpm::Change;
use timecost_network::CurvePoint;

const MOST_ROWS: usize = 25;

impl Page<'_> {
    pub(super) fn breakpoints(&self) -> Markup {
        let (report, points) = (self.report, self.report.curve().points());
        let chosen = points.partition_point(|point| point.duration() > report.chosen());
        let first =
            (chosen.saturating_sub(MOST_ROWS / 2)).min(points.len().saturating_sub(MOST_ROWS));
        let segments = [None]
            .into_iter()
            .chain(report.solution.segments().map(Some));
        let rows = points.iter().zip(segments).skip(first).take(MOST_ROWS);
        let totals = [words::INDIRECT_COST, words::TOTAL_COST];
        html! {
            section.card #breakpoints {
                h2 { (self.word(words::BREAKPOINTS)) }
                @if points.len() > MOST_ROWS {
                    p.help { (report.voice.say(words::SOME_BREAKPOINTS, &[&voice::count(MOST_ROWS), &voice::count(points.len())])) }
                }
                div.scroll {
                    table {
                        thead { tr {
                            th scope="col" { (self.word(words::PROJECT_DURATION)) }
                            th scope="col" { (self.word(words::COST_SLOPE)) }
                            th scope="col" { (self.word(words::DIRECT_COST)) }
                            @if report.has_indirect_cost() { @for phrase in totals { th scope="col" { (self.word(phrase)) } } }
                            th.changes scope="col" { (self.word(words::CHANGE)) }
                        } }
                        tbody {
                            @for (point, segment) in rows {
                                (self.breakpoint(point, segment.as_ref().map(|segment| segment.changes())))
                            }
                        }
                    }
                }
            }
        }
    }

    /// The first point has no changes that lead to it.
    fn breakpoint(&self, point: &CurvePoint, changes: Option<&[Change]>) -> Markup {
        let (report, voice) = (self.report, &self.report.voice);
        let costs = report.costs_at(point.duration());
        let shown = if report.has_indirect_cost() {
            &costs[..]
        } else {
            &costs[..1]
        };
        let describe = |change: &Change| {
            let id = text::clean(report.project().label(change.activity()));
            let sign = if change.is_shortening() { '▼' } else { '▲' };
            let (before, after) = (voice.time(change.before()), voice.time(change.after()));
            // Isolated, so that an id written from right to left leaves the numbers in order.
            format!("{sign}\u{a0}\u{2068}{id}\u{2069}\u{a0}{before}\u{a0}→\u{a0}{after}")
        };
        html! {
            tr.chosen[point.duration() == report.chosen()] {
                th scope="row" { (report.dated(point.duration())) }
                td { @if changes.is_some() { (voice.money(point.cost_slope())) } }
                @for cost in shown { td { (voice.money(cost)) } }
                td.changes {
                    @match changes {
                        Some(changes) => (report.list(changes.iter().map(describe))),
                        None => (self.word(words::NORMAL_DURATION)),
                    }
                }
            }
        }
    }
}
