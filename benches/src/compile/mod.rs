//! Build times and binary sizes, held to targets.

mod json_crates;
mod scratch;

use std::fs;

use anyhow::Result;

use crate::many_rules;
use crate::table::{Report, Section, show_bytes, show_time};
use scratch::{Scratch, repository};

const SECTIONS: &[Section] = &[
    ("json", json_builds),
    ("size", binary_sizes),
    ("rules", growing_grammars),
];

/// The most that a rule of a larger grammar may cost, beside one of the smallest.
const GROWTH_LIMIT: f64 = 1.25;

/// Measures the sections whose names contain `filter`, and prints them.
pub fn run(filter: &str) -> Result<()> {
    Report::gather(SECTIONS, filter)?.print();
    Ok(())
}

fn naur_dependency() -> String {
    format!("naur = {{ path = {:?} }}", repository("runtime"))
}

fn json_builds(report: &mut Report) -> Result<()> {
    let mut measure = |library: &str, json: json_crates::JsonCrate| -> Result<_> {
        let clean = json.scratch.clean_build()?;
        let rebuild = json.scratch.rebuild_after_edit(&json.grammar, "null")?;
        report.note(&format!("clean debug build, {library}"), show_time(clean));
        report.note(&format!("after an edit, {library}"), show_time(rebuild));
        Ok(clean)
    };
    let naur = measure("naur", json_crates::naur()?)?;
    measure("peg", json_crates::peg()?)?;
    let pest = measure("pest", json_crates::pest()?)?;
    measure("chumsky", json_crates::chumsky()?)?;
    report.hold_ratio("clean debug build, naur", naur, ("pest", pest), 1.0);
    Ok(())
}

fn binary_sizes(report: &mut Report) -> Result<()> {
    let size = |json: json_crates::JsonCrate| -> Result<usize> {
        let binary = json.scratch.release_binary()?;
        Ok(fs::metadata(binary)?.len().try_into()?)
    };
    let (naur, peg) = (size(json_crates::naur()?)?, size(json_crates::peg()?)?);
    report.note("stripped binary, peg", show_bytes(peg));
    let (what, excess) = ("stripped binary, naur", (naur as f64 - peg as f64) / 1024.0);
    report.hold(what, show_bytes(naur), excess, "KiB over peg", 20.0);
    Ok(())
}

fn growing_grammars(report: &mut Report) -> Result<()> {
    let scratch = Scratch::new("many-rules", &naur_dependency())?;
    let main = "fn main() { println!(\"{:?}\", rule_0().parse(\"1\")); }";
    let build = |count: u32| {
        let grammar = many_rules::grammar(count as usize);
        let source = format!("naur::grammar! {{\n{grammar}}}\n\n{main}\n");
        scratch.write("main.rs", &source)?;
        scratch.own_build()
    };
    let smallest = build(100)?;
    report.note("debug build, 100 rules", show_time(smallest));
    for count in [300, 1_000] {
        let what = format!("debug build, {count} rules");
        let base = ("100 rules, per rule", smallest * count / 100);
        report.hold_ratio(&what, build(count)?, base, GROWTH_LIMIT);
    }
    Ok(())
}
