//! Real JSON documents where they are at hand, and generated ones otherwise.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use fastrand::Rng;

use crate::speed::MEGABYTE;
use crate::words::{fill, list, number, phrase, pick, word};

const REAL: [&str; 3] = ["canada", "citm_catalog", "twitter"];

/// Where the documents came from, and the name and text of each.
pub fn load() -> Result<(String, Vec<(&'static str, String)>)> {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/data");
    let data = env::var_os("NAUR_DATA").map_or_else(beside, PathBuf::from);
    let Ok(folder) = data.join("json-speed").canonicalize() else {
        let origin = format!("generated, since {} has no json-speed", data.display());
        return Ok((origin, generated()));
    };
    let read = |name| {
        let path = folder.join(name).with_extension("json");
        let text = fs::read_to_string(&path);
        Ok((name, text.with_context(|| path.display().to_string())?))
    };
    let documents = REAL.into_iter().map(read).collect::<Result<_>>()?;
    Ok((folder.display().to_string(), documents))
}

/// Like the real documents, one is mostly numbers, one indentation and one strings.
fn generated() -> Vec<(&'static str, String)> {
    let point = |rng: &mut Rng| format!("[{},{}]", rng.f64() * -180.0, rng.f64() * 90.0);
    let post = |rng: &mut Rng| object(rng, 1, |rng| string(rng, 20));
    vec![
        ("numbers", array(MEGABYTE, point)),
        ("indented", mixed(MEGABYTE)),
        ("strings", array(MEGABYTE, post)),
    ]
}

/// An array of at least `size` bytes with every kind of value.
pub fn mixed(size: usize) -> String {
    array(size, |rng| value(rng, 0))
}

fn array(size: usize, item: impl Fn(&mut Rng) -> String) -> String {
    format!("[{}]", fill(size, ",\n", item))
}

/// A value to stand `depth` levels down. Deeper ones have less inside them.
pub fn value(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| value(rng, depth + 1);
    match rng.usize(..if depth < 3 { 9 } else { 6 }) {
        0 => pick(rng, &["null", "true", "false", "[]", "{}"]).into(),
        1 | 2 => number(rng, 9).to_string(),
        3 => format!("{}{}", number(rng, 3), pick(rng, &[".25", "e-3", ".5E+2"])),
        4 | 5 => string(rng, 3),
        6 => format!("[{}]", list(rng, 5, ", ", inner)),
        _ => object(rng, depth + 1, inner),
    }
}

fn object(rng: &mut Rng, depth: usize, value: impl Fn(&mut Rng) -> String) -> String {
    let indent = "    ".repeat(depth);
    let member = |rng: &mut Rng| format!("\n{indent}\"{}\": {}", word(rng), value(rng));
    format!("{{{}}}", list(rng, 6, ",", member))
}

fn string(rng: &mut Rng, most_words: usize) -> String {
    let rare = [r"\n", r#"\"x\""#, r"\u00e9 ", " café", " 日本語"];
    let ending = rare.get(rng.usize(..20)).unwrap_or(&"");
    format!("\"{}{ending}\"", phrase(rng, most_words))
}
