//! Each grammar's start rule, and how its result is printed.

use super::{Failure, Grammar, Reader, Stop, View};
use crate::{
    bencode, calc, datatypes, english, json, lambda, layout, lua, msgpack, python, regex, scheme,
    script, sql,
};
use std::fmt::{Debug, Display};
use std::io::Write;

/// One row of the table. It is a macro because every rule's parser has a type of its own.
macro_rules! entry {
    ($module:ident::$rule:ident, $summary:literal, tokens(|$source:ident| $lex:expr), $print:expr) => {
        entry!(@row $module::$rule, $summary, Text, |$source| &$lex, $print, None)
    };
    ($module:ident::$rule:ident $(with $state:expr)?, $summary:literal, $reader:ident, $print:expr) => {
        entry!(@row $module::$rule $(with $state)?, $summary, $reader, |source| source, $print, Some(|count, seed, out| {
            $(let mut state = $state;)?
            let parser = entry!(@parser $module::$rule() $(, state, $state)?);
            let mut sentences = parser.sentences(seed);
            for _ in 0..count {
                let sentence = sentences.try_next();
                let sentence = sentence.map_err(|why| Failure::Rejected(format!("error: {why}")))?;
                out.write_all(sentence.as_ref())?;
                writeln!(out)?;
            }
            Ok(())
        }))
    };
    (@parser $rule:expr) => { $rule };
    (@parser $rule:expr, $state:ident, $_first:expr) => { $rule.with_state(&mut $state) };
    (@row $module:ident::$rule:ident $(with $state:expr)?, $summary:literal, $reader:ident,
     |$source:ident| $input:expr, $print:expr, $sentences:expr) => {
        Grammar {
            name: stringify!($module),
            summary: $summary,
            ebnf: || $module::$rule().ebnf(),
            railroad: || $module::$rule().railroad(),
            sentences: $sentences,
            stream: None,
            reader: Reader::$reader(|$source, view, out| {
                let input = $input;
                $(let mut state = $state;)?
                let parser = entry!(@parser $module::$rule() $(, state, $state)?);
                match view {
                    View::Value => print_with(input, out, $print),
                    View::Tree => paragraph(out, parser.tree(input)?),
                    View::Trace => {
                        // A rejection counts even where the output is closed.
                        let written = paragraph(out, parser.trace(input));
                        parser.parse(input)?;
                        written
                    }
                }
            }),
        }
    };
}

/// Prints each value as soon as it has come.
macro_rules! stream {
    ($module:ident::$rule:ident) => {
        |input, out| {
            let mut values = $module::$rule().parse_reader(input);
            while let Some(value) = values.next_borrowed() {
                match value {
                    Ok(value) => writeln!(out, "{value:?}").and_then(|()| out.flush())?,
                    Err(error) => return Ok(Some(error)),
                }
            }
            Ok(None)
        }
    };
}

/// Every example, in the order that `--help` lists them.
pub static GRAMMARS: &[Grammar] = &[
    entry!(
        calc::expr,
        "integer arithmetic with + - * / % ^",
        Text,
        |text, out| lines(out, [calc::expr().parse(text)?])
    ),
    Grammar {
        stream: Some(stream!(json::value)),
        ..entry!(json::value, "JSON (RFC 8259)", Text, |text, out| {
            debug_lines(out, [json::value().parse(text)?])
        })
    },
    entry!(
        lua::chunk,
        "Lua 5.4; goes on after a broken statement",
        Bytes,
        print_lua
    ),
    entry!(
        python::file with Vec::new(),
        "Python 3.11; only checks the syntax",
        Text,
        |text, out| lines(out, [python::check(text).map(|()| "valid")?])
    ),
    entry!(
        layout::program,
        "Python-like blocks, by indentation",
        Text,
        |text, out| debug_lines(out, layout::program().parse(text)?)
    ),
    entry!(
        lambda::expr,
        "the lambda calculus with let",
        Text,
        |text, out| lines(out, [lambda::expr().parse(text)?])
    ),
    entry!(
        datatypes::declarations,
        "Haskell-like data declarations",
        Text,
        |text, out| lines(out, datatypes::declarations().parse(text)?)
    ),
    entry!(
        script::program,
        "definitions with where, by the offside rule",
        tokens(|source| script::lex(source)?),
        |tokens, out| lines(out, script::program().parse(tokens)?)
    ),
    entry!(
        sql::query,
        "a select statement, lexed by logos",
        tokens(|source| sql::lex(source)),
        |tokens, out| debug_lines(out, [sql::query().parse(tokens)?])
    ),
    entry!(
        scheme::program,
        "S-expressions and Scheme's special forms",
        Text,
        |text, out| debug_lines(out, scheme::program().parse(text)?)
    ),
    entry!(
        regex::pattern_and_text,
        "a pattern, then lines to match against it",
        Text,
        print_matches
    ),
    entry!(
        english::sentence,
        "an ambiguous sentence; prints every reading",
        Text,
        print_readings
    ),
    entry!(
        bencode::file,
        "BitTorrent's length-prefixed binary format",
        Bytes,
        |bytes, out| debug_lines(out, [bencode::file().parse(bytes)?])
    ),
    Grammar {
        stream: Some(stream!(msgpack::value)),
        ..entry!(
            msgpack::file,
            "MessagePack, a binary format",
            Bytes,
            |bytes, out| debug_lines(out, msgpack::file().parse(bytes)?)
        )
    },
];

type Outcome = Result<(), Stop>;

/// Gives the closures of the table their types.
fn print_with<I>(
    input: I,
    out: &mut dyn Write,
    print: impl FnOnce(I, &mut dyn Write) -> Outcome,
) -> Outcome {
    print(input, out)
}

fn print_lua(bytes: &[u8], out: &mut dyn Write) -> Outcome {
    let (block, errors) = lua::chunk().parse_recovering(bytes);
    if !errors.is_empty() {
        return Err(Stop::Errors(errors));
    }
    debug_lines(out, block.unwrap_or_default())
}

fn print_matches(text: &str, out: &mut dyn Write) -> Outcome {
    let (pattern, subjects) = regex::pattern_and_text().parse(text)?;
    writeln!(out, "{pattern}")?;
    let automaton = regex::Automaton::new(&pattern);
    let verdicts = subjects.iter().map(|line| match automaton.matches(line) {
        true => format!("{line:?} matches"),
        false => format!("{line:?} does not match"),
    });
    lines(out, verdicts)
}

fn print_readings(text: &str, out: &mut dyn Write) -> Outcome {
    let parser = english::sentence();
    // Where there is no reading, only `parse` says why.
    parser.parse(text)?;
    for reading in parser.parse_all(text) {
        writeln!(out, "{}", reading?)?;
    }
    Ok(())
}

fn lines(out: &mut dyn Write, items: impl IntoIterator<Item: Display>) -> Outcome {
    Ok(items
        .into_iter()
        .try_for_each(|item| writeln!(out, "{item}"))?)
}

fn debug_lines(out: &mut dyn Write, items: impl IntoIterator<Item: Debug>) -> Outcome {
    lines(out, items.into_iter().map(|item| format!("{item:?}")))
}

/// Writes text that may or may not end in a line end, with exactly one.
fn paragraph(out: &mut dyn Write, text: impl Display) -> Outcome {
    lines(out, [text.to_string().trim_end_matches('\n')])
}
