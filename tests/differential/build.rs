//! Writes the random grammars that `tests/agreement` expands. `NAUR_SEED` chooses other ones,
//! and `NAUR_ONE_IN` fewer.

mod rewrites;

use std::fmt::Write;
use std::path::Path;

use naur_oracle::generate::{Family, sample};
use naur_oracle::grammar::Grammar;
use naur_oracle::inputs::inputs;
use naur_oracle::interpret::outcome;
use naur_oracle::print::Source;

const QUOTAS: [(Family, usize); 7] = [
    (Family::Plain, 75),
    (Family::Skipping, 80),
    (Family::Layout, 30),
    (Family::Bytes, 35),
    (Family::Ambiguous, 45),
    (Family::Tangled, 40),
    (Family::Language, 45),
];
const TRIES_PER_GRAMMAR: usize = 200;
/// Keeps the build short.
const LONGEST_SOURCE: usize = 900;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=NAUR_SEED");
    // Clippy has nothing to say about generated grammars, so it need not wait for them all.
    println!("cargo::rerun-if-env-changed=CLIPPY_ARGS");
    let is_linting = std::env::var_os("CLIPPY_ARGS").is_some();
    println!("cargo::rerun-if-env-changed=NAUR_ONE_IN");
    let one_in: usize = std::env::var("NAUR_ONE_IN").map_or(Ok(1), |text| text.parse())?;
    let mut seeds = naur_oracle::seed().wrapping_shl(32)..;
    let (mut modules, mut cases, mut misread) = (String::new(), String::new(), Vec::new());
    for (family, quota) in QUOTAS {
        let mut kept = 0;
        for seed in seeds.by_ref().take(quota * TRIES_PER_GRAMMAR) {
            let grammar = sample(family, seed).grammar;
            let source = Source::of(&grammar).text;
            if source.len() > LONGEST_SOURCE
                || !passes_checks(&source, &mut misread)
                || !accepts_enough(&grammar)
                || family == Family::Tangled && !needs_backtracking(&grammar)
            {
                continue;
            }
            writeln!(modules, "mod g{seed} {{ use super::*;")?;
            writeln!(modules, "naur::grammar! {{\n{source}}}")?;
            writeln!(modules, "{} }}", runner(&grammar))?;
            let is_too_slow = if grammar.ambiguous {
                "None".to_owned()
            } else {
                format!("Some(g{seed}::is_too_slow)")
            };
            writeln!(
                cases,
                "Case {{ family: Family::{family:?}, seed: {seed}, run: g{seed}::run, is_too_slow: {is_too_slow} }},"
            )?;
            kept += 1;
            if kept * one_in >= quota || is_linting {
                break;
            }
        }
    }
    let wanted: usize = QUOTAS.iter().map(|(_, quota)| quota).sum();
    let file = format!(
        "{modules}\
         pub const CASES: &[Case] = &[\n{cases}];\n\
         pub const WANTED: usize = {wanted};\n\
         pub const MISREAD: &[&str] = &{misread:#?};\n"
    );
    save("grammars.rs", &file)?;
    save("rewrites.rs", &rewrites::tests())
}

fn save(name: &str, file: &str) -> Result<(), Box<dyn std::error::Error>> {
    let path = Path::new(&std::env::var("OUT_DIR")?).join(name);
    // Writing the same text again would have all the grammars compiled again.
    if !std::fs::read_to_string(&path).is_ok_and(|old| old == file) {
        std::fs::write(path, file)?;
    }
    Ok(())
}

/// The generator makes no mistakes of syntax, names or mode, so a finding of one goes to `misread`.
fn passes_checks(source: &str, misread: &mut Vec<String>) -> bool {
    let mut errors = naur_compiler::diagnose(source.parse().expect("a grammar is Rust tokens"));
    errors.retain(|finding| finding.is_error());
    let false_alarms = errors
        .iter()
        .filter(|error| ["syntax", "name", "mode"].contains(&error.check.name()));
    misread.extend(false_alarms.map(|error| format!("{source}{}", error.message)));
    errors.is_empty()
}

/// A grammar that accepts next to nothing is not worth its compile time.
fn accepts_enough(grammar: &Grammar) -> bool {
    let is_accepted =
        |input: &&Vec<u8>| outcome(grammar, input).is_ok_and(|found| found.is_accepted());
    inputs(grammar, 0, 20)
        .iter()
        .filter(is_accepted)
        .nth(2)
        .is_some()
}

/// Whether ordered choice would read some input in another way.
fn needs_backtracking(grammar: &Grammar) -> bool {
    let ordered = Grammar {
        ambiguous: false,
        ..grammar.clone()
    };
    let accepts = |grammar, input| outcome(grammar, input).map(|found| found.is_accepted());
    inputs(grammar, 0, 30)
        .iter()
        .any(|input| (accepts(&ordered, input), accepts(grammar, input)) == (Ok(false), Ok(true)))
}

fn runner(grammar: &Grammar) -> String {
    let input = if grammar.over_bytes { "bytes" } else { "text" };
    let recovers = Source::of(grammar).text.contains("recover(");
    match (grammar.ambiguous, grammar.has_state) {
        (true, _) => format!(
            "ambiguous!({input}, {});",
            Source::of(grammar).text.contains(" - ")
        ),
        (false, true) => format!("ordered!({input}, {recovers}, with_state);"),
        (false, false) => format!("ordered!({input}, {recovers});"),
    }
}
