//! The first screen: the recommendation, the curve, its figures and the deadline control.

use super::Page;
use crate::axis::float;
use crate::chart;
use crate::summary::FIRST_NOTES;
use crate::words::{self, Phrase};
use maud::{Markup, html};

/// A project with no more activities than this is read at a glance.
const MOST_WITHOUT_SEARCH: usize = 12;

impl Page<'_> {
    pub(super) fn header(&self) -> Markup {
        let (report, notes) = (self.report, self.report.all_notes());
        let (first, rest) = notes.split_at(notes.len().min(FIRST_NOTES));
        html! {
            header {
                h1 { (report.heading()) }
                p.recommendation { (report.recommendation()) }
                p.reasons { (report.reasons()) }
                @if !notes.is_empty() {
                    div.notes role="note" {
                        ul { @for note in first { li { (note) } } }
                        @if !rest.is_empty() {
                            details {
                                summary { (report.say(words::MORE_NOTES, &[&report.format.count(rest.len())])) }
                                ul { @for note in rest { li { (note) } } }
                            }
                        }
                    }
                }
            }
        }
    }

    pub(super) fn overview(&self) -> Markup {
        let report = self.report;
        let (gap, stops) = (
            self.word(words::BETWEEN_SENTENCES),
            report.answer.stops.len(),
        );
        html! {
            section.card #curve aria-label=(self.word(words::TIME_COST_CURVE)) {
                figure {
                    (chart::inline(report, "wide", 800.0, 430.0))
                    (chart::inline(report, "narrow", 340.0, 440.0))
                    figcaption.help {
                        @if report.has_total_cost() { (self.word(words::CURVE_HELP)) (gap) }
                        @if report.curve().points.len() > 1 { span.scripted { (self.word(words::CONTROL_HELP)) } }
                        @if (1..report.curve().points.len()).contains(&stops) {
                            span.scripted { (gap) (report.say(words::SOME_STOPS, &[&report.format.count(stops)])) }
                        }
                        noscript { (self.word(words::NO_SCRIPT)) }
                    }
                }
                (self.figures())
            }
        }
    }

    fn figure(&self, class: &str, label: Phrase, key: &str) -> Markup {
        html! { div class=(class) { dt { (self.word(label)) } dd { (self.plan.slot(key)) } } }
    }

    fn figures(&self) -> Markup {
        let (plan, indirect) = (&self.plan, self.report.has_total_cost());
        html! {
            aside #figures {
                h2 { (self.word(words::AT_DEADLINE)) " " span.badge.if-recommended { (self.word(words::RECOMMENDED)) } }
                p.duration { (plan.slot("span")) " " small { (plan.slot("date")) } }
                p.help.unless-normal { (self.say(words::SOONER_THAN_NORMAL, &[plan.slot("sooner")])) }
                p.help.if-normal { (self.word(words::NORMAL_DURATION)) }
                dl {
                    (self.figure(if indirect { "" } else { "sum" }, words::DIRECT_COST, "direct"))
                    (self.figure("part", words::EXTRA_COST, "extra"))
                    @if indirect {
                        (self.figure("", words::INDIRECT_COST, "indirect"))
                        @if self.report.has_late_cost { (self.figure("", words::LATE_COST, "late")) }
                        (self.figure("sum", words::TOTAL_COST, "total"))
                    }
                    (self.figure("part", words::AGAINST_RECOMMENDED, "against"))
                }
                div.price.unless-shortest {
                    h3 {
                        @if self.report.curve().stepwise { (self.say(words::PRICE_OF_NEXT, &[plan.slot("next")])) }
                        @else { (self.say(words::PRICE_OF, &[plan.slot("step")])) }
                    }
                    dl {
                        (self.figure("", words::DIRECT_COST, "stepDirect"))
                        @if indirect { (self.figure("", words::TOTAL_COST, "stepTotal")) }
                        (self.figure("ids", words::SHORTEN_NEXT, "shorten"))
                        (self.figure("ids if-lengthens", words::LENGTHEN_NEXT, "lengthen"))
                    }
                }
                p.price.if-shortest { (self.word(words::AT_SHORTEST)) }
                @for term in self.report.terms() { p.help { (term) } }
            }
        }
    }

    pub(super) fn control(&self) -> Markup {
        let (report, curve) = (self.report, self.report.curve());
        let (shortest, normal) = (&curve.shortest().duration, &curve.longest().duration);
        let (label, key) = match report.has_total_cost() {
            true => (words::TOTAL_COST, "total"),
            false => (words::DIRECT_COST, "direct"),
        };
        let searched = report.project().activities().len() > MOST_WITHOUT_SEARCH;
        html! {
            div #control .scripted {
                label.deadline {
                    b { (self.word(words::DEADLINE)) }
                    input #typed type="text" inputmode="decimal" autocomplete="off" disabled[curve.points.len() == 1];
                    span { (report.format.units()[1]) }
                }
                div.slide {
                    span.help { (report.format.time(shortest)) }
                    input #slider type="range" step="any" min=(float(shortest)) max=(float(normal)) autocomplete="off"
                        aria-label=(self.word(words::DEADLINE)) disabled[curve.points.len() == 1];
                    span.help { (report.format.time(normal)) }
                }
                output { span.help { (self.word(label)) } " " b { (self.plan.slot(key)) } }
                button #reset type="button" { (self.word(words::RESET)) }
                input #search type="search" autocomplete="off" hidden[!searched]
                    placeholder=(self.word(words::SEARCH)) aria-label=(self.word(words::SEARCH));
            }
        }
    }
}
