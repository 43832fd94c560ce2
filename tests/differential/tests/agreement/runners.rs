//! Calls the entry points of an expanded grammar, and puts their results in the oracle's terms.
#![allow(clippy::result_large_err)]

pub(crate) use naur::combinator::preceded;
use naur::combinator::{any, from_fn, many};
use naur::{NodeKind, Parse as Matcher, Parser, Text, Tree};
use naur_oracle::actions::Node;
use naur_oracle::outcome::{Failure, Parse, Success};

/// Defines `run` beside an ordered-choice grammar.
macro_rules! ordered {
    ($convert:ident, $recovers:literal $(, $with_state:ident)?) => {
        pub fn run(input: &[u8]) -> Outcome {
            let input = $convert(input);
            let (mut log, mut prefix_log) = (Vec::new(), Vec::new());
            let parse = r0()$(.$with_state(&mut log))?.parse(input);
            let parse_prefix = r0()$(.$with_state(&mut prefix_log))?.parse_prefix(input);
            let tree = r0()$(.$with_state(&mut Vec::new()))?.tree(input);
            let has_tree = tree.is_ok_and(|tree| is_nested(&tree));
            let syntax = r0()$(.$with_state(&mut Vec::new()))?.syntax_tree(input);
            assert_lossless(syntax, input.as_ref(), parse.is_ok());
            let remembered = preceded(dawdle(), r0()$(.$with_state(&mut Vec::new()))?).parse_prefix(input);
            assert_eq!(remembered, parse_prefix, "remembering outcomes changes the result");
            if $recovers {
                let mut own_log = Vec::<Node>::new();
                assert_recovers(&parse, r0()$(.$with_state(&mut own_log))?.parse_recovering(input));
                assert!(parse.is_err() || own_log == log, "recovery changes the state");
            }
            // A combinator cannot rewind the state when it finds that input is left over.
            if stringify!($($with_state)?).is_empty() {
                let remembered = preceded(dawdle(), r0()$(.$with_state(&mut Vec::new()))?).parse(input);
                assert_eq!(remembered, parse, "remembering outcomes changes the result");
            }
            let pieces = |size| Pieces(input.as_ref(), size);
            assert_partial(input, &parse_prefix, &|input| r0()$(.$with_state(&mut Vec::new()))?.parse_partial(input));
            let each = r0()$(.$with_state(&mut Vec::new()))?.parse_each(input).collect();
            assert_reader(each, &|size| r0()$(.$with_state(&mut Vec::new()))?.parse_reader(pieces(size)).collect());
            Outcome::Ordered {
                parse: with_log(whole(parse), log),
                parse_prefix: with_log(prefix(parse_prefix), prefix_log),
                has_tree,
            }
        }

        pub fn is_too_slow(input: &str, most_steps: usize) -> bool {
            let input = $convert(input.as_bytes());
            let result = r0()$(.$with_state(&mut Vec::new()))?.max_steps(most_steps).parse(input);
            result.is_err_and(|error| error.kind() == naur::ErrorKind::TooSlow)
        }
    };
}

/// Defines `run` beside an ambiguous grammar.
macro_rules! ambiguous {
    ($convert:ident, $has_exception:literal) => {
        pub fn run(input: &[u8]) -> Outcome {
            let input = $convert(input);
            // The first parse is found depth-first, while a trace and the iterators come from the chart.
            let (parse, first) = (r0().parse(input), r0().parses(input).next());
            assert_lossless(r0().syntax_tree(input), input.as_ref(), parse.is_ok());
            // A trace also lists what failed inside a match that an exception refused.
            if !$has_exception {
                assert_eq!(
                    parse.as_ref().err(),
                    r0().trace(input).error(),
                    "the errors differ"
                );
            }
            assert_eq!(
                r0().parse_prefix(input).ok(),
                first.and_then(Result::ok),
                "the first parses differ"
            );
            assert_partial(input, &r0().parse_prefix(input), &|input| {
                r0().parse_partial(input)
            });
            assert_reader(r0().parse_each(input).collect(), &|size| {
                r0().parse_reader(Pieces(input.as_ref(), size)).collect()
            });
            Outcome::Ambiguous {
                parse: parse.ok(),
                parses: drain(&mut r0().parses(input), prefix),
                parse_all: drain(&mut r0().parse_all(input), whole),
                count_parses: r0().count_parses(input).map_err(|error| failure(&error)),
            }
        }
    };
}

