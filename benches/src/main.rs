//! The command line.

use std::num::NonZeroUsize;
use std::time::Duration;

use anyhow::{Result, bail};
use naur_benches::{compile, languages, scaling, speed};

const USAGE: &str = "\
usage: cargo run --release --manifest-path benches/Cargo.toml -- ARGUMENTS

  [FILTER..]           time naur beside its peers, on the rows whose names contain a FILTER
    --seconds S        spend at least this long on each row (default 1)
    --rounds N         run at least this many rounds (default 9)
    --only NAME        run one contender alone, for a profiler
  scaling [FILTER..]   time and memory as inputs grow: json, expn, layout, ambiguous, published,
                     recovery, streams, macro, memory
  compile [FILTER..]   build times and binary sizes: json, lua, size, rules
    --rounds N         build each crate this many times (default 3)

The JSON documents come from json-speed/ in the folder NAUR_DATA, or else in ../shared/data
beside the repository. Without them, documents are generated.";

fn main() -> Result<()> {
    let mut arguments = pico_args::Arguments::from_env();
    if arguments.contains(["-h", "--help"]) {
        println!("{USAGE}");
        return Ok(());
    }
    let only: Option<String> = arguments.opt_value_from_str("--only")?;
    let rounds: Option<NonZeroUsize> = arguments.opt_value_from_str("--rounds")?;
    let rounds_or = |default| rounds.map_or(default, NonZeroUsize::get);
    let seconds = arguments.opt_value_from_str("--seconds")?.unwrap_or(1.0);

    let words = arguments.finish();
    let words: Vec<String> = words
        .iter()
        .map(|word| word.to_string_lossy().into())
        .collect();
    if let Some(option) = words.iter().find(|word| word.starts_with('-')) {
        bail!("unknown option {option}\n\n{USAGE}");
    }

    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; pass --release for figures that mean something");
    }
    match &words[..] {
        [command, filters @ ..] if command == "scaling" => scaling::run(filters),
        [command, filters @ ..] if command == "compile" => compile::run(filters, rounds_or(3)),
        filters => languages::run(&speed::Options {
            filters,
            only: only.as_deref(),
            rounds: rounds_or(9),
            budget: Duration::try_from_secs_f64(seconds)?,
        }),
    }
}
