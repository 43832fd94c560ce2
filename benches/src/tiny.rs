//! Many inputs of under 40 bytes, where the cost of starting a parse shows.

use anyhow::Result;
use fastrand::Rng;

use crate::contender::each;
use crate::speed::{Bench, Group};
use crate::{arithmetic, json};

const COUNT: usize = 20_000;
const SIZE_LIMIT: usize = 40;

fn inputs(generate: impl Fn(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let all = std::iter::repeat_with(|| generate(&mut rng));
    let tiny = all.filter(|input| input.len() < SIZE_LIMIT);
    tiny.take(COUNT).collect()
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    if let Some(row) = bench.row("tiny sums", Group::Further) {
        row.measure::<_, [String]>(
            &inputs(|rng| arithmetic::expression(rng, 1)),
            &[
                ("naur", |all| each(all, arithmetic::with_naur::evaluate)),
                ("peg", |all| each(all, arithmetic::with_peg::evaluate)),
                ("winnow", |all| each(all, arithmetic::with_winnow::evaluate)),
            ],
        )?;
    }
    if let Some(row) = bench.row("tiny json", Group::Further) {
        row.measure::<_, [String]>(
            &inputs(|rng| json::documents::value(rng, 2)),
            &[
                ("naur", |all| each(all, json::with_naur::check)),
                ("peg", |all| each(all, json::with_peg::check)),
                ("winnow", |all| each(all, json::with_winnow::check)),
            ],
        )?;
    }
    Ok(())
}
