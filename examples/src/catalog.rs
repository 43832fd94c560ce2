//! Every example behind one interface, for the command line and the fuzz targets.

mod table;

pub use table::GRAMMARS;

use crate::encoding::{self, Undecodable};
use std::io::{self, Read, Write};

/// An example grammar, with the type of its values hidden.
pub struct Grammar {
    pub name: &'static str,
    pub summary: &'static str,
    pub ebnf: fn() -> String,
    pub railroad: fn() -> String,
    /// Absent for a grammar over tokens, which has no text of its own.
    pub sentences: Option<WriteSentences>,
    /// Present for a grammar whose values can follow one another.
    pub stream: Option<Stream>,
    reader: Reader,
}

/// Writes each value of an input until that ends, and gives the error with which it does.
pub type Stream =
    fn(input: &mut dyn Read, out: &mut dyn Write) -> io::Result<Option<naur::ReadError>>;

/// Writes `count` sentences, with a line end after each.
pub type WriteSentences = fn(count: usize, seed: u64, out: &mut dyn Write) -> Result<(), Failure>;

/// What to show of an input.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum View {
    Value,
    Tree,
    Trace,
}

/// Why there is no complete result.
#[derive(Debug)]
pub enum Failure {
    /// The input is at fault. The text is ready to show.
    Rejected(String),

    Output(io::Error),
}

enum Reader {
    Text(fn(&str, View, &mut dyn Write) -> Result<(), Stop>),
    Bytes(fn(&[u8], View, &mut dyn Write) -> Result<(), Stop>),
}

/// A [`Failure`] whose errors have yet to be shown against their source.
enum Stop {
    Errors(Vec<naur::Error>),
    Output(io::Error),
}

impl Grammar {
    /// The grammar of that name.
    pub fn named(name: &str) -> Option<&'static Self> {
        GRAMMARS.iter().find(|grammar| grammar.name == name)
    }

    /// Parses the contents of a file, and writes a view of the result.
    pub fn show(
        &self,
        file: &str,
        contents: &[u8],
        view: View,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let undecodable = |Undecodable {
                               cause,
                               line,
                               column,
                           }| {
            Failure::Rejected(format!("error: {cause}\n --> {file}:{line}:{column}"))
        };
        let source = encoding::follow_byte_order_mark(contents).map_err(undecodable)?;
        let outcome = match self.reader {
            Reader::Text(read) => read(encoding::utf8(&source).map_err(undecodable)?, view, out),
            Reader::Bytes(read) => read(&source, view, out),
        };
        outcome.map_err(|stop| match stop {
            Stop::Output(error) => Failure::Output(error),
            Stop::Errors(errors) => {
                let reports = errors
                    .iter()
                    .map(|error| error.report(file, &*source).to_string());
                Failure::Rejected(reports.collect::<Vec<_>>().join("\n\n"))
            }
        })
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<naur::Error> for Stop {
    fn from(error: naur::Error) -> Self {
        Self::Errors(vec![error])
    }
}
