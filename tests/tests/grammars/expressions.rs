//! Each form of expression: what it matches, and its value.

use naur::ErrorKind;

use crate::common::message;

#[test]
fn a_string_gives_the_matched_slice() {
    naur::grammar! {
        exact -> &'i str ::= "let";
        loose -> &'i str ::= "select"i;
        nothing -> &'i str ::= "";
    }
    assert_eq!(exact().parse_prefix("letter"), Ok(("let", "ter")));
    assert!(exact().parse("LET").is_err());
    assert_eq!(loose().parse("SeLeCt"), Ok("SeLeCt"));
    assert_eq!(nothing().parse(""), Ok(""));
    assert_eq!(nothing().parse_prefix("a"), Ok(("", "a")));
}

#[test]
fn any_case_is_ascii_only() {
    naur::grammar! { word ::= "ké["i; }
    assert!(word().parse("Ké[").is_ok());
    for other in ["KÉ[", "\u{212a}é[", "ké{"] {
        assert!(word().parse(other).is_err(), "{other}");
    }
}

#[test]
fn characters_and_ranges_give_a_char() {
    naur::grammar! { three -> (char, char, char) ::= a:'a' b:'b'..='d' c:'α'..='ω' => (a, b, c); }
    assert_eq!(three().parse("adλ"), Ok(('a', 'd', 'λ')));
    assert!(three().parse("aeλ").is_err());
    assert!(three().parse("adΛ").is_err());
}

#[test]
fn match_takes_one_symbol_and_binds_its_names() {
    naur::grammar! {
        alphabetic -> char ::= match(c if c.is_alphabetic());
        doubled -> String ::= match(c @ ('a' | 'b')) match(d if d == c) => format!("{c}{d}");
        run -> &'i str ::= $match(c if c.is_uppercase())+;
    }
    assert_eq!(alphabetic().parse("é"), Ok('é'));
    assert!(alphabetic().parse("1").is_err());
    assert_eq!(doubled().parse("bb").as_deref(), Ok("bb"));
    assert!(doubled().parse("ab").is_err());
    assert_eq!(run().parse_prefix("ÀBc"), Ok(("ÀB", "c")));
}

#[test]
fn a_guard_that_fails_lets_the_next_alternative_try() {
    naur::grammar! { size -> &'static str ::= n:natural if(n < 10) => "small" | natural => "large"; }
    assert_eq!(size().parse("9"), Ok("small"));
    assert_eq!(size().parse("10"), Ok("large"));
}

#[test]
fn options_and_repetitions_have_two_spellings() {
    naur::grammar! {
        #![allow(naur::lost_sentence)]
        brackets -> (Option<char>, Vec<char>) ::= [ letter ] { digit };
        suffixes -> (Option<char>, Vec<char>, Vec<char>) ::= letter? digit* upper+;
    }
    assert_eq!(brackets().parse(""), Ok((None, vec![])));
    assert_eq!(brackets().parse("a12"), Ok((Some('a'), vec!['1', '2'])));
    assert_eq!(suffixes().parse("1A"), Ok((None, vec!['1'], vec!['A'])));
    assert!(suffixes().parse("a1").is_err());
}

#[test]
fn a_slice_is_all_that_was_matched() {
    naur::grammar! { both -> (&'i str, &'i str) ::= $(letter digit+) slice(("-" | natural)*); }
    assert_eq!(both().parse("a12-3-"), Ok(("a12", "-3-")));
}

#[test]
fn lookaheads_read_nothing() {
    naur::grammar! { start -> char ::= &letter !"no" any; }
    assert_eq!(start().parse_prefix("ne"), Ok(('n', "e")));
    assert!(start().parse_prefix("no").is_err());
    assert!(start().parse_prefix("1").is_err());
}

#[test]
fn an_exception_must_match_the_same_text() {
    naur::grammar! {
        name -> &'i str ::= ident - ("in" | "int" | "x" digit+);
        line -> &'i str ::= $(any - newline)*;
    }
    for refused in ["in", "int", "x12"] {
        assert!(name().parse(refused).is_err(), "{refused}");
    }
    for kept in ["i", "into", "x", "x1y"] {
        assert_eq!(name().parse(kept), Ok(kept));
    }
    assert_eq!(line().parse_prefix("aé\r\nb"), Ok(("aé", "\r\nb")));
    assert_eq!(line().parse_prefix("a\nb"), Ok(("a", "\nb")));
}

#[test]
fn bindings_may_be_mutable_or_tuples() {
    naur::grammar! {
        pushed -> Vec<char> ::= mut all:digit* last:letter => { all.push(last); all };
        swapped -> (char, char) ::= (a, b):(letter digit) => (b, a);
    }
    assert_eq!(pushed().parse("1a"), Ok(vec!['1', 'a']));
    assert_eq!(swapped().parse("a1"), Ok(('1', 'a')));
}

#[test]
fn none_from_an_action_is_no_match() {
    naur::grammar! { octal -> u32 ::= c:digit =>? c.to_digit(8) | any => 99; }
    assert_eq!(octal().parse("7"), Ok(7));
    assert_eq!(octal().parse("8"), Ok(99));
}

#[test]
fn err_from_an_action_ends_the_parse_at_its_span() {
    naur::grammar! { byte -> u8 ::= "=" (n:$digit+ =>? n.parse() | any* => 0); }
    let error = byte().parse("=256").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Custom);
    assert_eq!(error.span(), (1..4).into());
    assert_eq!(
        error.to_string(),
        "1:2: number too large to fit in target type"
    );
}

