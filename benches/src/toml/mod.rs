//! TOML, into the `toml` crate's own tree.

mod tables;
mod with_naur;

use anyhow::Result;
use fastrand::Rng;

use crate::contender::Contender;
use crate::speed::{Bench, Group, MEGABYTE};
use crate::words::{fill, list, number, phrase, word};

fn contenders<'i>() -> [Contender<'i, toml::Table>; 2] {
    [
        ("naur", with_naur::parse),
        ("toml", |text| {
            text.parse().map_err(|e: toml::de::Error| e.to_string())
        }),
    ]
}

fn value(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth > 0 { 16 } else { 12 }) {
        0..=3 => format!("\"{}\"", phrase(rng, 5)),
        4 => format!("\"{}\\t\\u00e9\"", word(rng)),
        5 => format!("'{}'", phrase(rng, 2)),
        6 | 7 => number(rng, 6).to_string(),
        8 => format!("{}.{}", number(rng, 3), number(rng, 3)),
        9 | 10 => rng.bool().to_string(),
        11 => format!("2024-05-{}T09:30:00Z", rng.u8(10..29)),
        12 | 13 => format!("[{}]", list(rng, 5, ", ", |rng| value(rng, depth - 1))),
        14 => format!(
            "{{ version = \"1.{}\", {} = {} }}",
            number(rng, 2),
            word(rng),
            value(rng, 0)
        ),
        _ => format!("\"\"\"\n{}\n{}\"\"\"", phrase(rng, 8), phrase(rng, 8)),
    }
}

/// An element of an array of tables, as in a lock file, with a table under it.
fn package(rng: &mut Rng) -> String {
    let pairs = |rng: &mut Rng| -> String {
        let pair = |index| format!("{}_{index} = {}\n", word(rng), value(rng, 1));
        (0..5).map(pair).collect()
    };
    let (comment, own, below) = (phrase(rng, 8), pairs(rng), pairs(rng));
    format!(
        "# {comment}\n[[package]]\n{own}\n[package.{}]\n{below}",
        word(rng)
    )
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    let Some(row) = bench.row("toml", Group::Further) else {
        return Ok(());
    };
    row.measure(fill(MEGABYTE, "\n", package).as_str(), &contenders())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{agree, try_damaged_copies};

    #[test]
    fn both_read_damaged_documents_alike() {
        try_damaged_copies(&fill(2_000, "\n", package), |text| {
            agree(&contenders(), text)
        });
    }

    #[test]
    fn both_refuse_what_is_defined_twice() {
        for text in [
            "a = 1\na = 2",
            "[a]\n[a]",
            "a.b = 1\n[a]",
            "a = {}\n[a.b]",
            "a = []\n[[a]]",
        ] {
            assert!(!agree(&contenders(), text));
        }
    }
}