/// More than the interpreter ever finds, so that an endless iterator fails the test and does not hang it.
const MOST_PARSES: usize = 100_000;

pub(crate) fn text(input: &[u8]) -> &str {
    std::str::from_utf8(input).expect("text inputs are UTF-8")
}

pub(crate) fn bytes(input: &[u8]) -> &[u8] {
    input
}

/// Reads the input again and again, so that the parse remembers outcomes from its start.
pub(crate) fn dawdle<I: Text>() -> Parser<impl Matcher<I, Output = ()>> {
    let waste = from_fn(|cursor| {
        let (mark, mut steps) = (cursor.mark(), 0);
        while steps < 1_500 {
            steps += many(any()).run(cursor)?.len().max(1);
            cursor.retry(&mark)?;
        }
        None::<()>
    });
    naur::combinator::not(waste)
}

/// Valid input is read as ever, and the first error is that of `parse`, whose notes lie before it.
pub(crate) fn assert_recovers(
    parse: &Result<Node, naur::Error>,
    (value, errors): (Option<Node>, Vec<naur::Error>),
) {
    assert_eq!(
        parse.as_ref().err(),
        errors.first(),
        "recovery changes the error"
    );
    match parse {
        Ok(wanted) => assert_eq!(value.as_ref(), Some(wanted), "recovery changes the value"),
        Err(error) => {
            assert_eq!(error.notes(), errors[0].notes());
            assert!(
                error
                    .notes()
                    .iter()
                    .all(|note| note.span().start <= error.span().start)
            );
        }
    }
}

/// Whether each node lies inside its parent.
pub(crate) fn is_nested(tree: &Tree<'_>) -> bool {
    tree.nodes().all(|parent| {
        let outer = parent.span();
        parent
            .children()
            .all(|child| outer.start <= child.span().start && child.span().end <= outer.end)
    })
}

/// The leaves spell the input, and each node's children spell that node.
pub(crate) fn assert_lossless(
    tree: Result<Tree<'_>, naur::Error>,
    input: &[u8],
    is_accepted: bool,
) {
    assert_eq!(
        tree.is_ok(),
        is_accepted,
        "the syntax tree has another verdict"
    );
    let Ok(tree) = tree else { return };
    assert_eq!(tree.root().bytes(), input);
    for node in tree.nodes() {
        let inside = Vec::from_iter(node.children().flat_map(|child| child.bytes()).copied());
        match node.kind() {
            NodeKind::Rule | NodeKind::Operation => assert_eq!(inside, node.bytes(), "{tree}"),
            _ => assert_eq!(node.children().count(), 0, "{tree}"),
        }
    }
}

pub(crate) fn failure(error: &naur::Error) -> Failure {
    Failure {
        kind: Some(format!("{:?}", error.kind())),
        start: Some(error.span().start),
        end: Some(error.span().end),
        expected: Some(error.expected().to_vec()),
        message: Some(error.message().to_owned()),
        log: Vec::new(),
    }
}

pub(crate) fn whole(result: Result<Node, naur::Error>) -> Parse {
    prefix(result.map(|value| (value, "")))
}

pub(crate) fn prefix(result: Result<(Node, impl AsRef<[u8]>), naur::Error>) -> Parse {
    let (value, rest) = result.map_err(|error| failure(&error))?;
    Ok(Success {
        value,
        rest: rest.as_ref().len(),
        log: Vec::new(),
    })
}

pub(crate) fn with_log(parse: Parse, log: Vec<Node>) -> Parse {
    match parse {
        Ok(success) => Ok(Success { log, ..success }),
        Err(failure) => Err(Failure { log, ..failure }),
    }
}

/// Takes a trait object, so that it is compiled once and not for each grammar.
pub(crate) fn drain<T>(
    results: &mut dyn Iterator<Item = T>,
    convert: fn(T) -> Parse,
) -> Vec<Parse> {
    results.take(MOST_PARSES).map(convert).collect()
}
