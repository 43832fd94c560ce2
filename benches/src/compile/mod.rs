//! Build times and binary sizes, held to targets.

mod programs;
mod scratch;

use std::fs;

use anyhow::Result;

use crate::table::{Report, Section, show_bytes};
use programs::Program;
use scratch::BuildTime;

/// The most that a rule of a larger grammar may cost, beside one of the smallest.
const GROWTH_LIMIT: f64 = 1.25;

/// Measures the sections that `filters` choose, building each crate `rounds` times, and prints them.
pub fn run(filters: &[String], rounds: usize) -> Result<()> {
    let sections: &[Section] = &[
        ("json", &|report| json_builds(report, rounds)),
        ("lua", &|report| lua_rebuilds(report, rounds)),
        ("size", &binary_sizes),
        ("rules", &|report| growing_grammars(report, rounds)),
    ];
    Report::gather(sections, filters)?.print();
    Ok(())
}

/// The least times of each job, with the jobs taking turns.
fn least_builds<Job>(
    jobs: &[Job],
    rounds: usize,
    build: impl Fn(&Job, usize) -> Result<BuildTime>,
) -> Result<Vec<BuildTime>> {
    let mut least = vec![BuildTime::MAX; jobs.len()];
    for round in 0..rounds {
        for (job, least) in jobs.iter().zip(&mut least) {
            *least = least.min(build(job, round)?);
        }
    }
    Ok(least)
}

/// The target is for the time that a user waits. CPU time is shown too, as a busy machine
/// disturbs it less.
fn hold(report: &mut Report, what: &str, time: BuildTime, base: (&str, BuildTime), limit: f64) {
    let (name, base) = base;
    let unit = format!("× {name} (CPU {:.2})", time.cpu.div_duration_f64(base.cpu));
    let figure = time.wall.div_duration_f64(base.wall);
    report.hold(what, time.to_string(), figure, &unit, limit);
}

fn note_each(report: &mut Report, what: &str, programs: &[Program], times: &[BuildTime]) {
    for (program, time) in programs.iter().zip(times) {
        report.note(&format!("{what}, {}", program.library), time.to_string());
    }
}

/// Incremental debug builds, each after the grammar's literal `word` has changed.
fn rebuilds(programs: &[Program], rounds: usize, word: &str) -> Result<Vec<BuildTime>> {
    least_builds(programs, rounds, |program, round| {
        let [old, new] = [round, round + 1].map(|edits| word.to_owned() + &"x".repeat(edits));
        program.scratch.rebuild(program.grammar, &old, &new)
    })
}

fn json_builds(report: &mut Report, rounds: usize) -> Result<()> {
    let all = ["naur", "pest", "peg", "chumsky"].map(programs::json);
    let all = all.into_iter().collect::<Result<Vec<_>>>()?;
    let clean = least_builds(&all, rounds, |program, _| program.scratch.clean_build())?;
    let what = "json, clean debug build";
    hold(
        report,
        &format!("{what}, naur"),
        clean[0],
        ("pest", clean[1]),
        0.75,
    );
    note_each(report, what, &all[1..], &clean[1..]);
    let edited = rebuilds(&all, rounds, "null")?;
    note_each(report, "json, after an edit", &all, &edited);
    Ok(())
}

fn lua_rebuilds(report: &mut Report, rounds: usize) -> Result<()> {
    let both = [programs::lua("naur")?, programs::lua("peg")?];
    let times = rebuilds(&both, rounds, "goto")?;
    let what = "lua, after an edit";
    hold(
        report,
        &format!("{what}, naur"),
        times[0],
        ("peg", times[1]),
        1.5,
    );
    note_each(report, what, &both[1..], &times[1..]);
    Ok(())
}

fn binary_sizes(report: &mut Report) -> Result<()> {
    let size = |library| -> Result<usize> {
        let binary = programs::json(library)?.scratch.release_binary()?;
        Ok(fs::metadata(binary)?.len().try_into()?)
    };
    let (naur, peg) = (size("naur")?, size("peg")?);
    let (what, excess) = (
        "json, stripped binary, naur",
        (naur as f64 - peg as f64) / 1024.0,
    );
    report.hold(what, show_bytes(naur), excess, "KiB over peg", 30.0);
    report.note("json, stripped binary, peg", show_bytes(peg));
    Ok(())
}

fn growing_grammars(report: &mut Report, rounds: usize) -> Result<()> {
    let scratch = programs::empty()?;
    programs::write_rules(&scratch, 1)?;
    scratch.build()?;
    let counts = [100, 300, 1_000];
    let times = least_builds(&counts, rounds, |&count, _| {
        programs::write_rules(&scratch, count as usize)?;
        scratch.own_build()
    })?;
    report.note("debug build, 100 rules", times[0].to_string());
    for (count, &time) in counts.into_iter().zip(&times).skip(1) {
        let base = ("100 rules, per rule", times[0] * (count / counts[0]));
        hold(
            report,
            &format!("debug build, {count} rules"),
            time,
            base,
            GROWTH_LIMIT,
        );
    }
    Ok(())
}
