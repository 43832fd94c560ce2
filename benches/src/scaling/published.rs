//! Grammars as they are published, beside the same ones written for ordered choice.

use anyhow::Result;

use super::{BUDGET, ROUNDS};
use crate::json::{documents, with_naur};
use crate::table::{Report, show_time};
use crate::timing::least_times;
use crate::uri;

type Check = fn(&str) -> bool;

// `CHECKS`: those of `uri.abnf` and `json.abnf`, if `NAUR_DATA` was set for the build.
include!(concat!(env!("OUT_DIR"), "/abnf.rs"));

const LIMIT: f64 = 3.0;

pub fn times(report: &mut Report) -> Result<()> {
    let uris = uri::everyday(20_000);
    let mended: Check = |text| uri::with_naur::uri().parse(text).is_ok();
    let published: Check = |text| uri::published::uri().parse(text).is_ok();
    compare(
        report,
        "RFC 3986 in the notation",
        &uris,
        [published, mended],
    );
    let Some([uri, json]) = CHECKS else {
        report.note("ABNF files", "skipped: build with NAUR_DATA set".into());
        return Ok(());
    };
    compare(report, "uri.abnf", &uris, [uri, mended]);
    for (name, text) in documents::load()?.1 {
        compare(
            report,
            &format!("json.abnf, {name}"),
            &[text],
            [json, |text| with_naur::check(text).is_ok()],
        );
    }
    Ok(())
}

fn compare(report: &mut Report, what: &str, inputs: &[String], checks: [Check; 2]) {
    let times = least_times(&checks, ROUNDS, BUDGET * 5, |check| {
        assert!(inputs.iter().all(|input| check(input)))
    });
    report.hold_ratio(
        what,
        times[0],
        (&format!("by hand, {}", show_time(times[1])), times[1]),
        LIMIT,
    );
}
