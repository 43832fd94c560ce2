//! `python` against CPython's own parser.
//!
//! `NAUR_PYTHON` names an interpreter of version 3.11, whose library is the input. One file in
//! `NAUR_PYTHON_STRIDE` is read, and `NAUR_PYTHON_MUTATIONS` mutations are made, from `NAUR_SEED`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout};

use fastrand::Rng;
use naur::{LineIndex, Span};
use naur_examples::python::{check, file};

use crate::common::{files, note, setting, spelled, start};

/// Prints where the library is. Then, for each source after its length, the line of the error or 0.
const REFEREE: &str = r#"
import ast, os, sys, warnings
assert sys.version_info[:2] == (3, 11)
warnings.simplefilter("ignore")
print(os.path.dirname(os.__file__), flush=True)
while length := sys.stdin.buffer.readline():
    try:
        ast.parse(sys.stdin.buffer.read(int(length)).decode("utf-8-sig"))
        print(0, flush=True)
    except (SyntaxError, ValueError) as error:
        print(getattr(error, "lineno", None) or 1, flush=True)
"#;

naur::grammar! {
    #![skip(space)]
    words_and_symbols -> Vec<Span> ::= { _:$(ident | token(digit+) | any) span };
}

fn number(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

pub struct Referee {
    process: Child,
    answers: BufReader<ChildStdout>,
    library: String,
}

impl Referee {
    pub fn new() -> Option<Self> {
        let mut process = start(&setting("NAUR_PYTHON")?, &["-c", REFEREE]);
        let answers = BufReader::new(process.stdout.take().unwrap());
        let mut referee = Self {
            process,
            answers,
            library: String::new(),
        };
        referee.library = referee.answer();
        Some(referee)
    }

    fn answer(&mut self) -> String {
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        assert!(
            !line.is_empty(),
            "the interpreter has ended; is it Python 3.11?"
        );
        line.trim_end().to_owned()
    }

    pub fn error_line(&mut self, source: &str) -> Option<usize> {
        write!(
            self.process.stdin.as_mut().unwrap(),
            "{}\n{source}",
            source.len()
        )
        .unwrap();
        Some(self.answer().parse().unwrap()).filter(|&line| line > 0)
    }

    fn library(&self) -> Vec<(String, String)> {
        let own = files(&self.library, "py")
            .into_iter()
            .filter(|(name, _)| !name.contains("-packages"));
        let texts = own.filter_map(|(name, bytes)| Some((name, String::from_utf8(bytes).ok()?)));
        texts.step_by(number("NAUR_PYTHON_STRIDE", 25)).collect()
    }

    /// For a source that both reject, whether our error or one of its notes is on CPython's line.
    fn compare(&mut self, name: &str, source: &str) -> Option<bool> {
        match (check(source).err(), self.error_line(source)) {
            (None, None) => None,
            (Some(error), Some(line)) => {
                let lines = LineIndex::new(source);
                let mut notes = error
                    .notes()
                    .iter()
                    .map(|note| lines.line_column(note.span().start).0);
                let is_there = error.line() == line || notes.any(|own| own == line);
                if !is_there {
                    println!("{name}: not line {line}, but {error}");
                }
                Some(is_there)
            }
            (ours, theirs) => {
                panic!("{name}: our error is {ours:?}, and CPython's is on line {theirs:?}")
            }
        }
    }
}

impl Drop for Referee {
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}

/// The source with a word or symbol deleted, or a line indented or dedented, and where that is.
fn mutated(source: &str, rng: &mut Rng) -> Option<(String, String)> {
    let span = *rng.choice(&words_and_symbols().parse(source).unwrap())?;
    let line = source[..span.start].rfind('\n').map_or(0, |end| end + 1);
    let indentation = source[line..].len() - source[line..].trim_start_matches(' ').len();
    let width = *rng.choice(&[1, 2, 4, 4, 4])?;
    let (range, text) = match rng.u8(..4) {
        0 => (line..line, " ".repeat(width)),
        1 if indentation > 0 => (line..line + width.min(indentation), String::new()),
        _ => (span.into(), String::new()),
    };
    let place = LineIndex::new(source).line_column(range.start);
    let (mut mutant, change) = (
        source.to_owned(),
        format!("{:?} to {text:?} at {place:?}", &source[range.clone()]),
    );
    mutant.replace_range(range, &text);
    Some((mutant, change))
}

#[test]
fn agrees_on_the_library_and_spells_it_in_syntax_trees() {
    let Some(mut referee) = Referee::new() else {
        return;
    };
    let (library, mut rejected) = (referee.library(), 0);
    for (name, source) in &library {
        match referee.compare(name, source) {
            Some(_) => rejected += 1,
            None => {
                let tree = file()
                    .with_state(&mut Vec::new())
                    .syntax_tree(source.as_str());
                assert!(spelled(&tree.unwrap()) == source.as_bytes(), "{name}");
            }
        }
    }
    assert!(library.len() > 10);
    note(&format!(
        "CPython agrees on {} files, and rejects {rejected} of them",
        library.len()
    ));
}

#[test]
fn agrees_on_mutations_and_mostly_on_their_lines() {
    let Some(mut referee) = Referee::new() else {
        return;
    };
    let (library, mut rng) = (
        referee.library(),
        Rng::with_seed(number("NAUR_SEED", 0) as u64),
    );
    let (wanted, mut made, mut lines) = (number("NAUR_PYTHON_MUTATIONS", 300), 0, Vec::new());
    while made < wanted {
        let (name, source) = rng.choice(&library).unwrap();
        if let Some((mutant, change)) = mutated(source, &mut rng) {
            lines.extend(referee.compare(&format!("{name} with {change}"), &mutant));
            made += 1;
        }
    }
    let same = lines.iter().filter(|&&is_there| is_there).count();
    note(&format!(
        "CPython agrees on {made} mutations; of the {} that are rejected, {same} are on its line",
        lines.len()
    ));
    assert!(lines.len() * 4 > made && same * 100 >= lines.len() * 95);
}

#[test]
fn agrees_however_a_file_is_saved() {
    let Some(mut referee) = Referee::new() else {
        return;
    };
    let mut rejected = 0;
    for (name, source) in referee.library().iter().step_by(5) {
        let saved = [
            source.replace('\n', "\r\n"),
            source.replace('\n', "\r"),
            format!("\u{feff}{source}"),
            source.replace("    ", "\t"),
            source.replace("        ", "\t"),
            source.replace("\n    ", "\n  \x0c    "),
            source.replace("\n    ", "\n    \x0c"),
            source.trim_end().to_owned(),
        ];
        for (way, source) in saved.iter().enumerate() {
            rejected += usize::from(
                referee
                    .compare(&format!("{name} in way {way}"), source)
                    .is_some(),
            );
        }
    }
    assert!(rejected > 0);
}
