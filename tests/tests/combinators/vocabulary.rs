//! The classic vocabulary, and worked results from the papers that introduced it.

use std::collections::BTreeMap;

use naur::combinator::*;
use naur::{Parse, Parser};

use crate::common::{blank, message, spaced, symbol};

#[test]
fn succeed_and_fail_read_nothing() {
    assert_eq!(succeed(7).parse_prefix("ab"), Ok((7, "ab")));
    assert_eq!(
        message(fail::<_, ()>().parse("a")),
        r#"1:1: unexpected "a""#
    );
    assert_eq!(guard(true).parse_prefix("a"), Ok(((), "a")));
    assert!(guard(false).parse("").is_err());
}

#[test]
fn any_eof_and_satisfy() {
    assert_eq!(any().parse_prefix("🦀!"), Ok(('🦀', "!")));
    assert!(any().parse("").is_err());
    assert_eq!(eof().parse_prefix(""), Ok(((), "")));
    assert!(eof().parse_prefix("a").is_err());
    assert_eq!(satisfy(char::is_uppercase).parse("Ä"), Ok('Ä'));
    assert!(satisfy(char::is_uppercase).parse("ä").is_err());
    assert_eq!(satisfy_map(|c: char| c.to_digit(8)).parse("7"), Ok(7));
}

#[test]
fn literals() {
    assert_eq!(literal('a').parse_prefix("ab"), Ok(('a', "b")));
    assert_eq!(literal("abc").parse_prefix("abcd"), Ok(("abc", "d")));
    assert_eq!(literal("").parse(""), Ok(""));
    assert_eq!(any_case("Select_1").parse("sELECT_1"), Ok("sELECT_1"));
    assert!(any_case("a[").parse("a{").is_err());
    assert_eq!(range('α'..='ω').parse("ω"), Ok('ω'));
    assert!(range('\0'..=char::MAX).parse("").is_err());
    assert!(word("let").parse_prefix("leté").is_err());
    assert_eq!(keyword(&["in", "int"]).parse("int"), Ok("int"));
    assert!(keyword(&["in"]).parse_prefix("inner").is_err());
}

#[test]
fn each_class_has_exactly_its_ascii_members() {
    let all: String = ('\0'..='\u{17f}').collect();
    let members = |class| {
        let kept = or(map(class, Some), value(any(), None));
        String::from_iter(many(kept).parse(&*all).unwrap().into_iter().flatten())
    };
    let (small, capitals) = (String::from_iter('a'..='z'), String::from_iter('A'..='Z'));
    assert_eq!(members(boxed(digit())), "0123456789");
    assert_eq!(members(boxed(hex_digit())), "0123456789ABCDEFabcdef");
    assert_eq!(members(boxed(lower())), small);
    assert_eq!(members(boxed(upper())), capitals);
    assert_eq!(members(boxed(letter())), format!("{capitals}{small}"));
    assert_eq!(
        members(boxed(alphanum())),
        format!("0123456789{capitals}{small}")
    );
    assert_eq!(members(boxed(space())), "\t\n\r ");
}

#[test]
fn line_ends_names_and_numbers() {
    assert_eq!(
        many(newline()).parse("\r\n\n\r"),
        Ok(vec!["\r\n", "\n", "\r"])
    );
    assert_eq!(ident().parse_prefix("_größe1-"), Ok(("_größe1", "-")));
    assert!(ident().parse("1a").is_err());
    assert_eq!(natural().parse("18446744073709551615"), Ok(u64::MAX));
    assert_eq!(natural().parse("000000000000000000000001"), Ok(1));
    assert_eq!(integer().parse("-9223372036854775808"), Ok(i64::MIN));
    assert_eq!(float().parse("-6.02e23"), Ok(-6.02e23));
    assert_eq!(float().parse_prefix("1.e3"), Ok((1.0, ".e3")));
}

