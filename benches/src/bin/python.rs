//! The `python` example on CPython's library. It is a binary apart because it is slow to compile.
//!
//! `NAUR_PYTHON` names an interpreter of version 3.11, if `python3` is not one.

#[allow(dead_code)]
#[path = "../../../examples/src"]
mod examples {
    pub mod python;
}

use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use naur_benches::table::{Report, show_bytes, show_time};
use naur_benches::timing::least_times;

/// Prints the files that it accepts, and then the least seconds that parsing them all has taken.
const SCRIPT: &str = r#"
import ast, gc, os, pathlib, time, warnings
warnings.simplefilter("ignore")
gc.disable()
def seconds(source):
    start = time.perf_counter()
    tree = ast.parse(source)
    return time.perf_counter() - start
total = 0
for path in pathlib.Path(os.__file__).parent.rglob("*.py"):
    if "-packages" not in str(path):
        try:
            source = path.read_text("utf-8-sig")
            total += min(seconds(source) for _ in range(3))
            print(path)
        except (SyntaxError, ValueError):
            pass
print(total)
"#;

fn main() -> Result<()> {
    let python = env::var("NAUR_PYTHON").unwrap_or("python3".into());
    let output = Command::new(python).args(["-c", SCRIPT]).output()?;
    ensure!(output.status.success(), "the interpreter has failed");
    let listing = String::from_utf8(output.stdout)?;
    let (paths, seconds) = listing.trim_end().rsplit_once('\n').context("no files")?;
    let sources: Vec<String> = paths
        .lines()
        .map(fs::read_to_string)
        .collect::<Result<_, _>>()?;

    let checks: [fn(&str) -> bool; 2] = [
        |source| examples::python::check(source).is_ok(),
        |source| ruff_python_parser::parse_module(source).is_ok(),
    ];
    let times = least_times(&checks, 5, Duration::ZERO, |check| {
        assert!(sources.iter().all(|source| check(source)));
    });

    let mut report = Report::default();
    let size = show_bytes(sources.iter().map(String::len).sum());
    report.note("the library", format!("{} files, {size}", sources.len()));
    let cpython = Duration::from_secs_f64(seconds.parse()?);
    report.hold_ratio("naur", times[0], ("ast.parse", cpython), 0.2);
    report.note("ruff_python_parser", show_time(times[1]));
    report.note("ast.parse", show_time(cpython));
    report.print();
    Ok(())
}