#[test]
fn a_question_mark_or_return_leaves_only_the_action() {
    naur::grammar! {
        sum -> u32 ::= a:any b:any =>? Some(a.to_digit(10)? + b.to_digit(10)?) | any any => 99;
        next -> u8 ::= n:$digit+ =>? Ok::<_, std::num::ParseIntError>(n.parse::<u8>()? + 1);
        early -> u32 ::= n:(c:any => { if c == 'a' { return 1; } 2 }) "!" => n * 10;
    }
    assert_eq!(sum().parse("12"), Ok(3));
    assert_eq!(sum().parse("1x"), Ok(99));
    assert_eq!(next().parse("1"), Ok(2));
    assert!(message(next().parse("999")).contains("too large"));
    assert_eq!(early().parse("a!"), Ok(10));
}

#[test]
fn an_action_runs_past_or_turbofish_and_closure_parameters() {
    use std::collections::HashMap;
    naur::grammar! {
        either -> bool ::= c:letter => c == 'a' || c == 'b' | digit => false;
        table -> usize ::= "t" => HashMap::<u8, u8>::new().len() | "u" => 1;
        operator -> fn(u8, u8) -> u8 ::= "+" => |a, b| a + b | "|" => |a, b| (a | b);
        bits -> u8 ::= "1" => (1 | 2) | "2" => 2;
        block -> u8 ::= c:any => if c == 'a' { 1 } else { 2 } + 10;
    }
    assert_eq!(either().parse("b"), Ok(true));
    assert_eq!(table().parse("u"), Ok(1));
    assert_eq!(operator().parse("+").unwrap()(3, 1), 4);
    assert_eq!(operator().parse("|").unwrap()(3, 1), 3);
    assert_eq!(bits().parse("1"), Ok(3));
    assert_eq!(block().parse("a"), Ok(11));
}

#[test]
fn each_alternative_of_a_later_group_may_move_a_binding() {
    #[derive(Debug, PartialEq)]
    struct Owned(char);
    naur::grammar! {
        owned -> Owned ::= c:letter => Owned(c);
        some -> Vec<Owned> ::= a:owned ("+" b:owned => vec![a, b] | "-" b:owned => vec![b, a] | "" => vec![a]);
        shared -> Vec<Owned> ::= a:owned "+" b:owned => vec![a, b] | a:owned => vec![a];
    }
    assert_eq!(some().parse("a-b"), Ok(vec![Owned('b'), Owned('a')]));
    assert_eq!(some().parse_prefix("a+"), Ok((vec![Owned('a')], "+")));
    assert_eq!(shared().parse("a"), Ok(vec![Owned('a')]));
}

