//! The languages of the speed table.

use anyhow::Result;

use crate::speed::{self, Bench, Options};
use crate::{arithmetic, csv, http, json, log, lua, query, tiny, toml, uri};

const LANGUAGES: &[fn(&mut Bench) -> Result<()>] = &[
    json::rows,
    arithmetic::rows,
    query::rows,
    csv::rows,
    log::rows,
    tiny::rows,
    lua::rows,
    uri::rows,
    http::rows,
    toml::rows,
];

/// Measures the chosen rows and prints the table.
pub fn run(options: &Options) -> Result<()> {
    speed::run(options, LANGUAGES)
}
