//! On nested input, steps grow at most with length times depth.

use naur_oracle::generate::sample;
use naur_oracle::inputs::nested_input;
use naur_oracle::print::Source;

use crate::assert_none;
use crate::expanded::CASES;

const DEPTH: usize = 40;
const STEPS_PER_BYTE_AND_LEVEL: usize = 8;
const INPUTS_PER_GRAMMAR: u64 = 6;

#[test]
fn nested_input_takes_no_exponential_time() {
    let (mut failures, mut tried) = (Vec::new(), 0);
    for case in CASES {
        let grammar = sample(case.family, case.seed).grammar;
        // The bound is not promised where state may steer, or where `within` reads a field again.
        let is_exempt = grammar.has_state || Source::of(&grammar).text.contains("within(");
        let Some(is_too_slow) = case.is_too_slow.filter(|_| !is_exempt) else {
            continue;
        };
        let sentences =
            (0..INPUTS_PER_GRAMMAR).filter_map(|seed| nested_input(&grammar, seed, DEPTH));
        let mut inputs = sentences.flat_map(|whole| {
            let unclosed = whole.chars().take(whole.chars().count() * 2 / 3).collect();
            [format!("{whole}\0"), whole, unclosed]
        });
        let slow = inputs.find(|input| {
            tried += 1;
            is_too_slow(
                input,
                STEPS_PER_BYTE_AND_LEVEL * DEPTH * input.len().max(DEPTH),
            )
        });
        failures.extend(slow.map(|input| format!("{}input: {input:?}", Source::of(&grammar).text)));
    }
    assert_none(failures, "grammars take too many steps");
    assert!(tried > 500, "only {tried} nested inputs");
}
