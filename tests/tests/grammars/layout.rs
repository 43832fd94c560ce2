//! The offside rule, over text and over tokens.

use crate::common::{Tok, message, tokens};

/// A Python-like language, whose blocks are shown in braces.
macro_rules! python {
    ($($header:tt)*) => {
        naur::grammar! {
            $($header)*
            pub block -> String ::= all:aligned(statement) => format!("{{{}}}", all.join("; "));
            statement -> String
                ::= "if" test:value ":" then:block other:[ flush("else") ":" block ]
                    => format!("if {test} {then} else {}", other.unwrap_or_default())
                  | value;
            value -> String ::= callee:name arguments:[ "(" free(sep_by(value, ",") ")") ]
                => format!("{callee}{}", arguments.map_or(String::new(), |all| format!("({})", all.join(","))));
        }
    };
}

mod text {
    python! {
        #![skip(space | "#" { any - newline })]
        name -> &'i str ::= ident - keyword;
    }
}

mod lexed {
    use super::Tok;
    python! {
        #![input(Tokens<Tok>)]
        name -> &'i str ::= !keyword match(Tok::Name(name)) => name;
    }
}

/// Parses both as text and as tokens, which must agree.
#[track_caller]
fn python(source: &str) -> Result<String, naur::Error> {
    let (from_text, from_tokens) = (
        text::block().parse(source),
        lexed::block().parse(&tokens(source)),
    );
    assert_eq!(
        from_text.as_ref().map_err(naur::Error::span),
        from_tokens.as_ref().map_err(naur::Error::span)
    );
    from_text
}

#[test]
fn blocks_nest_by_indentation() {
    let source = "if a:\n  b\n  if c:\n    d\n  e\nf\n";
    let shape = "{if a {b; if c {d} else ; e} else ; f}";
    assert_eq!(python(source).as_deref(), Ok(shape));
    assert_eq!(python(&source.replace('\n', "\r\n")).as_deref(), Ok(shape));
}

#[test]
fn else_belongs_to_the_if_in_its_column() {
    assert_eq!(
        python("if a:\n  if b:\n    c\nelse:\n  d").as_deref(),
        Ok("{if a {if b {c} else } else {d}}")
    );
    assert_eq!(
        python("if a:\n  if b:\n    c\n  else:\n    d").as_deref(),
        Ok("{if a {if b {c} else {d}} else }")
    );
}

#[test]
fn brackets_span_lines() {
    assert_eq!(
        python("if a:\n  f(x,\ny\n)\n  g").as_deref(),
        Ok("{if a {f(x,y); g} else }")
    );
}

#[test]
fn a_further_token_must_be_right_of_its_item() {
    assert_eq!(python("f\n (x)").as_deref(), Ok("{f(x)}"));
    assert!(python("f\n(x)").is_err());
}

#[test]
fn tab_stops_are_eight_columns_apart() {
    assert!(python("if a:\n\tb\n        c\n   \td").is_ok());
    assert!(python("if a:\n\tb\n    c").is_err());
}

#[test]
fn blank_lines_and_comments_do_not_count() {
    let source = "if a:\n  b\n\n# one\n      # two\n  c # three";
    assert_eq!(
        text::block().parse(source).as_deref(),
        Ok("{if a {b; c} else }")
    );
}

#[test]
fn a_misplaced_token_gets_an_error_about_indentation() {
    let cases = [
        ("if a:\n    b\n  c", "3:3"),
        ("if a:\nb", "2:1"),
        ("a\n  b", "2:3"),
        ("  a\nb", "2:1"),
    ];
    for (source, place) in cases {
        let errors = [
            message(python(source)),
            message(lexed::block().parse(&tokens(source))),
        ];
        for error in errors {
            assert!(error.starts_with(place), "{source:?}: {error}");
            assert!(error.contains("indent"), "{source:?}: {error}");
        }
    }
}

#[test]
fn offside_sees_only_what_is_not_left_of_its_first_token() {
    naur::grammar! {
        #![skip(space)]
        definitions -> Vec<(&'i str, Vec<&'i str>)> ::= { ident "=" offside(ident+) };
        greedy ::= offside(ident) natural;
    }
    assert_eq!(
        definitions().parse("a = b c\n    d\n      e\nf = g"),
        Ok(vec![("a", vec!["b", "c", "d", "e"]), ("f", vec!["g"])])
    );
    assert!(greedy().parse(" a\n1").is_ok());
    assert!(greedy().parse(" a\n 1").is_err());
}

#[test]
fn columns_count_characters() {
    naur::grammar! { #![skip(space)] block -> Vec<&'i str> ::= "é" aligned(ident); }
    assert_eq!(block().parse("é a\n  b"), Ok(vec!["a", "b"]));
}

#[test]
fn one_very_long_line_of_blocks_is_no_burden() {
    naur::grammar! { #![skip(space)] line -> usize ::= all:{ "(" aligned(ident) ")" } => all.len(); }
    assert_eq!(line().parse("(a) ".repeat(50_000).as_str()), Ok(50_000));
}

mod outline {
    naur::grammar! {
        #![skip(space)]

        #[self_test]
        outline ::= aligned(line outline?);

        #[token]
        line ::= (any - space) { any - newline };
    }

    #[test]
    fn the_columns_that_would_do_are_listed_together() {
        let error = outline().parse("a\n  b\n    c\n   d\n").unwrap_err();
        assert_eq!(
            error.to_string(),
            r#"4:4: expected end of input, indentation to column 1, 3, 5 or 6 onwards, found "d""#
        );
    }
}
