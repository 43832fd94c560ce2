//! The same JSON program with each library, made of the speed table's own source files.

use anyhow::Result;

use super::naur_dependency;
use super::scratch::Scratch;

/// A JSON program, and the file under its `src` that holds the grammar of its tree.
pub struct JsonCrate {
    pub scratch: Scratch,
    pub grammar: String,
}

pub fn naur() -> Result<JsonCrate> {
    let scratch = program("naur", &naur_dependency(), "naur.rs")?;
    let grammar = "json/example.rs".to_owned();
    scratch.copy("examples/src/json.rs", &grammar)?;
    Ok(JsonCrate { scratch, grammar })
}

pub fn peg() -> Result<JsonCrate> {
    rival("peg", "peg = \"*\"")
}

pub fn chumsky() -> Result<JsonCrate> {
    rival("chumsky", "chumsky = \"*\"")
}

pub fn pest() -> Result<JsonCrate> {
    let JsonCrate { scratch, .. } = rival("pest", "pest = \"*\"\npest_derive = \"*\"")?;
    let grammar = "json/json.pest".to_owned();
    scratch.copy("benches/src/json/json.pest", &grammar)?;
    Ok(JsonCrate { scratch, grammar })
}

fn rival(library: &str, dependencies: &str) -> Result<JsonCrate> {
    let scratch = program(library, dependencies, "rival.rs")?;
    scratch.copy("benches/src/json/unescape.rs", "json/unescape.rs")?;
    let grammar = "json/parser.rs".to_owned();
    Ok(JsonCrate { scratch, grammar })
}

/// Each library has its default features, as it would for a user.
fn program(library: &str, dependencies: &str, module: &str) -> Result<Scratch> {
    let scratch = Scratch::new(&format!("json-{library}"), dependencies)?;
    scratch.copy("benches/scratch/main.rs", "main.rs")?;
    scratch.copy(&format!("benches/scratch/{module}"), "json/mod.rs")?;
    let parser = format!("benches/src/json/with_{library}.rs");
    scratch.copy(&parser, "json/parser.rs")?;
    Ok(scratch)
}
