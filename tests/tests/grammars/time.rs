//! How work grows, counted in steps and not by a clock.

use naur::{ErrorKind, Parse, Parser};

use crate::common::{Tok, items, tokens};

const DEPTH: usize = 60;

fn nest(open: &str, core: &str, close: &str) -> String {
    open.repeat(DEPTH) + core + &close.repeat(DEPTH)
}

/// Parses the input whole and cut short, in steps that are at most its length times its depth.
#[track_caller]
fn assert_polynomial<P: for<'i> Parse<&'i str>>(parser: Parser<P>, input: &str, is_valid: bool) {
    let parser = parser.max_stack(1 << 20).max_steps(3 * input.len() * DEPTH);
    for (text, is_valid) in [
        (input, is_valid),
        (&input[..input.len() * 3 / 4], false),
        (&format!("{input}?"), false),
    ] {
        match parser.parse(text) {
            Ok(_) => assert!(is_valid, "{text}"),
            Err(error) => assert!(
                !is_valid && error.kind() == ErrorKind::Unexpected,
                "{error}"
            ),
        }
    }
}

/// A test for each grammar, whose rule `top` is given `open`, `core` and `close`, nested.
macro_rules! nested {
    ($($name:ident($open:literal $core:literal $close:literal $is_valid:literal) { $($grammar:tt)* })*) => {$(
        #[test]
        fn $name() {
            naur::grammar! { $($grammar)* }
            assert_polynomial(top(), &nest($open, $core, $close), $is_valid);
        }
    )*};
}

/// Neither `Copy` nor `Clone`.
struct Count(usize);

nested! {
    a_round_before_an_option("(" "x" ")" true) {
        #![skip(space)]
        top ::= ident | "(" { top "," } [ top ] ")";
    }
    an_option_in_a_list("[" "x" "]" true) {
        #![skip(space)]
        top ::= ident | "[" sep_by([ top ":" ] top, ",") "]";
    }
    values_that_cannot_be_cloned("{" "x" "}" true) {
        #![skip(space)]
        top -> Count ::= ident => Count(1)
            | "{" all:{ top ";" } last:top? "}" => Count(all.iter().chain(&last).map(|it| it.0).sum());
    }
    alternatives_that_start_differently("cast(" "x" ")" true) {
        #![skip(space)]
        top ::= "cast" "(" top "," ident ")" | ident "(" sep_by(top, ",") ")" | ident;
    }
    postfix_operators("a[" "x" ":x]" true) {
        #![skip(space)]
        top ::= precedence(ident, postfix: @ "[" top "]" | @ "[" top ":" top "]");
    }
    nested_comments_left_open("/* " "" "" false) {
        #![skip(space | comment)]
        top ::= ident;
        comment ::= "/*" { comment | !"*/" any } "*/";
    }
    operators_left_open("a && (" "a" "" false) {
        #![skip(space)]
        top ::= precedence(ident | "(" top ")", left: @ "&&" @, left: @ "&" @, prefix: "&" @);
    }
    a_loose_operator_after_a_tight_one("a & a && (" "a" ")" true) {
        #![skip(space)]
        top ::= precedence(ident | "(" top ")", left: @ "&&" @, left: @ "&" @, prefix: "&" @);
    }
    prefixes_that_overlap("--" "" "" false) {
        top ::= precedence(ident, prefix: "-" @, prefix: "--" @);
    }
    a_lookahead_that_holds("(" "x" ")" true) {
        top ::= "x" | &group group;
        group ::= "(" top ")";
    }
    a_lookahead_that_fails_after_its_cut("(" "x" ")" true) {
        top ::= "x" | !("(" cut top "]") "(" top ")";
    }
    a_guard_on_an_earlier_item("a(" "x" ")" true) {
        top ::= name:letter ("(" top ")" if(name == 'b') | '(' top ')' | "");
    }
    an_action_that_refuses_a_shared_start("(" "x" ")" true) {
        top -> usize ::= "x" => 0 | "(" n:top ")" =>? n.checked_sub(999) | "(" n:top ")" => n + 1;
    }
    a_step_of_a_fold("x(" "x" ")" true) {
        top -> usize ::= n:calls [ "(" top ")" ] => n;
        calls -> usize ::= fold(n:("x" => 0), "(" m:top ")" "!" =>? usize::checked_add(n, m));
    }
    a_separator("x(" "x" ")" true) {
        top ::= sep_by1("x", "(" top ")") [ "(" top ")" ];
    }
    a_link_of_a_chain("1+(" "1" ")" true) {
        top -> u64 ::= n:chainl1(natural, "+" "(" top ")" => |a, b| a + b) [ "+" "(" top ")" ] => n;
    }
    parser_arguments("(" "x" ")" true) {
        top ::= "x" | list(top, ",");
        list(item: rule, separator: rule) ::= "(" { item separator } [ item ] ")";
    }
    value_arguments_that_repeat("(" "x" ")" true) {
        top ::= tree(true, 'x');
        tree(is_first: bool, leaf: char) ::= match(c if c == leaf) if(is_first || leaf == 'x')
            | "(" { tree(true, leaf) "," } [ tree(false, leaf) ] ")";
    }
    a_depth_that_is_counted("(" "x" ")" true) {
        top ::= tree(0);
        tree(depth: usize) ::= "x" if(depth < 99) | "(" { tree(depth + 1) "," } [ tree(depth + 1) ] ")";
    }
    a_generic_rule("(" "7" ")" true) {
        top -> u8 ::= tree;
        tree<T: std::str::FromStr> -> T ::= d:$digit =>? d.parse().ok()
            | "(" t:tree "," ")" => t | '(' t:tree ')' => t;
    }
    a_list_by_recursion("(" "x" ")" true) {
        top ::= "x" | "(" list ")";
        list ::= top "," list | "," | top;
    }
    a_block("a: " "x" "" true) {
        #![skip(space)]
        top ::= aligned(ident ":" top "!") | aligned(ident [ ":" top ]);
    }
}

