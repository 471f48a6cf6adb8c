//! Errors and warnings as data.

use crate::text::terminal_text;
use jiff::civil::DateTime;
use std::fmt;
use timecost_network::Number;

/// One error or warning. Its texts are safe for a terminal.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// What is the matter, as a name in `snake_case` that a program can rely on.
    pub kind: String,
    /// Where it is.
    pub place: Place,
    /// The message on one line, which names the place too.
    pub text: String,
    /// Paragraphs that say more.
    pub details: Vec<String>,
    /// What the text says in words, by name.
    pub figures: Vec<(&'static str, Figure)>,
}

/// Where an error or warning arises. What does not apply is `None`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The name of the file.
    pub file: Option<String>,
    /// The line of a text or the row of a sheet, from 1.
    pub line: Option<usize>,
    /// The column of a table, from 1.
    pub column: Option<usize>,
    /// The id of the activity.
    pub id: Option<String>,
    /// The option, as the command line spells it.
    pub option: Option<String>,
}

/// A fact of a [`Message`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    /// A time, an amount or a count.
    Number(Number),
    /// A date with its time.
    Date(DateTime),
    /// A text from the input or an option.
    Text(String),
    /// Ids or names.
    List(Vec<String>),
}

impl Message {
    /// A message without a place or figures.
    pub fn new(kind: &str, text: impl fmt::Display) -> Self {
        Self {
            kind: kind.to_owned(),
            place: Place::default(),
            text: terminal_text(&text.to_string()).into_owned(),
            details: Vec::new(),
            figures: Vec::new(),
        }
    }

    /// Places it in a file, whose name then leads the text.
    #[must_use]
    pub fn in_file(mut self, file: &str) -> Self {
        self.text = format!("{}: {}", terminal_text(file), self.text);
        self.place.file = Some(file.to_owned());
        self
    }

    /// Places it in an option.
    #[must_use]
    pub fn in_option(mut self, option: &str) -> Self {
        self.place.option = Some(option.to_owned());
        self
    }

    /// Adds a paragraph.
    #[must_use]
    pub fn detail(mut self, paragraph: &str) -> Self {
        self.details.push(terminal_text(paragraph).into_owned());
        self
    }

    /// Adds a figure.
    #[must_use]
    pub fn with(mut self, name: &'static str, figure: Figure) -> Self {
        self.figures.push((name, figure));
        self
    }

    /// The figure of this name.
    pub fn figure(&self, name: &str) -> Option<&Figure> {
        let found = self.figures.iter().find(|(own, _)| *own == name);
        found.map(|(_, figure)| figure)
    }
}

/// The text, and below it each paragraph, indented.
impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)?;
        (self.details.iter()).try_for_each(|paragraph| write!(out, "\n  {paragraph}"))
    }
}
