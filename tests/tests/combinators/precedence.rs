//! Operator tables.

use naur::combinator::*;
use naur::{ErrorKind, Parse, Parser, Span};

use crate::common::{message, spaced, symbol};

fn infix<'i>(
    text: &'static str,
) -> Parser<impl Parse<&'i str, Output = impl FnOnce(String, String) -> String>> {
    map(symbol(text), move |_| move |a, b| format!("({a}{text}{b})"))
}

fn expr<'i>() -> Parser<impl Parse<&'i str, Output = String>> {
    let atom = or(
        map(spaced(alphanum()), |c: char| c.to_string()),
        between(symbol("("), lazy(expr), symbol(")")),
    );
    let conditional = map(between(symbol("?"), lazy(expr), symbol(":")), |yes| {
        move |test, no| format!("({test}?{yes}:{no})")
    });
    let arguments = between(symbol("("), sep_by(lazy(expr), symbol(",")), symbol(")"));
    let call = map(arguments, |all| move |f| format!("{f}[{}]", all.join(",")));
    precedence(
        atom,
        (
            right(conditional),
            prefix(unary(symbol("!"), |a| format!("(!{a})"))),
            none(choice(["<", "="].map(infix))),
            (left(infix("<<")), left(choice(["+", "-"].map(infix)))),
            left(infix("*")),
            prefix(unary(symbol("-"), |a| format!("(-{a})"))),
            right(infix("^")),
            postfix(call),
        ),
    )
}

#[test]
fn operators_group_by_their_levels() {
    for (text, grouped) in [
        ("1 - 2 + 3", "((1-2)+3)"),
        ("1 + 2 * 3 - 4", "((1+(2*3))-4)"),
        ("2 ^ 3 ^ 2", "(2^(3^2))"),
        ("-2 ^ 2", "(-(2^2))"),
        ("2 ^ -2 * 3", "((2^(-2))*3)"),
        ("- - a - - b", "((-(-a))-(-b))"),
        ("!a < b", "(!(a<b))"),
        ("-f(a, b + c)(d) ^ e", "(-(f[a,(b+c)][d]^e))"),
        ("a ? b : c ? d ? e : f : g", "(a?b:(c?(d?e:f):g))"),
        ("a << b + c < d", "((a<<(b+c))<d)"),
        ("(a < b) < c", "((a<b)<c)"),
    ] {
        assert_eq!(expr().parse(text).as_deref(), Ok(grouped), "{text}");
    }
}

#[test]
fn operators_that_do_not_group_say_why() {
    let error = expr().parse("a < b + 1 = c").unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::Custom, Span::new(10, 11))
    );
    assert!(error.message().contains("parentheses"));
}

#[test]
fn an_operator_with_no_operand_is_left_unread() {
    assert_eq!(
        expr().parse_prefix("1 + 2 * - ;"),
        Ok(("(1+2)".into(), "* - ;"))
    );
    assert_eq!(slice(expr()).parse_prefix("1 + ;"), Ok(("1", "+ ;")));
    assert_eq!(
        message(expr().parse("1 + ")),
        r#"1:5: expected "!", "(", "-" or alphanumeric, found end of input"#
    );
}

#[test]
fn a_prefix_operator_gives_way_to_an_atom_that_starts_like_it() {
    let atom = or(natural(), value(literal("-inf"), 0));
    let table = precedence(atom, prefix(unary(literal('-'), |a| a + 1)));
    assert_eq!(table.parse("---inf"), Ok(2));
}

#[test]
fn juxtaposition_is_an_operator_that_reads_nothing() {
    let table = precedence(
        map(letter(), |c: char| c.to_string()),
        (left(infix("+")), left(infix(""))),
    );
    assert_eq!(table.parse("fxy+g").unwrap(), "(((fx)y)+g)");
}
