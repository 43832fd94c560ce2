//! What the command line asks for.

use lexopt::prelude::*;
use naur_examples::catalog::{GRAMMARS, Grammar, Stream, View, WriteSentences};
use std::path::PathBuf;

pub(crate) enum Command {
    Help,
    Show(&'static Grammar, View, Vec<Input>),
    Stream(Stream, Vec<Input>),
    Describe(fn() -> String),
    Sentences {
        write: WriteSentences,
        count: usize,
        seed: u64,
    },
}

pub(crate) enum Input {
    Stdin,
    File(PathBuf),
    Text(Vec<u8>),
}

enum Mode {
    Show(View),
    Stream,
    Ebnf,
    Railroad,
    Sentences(usize),
}

const USAGE: &str = "\
Runs naur's example grammars.

Usage: naur-examples GRAMMAR [OPTION]... [FILE]...

Parses each FILE and prints the result. With no input, or for -, reads standard input.

Options:
  -e TEXT        parse TEXT
  --stream       print each of many values as soon as it has come (json, msgpack)
  --tree         print the rules that matched, with their spans
  --trace        print every rule that was tried, and its outcome
  --ebnf         print the grammar as EBNF
  --railroad     print the grammar as an SVG diagram
  --sentences N  print N random inputs that the grammar accepts
  --seed N       choose other sentences (default 0)
  -h, --help     print this help

Exit status: 0 if all input is accepted, 1 if some is rejected, 2 for a wrong call or a
file that cannot be read or written.

Grammars:";

pub(crate) fn help() -> String {
    let row = |grammar: &Grammar| format!("\n  {:<15}{}", grammar.name, grammar.summary);
    USAGE.to_owned() + &GRAMMARS.iter().map(row).collect::<String>()
}

pub(crate) fn parse() -> Result<Command, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let (mut grammar, mut seed) = (None, None);
    let (mut modes, mut inputs) = (Vec::new(), Vec::new());
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Command::Help),
            Short('e') => inputs.push(Input::Text(parser.value()?.into_encoded_bytes())),
            Long("stream") => modes.push(Mode::Stream),
            Long("tree") => modes.push(Mode::Show(View::Tree)),
            Long("trace") => modes.push(Mode::Show(View::Trace)),
            Long("ebnf") => modes.push(Mode::Ebnf),
            Long("railroad") => modes.push(Mode::Railroad),
            Long("sentences") => modes.push(Mode::Sentences(parser.value()?.parse()?)),
            Long("seed") => seed = Some(parser.value()?.parse()?),
            Value(name) if grammar.is_none() => grammar = Some(find(&name.to_string_lossy())?),
            Value(path) if path == "-" => inputs.push(Input::Stdin),
            Value(path) => inputs.push(Input::File(path.into())),
            _ => return Err(argument.unexpected()),
        }
    }
    let grammar = grammar.ok_or_else(|| format!("name a grammar: {}", names()))?;
    if modes.len() > 1 {
        return Err(
            "give only one of --stream, --tree, --trace, --ebnf, --railroad and --sentences".into(),
        );
    }
    let mode = modes.pop().unwrap_or(Mode::Show(View::Value));
    Ok(command(grammar, mode, inputs, seed)?)
}

fn command(
    grammar: &'static Grammar,
    mode: Mode,
    inputs: Vec<Input>,
    seed: Option<u64>,
) -> Result<Command, String> {
    if seed.is_some() && !matches!(mode, Mode::Sentences(_)) {
        return Err("--seed goes with --sentences".into());
    }
    let or_stdin = |inputs: Vec<Input>| {
        if inputs.is_empty() {
            vec![Input::Stdin]
        } else {
            inputs
        }
    };
    match mode {
        Mode::Show(view) => Ok(Command::Show(grammar, view, or_stdin(inputs))),
        Mode::Stream => match grammar.stream {
            Some(stream) => Ok(Command::Stream(stream, or_stdin(inputs))),
            None => Err(format!(
                "{} has one value in each input, so it has no stream",
                grammar.name
            )),
        },
        _ if !inputs.is_empty() => Err("--ebnf, --railroad and --sentences take no input".into()),
        Mode::Ebnf => Ok(Command::Describe(grammar.ebnf)),
        Mode::Railroad => Ok(Command::Describe(grammar.railroad)),
        Mode::Sentences(count) => match grammar.sentences {
            Some(write) => Ok(Command::Sentences {
                write,
                count,
                seed: seed.unwrap_or(0),
            }),
            None => Err(format!(
                "{} reads tokens, so it has no sentences",
                grammar.name
            )),
        },
    }
}

fn find(name: &str) -> Result<&'static Grammar, String> {
    Grammar::named(name).ok_or_else(|| format!("no grammar is named {name:?}; try {}", names()))
}

fn names() -> String {
    let names: Vec<_> = GRAMMARS.iter().map(|grammar| grammar.name).collect();
    names.join(", ")
}
