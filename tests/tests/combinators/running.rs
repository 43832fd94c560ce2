//! One match after another, and one parser on several threads.

use std::cell::Cell;
use std::thread;

use naur::combinator::*;

use crate::common::{blank, message, spaced};

#[test]
fn parse_each_reads_only_what_is_asked_for() {
    let calls = Cell::new(0);
    let counted = map(digit(), |_| calls.set(calls.get() + 1));
    assert_eq!(counted.parse_each("123456").take(2).count(), 2);
    assert_eq!(calls.get(), 2);
}

#[test]
fn parse_each_ends_after_an_error_that_has_its_place_in_the_whole_input() {
    let mut records = terminated(natural(), newline()).parse_each("1\n2\nx\n4\n");
    assert_eq!([records.next(), records.next()], [Some(Ok(1)), Some(Ok(2))]);
    assert_eq!(
        message(records.next().unwrap()),
        r#"3:1: expected natural number, found "x""#
    );
    assert_eq!(records.next(), None);
}

#[test]
fn parse_each_passes_over_skipped_text() {
    let all = |text| Vec::from_iter(skipping(blank(), spaced(natural())).parse_each(text));
    assert_eq!(all(" 1 2 # end"), [Ok(1), Ok(2)]);
    assert_eq!(all(" # nothing"), []);
    assert_eq!(all(""), []);
}

#[test]
fn parse_each_does_not_repeat_an_empty_match() {
    let outcomes = many(digit()).parse_each("1x").map(|record| record.is_ok());
    assert_eq!(Vec::from_iter(outcomes.take(5)), [true, false]);
}

#[test]
fn threads_share_one_parser() {
    let inputs = Vec::from_iter((0..4).map(|n| (format!("[{n},[{n}],1]"), format!("[{n},]"))));
    let sum = recursive(|sum| {
        let parts = chainl1(sum, binary(literal(','), |a, b| a + b));
        or(natural(), between(literal('['), parts, literal(']')))
    });
    thread::scope(|scope| {
        for (n, (good, bad)) in (0..).zip(&inputs) {
            let sum = &sum;
            scope.spawn(move || {
                for _ in 0..100 {
                    assert_eq!(sum.parse(&**good), Ok(2 * n + 1));
                    assert_eq!(sum.parse(&**bad).unwrap_err().column(), 4);
                }
            });
        }
    });
}

#[test]
fn a_parser_and_its_error_move_between_threads() {
    let numbers = sep_by(spaced(integer()), literal(','));
    let outcome = thread::spawn(move || numbers.parse("1,")).join().unwrap();
    assert_eq!(outcome.unwrap_err().expected(), ["integer"]);
}