#[test]
fn an_exception_that_recurses_costs_one_more_factor_of_depth() {
    naur::grammar! { top ::= "x" | ("(" top ")") - ("(" top "]" | "(" top); }
    let input = nest("(", "x", ")");
    let parser = top()
        .max_stack(1 << 20)
        .max_steps(input.len() * DEPTH * DEPTH);
    assert_eq!(parser.parse(input.as_str()), Ok(()));
}

#[test]
fn state_that_only_gathers_is_no_hindrance() {
    naur::grammar! {
        #![state(nodes: Vec<usize>)]
        top -> usize ::= "x" => 0 | "(" { top "," } n:top ")" => { nodes.push(n); nodes.len() };
    }
    let (input, mut nodes) = (nest("(", "x", ")"), Vec::new());
    let parser = top()
        .with_state(&mut nodes)
        .max_steps(2 * input.len() * DEPTH);
    assert_eq!(parser.parse(input.as_str()), Ok(DEPTH));
    assert!(nodes.into_iter().eq(0..DEPTH));
}

#[test]
fn tokens_and_items_are_remembered_too() {
    mod lexed {
        naur::grammar! {
            #![input(Tokens<super::Tok>)]
            pub top ::= "x" | "(" { top "," } [ top ] ")";
        }
    }
    naur::grammar! {
        #![input([Tok])]
        top ::= match(Tok::Name(_)) | match(Tok::Sign('(')) { top match(Tok::Sign(',')) } top? any;
    }
    let (source, most) = (nest("(", "x", ")"), 4 * DEPTH * DEPTH);
    assert_eq!(lexed::top().max_steps(most).parse(&tokens(&source)), Ok(()));
    assert_eq!(top().max_steps(most).parse(&items(&source)[..]), Ok(()));
}

mod first {
    naur::grammar! { pub top ::= "x" | "(" { super::second::top "," } [ super::second::top ] ")"; }
}

mod second {
    naur::grammar! { pub top ::= super::first::top; }
}

#[test]
fn recursion_through_another_grammar_is_remembered() {
    assert_polynomial(first::top(), &nest("(", "x", ")"), true);
}

