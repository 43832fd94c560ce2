//! Comma-separated values with quoting, where every record ends in a line break.

mod with_naur;
mod with_peg;
mod with_winnow;

use std::borrow::Cow;

use anyhow::Result;
use fastrand::Rng;

use crate::contender::Contender;
use crate::speed::{Bench, Group, MEGABYTE};
use crate::words::{fill, number, phrase, pick, word};

type Record<'i> = Vec<Cow<'i, str>>;

/// The value of what stands between a field's quotes.
fn unquote(body: &str) -> Cow<'_, str> {
    if body.contains('"') {
        Cow::Owned(body.replace("\"\"", "\""))
    } else {
        Cow::Borrowed(body)
    }
}

fn contenders<'i>() -> [Contender<'i, Vec<Record<'i>>>; 3] {
    [
        ("naur", with_naur::parse),
        ("peg", with_peg::parse),
        ("winnow", with_winnow::parse),
    ]
}

fn record(rng: &mut Rng) -> String {
    let remark = match rng.usize(..10) {
        0 => format!("\"{} \"\"{}\"\"\"", phrase(rng, 4), word(rng)),
        1..=3 => format!("\"{}, {}\"", phrase(rng, 4), phrase(rng, 6)),
        4 => String::new(),
        _ => phrase(rng, 8),
    };
    let fields = [
        number(rng, 8).to_string(),
        format!("{}@{}.example", word(rng), word(rng)),
        pick(rng, &["Oslo", "São Paulo", "Cape Town", "東京"]).into(),
        format!("2024-{:02}-{:02}", rng.u8(1..=12), rng.u8(1..=28)),
        format!("{}.{:02}", number(rng, 4), rng.u8(..100)),
        pick(rng, &["y", "n", ""]).into(),
        remark,
    ];
    fields.join(",") + "\r\n"
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    let Some(row) = bench.row("csv", Group::Further) else {
        return Ok(());
    };
    row.measure(fill(MEGABYTE, "", record).as_str(), &contenders())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{agree, try_damaged_copies};

    #[test]
    fn all_read_the_same_language() {
        let records = with_peg::parse("a,,\"b,\"\"c\"\"\"\n").unwrap();
        assert_eq!(records, [["a", "", "b,\"c\""]]);
        try_damaged_copies(&fill(2_000, "", record), |text| agree(&contenders(), text));
    }
}
