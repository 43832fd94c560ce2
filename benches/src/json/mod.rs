//! JSON, built into a tree and only checked.
//!
//! Every library checks all of RFC 8259, reads numbers as `str::parse` does, and borrows strings
//! that have no escapes. `compile` copies the `with_*` files and `unescape` into scratch crates,
//! so they name nothing of this crate but `super::{Parsed, Value, unescape}`.
//!
//! sonic-rs alone checks less: it passes over the digits of a `\u` escape.

pub mod documents;
mod unescape;
mod with_chumsky;
pub mod with_naur;
mod with_nom;
pub mod with_peg;
mod with_pest;
mod with_serde_json;
pub mod with_winnow;

use anyhow::Result;

use crate::contender::{Contender, Parsed};
use crate::examples::json::{Value, value};
use crate::speed::{Bench, Group};
use unescape::unescape;

fn builders<'i>() -> [Contender<'i, Value<'i>>; 7] {
    [
        ("naur", with_naur::build),
        ("peg", with_peg::build),
        ("winnow", with_winnow::build),
        ("chumsky", with_chumsky::build),
        ("pest", with_pest::build),
        ("nom", with_nom::build),
        ("serde_json", with_serde_json::build),
    ]
}

fn checkers<'i>() -> [Contender<'i, ()>; 8] {
    [
        ("naur", with_naur::check),
        ("peg", with_peg::check),
        ("winnow", with_winnow::check),
        ("chumsky", with_chumsky::check),
        ("pest", with_pest::check),
        ("nom", with_nom::check),
        ("serde_json", with_serde_json::check),
        ("sonic-rs", |text| {
            let ignored = sonic_rs::from_str::<serde::de::IgnoredAny>(text);
            ignored.map(drop).map_err(|e| e.to_string())
        }),
    ]
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    let (origin, documents) = documents::load()?;
    bench.note(format!("JSON documents: {origin}."));
    for (name, text) in &documents {
        if let Some(row) = bench.row(&format!("json built {name}"), Group::Core) {
            row.measure(text.as_str(), &builders())?;
        }
    }
    for (name, text) in &documents {
        if let Some(row) = bench.row(&format!("json checked {name}"), Group::Core) {
            row.measure(text.as_str(), &checkers())?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{agree, try_damaged_copies};

    fn accepted(text: &str) -> bool {
        let built = agree(&builders(), text);
        let mut checkers = checkers().to_vec();
        if !built && text.contains("\\u") {
            checkers.retain(|&(name, _)| name != "sonic-rs");
        }
        assert_eq!(agree(&checkers, text), built, "{text:?}");
        built
    }

    #[test]
    fn all_read_the_same_language() {
        try_damaged_copies(&documents::mixed(300), accepted);
    }

    #[test]
    fn all_conform() {
        let Some(data) = std::env::var_os("NAUR_DATA") else {
            eprintln!("skipped: NAUR_DATA is not set");
            return;
        };
        let folder = std::path::Path::new(&data).join("json-conformance");
        let mut tried = 0;
        for file in folder.read_dir().unwrap().map(Result::unwrap) {
            let name = file.file_name().into_string().unwrap();
            let text = String::from_utf8(std::fs::read(file.path()).unwrap());
            // The long files nest deeply enough to overflow the rivals' stacks.
            let text = text.ok().filter(|text| text.len() < 10_000);
            if let Some(text) = text.filter(|_| !name.starts_with("i_")) {
                assert_eq!(accepted(&text), name.starts_with("y_"), "{name}");
                tried += 1;
            }
        }
        assert!(tried > 0);
    }
}
