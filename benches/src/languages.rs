//! The languages of the speed table.

use anyhow::Result;

use crate::speed::{self, Bench, Options};
use crate::{arithmetic, csv, json, log, lua, query, tiny};

const LANGUAGES: &[fn(&mut Bench) -> Result<()>] = &[
    json::rows,
    arithmetic::rows,
    query::rows,
    csv::rows,
    log::rows,
    tiny::rows,
    lua::rows,
];

/// Measures the chosen rows and prints the table.
pub fn run(options: &Options) -> Result<()> {
    speed::run(options, LANGUAGES)
}