#[test]
fn sequences() {
    assert_eq!(then(letter(), digit()).parse("a1"), Ok(('a', '1')));
    assert_eq!(preceded(letter(), digit()).parse("a1"), Ok('1'));
    assert_eq!(terminated(letter(), digit()).parse("a1"), Ok('a'));
    assert_eq!(between(any(), digit(), any()).parse("(1)"), Ok('1'));
    assert_eq!(
        sequence((any(), natural(), ident())).parse("+1a"),
        Ok(('+', 1, "a"))
    );
}

#[test]
fn choice_is_ordered_and_backtracks() {
    assert_eq!(
        or(literal("a"), literal("ab")).parse_prefix("ab"),
        Ok(("a", "b"))
    );
    let pair = |second| then(literal('a'), literal(second));
    assert_eq!(choice([pair('x'), pair('b')]).parse("ab"), Ok(('a', 'b')));
    assert_eq!(
        choice(vec![pair('x'), pair('b')]).parse("ab"),
        Ok(('a', 'b'))
    );
    assert_eq!(
        choice((pair('x'), pair('y'), pair('b'))).parse("ab"),
        Ok(('a', 'b'))
    );
    assert_eq!(optional(pair('x')).parse_prefix("ab"), Ok((None, "ab")));
    assert!(
        choice(Vec::from_iter("".chars().map(pair)))
            .parse("")
            .is_err()
    );
}

#[test]
fn actions() {
    assert_eq!(map(natural(), |n| n * 2).parse("21"), Ok(42));
    assert_eq!(value(literal("on"), true).parse("on"), Ok(true));
    let even = try_map(natural(), |n| (n % 2 == 0).then_some("even"));
    assert_eq!(or(&even, slice(natural())).parse("12"), Ok("even"));
    assert_eq!(or(&even, slice(natural())).parse("13"), Ok("13"));
}

#[test]
fn and_then_depends_on_a_value() {
    let twice = and_then(terminated(ident(), space()), literal);
    assert_eq!(twice.parse("bye bye"), Ok("bye"));
    assert_eq!(
        message(twice.parse("bye now")),
        r#"1:5: expected "bye", found "now""#
    );
}

#[test]
fn repetitions() {
    assert_eq!(
        many(literal('a')).parse_prefix("aab"),
        Ok((vec!['a'; 2], "b"))
    );
    assert_eq!(many(literal('a')).parse_prefix("b"), Ok((vec![], "b")));
    assert!(many1(literal('a')).parse_prefix("b").is_err());
    let statements = many(terminated(letter(), literal(';')));
    assert_eq!(statements.parse_prefix("a;b;c"), Ok((vec!['a', 'b'], "c")));
}

#[test]
fn counts() {
    fn taken(count: impl Count) -> Option<usize> {
        let (items, _) = repeat(any(), count).parse_prefix("abcd").ok()?;
        Some(items.len())
    }
    assert_eq!(
        [taken(0), taken(3_u8), taken(5), taken(-1)],
        [Some(0), Some(3), None, None]
    );
    assert_eq!(
        [taken(1..3), taken(1..=3), taken(..2)],
        [Some(2), Some(3), Some(1)]
    );
    assert_eq!(
        [taken(2..), taken(5..), taken(..)],
        [Some(4), None, Some(4)]
    );
}

#[test]
fn separated_lists() {
    let comma = literal(',');
    assert_eq!(
        sep_by(integer(), &comma).parse("1,2,-3"),
        Ok(vec![1, 2, -3])
    );
    assert_eq!(sep_by(integer(), &comma).parse(""), Ok(vec![]));
    assert!(sep_by1(integer(), &comma).parse("").is_err());
    assert_eq!(
        sep_by1(integer(), &comma).parse_prefix("1,"),
        Ok((vec![1], ","))
    );
    assert_eq!(
        sep_end_by(integer(), &comma).parse_prefix("1,,"),
        Ok((vec![1], ","))
    );
    assert_eq!(
        sep_end_by(integer(), &comma).parse_prefix(","),
        Ok((vec![], ","))
    );
}

