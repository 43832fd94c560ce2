//! Rules of other grammars, and hand-written parsers.

use naur::combinator::{from_fn, literal, many, preceded, succeed};
use naur::{Error, ErrorKind, Parse, Parser};

use crate::common::{message, on_small_stack};

mod numbers {
    naur::grammar! {
        #![skip('_')]
        pub pair -> (u64, u64) ::= natural ":" natural;
        pub mark ::= "!";
        pub nothing ::= "";
        #[token]
        pub number(radix: u32) -> u32 ::= n:$alphanum+ =>? u32::from_str_radix(n, radix);
    }
}

fn price<'i>() -> Parser<impl Parse<&'i str, Output = u32>> {
    preceded(literal("$"), numbers::number(10))
}

naur::grammar! {
    #![skip(space)]
    pairs -> Vec<(u64, u64)> ::= "[" sep_by(numbers::pair, ",") "]";
    based -> u32 ::= radix:natural "#" use(numbers::number(radix as u32));
    marked -> (u64, (), char) ::= natural numbers::mark (letter | digit);
    order -> (&'i str, u32) ::= ident self::price ";";
}

#[test]
fn a_foreign_rule_keeps_its_own_skipping() {
    assert_eq!(pairs().parse("[ 1_:_2 , 3:4 ]"), Ok(vec![(1, 2), (3, 4)]));
    assert_eq!(
        message(pairs().parse("[\n 1 :2]")),
        r#"2:3: expected ":", found space"#
    );
}

#[test]
fn a_rule_may_come_from_another_crate() {
    use naur_edition_2018::text;
    naur::grammar! {
        #![skip("_")]
        totals -> (i64, Vec<u32>) ::= text::sum ";" use(text::list(text::number(16)));
    }
    assert_eq!(totals().parse("_1 + 2_;_[a, b]"), Ok((3, vec![10, 11])));
    assert_eq!(
        message(totals().parse("1;[a,\n ?]")),
        r#"2:2: expected number, found "?""#
    );
}

#[test]
fn use_sees_the_bindings_so_far() {
    assert_eq!(based().parse("16 # ff"), Ok(255));
    assert_eq!(
        message(based().parse("2 # 12")),
        "1:5: invalid digit found in string"
    );
}

#[test]
fn a_foreign_value_is_never_silent_and_a_group_may_follow() {
    assert_eq!(marked().parse("1 ! a"), Ok((1, (), 'a')));
}

#[test]
fn rules_and_hand_written_parsers_call_each_other() {
    assert_eq!(order().parse("tea $3 ;"), Ok(("tea", 3)));
    assert_eq!(
        message(order().parse("tea $;")),
        r#"1:6: expected number, found ";""#
    );
    let orders = many(order());
    assert_eq!(orders.parse("a $1; b $2;"), Ok(vec![("a", 1), ("b", 2)]));
    assert_eq!(orders.parse("a $1;\nb 2;").unwrap_err().span().start, 8);
}

#[test]
fn repeating_a_foreign_parser_that_reads_nothing_is_an_error() {
    naur::grammar! {
        repeated ::= numbers::nothing*;
        separated ::= sep_by(numbers::nothing, numbers::nothing);
        folded -> u8 ::= fold(a:use(succeed(0)), numbers::nothing => a);
        chained -> u8 ::= chainl1(use(succeed(0)), numbers::nothing => |a, _| a);
        prefixed ::= precedence(digit, prefix: numbers::nothing @);
        postfixed ::= precedence(digit, postfix: @ numbers::nothing);
        leftward ::= precedence(numbers::nothing, left: @ numbers::nothing @);
        rightward ::= precedence(numbers::nothing, right: @ numbers::nothing @);
        passed(item: rule) ::= item [ passed(item) ];
        listed ::= numbers::nothing listed | "x";
        counted ::= repeat(numbers::nothing, 1..);
        block ::= aligned(numbers::nothing);
    }
    on_small_stack(|| {
        let errors = [
            repeated().parse("1").err(),
            separated().parse("1").err(),
            folded().parse("1").err(),
            chained().parse("1").err(),
            prefixed().parse("1").err(),
            postfixed().parse("1").err(),
            leftward().parse("1").err(),
            rightward().parse("1").err(),
            passed(succeed(())).parse("1").err(),
            listed().parse("1").err(),
            counted().parse("1").err(),
            block().parse("1").err(),
        ];
        let says_why = |error: &Error| error.message().contains("matched nothing");
        assert!(
            errors.iter().all(|it| it.as_ref().is_some_and(says_why)),
            "{errors:#?}"
        );
    });
}

mod ping {
    naur::grammar! { pub nest ::= "(" super::pong::nest ")" | "x"; pub left ::= super::pong::left "a"; }
}

mod pong {
    naur::grammar! { pub nest ::= super::ping::nest; pub left ::= super::ping::left "b"; }
}

#[test]
fn recursion_through_another_grammar_is_limited() {
    on_small_stack(|| {
        assert!(ping::nest().parse("((x))").is_ok());
        let deep = ping::nest().parse("(".repeat(1_000_000).as_str());
        assert_eq!(deep.unwrap_err().kind(), ErrorKind::TooDeep);
        let left = ping::left().parse("ab");
        assert_eq!(left.unwrap_err().kind(), ErrorKind::TooDeep);
    });
}

#[test]
fn recursion_through_a_hand_written_parser_is_limited() {
    naur::grammar! { nest ::= "(" use(from_fn(|cursor| nest().run(cursor))) ")" | "x"; }
    on_small_stack(|| {
        assert!(nest().parse("((x))").is_ok());
        let deep = nest().parse("(".repeat(1_000_000).as_str());
        assert_eq!(deep.unwrap_err().kind(), ErrorKind::TooDeep);
    });
}