#[test]
fn levels_that_fail_without_reading_do_not_multiply() {
    macro_rules! levels {
        ($($level:ident $next:ident)*) => {
            naur::grammar! { $($level ::= $next "+" | "-" | $next "*" | "/" | $next;)* t ::= "x"; }
        };
    }
    levels!(a b b c c d d e e f f g g h h i i j j k k l l m m n n o o p p q q r r s s t);
    assert_eq!(
        a().max_steps(5_000)
            .parse("?")
            .unwrap_err()
            .expected()
            .len(),
        3
    );
    assert_eq!(a().max_steps(5_000).parse("x"), Ok(()));
}

/// Parses many copies of a piece, in steps that are linear in their length.
#[track_caller]
fn assert_linear<P: for<'i> Parse<&'i str>>(parser: Parser<P>, piece: &str) {
    let input = piece.repeat(4_000) + "a";
    let parser = parser.max_steps(16 * input.len());
    assert_eq!(parser.parse(input.as_str()).err(), None);
    let error = parser.parse(format!("{input}\0").as_str()).err().unwrap();
    assert_eq!(
        (error.kind(), error.span().start >= input.len()),
        (ErrorKind::Unexpected, true)
    );
}

#[test]
fn a_search_that_ran_to_the_end_in_vain_is_not_repeated() {
    naur::grammar! {
        #![skip(space | "/*" { !"*/" any } "*/")]
        product ::= sep_by1({ "*" } ident, "/");
    }
    assert_linear(product(), "a /* ");
    naur::grammar! {
        tags ::= { "<" { any - ">" } ">" | ' '..='é' };
        escapes ::= { "<" { "\\" any | any - ">" } ">" | ' '..='é' };
        recursive ::= { "<" rest | ' '..='é' };
        rest ::= ">" | any rest;
        ahead ::= { !({ any - ";" } ";") ' '..='é' };
    }
    assert_linear(tags(), "<é");
    assert_linear(escapes(), "<\\é");
    assert_linear(recursive(), "<é");
    assert_linear(ahead(), "é");
}

#[test]
fn records_share_what_is_remembered() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static ROUNDS: AtomicUsize = AtomicUsize::new(0);
    naur::grammar! { piece ::= "<" { !">" any => ROUNDS.fetch_add(1, Relaxed) } ">" | any; }
    let input = "<a".repeat(4_000);
    assert_eq!(
        piece().parse_each(input.as_str()).flatten().count(),
        input.len()
    );
    assert!(ROUNDS.load(Relaxed) < 20 * input.len());
}

#[test]
fn max_steps_bounds_what_is_not_remembered() {
    use naur::combinator::*;
    naur::grammar! {
        #![state(depth: usize)]
        steered ::= "x" if(*depth < 99) | "(" { steered "," } [ steered ] ")";
    }
    naur::grammar! {
        #![ambiguous]
        splits ::= parts:{ $letter+ } if(parts.is_empty());
    }
    let input = nest("(", "x", ")");
    let input = input.as_str();
    let by_hand = recursive(|top| {
        let list = then(many(terminated(top.clone(), literal(','))), top);
        or(
            value(literal('x'), ()),
            value(between(literal('('), list, literal(')')), ()),
        )
    });
    let letters = "a".repeat(DEPTH);
    for error in [
        steered()
            .with_state(&mut 0)
            .max_steps(9_999)
            .parse(input)
            .unwrap_err(),
        steered()
            .with_state(&mut 0)
            .max_steps(9_999)
            .parse_recovering(input)
            .1
            .remove(0),
        by_hand.max_steps(9_999).parse(input).unwrap_err(),
        splits()
            .max_steps(9_999)
            .parse(letters.as_str())
            .unwrap_err(),
        splits()
            .max_steps(9_999)
            .count_parses(letters.as_str())
            .unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::TooSlow);
        assert!(error.message().contains("9999 steps"), "{error}");
    }
}

#[test]
fn a_step_is_a_byte_that_is_read_again() {
    naur::grammar! {
        word ::= 'a' 'b' 'c' '!' | "abc";
        list ::= "[" sep_by(natural | list, ",") "]";
    }
    assert_eq!(word().max_steps(3).parse("abc"), Ok(()));
    assert_eq!(
        word().max_steps(2).parse("abc").unwrap_err().kind(),
        ErrorKind::TooSlow
    );
    assert_eq!(list().max_steps(0).parse("[1,[2,[]],3]"), Ok(()));
}
