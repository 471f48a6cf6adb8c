//! The report on a question, with what the input calls for in notes.

use crate::error::message_of;
use crate::scenario::Scenario;
use crate::{Error, Question, solve};
use timecost_network::Number;
use timecost_report::Document;

pub(crate) fn document(scenario: &Scenario<'_>, question: &Question) -> Result<Document, Error> {
    let (reading, answer) = (scenario.reading, solve::answer(scenario)?);
    // A report may fold away its later notes, so those about the plan itself come first. Advice
    // on the options is for whoever typed them, and not for the report's readers.
    let of_plan = answer.plan.basis.warnings.iter();
    let modelled = (reading.notes())
        .filter(|note| scenario.basis.approximated || !note.kind().is_approximation());
    let notes: Vec<String> = (of_plan.filter(|warning| warning.place.option.is_none()))
        .map(|warning| warning.text.clone())
        .chain(modelled.map(|note| format!("About {note}.")))
        .chain(reading.table_warnings().map(|warning| warning.text))
        .collect();
    let mut document = Document::new(answer).title(&reading.title);
    if let Some(currency) = &question.currency {
        let exchange = reading.units.conversion_to(currency);
        document = document.currency(currency, exchange.unwrap_or(Number::ONE));
    }
    Ok(notes
        .iter()
        .fold(document, |document, note| document.note(note)))
}

impl From<timecost_report::Error> for Error {
    fn from(error: timecost_report::Error) -> Self {
        message_of(&error).into()
    }
}