#[test]
fn collections() {
    let table = collect(sep_by(then(letter(), natural()), space()));
    assert_eq!(
        table.parse("b2 a1"),
        Ok(BTreeMap::from([('a', 1), ('b', 2)]))
    );
    assert_eq!(discard(many(digit())).parse_prefix("12a"), Ok(((), "a")));
}

#[test]
fn chains() {
    let add = or(
        binary(symbol("+"), |a, b| a + b),
        binary(symbol("-"), |a, b| a - b),
    );
    let number = spaced(integer());
    assert_eq!(chainl1(&number, &add).parse("1 - 2 + 3"), Ok(2));
    assert_eq!(chainr1(&number, &add).parse("1 - 2 + 3"), Ok(-4));
    assert_eq!(chainl1(&number, &add).parse_prefix("1 + "), Ok((1, "+ ")));
    assert_eq!(chainl(&number, &add, 9).parse(""), Ok(9));
    assert_eq!(chainl(&number, &add, 9).parse("5 - 2 - 1"), Ok(2));
    assert_eq!(chainr(&number, &add, 9).parse(""), Ok(9));
    assert_eq!(chainr(&number, &add, 9).parse("5 - 2 - 1"), Ok(4));
    let folded = fold(&number, then(&add, &number), |a, (join, b)| join(a, b));
    assert_eq!(folded.parse("1 - 2 + 3"), Ok(2));
    let power = binary(literal('^'), |a: u64, b| a.pow(b as u32));
    assert_eq!(chainr1(natural(), power).parse("2^3^2"), Ok(512));
}

#[test]
fn lookaheads_read_nothing() {
    assert_eq!(ahead(natural()).parse_prefix("12"), Ok(((), "12")));
    assert!(ahead(natural()).parse_prefix("x").is_err());
    assert_eq!(not(natural()).parse_prefix("x"), Ok(((), "x")));
    assert!(not(natural()).parse_prefix("12").is_err());
}

#[test]
fn an_exception_tries_each_alternative_on_exactly_the_match() {
    let reserved = or(choice(["i", "in"].map(literal)), literal("int"));
    let name = except(ident(), reserved);
    for text in ["i", "in", "int"] {
        assert!(name.parse(text).is_err(), "{text}");
    }
    assert_eq!(name.parse("into"), Ok("into"));
    let line = slice(many(except(any(), newline())));
    assert_eq!(line.parse_prefix("ab\r\n"), Ok(("ab", "\r\n")));
}

#[test]
fn a_recursive_parser_counts_its_letters() {
    let s = recursive(|s| or(between(literal('a'), s, literal('b')), succeed(())));
    assert_eq!(s.parse("aabb"), Ok(()));
    assert!(s.parse("aab").is_err());
}

fn sum<'i>() -> Parser<impl Parse<&'i str, Output = String>> {
    let factor = or(
        map(spaced(natural()), |n| n.to_string()),
        between(symbol("("), lazy(sum), symbol(")")),
    );
    let term = chainr1(factor, binary(symbol("*"), |a, b| format!("Mul({a}, {b})")));
    let more = optional(preceded(symbol("+"), lazy(sum)));
    map(then(term, more), |(a, more)| match more {
        Some(b) => format!("Add({a}, {b})"),
        None => a,
    })
}

#[test]
fn a_recursive_function_builds_the_classic_tree() {
    let sum = skipping(blank(), sum());
    assert_eq!(sum.parse("1 + 2*3").unwrap(), "Add(1, Mul(2, 3))");
    assert_eq!(sum.parse("(1 + 2)*3").unwrap(), "Mul(Add(1, 2), 3)");
    assert_eq!(
        sum.parse_prefix("123 + 5 +"),
        Ok(("Add(123, 5)".into(), "+"))
    );
    assert_eq!(
        message(sum.parse("1 + ")),
        r#"1:5: expected "(" or natural number, found end of input"#
    );
}
