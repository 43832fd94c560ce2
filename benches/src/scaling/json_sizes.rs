//! JSON from 1 MB to 100 MB, accepted and rejected.

use std::time::Duration;

use anyhow::Result;

use crate::json::{documents, with_naur};
use crate::speed::MEGABYTE;
use crate::table::{Report, show_time};
use crate::timing::least_times;

pub const MEGABYTES: [usize; 3] = [1, 10, 100];

/// The most that a byte of a larger input may cost, beside one of the smallest. The margin is for
/// caches and for vectors that double.
pub const GROWTH_LIMIT: f64 = 2.0;
const REJECTION_LIMIT: f64 = 4.0;

/// A name, and a parser that says whether it accepts.
type Mode = (&'static str, fn(&str) -> bool);

/// Dropping the tree counts here, since a parse that fails cannot put that off.
pub const MODES: [Mode; 2] = [
    ("built", |text| with_naur::build(text).is_ok()),
    ("checked", |text| with_naur::check(text).is_ok()),
];

/// A valid document and one whose last byte is wrong, each with whether it is valid.
pub fn pair(megabytes: usize) -> [(String, bool); 2] {
    let items = vec![documents::mixed(MEGABYTE); megabytes].join(",");
    [(format!("[{items}]"), true), (format!("[{items}}}"), false)]
}

pub fn name(mode: &str, valid: bool, megabytes: usize) -> String {
    let outcome = if valid { "accepted" } else { "rejected" };
    format!("json {mode}, {outcome}, {megabytes} MB")
}

pub fn times(report: &mut Report) -> Result<()> {
    let pairs = MEGABYTES.map(pair);
    for (mode, accepts) in MODES {
        let times = pairs.each_ref().map(|pair| {
            least_times(pair, 3, Duration::from_millis(500), |(text, valid)| {
                assert_eq!(accepts(text), *valid);
            })
        });
        for (side, valid) in [true, false].into_iter().enumerate() {
            let smallest = times[0][side];
            report.note(&name(mode, valid, MEGABYTES[0]), show_time(smallest));
            for (size, times) in MEGABYTES.into_iter().zip(&times).skip(1) {
                let base = ("1 MB, per byte", smallest * size as u32);
                report.hold_ratio(&name(mode, valid, size), times[side], base, GROWTH_LIMIT);
            }
        }
        for (size, times) in MEGABYTES.into_iter().zip(&times) {
            let base = ("accepted", times[0]);
            report.hold_ratio(&name(mode, false, size), times[1], base, REJECTION_LIMIT);
        }
    }
    Ok(())
}
