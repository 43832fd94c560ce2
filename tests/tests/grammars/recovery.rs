//! `recover` and `parse_recovering`.

use crate::common::{Tok, tokens};

naur::grammar! {
    #![skip(space)]
    program -> String ::= all:{ !"}" !eof s:recover(statement, ";") ";" => s.unwrap_or("?".into()) } => all.join(" ");
    statement -> String ::= "let" name:ident "=" sum => name.into() | "{" inner:program "}" => format!("({inner})");
    sum ::= natural { "+" natural };
}

/// The names that were bound, and where the errors are.
fn recovered(source: &str) -> (Option<String>, Vec<(usize, usize)>) {
    let (value, errors) = program().parse_recovering(source);
    let places = errors.iter().map(|error| (error.line(), error.column()));
    (value, places.collect())
}

#[test]
fn valid_input_gives_the_same_value_and_no_error() {
    let source = "let a = 1; { let b = 2 + 3; };";
    assert_eq!(program().parse(source).as_deref(), Ok("a (b)"));
    assert_eq!(recovered(source), (Some("a (b)".into()), vec![]));
}

#[test]
fn parse_does_not_recover() {
    let source = "let a = ; let b = 2;";
    let (_, errors) = program().parse_recovering(source);
    assert_eq!(errors, [program().parse(source).unwrap_err()]);
}

#[test]
fn a_match_that_stops_short_of_sync_is_recovered() {
    assert_eq!(
        recovered("let a = 1 + ; let b = 1 2; let c = 3;"),
        (Some("? ? c".into()), vec![(1, 13), (1, 25)])
    );
}

#[test]
fn three_mistakes_in_nested_blocks_give_three_errors() {
    let source = "let a = ;
{ let b = 1;
  { let = 2; let c = 3; };
  let d 4;
};
let e = 5;";
    assert_eq!(
        recovered(source),
        (Some("? (b (? c) ?) e".into()), vec![(1, 9), (3, 9), (4, 9)])
    );
}

#[test]
fn an_error_that_nothing_recovers_gives_no_value() {
    assert_eq!(recovered("let a = ; }"), (None, vec![(1, 9), (1, 11)]));
}

#[test]
fn recovery_stops_at_a_hundred_errors() {
    assert_eq!(recovered(&"let a = ;".repeat(150)).1.len(), 100);
}

#[test]
fn an_abandoned_alternative_leaves_no_error() {
    naur::grammar! { start -> u8 ::= "(" recover(digit, ")") ")" => 1 | "(" letter ")" => 2; }
    assert_eq!(start().parse_recovering("(a)"), (Some(2), vec![]));
}

#[test]
fn cuts_and_messages_are_recovered_and_the_end_stands_for_sync() {
    naur::grammar! {
        bytes -> Vec<Option<u8>> ::= sep_by(recover("#" cut n:$digit+ =>? n.parse(), ","), ",");
    }
    let (values, errors) = bytes().parse_recovering("#300,#1,#x");
    assert_eq!(values, Some(vec![None, Some(1), None]));
    assert_eq!(Vec::from_iter(errors.iter().map(|it| it.column())), [1, 10]);
}

#[test]
fn tokens_are_passed_over_too() {
    naur::grammar! {
        #![input(Tokens<Tok>)]
        numbers -> Vec<Option<u64>> ::= sep_by(recover(match(Tok::Num(n)) => *n, ","), ",");
    }
    let (values, errors) = numbers().parse_recovering(&tokens("1, a b, 3"));
    assert_eq!(values, Some(vec![Some(1), None, Some(3)]));
    assert_eq!(Vec::from_iter(errors.iter().map(|it| it.column())), [4]);
}

#[test]
fn state_keeps_only_what_was_not_passed_over() {
    naur::grammar! {
        #![state(seen: Vec<char>)]
        list ::= sep_by(recover((c:letter => seen.push(c)) "!", ","), ",");
    }
    let mut seen = Vec::new();
    let (_, errors) = list().with_state(&mut seen).parse_recovering("a!,b?,c!");
    assert_eq!((seen, errors.len()), (vec!['a', 'c'], 1));
}
