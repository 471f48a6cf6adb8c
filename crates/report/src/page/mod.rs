//! The web page.

use crate::{Report, chart};
use maud::{DOCTYPE, html};

pub(crate) fn html(report: &Report<'_>) -> String {
    let page = html! {
        (DOCTYPE)
        html lang=(report.voice.language.code()) {
            head { meta charset="utf-8"; title { (report.heading()) } }
            body {
                h1 { (report.heading()) }
                p { (report.recommendation()) }
                p { (report.reasons()) }
                (chart::inline(report, "wide", 760.0, 440.0))
            }
        }
    };
    page.into_string()
}
