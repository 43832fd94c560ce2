//! How naur's time and memory grow with its input, held to targets.

mod grammars;
mod json_sizes;
pub mod memory;
mod published;
mod recovery;
mod streams;

use std::time::Duration;

use anyhow::{Result, anyhow, ensure};
use naur::{ErrorKind, Tokens};
use proc_macro2::TokenStream;

use crate::many_rules;
use crate::table::{Report, Section, show_time};
use crate::timing::least_times;
use grammars::{ambiguous, text_blocks, textbook, token_blocks};

/// The most that doubling an input may cost in linear time. Quadratic time would cost 4.
const LINEAR: f64 = 2.5;
/// The same for cubic time, which costs 8. The margin is for caches.
const CUBIC: f64 = 9.0;

const ROUNDS: usize = 5;
const BUDGET: Duration = Duration::from_millis(200);

const SECTIONS: &[Section] = &[
    ("json", &json_sizes::times),
    ("expn", &nested_parentheses),
    ("layout", &long_line),
    ("ambiguous", &every_parse),
    ("published", &published::times),
    ("recovery", &recovery::times),
    ("streams", &streams::times),
    ("macro", &large_grammar),
    ("memory", &|_| memory::run_counting_binary()),
];

/// Measures the sections that `filters` choose, and prints them.
pub fn run(filters: &[String]) -> Result<()> {
    Report::gather(SECTIONS, filters)?.print();
    Ok(())
}

/// Times `parse`, which says whether its result is right, on inputs of doubling sizes.
/// Returns the time for the largest.
fn doubling<Input>(
    report: &mut Report,
    what: &str,
    limit: f64,
    inputs: &[(usize, Input)],
    parse: impl Fn(&Input) -> bool,
) -> Duration {
    let times = least_times(inputs, ROUNDS, BUDGET, |(size, input)| {
        assert!(parse(input), "wrong result: {what}, n = {size}");
    });
    let name = |index: usize| format!("{what}, n = {}", inputs[index].0);
    report.note(&name(0), show_time(times[0]));
    for index in 1..times.len() {
        let half = ("half the size", times[index - 1]);
        report.hold_ratio(&name(index), times[index], half, limit);
    }
    times[times.len() - 1]
}

fn under_a_second(report: &mut Report, what: &str, time: Duration) {
    report.hold(what, show_time(time), time.as_secs_f64(), "s", 1.0);
}

fn is_syntax_error<T>(result: Result<T, naur::Error>) -> bool {
    result.is_err_and(|error| error.kind() == ErrorKind::Unexpected)
}

fn nested_parentheses(report: &mut Report) -> Result<()> {
    let open = [50, 100, 200].map(|n| (n, "(".repeat(n) + "1"));
    let closed = open.clone().map(|(n, text)| (n, text + &")".repeat(n)));
    doubling(report, "expn, n closed", LINEAR, &closed, |text| {
        textbook::expn().parse(text).is_ok()
    });
    doubling(report, "expn, n left open", LINEAR, &open, |text| {
        is_syntax_error(textbook::expn().parse(text))
    });
    Ok(())
}

fn long_line(report: &mut Report) -> Result<()> {
    let line = |n| (n, format!("let ={}", " ( let = x x )".repeat(n)));
    let lines = [25_000, 50_000, 100_000].map(line);
    doubling(report, "n blocks on a line", LINEAR, &lines, |text| {
        text_blocks::line().parse(text).is_ok()
    });
    let tokens = lines.each_ref().map(|(n, text)| (*n, split_words(text)));
    doubling(report, "the same as tokens", LINEAR, &tokens, |tokens| {
        token_blocks::line().parse(tokens).is_ok()
    });
    Ok(())
}

fn split_words(text: &str) -> Tokens<'_, ()> {
    let ranges = text.split(' ').scan(0, |start, word| {
        let range = *start..*start + word.len();
        *start = range.end + 1;
        Some(((), range))
    });
    Tokens::new(text, ranges)
}

fn every_parse(report: &mut Report) -> Result<()> {
    let letters = |sizes: [usize; 2], end| sizes.map(|n| (n, "a".repeat(n) + end));
    let mut cubic = |what, inputs: &[_], parse: fn(&String) -> bool| {
        let time = doubling(report, what, CUBIC, inputs, parse);
        under_a_second(report, &format!("{what}, the larger"), time);
    };
    cubic("ambiguous, rejected", &letters([100, 200], "b"), |text| {
        is_syntax_error(ambiguous::trees().parse(text))
    });
    cubic("ambiguous, counted", &letters([30, 60], ""), |text| {
        ambiguous::trees().count_parses(text) == Ok(catalan(text.len()))
    });
    cubic("ambiguous, first three", &letters([100, 200], ""), |text| {
        let trees = ambiguous::trees();
        trees.parse_all(text).take(3).flatten().count() == 3
    });
    let long = letters([200_000, 400_000], "");
    doubling(report, "ambiguous repetition", LINEAR, &long, |text| {
        ambiguous::letters().parse(text).is_ok()
    });
    Ok(())
}

fn catalan(n: usize) -> u128 {
    (0..n as u128).fold(1, |last, k| last * (4 * k + 2) / (k + 2))
}

/// The manifest leaves the macro's code unoptimised, as a debug build does.
fn large_grammar(report: &mut Report) -> Result<()> {
    let parsed = many_rules::grammar(1_000).parse();
    let grammar: TokenStream = parsed.map_err(|error| anyhow!("{error}"))?;
    let findings = naur_compiler::diagnose(grammar.clone());
    ensure!(
        findings.is_empty(),
        "the generated grammar: {:?}",
        findings[0]
    );
    let stages: [fn(TokenStream); 2] = [
        |grammar| drop(naur_compiler::diagnose(grammar)),
        |grammar| drop(naur_compiler::compile(grammar)),
    ];
    let times = least_times(&stages, 3, Duration::ZERO, |stage| stage(grammar.clone()));
    under_a_second(report, "1,000 rules, read and checked", times[0]);
    report.note("1,000 rules, the whole macro", show_time(times[1]));
    Ok(())
}
