//! The offside rule.

use naur::combinator::*;
use naur::{Error, Parse, Parser};

use crate::common::{Kind, blank, lex, message, spaced, symbol};

fn block<'i>() -> Parser<impl Parse<&'i str, Output = String>> {
    let name = || spaced(except(ident(), keyword(&["if", "else"])));
    let body = || preceded(symbol(":"), lazy(block));
    let otherwise = optional(preceded(flush(spaced(word("else"))), body()));
    let conditional = map(
        sequence((spaced(word("if")), name(), body(), otherwise)),
        |(_, test, yes, no)| format!("if {test} {yes}{}", no.unwrap_or_default()),
    );
    let arguments = preceded(symbol("("), free(terminated(many(name()), symbol(")"))));
    let call = map(then(name(), optional(arguments)), |(name, arguments)| {
        format!("{name}{}", arguments.unwrap_or_default().concat())
    });
    map(aligned(or(conditional, call)), |all| {
        format!("{{{}}}", all.join(" "))
    })
}

fn program(source: &str) -> Result<String, Error> {
    skipping(blank(), block()).parse(source)
}

#[test]
fn blocks_nest_and_else_goes_with_the_if_in_its_column() {
    let inner = program("if a:\n  if b:\n    c\n  else:\n    d\ne");
    assert_eq!(inner.unwrap(), "{if a {if b {c}{d}} e}");
    let outer = program("if a:\n  if b:\n    c\nelse:\n  d\n  e");
    assert_eq!(outer.unwrap(), "{if a {if b {c}}{d e}}");
}

#[test]
fn brackets_suspend_layout() {
    assert_eq!(
        program("if a:\n  f(x\ny\n)\n  g").unwrap(),
        "{if a {fxy g}}"
    );
}

#[test]
fn blank_lines_comments_tabs_and_line_ends_do_not_matter() {
    let source = "\u{feff}if a:\r\n\r\n\tb\r\n# note\r\n        c\r\nd\r\n";
    assert_eq!(program(source).unwrap(), "{if a {b c} d}");
}

#[test]
fn a_misplaced_token_is_an_error_about_indentation() {
    for (source, place) in [
        ("if a:\nb", "2:1"),
        ("a\n  b", "2:3"),
        ("if a:\n    b\n  c", "3:3"),
    ] {
        let error = message(program(source));
        assert!(
            error.starts_with(place) && error.contains("indentation"),
            "{error}"
        );
    }
}

#[test]
fn offside_must_take_all_of_its_tokens() {
    let parser = then(preceded(symbol("="), offside(symbol("a"))), symbol("b"));
    assert!(parser.parse("= a\n b").is_ok());
    assert!(message(parser.parse("= a\n  b")).contains("indentation"));
}

#[test]
fn a_token_may_run_over_lines() {
    let string = spaced(between(
        literal('"'),
        slice(many(token(space()))),
        literal('"'),
    ));
    let parser = preceded(symbol("="), offside(many(string)));
    assert_eq!(parser.parse("= \"\n \" \"\""), Ok(vec!["\n ", ""]));
}

#[test]
fn block_end_matches_only_where_no_token_is_in_reach() {
    let lines = aligned(terminated(spaced(natural()), block_end()));
    assert_eq!(lines.parse("1\n2"), Ok(vec![1, 2]));
    assert!(lines.parse_prefix("1 2").is_err());
}

#[test]
fn layout_over_tokens_uses_their_source() {
    let tokens = lex("a = f x\n    y\nb = g");
    let name = token(item(Kind::Name));
    let definition = preceded(
        then(&name, token(literal("="))),
        offside(slice(many1(&name))),
    );
    assert_eq!(many(definition).parse(&tokens), Ok(vec!["f x\n    y", "g"]));
}

#[test]
fn columns_are_right_far_along_a_line() {
    let source = format!("{}= 1\n{}2", "é ".repeat(50_000), " ".repeat(100_002));
    let start = then(offside(many(spaced(ident()))), eof());
    assert!(start.parse(&source[..150_000]).is_ok());
    let parser = preceded(
        then(many(spaced(ident())), symbol("=")),
        aligned(spaced(natural())),
    );
    assert_eq!(parser.parse(&*source), Ok(vec![1, 2]));
}

#[test]
fn margin_is_the_column_of_the_item_exactly() {
    let name = || lexeme(space(), ident());
    let items = aligned(then(name(), flush(preceded(margin(), name()))));
    assert_eq!(items.parse("a\nb"), Ok(vec![("a", "b")]));
    assert!(items.parse("a\n b").is_err() && items.parse("a b").is_err());
}
