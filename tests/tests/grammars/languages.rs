//! `#![longest_match]`, `skipping`, `soft` and `margin`.

use naur::{ErrorKind, Span};

use crate::common::{Tok, message, on_small_stack, tokens};

mod signs {
    naur::grammar! {
        #![skip(space)]
        #![longest_match]

        #[self_test]
        pub all -> Vec<&'i str> ::= { "." | ".." | "..." | "<" | "<=" | ">" | ">>" | $arrow | "=" };
        #[token] arrow ::= "=>" | "=" "=";
        pub member ::= ident "." ident;
        pub generic ::= ident [ "<" generic '>' ];
        pub glued ::= token("." ".");
    }
}

#[test]
fn a_sign_gives_way_to_a_longer_one() {
    assert_eq!(
        signs::all().parse("..... . .<=< =>>"),
        Ok(vec!["...", "..", ".", ".", "<=", "<", "=>", ">"])
    );
    assert_eq!(
        message(signs::member().parse("a..b")),
        r#"1:2: expected ".", found "..""#
    );
}

#[test]
fn characters_and_the_insides_of_tokens_give_way_to_nothing() {
    assert!(signs::generic().parse("a<b<c>>").is_ok());
    assert!(signs::glued().parse("..").is_ok());
}

naur::grammar! {
    #![longest_match]
    #[self_test]
    dashes -> Vec<&'i str> ::= { $"-"+ | "->" };
    dash ::= "-";
}

#[test]
fn the_longest_match_needs_no_skipping_and_waits_for_a_stream() {
    assert_eq!(dashes().parse("--->"), Ok(vec!["--", "->"]));
    assert_eq!(dash().parse_partial("-"), Ok(None));
    assert!(dash().parse_partial("->").is_err());
}

mod lines {
    naur::grammar! {
        #![skip(' ')]

        #[self_test]
        pub file -> Vec<u64> ::= { sum _:newline };
        #[memo]
        pub sum -> u64 ::= fold(a:atom, "+" b:atom => a + b);
        atom -> u64 ::= natural | "(" skipping(space | comment, sum) ")" | string;
        comment ::= '#' { any - newline } newline;

        #[token]
        string -> u64 ::= '"' parts:{ '{' skipping(space, sum) '}' | letter => 0 } '"' => parts.iter().sum();

        pub remembered -> u64 ::= "=" (sum "!" | skipping(space, sum) "?");
        pub spread -> (&'i str, naur::Span) ::= "=" $wide (wide at:span => at);
        wide ::= skipping(space, "a" "b");
    }
}

#[test]
fn skipping_holds_in_the_rules_that_it_calls_and_ends_with_them() {
    assert_eq!(
        lines::file().parse("1 + (\n2 # two\n + (3\n)\n) + 4\n5\n"),
        Ok(vec![10, 5])
    );
    assert_eq!(
        message(lines::file().parse("(1) +\n2\n")),
        r#"1:6: expected "(", natural number or string, found newline"#
    );
    assert_eq!(lines::remembered().parse("= 1\n+ 2\n?"), Ok(3));
}

#[test]
fn skipping_works_inside_a_token() {
    assert_eq!(lines::sum().parse(r#""a{ 1 + "{2}" }b" + 4"#), Ok(7));
    assert!(lines::sum().parse(r#""a {1}""#).is_err());
}

#[test]
fn what_it_skips_is_at_neither_end_of_a_span() {
    assert_eq!(
        lines::spread().parse("=\na\nb\n a b\n"),
        Ok(("a\nb", Span::new(7, 10)))
    );
}

naur::grammar! {
    #[self_test]
    tag -> &'i str ::= "{%" skipping(space, "if" take(2)) "%}";
}

#[test]
fn it_brings_word_boundaries_and_tokens_to_a_grammar_that_has_none() {
    assert_eq!(tag().parse("{% if a  %}"), Ok("a "));
    assert!(tag().parse("{%ifab%}").is_err());
    assert_eq!(
        tag().ebnf(),
        "tag ::= \"{%\" skipping(space, \"if\" token(repeat(any, 2))) \"%}\";\n"
    );
}

#[test]
fn a_piece_that_skips_itself_is_held_to_the_limit_on_depth() {
    naur::grammar! {
        #![skip(comment)]
        word ::= "a";
        comment ::= "(" skipping(comment, "*") ")";
    }
    assert!(word().parse("((*)*(*))a").is_ok());
    on_small_stack(|| {
        let error = word().parse("(".repeat(100_000).as_str()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    });
}

naur::grammar! {
    #![skip(space)]
    #[self_test]
    command -> u8 ::= soft("match") name ":" => 1 | name "=" name => 2 | "pass" => 3;
    #[token] name ::= ident - keyword;
    #[token] unit ::= soft("m"i) any*;
}

#[test]
fn a_soft_word_has_a_boundary_and_is_no_keyword() {
    let kinds = ["match match:", "match = matches", "pass"].map(|text| command().parse(text));
    assert_eq!(kinds, [Ok(1), Ok(2), Ok(3)]);
    assert!(command().parse("matcha:").is_err() && command().parse("pass = a").is_err());
    assert!(unit().parse("M/s").is_ok() && unit().parse("ms").is_err());
}

#[test]
fn a_soft_word_is_no_keyword_among_tokens() {
    naur::grammar! {
        #![input(Tokens<Tok>)]
        query ::= "select" soft("all") (any - keyword);
    }
    assert!(query().parse(&tokens("select all all")).is_ok());
    assert!(query().parse(&tokens("select all select")).is_err());
}

naur::grammar! {
    #![skip(space | '\x0c')]
    #[self_test]
    file -> usize ::= margin all:block => all;
    block -> usize ::= all:aligned(statement) => all.len();
    statement ::= "if" ":" block [ flush(margin "else") ":" block ] | "pass";
}

#[test]
fn a_margin_is_one_column_exactly() {
    assert_eq!(
        file().parse("if:\n  if: pass\n  else: pass\nelse: pass\npass"),
        Ok(2)
    );
    assert_eq!(file().parse("if:\n    pass\n  \x0celse: pass"), Ok(1));
    for (wrong, place) in [
        ("if:\n    pass\n  else: pass", (3, 3)),
        ("if: pass else: pass", (1, 10)),
        (" pass", (1, 2)),
    ] {
        let error = file().parse(wrong).unwrap_err();
        assert_eq!((error.line(), error.column()), place, "{error}");
    }
}

#[test]
fn layout_is_off_in_the_tokens_of_a_token() {
    naur::grammar! {
        #![skip(space)]
        rows -> Vec<Vec<u64>> ::= aligned(quoted+);
        #[token] quoted -> u64 ::= '`' skipping(space, natural) '`';
    }
    assert_eq!(
        rows().parse("`\n1` `2`\n`3`"),
        Ok(vec![vec![1, 2], vec![3]])
    );
}
