//! Peak heap use, beyond the input itself.

use std::process::Command;

use anyhow::{Result, ensure};

use super::grammars::records;
use super::json_sizes::{GROWTH_LIMIT, MEGABYTES, MODES, name, pair};
use crate::table::{Report, show_bytes};

/// Runs some work, and gives the most bytes that it held at once.
pub type PeakBytes = fn(&dyn Fn()) -> usize;

/// Builds and runs the binary that has the counting allocator, which calls [`print`].
pub(super) fn run_counting_binary() -> Result<()> {
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--release", "--bin", "memory"])
        .arg("--manifest-path")
        .arg(env!("CARGO_MANIFEST_PATH"))
        .status()?;
    ensure!(status.success(), "the memory measurements failed");
    Ok(())
}

/// Measures and prints the table.
pub fn print(peak_bytes: PeakBytes) {
    let mut report = Report::default();
    json(&mut report, peak_bytes);
    many_records(&mut report, peak_bytes);
    published_json(&mut report, peak_bytes);
    streams(&mut report, peak_bytes);
    report.print();
}

fn json(report: &mut Report, peak_bytes: PeakBytes) {
    let pairs = MEGABYTES.map(pair);
    for (mode, accepts) in MODES {
        for side in 0..2 {
            let mut smallest = None;
            for (size, pair) in MEGABYTES.into_iter().zip(&pairs) {
                let (text, valid) = &pair[side];
                let peak = peak_bytes(&|| assert_eq!(accepts(text), *valid));
                let what = format!("heap: {}", name(mode, *valid, size));
                if let Some(smallest) = smallest {
                    let growth = peak as f64 / (smallest * size) as f64;
                    let unit = "× 1 MB, per byte";
                    report.hold(&what, show_bytes(peak), growth, unit, GROWTH_LIMIT);
                } else {
                    // Checking may allocate nothing at all.
                    smallest = Some(peak.max(1));
                    report.note(&what, show_bytes(peak));
                }
            }
        }
    }
}

fn published_json(report: &mut Report, peak_bytes: PeakBytes) {
    let Some([_, accepts]) = super::published::CHECKS else {
        return;
    };
    for (text, valid) in pair(10) {
        let peak = peak_bytes(&|| assert_eq!(accepts(&text), valid));
        let what = format!("heap: {}", name("by its ABNF", valid, 10));
        report.hold(
            &what,
            show_bytes(peak),
            peak as f64 / text.len() as f64,
            "bytes per byte",
            1.0,
        );
    }
}

fn many_records(report: &mut Report, peak_bytes: PeakBytes) {
    let [few, many] = [1_000, 10_000_000].map(|count| {
        let text = "width=42\n".repeat(count);
        peak_bytes(&|| {
            let record = records::record();
            let all = record.parse_each(&text);
            assert_eq!(all.filter(|one| *one == Ok(("width", 42))).count(), count);
        })
    });
    report.note("heap: parse_each, 1,000 records", show_bytes(few));
    let (what, growth) = ("heap: parse_each, ten million", many as f64 - few as f64);
    report.hold(what, show_bytes(many), growth, "bytes more", 0.0);
}

fn streams(report: &mut Report, peak_bytes: PeakBytes) {
    let (text, count) = super::streams::small_records();
    let small = peak_bytes(&|| assert_eq!(super::streams::count_records(&text), count));
    let endless = peak_bytes(&super::streams::endless_record);
    for (what, peak, limit) in [
        ("1 GB of small records", small, 16.0),
        ("an endless record", endless, 256.0),
    ] {
        report.hold(
            &format!("heap: parse_reader, {what}"),
            show_bytes(peak),
            peak as f64 / 1e6,
            "MB",
            limit,
        );
    }
}
