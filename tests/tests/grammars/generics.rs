//! Rules with generic parameters and lifetimes.

use std::str::FromStr;

use naur::Tokens;

use crate::common::{Tok, tokens};

#[test]
fn a_rule_may_have_constants_that_nothing_implies() {
    naur::grammar! {
        #![skip(space)]
        #[token]
        hex<const N: usize> -> &'i str ::= $repeat(hex_digit, N);
        nest<T: FromStr, const OPEN: char> ::= match(c if c == OPEN) nest ")" | text:ident if(text.parse::<T>().is_ok());
        list<const N: usize> ::= hex [ "," list ];
    }
    naur::grammar! {
        #![ambiguous]
        run<const N: usize> ::= repeat("a", N) "a"*;
    }
    assert_eq!(hex::<4>().parse("beef"), Ok("beef"));
    assert!(
        nest::<bool, '['>().parse("[[true))").is_ok() && nest::<bool, '['>().parse("[x)").is_err()
    );
    assert!(list::<2>().parse("be, ef").is_ok() && list::<2>().parse("be, e").is_err());
    assert!(run::<2>().parse("aaa").is_ok() && run::<2>().parse("a").is_err());
}

#[derive(Debug, PartialEq)]
enum Size {
    Byte(u8),
    Word(u32),
}
use Size::{Byte, Word};
naur::grammar! {
    called -> Size ::= a:num "b" => Byte(a) | b:num "w" => Word(b);
    smallest -> Size ::= a:num => Byte(a) | b:num => Word(b);
    by_path -> Size ::= a:self::num => Byte(a) | b:self::num => Word(b);
    inline -> Size ::= a:(d:$digit+ =>? d.parse().ok()) "b" => Byte(a) | b:(d:$digit+ =>? d.parse().ok()) "w" => Word(b);
    #[memo]
    num<T: FromStr + Clone> -> T ::= d:$digit+ =>? d.parse().ok();
}

#[test]
fn each_call_of_a_generic_rule_has_its_own_type() {
    for result in [
        called().parse("300w"),
        smallest().parse("300"),
        by_path().parse("300"),
        inline().parse("300w"),
    ] {
        assert_eq!(result, Ok(Word(300)));
    }
    assert_eq!(called().parse("3b"), Ok(Byte(3)));
}

#[test]
fn an_elided_lifetime_may_follow_a_function_type() {
    type Function = fn(i64) -> i64;
    naur::grammar! {
        pair -> (fn(i64) -> i64, &str) ::= sign:"-" => ((|n| -n) as Function, sign);
        either -> Result<Box<dyn Fn(&str) -> Vec<&str>>, &str> ::= text:"x" => Err(text);
    }
    let (negate, sign) = pair().parse("-").unwrap();
    assert_eq!(
        (negate(1), sign, either().parse("x").unwrap().err()),
        (-1, "-", Some("x"))
    );
}

#[test]
fn a_lifetime_of_the_context_or_the_state_serves_every_rule() {
    naur::grammar! {
        #![skip(space)]
        #![context(names: &'a [&'a str])]
        #![state(seen: Vec<&'a str>)]
        list ::= { name:name => seen.push(name) };
        name -> &'a str ::= index:index => names[index];
        #[memo]
        index<'a> -> usize ::= n:natural => n as usize;
    }
    let mut seen = Vec::new();
    assert_eq!(
        list()
            .with_context(&["a", "b"])
            .with_state(&mut seen)
            .parse("1 0"),
        Ok(())
    );
    assert_eq!(seen, ["b", "a"]);
}

#[test]
fn slices_of_tokens_borrow_the_source() {
    naur::grammar! {
        #![input(Tokens<'s, Tok>)]
        words -> (&'s str, &'s str, &'s str) ::= a:"a" b:$any* c:"" => (a, b, c);
        first -> &'i str ::= "a";
    }
    fn parse(source: &str) -> (&str, &str, &str) {
        let list: Tokens<'_, Tok> = tokens(source);
        words().parse(&list).unwrap()
    }
    assert_eq!(parse("a b c"), ("a", "b c", ""));
    assert_eq!(first().parse(&tokens("a")), Ok("a"));
}

#[test]
fn a_parser_parameter_may_elide_the_lifetime_of_the_input() {
    naur::grammar! {
        top -> &str ::= quoted(ident);
        quoted(inner: rule<&str>) -> &str ::= "'" inner "'";
    }
    assert_eq!(top().parse("'a'"), Ok("a"));
}