#[test]
fn a_binding_is_visible_in_inner_groups() {
    naur::grammar! {
        quoted -> String ::= quote:('"' | '\'') text:collect({ c:any if(c != quote) => c }) any => text;
        shadowed -> u64 ::= n:natural "," n:(m:natural => n + m) => n * 2;
    }
    assert_eq!(quoted().parse(r#"'a"b'"#).as_deref(), Ok(r#"a"b"#));
    assert_eq!(shadowed().parse("1,2"), Ok(6));
}

#[test]
fn a_sequence_drops_its_silent_and_bound_items() {
    naur::grammar! {
        untyped ::= letter;
        one -> char ::= "(" &any !"x" if(true) cut untyped ("a" | "b") [ "c" ] { ',' } digit ")" eof;
        two -> (char, u64) ::= letter "=" natural;
        unbound -> Vec<char> ::= n:natural ":" repeat(any, n as usize);
        none -> () ::= "a" "b";
    }
    assert_eq!(one().parse("(zbc,,7)"), Ok('7'));
    assert_eq!(two().parse("a=1"), Ok(('a', 1)));
    assert_eq!(unbound().parse("2:ab"), Ok(vec!['a', 'b']));
    assert_eq!(none().parse("ab"), Ok(()));
}

#[test]
fn a_single_item_gives_its_value_even_if_silent() {
    naur::grammar! { signs -> (&'i str, Option<&'i str>) ::= op:("+" | "-") minus:"-"? => (op, minus); }
    assert_eq!(signs().parse("+-"), Ok(("+", Some("-"))));
    assert_eq!(signs().parse("-"), Ok(("-", None)));
}

#[test]
fn unused_alternatives_need_not_agree_in_type() {
    naur::grammar! {
        untyped ::= natural | letter | "-" => 1.5;
        sliced -> &'i str ::= $(natural | letter)+;
        unbound -> u8 ::= (natural | letter) => 1;
    }
    assert_eq!(untyped().parse("-"), Ok(()));
    assert_eq!(sliced().parse("1a"), Ok("1a"));
    assert_eq!(unbound().parse("a"), Ok(1));
}

#[test]
fn choice_is_ordered_and_repetition_is_greedy() {
    naur::grammar! {
        ordered -> u8 ::= "ab" => 1 | letter letter => 2;
        greedy -> usize ::= all:("a" "b")* => all.len();
    }
    assert_eq!(ordered().parse("ab"), Ok(1));
    assert_eq!(ordered().parse("ac"), Ok(2));
    assert_eq!(greedy().parse_prefix("ababa"), Ok((2, "a")));
}

#[test]
fn a_value_need_not_spell_out_its_type() {
    naur::grammar! {
        boxed -> Box<dyn std::fmt::Display> ::= n:natural => Box::new(n) | c:letter => Box::new(c);
        sliced -> &'static [u8] ::= "a" => &[1] | "b" => &[1, 2];
        grouped -> Box<dyn std::fmt::Display> ::= "#" (n:natural => Box::new(n) | c:letter => Box::new(c));
    }
    assert_eq!(boxed().parse("a").unwrap().to_string(), "a");
    assert_eq!(sliced().parse("b"), Ok(&[1, 2][..]));
    assert_eq!(grouped().parse("#1").unwrap().to_string(), "1");
}

#[test]
fn an_action_may_diverge() {
    naur::grammar! { answer -> u8 ::= "a" => 1 | "b" => unreachable!() | "c" => 3; }
    assert_eq!(answer().parse("c"), Ok(3));
}

#[test]
fn a_cut_that_comes_before_any_input_holds_whatever_the_next_byte_is() {
    naur::grammar! {
        strict(is_on: bool) ::= if(is_on) cut "a" | "b";
        list ::= "," [ cut list ];
    }
    assert!(strict(false).parse("b").is_ok());
    let long = "b".repeat(200);
    assert!(strict(true).parse_prefix(long.as_str()).is_err());
    assert!(list().parse(",").is_err());
}
