//! Going on after errors.

use naur::combinator::*;
use naur::{ErrorKind, Parse, Parser};
use proptest::prelude::{prop, prop_assert, prop_assert_eq, proptest};

use crate::common::{Kind, blank, lex, seeded, spaced, symbol};

fn statements<'i>() -> Parser<impl Parse<&'i str, Output = Vec<Option<u64>>>> {
    let sum = chainl1(spaced(natural()), binary(symbol("+"), u64::saturating_add));
    let binding = sequence((spaced(word("let")), spaced(ident()), symbol("=")));
    let statement = recover(preceded(binding, sum), literal(';'));
    skipping(blank(), many(terminated(statement, symbol(";"))))
}

/// The values, and the offset of each error.
fn recovered(source: &str) -> (Option<Vec<Option<u64>>>, Vec<usize>) {
    let (values, errors) = statements().parse_recovering(source);
    (
        values,
        errors.iter().map(|error| error.span().start).collect(),
    )
}

#[test]
fn valid_input_is_read_as_parse_reads_it() {
    assert_eq!(recovered(" let a = 1 + 2; "), (Some(vec![Some(3)]), vec![]));
    assert_eq!(recovered(""), (Some(vec![]), vec![]));
}

#[test]
fn each_bad_statement_gives_one_error() {
    assert_eq!(
        recovered("let a = 1 + ; let b = 2; let c = 1 2; ? ; let d = 4;"),
        (
            Some(vec![None, Some(2), None, None, Some(4)]),
            vec![12, 35, 38]
        )
    );
}

#[test]
fn a_message_is_recovered_from_too() {
    let (values, errors) =
        statements().parse_recovering("let a = 99999999999999999999; let b = 2;");
    assert_eq!(values, Some(vec![None, Some(2)]));
    assert_eq!(
        Vec::from_iter(errors.iter().map(naur::Error::kind)),
        [ErrorKind::Custom]
    );
}

#[test]
fn an_error_that_cannot_be_passed_over_leaves_no_value() {
    assert_eq!(recovered("let = 1; let a = 1"), (None, vec![4, 18]));
}

#[test]
fn recovery_stops_at_a_hundred_errors() {
    assert_eq!(recovered(&"?;".repeat(150)).1.len(), 100);
    assert_eq!(recovered(&"?;".repeat(100)).0, Some(vec![None; 100]));
}

#[test]
fn an_abandoned_alternative_leaves_no_error() {
    let item = or(recover(natural(), literal(',')), value(ident(), Some(0)));
    let (values, errors) = sep_by(item, literal(',')).parse_recovering("a,?,b");
    assert_eq!(
        (values, errors.len()),
        (Some(vec![Some(0), None, Some(0)]), 1)
    );
}

#[test]
fn nofail_reaches_no_further_than_recover() {
    let item = recover(preceded(literal('-'), nofail(natural())), literal(','));
    let (values, errors) = sep_by(item, literal(',')).parse_recovering("-x,-2");
    assert_eq!((values, errors.len()), (Some(vec![None, Some(2)]), 1));
}

#[test]
fn a_step_hides_what_looks_like_sync() {
    let string = slice(between(
        literal('"'),
        many(except(any(), literal('"'))),
        literal('"'),
    ));
    let item = recover_by(natural(), literal(','), or(string, slice(any())));
    let (values, _) = sep_by(item, literal(',')).parse_recovering(r#""a,b",2"#);
    assert_eq!(values, Some(vec![None, Some(2)]));
}

#[test]
fn a_step_that_reads_nothing_ends_the_passing() {
    let item = recover_by(natural(), literal(','), many(letter()));
    let (values, errors) = terminated(item, literal('?')).parse_recovering("ab?");
    assert_eq!((values, errors.len()), (Some(None), 1));
}

#[test]
fn layout_can_be_the_sync() {
    let row = recover_by(many1(spaced(natural())), block_end(), spaced(any()));
    let (values, errors) = aligned(row).parse_recovering("1 x\n  2\n3 4");
    assert_eq!(
        (values, errors.len()),
        (Some(vec![None, Some(vec![3, 4])]), 1)
    );
}

#[test]
fn tokens_are_passed_over_whole() {
    let tokens = lex("a , 1 2 , b");
    let name = recover(slice(item(Kind::Name)), literal(","));
    let (values, errors) = sep_by(name, literal(",")).parse_recovering(&tokens);
    assert_eq!(values, Some(vec![Some("a"), None, Some("b")]));
    assert_eq!(errors[0].to_string(), r#"1:5: expected Name, found "1""#);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_first_error_is_that_of_parse_and_the_rest_follow_it(
        pieces in prop::collection::vec(
            prop::sample::select(&["let a = 1;", "let ", "é", "=", "2", "+", ";", " ", "#;\n"][..]),
            0..12,
        ),
    ) {
        let source = pieces.concat();
        let (values, errors) = statements().parse_recovering(&*source);
        match statements().parse(&*source) {
            Ok(wanted) => prop_assert_eq!((values, errors), (Some(wanted), vec![])),
            Err(first) => {
                prop_assert_eq!(errors.first(), Some(&first));
                prop_assert!(errors.is_sorted_by(|a, b| a.span().start < b.span().start));
            }
        }
    }
}
