//! The command line.

use std::time::Duration;

use anyhow::{Result, bail, ensure};
use naur_benches::{compile, scaling, speed};

const USAGE: &str = "\
usage: cargo run --release --manifest-path benches/Cargo.toml -- ARGUMENTS

  [FILTER]           time naur beside its peers, on the rows whose names contain FILTER
    --seconds S      spend at least this long on each row (default 0.5)
    --rounds N       run at least this many rounds (default 9); with --only, exactly this many
    --only NAME      run one contender alone, for a profiler
  scaling [FILTER]   time and memory as inputs grow: json, expn, layout, macro, memory
  compile [FILTER]   build times and binary sizes: json, size, rules

The JSON documents come from json-speed/ in the folder NAUR_DATA, or else in ../shared/data
beside the repository. Without them, documents are generated.";

fn main() -> Result<()> {
    let mut arguments = pico_args::Arguments::from_env();
    if arguments.contains(["-h", "--help"]) {
        println!("{USAGE}");
        return Ok(());
    }
    let only: Option<String> = arguments.opt_value_from_str("--only")?;
    let rounds = arguments.opt_value_from_str("--rounds")?.unwrap_or(9);
    let seconds = arguments.opt_value_from_str("--seconds")?.unwrap_or(0.5);
    ensure!(rounds > 0, "--rounds must be at least 1");

    let rest = arguments.finish();
    let rest: Vec<_> = rest.iter().map(|word| word.to_string_lossy()).collect();
    let (command, rest) = match rest.split_first() {
        Some((first, rest)) if first == "scaling" || first == "compile" => (&**first, rest),
        _ => ("speed", &rest[..]),
    };
    let filter = match rest {
        [] => "",
        [filter] if !filter.starts_with('-') => filter,
        _ => bail!("unexpected arguments: {}\n\n{USAGE}", rest.join(" ")),
    };

    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; pass --release for figures that mean something");
    }
    match command {
        "scaling" => scaling::run(filter),
        "compile" => compile::run(filter),
        _ => speed::run(&speed::Options {
            filter,
            only: only.as_deref(),
            rounds,
            budget: Duration::try_from_secs_f64(seconds)?,
        }),
    }
}
