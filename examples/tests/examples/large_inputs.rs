//! No depth or length crashes an example, from parsing to printing and dropping its value.

use crate::common::assert_contains;
use naur_examples::catalog::{Failure, Grammar, View};
use std::{io, thread};

const MANY: usize = 50_000;

/// A grammar, and an input for it: the start, what opens a level, the core, what closes a level.
const NESTINGS: &[[&str; 5]] = &[
    ["calc", "", "(", "1", ")"],
    ["json", "", "[", "1", "]"],
    ["json", "", "{\"a\":", "1", "}"],
    ["lua", "x=", "(", "1", ")"],
    ["lua", "x=", "{", "1", "}"],
    ["lua", "x=", "-f(", "1", ")"],
    ["lua", "", "do ", "", " end"],
    ["lua", "", "f(function() ", "", " end)"],
    ["layout", "", "f([", "1", "])"],
    ["layout", "", "if a: ", "pass", ""],
    ["lambda", "", "(", "x", ")"],
    ["lambda", "", "let a = ", "x", " in a"],
    ["lambda", "x ", "{- ", "", " -}"],
    ["datatypes", "data A = B ", "[(a, ", "a", ")]"],
    ["script", "a = ", "(f ", "x", ")"],
    ["script", "a = ", "b where b = ", "x", ""],
    ["sql", "select * from t where ", "not (", "a = 1", ")"],
    ["scheme", "", "(f ", "x", ")"],
    ["scheme", "", "(let ((a ", "x", ")) a)"],
    ["regex", "", "(a|", "b", ")+?"],
    ["english", "a dog saw a ship", " on a hill", "", ""],
    ["bencode", "", "l", "", "e"],
];

/// A grammar, and an input whose value is flat: the start, what is repeated, the end.
const LISTS: &[[&str; 4]] = &[
    ["calc", "", "1+", "1"],
    ["calc", "", "1^", "1"],
    ["calc", "", "-", "1"],
    ["json", "[", "{},", "1]"],
    ["json", "\"", "a\\n\\u0041", "\""],
    ["lua", "", "x=1 ", ""],
    ["lua", "x=", "1+", "1"],
    ["lua", "x", ".y()", ""],
    ["lua", "if a then ", "elseif a then ", "end"],
    ["lua", "x=[=[", "]]", "]=]"],
    ["layout", "", "pass\n", ""],
    ["layout", "[", "1,", "]"],
    ["lambda", "let\n", " a = b\n", "in a"],
    ["datatypes", "data A = B", " | C", ""],
    ["script", "", "a = b\n", ""],
    ["sql", "select * from t where a = 1", " or a = 1", ""],
    ["scheme", "(f", " 1", ")"],
    ["regex", "", "a|", "b\nb"],
    ["regex", "a", "?*+", "\naaa"],
    ["regex", "(a*)*b\n", "a", ""],
    ["bencode", "l", "i1e", "e"],
];

/// The same, for inputs that are read in a loop but whose value gains a level each time round.
const CHAINS: &[[&str; 4]] = &[
    ["lua", "x=", "a..", "a"],
    ["lua", "x=", "not ", "a"],
    ["layout", "", "1+", "1"],
    ["layout", "f", "()", ""],
    ["lambda", "f", " x", ""],
    ["lambda", "", "\\x -> ", "x"],
    ["datatypes", "data A = B (", "a -> ", "a)"],
    ["datatypes", "data A = B (", "a ", ")"],
    ["script", "a = f", " x", ""],
    ["scheme", "", "'", "x"],
];

/// The report on a rejected input, from a thread with the stack of Windows' main thread.
fn rejection(grammar: &str, input: String) -> Option<String> {
    let show = Grammar::named(grammar).map(|grammar| {
        // An output that fills up ends a list of readings, which can be exponentially long.
        move || {
            grammar.show(
                "input",
                input.as_bytes(),
                View::Value,
                &mut &mut vec![0; 1 << 16][..],
            )
        }
    });
    let thread = thread::Builder::new()
        .name(grammar.to_owned())
        .stack_size(1 << 20);
    match thread.spawn(show.unwrap()).unwrap().join().unwrap() {
        Ok(()) => None,
        Err(Failure::Rejected(report)) => Some(report),
        Err(Failure::Output(error)) => {
            assert_eq!(error.kind(), io::ErrorKind::WriteZero);
            None
        }
    }
}

fn nested([grammar, start, open, core, close]: [&str; 5], depth: usize) -> Option<String> {
    let input = [start, &open.repeat(depth), core, &close.repeat(depth)];
    rejection(grammar, input.concat())
}

fn repeated([grammar, start, item, end]: [&str; 4], count: usize) -> Option<String> {
    rejection(grammar, [start, &item.repeat(count), end].concat())
}

#[track_caller]
fn assert_names_a_limit(report: &str) {
    let limits = ["max_depth", "max_stack", "levels tall"];
    assert!(limits.iter().any(|name| report.contains(name)), "{report}");
}

#[test]
fn ordinary_nesting_is_accepted() {
    for &nesting in NESTINGS {
        assert_eq!(nested(nesting, 16), None, "{nesting:?}");
    }
}

#[test]
fn nesting_near_and_far_past_the_limit_is_accepted_or_explained() {
    for &nesting in NESTINGS {
        for depth in [30, 60, 120, 250] {
            nested(nesting, depth).inspect(|report| assert_names_a_limit(report));
        }
        let report = nested(nesting, MANY);
        assert_names_a_limit(&report.unwrap_or_else(|| panic!("{nesting:?} has no limit")));
    }
}

#[test]
fn long_lists_are_accepted() {
    for &list in LISTS {
        assert_eq!(repeated(list, MANY), None, "{list:?}");
    }
}

#[test]
fn a_mistake_at_the_end_of_a_long_line_gets_a_short_report() {
    let report = repeated(["json", "[", "0,", "]"], 500_000).unwrap();
    assert_contains(&report, "input:1:1000002");
    assert!(report.len() < 300, "{report}");
}

#[test]
fn long_chains_stop_at_the_height_limit() {
    for &chain in CHAINS {
        assert_eq!(repeated(chain, 250), None, "{chain:?}");
        assert_contains(&repeated(chain, MANY).unwrap(), "levels tall");
    }
}

#[test]
fn recovery_stops_at_a_hundred_errors() {
    let report = repeated(["lua", "", "x = = 1\n", ""], MANY).unwrap();
    assert_eq!(report.matches("error:").count(), 100);
}
