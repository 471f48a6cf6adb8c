//! Warnings and errors on standard error, for people or for programs.

use crate::args::MessageFormat;
use crate::failure::BAD_INPUT;
use crate::print::wrap::{WIDTH, wrap};
use clap::error::{ContextKind, ContextValue};
use std::io::{self, Write};
use timecost_planner::answer::{Figure, Message};
use timecost_planner::write_message;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Messages(MessageFormat);

impl Messages {
    pub(crate) fn new(format: MessageFormat) -> Self {
        Self(format)
    }

    pub(crate) fn are_for_people(self) -> bool {
        self.0 == MessageFormat::Human
    }

    pub(crate) fn warnings(self, warnings: &[Message]) {
        warnings
            .iter()
            .for_each(|warning| self.write("warning", warning));
    }

    pub(crate) fn errors(self, errors: &[Message]) {
        errors.iter().for_each(|error| self.write("error", error));
    }

    fn write(self, level: &str, message: &Message) {
        let mut text = Vec::new();
        let made = if self.are_for_people() {
            let mut lines = (message.details.iter()).flat_map(|detail| wrap(detail, WIDTH - 2));
            writeln!(text, "{level}: {}", message.text)
                .and_then(|()| lines.try_for_each(|line| writeln!(text, "  {line}")))
        } else {
            write_message(&mut text, level, message)
        };
        // If standard error is closed, there is nowhere left to say so.
        let _ = made.and_then(|()| io::stderr().write_all(&text));
    }
}

/// Ends a run whose arguments could not be parsed, or that only asks for help.
pub(crate) fn exit_on_usage(error: &clap::Error) -> ! {
    if !error.use_stderr() || !asks_for_json() {
        error.exit();
    }
    Messages::new(MessageFormat::Json).errors(&[usage_message(error)]);
    std::process::exit(BAD_INPUT.into())
}

/// The parser gives up at the first fault, so the option is looked for without it.
fn asks_for_json() -> bool {
    let args = std::env::args_os().map(|arg| arg.to_string_lossy().to_lowercase());
    let args: Vec<String> = args.take_while(|arg| arg != "--").collect();
    args.iter().any(|arg| arg == "--message-format=json")
        || args
            .windows(2)
            .any(|pair| pair == ["--message-format", "json"])
}

fn usage_message(error: &clap::Error) -> Message {
    let rendered = error.render().to_string();
    let fault = rendered.split("\n\n").next().unwrap_or_default();
    let words: Vec<&str> = fault
        .trim_start_matches("error:")
        .split_whitespace()
        .collect();
    let mut message = Message::new("usage", words.join(" "));
    let texts = |kind| match error.get(kind) {
        Some(ContextValue::String(text)) => vec![text.clone()],
        Some(ContextValue::Strings(texts)) => texts.clone(),
        _ => Vec::new(),
    };
    // The parser names an option with its value, as in `--due <T>`.
    let named = texts(ContextKind::InvalidArg);
    let option = named.first().and_then(|name| name.split(' ').next());
    message.place.option = option
        .filter(|name| name.starts_with('-'))
        .map(str::to_owned);
    for (name, kind) in [
        ("found", ContextKind::InvalidValue),
        ("suggestion", ContextKind::SuggestedArg),
        ("suggestion", ContextKind::SuggestedValue),
        ("suggestion", ContextKind::SuggestedSubcommand),
    ] {
        (message.figures).extend(texts(kind).pop().map(|text| (name, Figure::Text(text))));
    }
    message
}
