//! Arithmetic on wrapping 64-bit integers, evaluated as it is parsed.

pub mod with_naur;
pub mod with_peg;
pub mod with_winnow;

use anyhow::Result;
use fastrand::Rng;

use crate::contender::Contender;
use crate::speed::{Bench, Group, MEGABYTE};
use crate::words::{fill, number, pick};

/// Division by zero gives zero, so that every generated expression has a value.
fn divide(a: i64, b: i64) -> i64 {
    if b == 0 { 0 } else { a.wrapping_div(b) }
}

fn contenders<'i>() -> [Contender<'i, i64>; 3] {
    [
        ("naur", with_naur::evaluate),
        ("peg", with_peg::evaluate),
        ("winnow", with_winnow::evaluate),
    ]
}

/// An expression with parentheses up to `depth` deep.
pub fn expression(rng: &mut Rng, depth: usize) -> String {
    let operand = |rng: &mut Rng| match rng.usize(..4) {
        0 if depth > 0 => format!("({})", expression(rng, depth - 1)),
        _ => number(rng, 5).to_string(),
    };
    let mut text = operand(rng);
    for _ in 0..rng.usize(1..=4) {
        text += pick(rng, &[" + ", " - ", " * ", " / ", "+", "*"]);
        text += &operand(rng);
    }
    text
}

fn input(size: usize) -> String {
    fill(size, " + ", |rng| expression(rng, 6))
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    if let Some(row) = bench.row("arithmetic", Group::Core) {
        row.measure(input(MEGABYTE).as_str(), &contenders())?;
    }
    if let Some(row) = bench.row("arithmetic by str::parse", Group::Further) {
        let mut contenders = contenders();
        contenders[0].1 = with_naur::by_str_parse::evaluate;
        row.measure(input(MEGABYTE).as_str(), &contenders)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{agree, try_damaged_copies};

    #[test]
    fn all_read_the_same_language() {
        assert_eq!(with_peg::evaluate(" 20 - 2*(3 + 4)/7 - 1 "), Ok(17));
        try_damaged_copies(&input(1_000), |text| agree(&contenders(), text));
    }
}
