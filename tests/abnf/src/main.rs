//! Prints COUNT sentences and mutations for each published grammar, with naur's verdicts, for `compare.py`.
#![allow(unused_macros, dead_code)] // Without `NAUR_DATA` there are no grammars.

use fastrand::Rng;

/// A start rule. Inputs are bytes, and UTF-8 for a grammar over text.
struct Start {
    file: &'static str,
    rule: &'static str,
    is_text: bool,
    sentences: fn() -> Box<dyn Iterator<Item = Vec<u8>>>,
    accepts: fn(&[u8]) -> bool,
    /// The same, by the chart.
    has_parse: fn(&[u8]) -> bool,
}

macro_rules! start {
    ($file:literal, $name:literal, $rule:path, $is_text:literal, $convert:expr) => {
        Start {
            file: $file,
            rule: $name,
            is_text: $is_text,
            sentences: || Box::new($rule().sentences(1).map(Vec::from)),
            accepts: |input| $rule().parse($convert(input)).is_ok(),
            has_parse: |input| $rule().parse_all($convert(input)).next() == Some(Ok(())),
        }
    };
}

macro_rules! text {
    ($($start:tt)*) => { start!($($start)*, true, |input| str::from_utf8(input).unwrap()) };
}

macro_rules! bytes {
    ($($start:tt)*) => { start!($($start)*, false, std::convert::identity) };
}

include!(concat!(env!("OUT_DIR"), "/starts.rs"));

fn mutated(sentence: &str, rng: &mut Rng) -> String {
    let mut symbols = Vec::from_iter(sentence.chars());
    let (at, own) = (rng.usize(..=symbols.len()), rng.choice(&symbols).copied());
    let symbol = own
        .filter(|_| rng.bool())
        .unwrap_or(rng.char('\0'..='\u{85}'));
    let (replaced, is_added) = rng
        .choice([(0, true), (1, false), (1, true)])
        .unwrap_or_default();
    symbols.splice(
        at..symbols.len().min(at + replaced),
        is_added.then_some(symbol),
    );
    String::from_iter(symbols)
}

/// Sentences, each followed by a mutation of it. Long ones are left out, for the sake of slow judges.
fn inputs(start: &Start) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(0);
    let sentences = (start.sentences)().filter_map(|sentence| String::from_utf8(sentence).ok());
    sentences
        .filter(|sentence| sentence.len() <= 80)
        .flat_map(move |sentence| [mutated(&sentence, &mut rng), sentence])
}

fn main() {
    let count = std::env::args()
        .nth(1)
        .and_then(|count| count.parse().ok())
        .unwrap_or(10_000);
    for start in STARTS.iter().filter(|start| start.is_text) {
        for input in inputs(start).take(count) {
            let hex = String::from_iter(input.bytes().map(|byte| format!("{byte:02x}")));
            println!(
                "{},{},{},{hex}",
                start.file,
                start.rule,
                (start.accepts)(input.as_bytes())
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn starts() -> impl Iterator<Item = &'static Start> {
        if STARTS.is_empty() {
            let _ = std::io::Write::write_all(
                &mut std::io::stderr(),
                b"note: skipped the published grammars: set NAUR_DATA to run them\n",
            );
        }
        STARTS.iter()
    }

    #[test]
    fn the_first_parse_and_the_chart_agree() {
        for start in starts().filter(|start| start.is_text) {
            let mut verdicts = [0, 0];
            for input in inputs(start).take(120) {
                let accepts = (start.accepts)(input.as_bytes());
                assert_eq!(
                    accepts,
                    (start.has_parse)(input.as_bytes()),
                    "{}: {input:?}",
                    start.rule
                );
                verdicts[usize::from(accepts)] += 1;
            }
            assert!(
                verdicts[0] > 0 && verdicts[1] >= 60,
                "{}: {verdicts:?}",
                start.rule
            );
        }
    }

    /// The file ends its range of characters at U+FFFF, so only over bytes does it take all of UTF-8.
    #[test]
    fn json_has_the_verdicts_of_the_conformance_suite() {
        for start in starts().filter(|start| start.file == "json") {
            let folder = std::path::Path::new(&std::env::var_os("NAUR_DATA").unwrap())
                .join("json-conformance");
            let mut tried = 0;
            for file in folder.read_dir().unwrap().map(Result::unwrap) {
                let (name, input) = (
                    file.file_name().into_string().unwrap(),
                    std::fs::read(file.path()).unwrap(),
                );
                let is_in_range = str::from_utf8(&input)
                    .is_ok_and(|text| text.chars().all(|it| it <= '\u{ffff}'));
                if (name.starts_with("y_") || name.starts_with("n_"))
                    && (is_in_range || !start.is_text)
                {
                    assert_eq!((start.accepts)(&input), name.starts_with("y_"), "{name}");
                    tried += 1;
                }
            }
            assert!(tried > 250);
        }
    }
}
