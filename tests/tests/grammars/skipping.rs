//! White space, tokens, word boundaries and spans.

use naur::Span;

naur::grammar! {
    #![skip(space | "--" { any - '\n' } | comment)]
    comment ::= "{-" { comment | !"-}" any } "-}";
    binding -> (&'i str, &'i str) ::= "let" ident "=" version;
    #[token] version -> &'i str ::= $(part "." part);
    part ::= digit+;
    arrow ::= token("-" ">") "x";
    located -> (&'i str, Span) ::= "(" (text:$(ident [ "," ident ]) s:span => (text, s)) ")";
    empty -> (&'i str, Span) ::= "(" (text:$[ ident ] s:span => (text, s)) ")";
}

#[test]
fn nothing_is_skipped_by_default() {
    naur::grammar! { pair ::= "a" "b"; }
    assert!(pair().parse("ab").is_ok());
    for spaced in [" ab", "a b", "ab\n", "\u{feff}ab"] {
        assert!(pair().parse(spaced).is_err(), "{spaced:?}");
    }
}

#[test]
fn any_number_of_pieces_stand_before_between_and_after_tokens() {
    let input = "\u{feff} -- one\n let{- a {- b -} -}x\t=\r\n1.20 -- two";
    assert_eq!(binding().parse(input), Ok(("x", "1.20")));
    assert!(binding().parse("let \u{feff}x = 1.2").is_err());
}

#[test]
fn nothing_is_skipped_in_a_token_or_what_it_calls() {
    for split in ["let x = 1 .2", "let x = 1. 2", "let x = 1 1.2"] {
        assert!(binding().parse(split).is_err(), "{split}");
    }
    assert!(arrow().parse(" -> x").is_ok());
    assert!(arrow().parse("- > x").is_err());
}

#[test]
fn a_token_rule_skips_around_itself_when_it_is_the_start() {
    assert_eq!(version().parse(" 1.2 "), Ok("1.2"));
}

#[test]
fn a_rule_skips_or_not_as_its_caller_does() {
    naur::grammar! {
        #![skip(space)]
        both ::= tight pair;
        #[token] tight ::= pair;
        pair ::= "<" ">";
    }
    assert!(both().parse("<> < >").is_ok());
    assert!(both().parse("< > <>").is_err());
}

#[test]
fn a_word_does_not_match_the_start_of_a_longer_one() {
    for joined in ["letx = 1.2", "let_ = 1.2", "leté = 1.2"] {
        assert!(binding().parse(joined).is_err(), "{joined}");
    }
    naur::grammar! { #![skip(space)] kind -> u8 ::= "in" => 1 | "insert"i => 2 | '0' "+" "x" => 3; }
    assert_eq!(kind().parse("insert"), Ok(2));
    assert_eq!(kind().parse("0+x"), Ok(3));
    assert!(kind().parse_prefix("INSERTS").is_err());
}

#[test]
fn word_sets_other_word_characters() {
    naur::grammar! { #![skip(space)] #![word(letter | '-')] start ::= "let"; }
    assert_eq!(start().parse_prefix("let1"), Ok(((), "1")));
    assert!(start().parse_prefix("let-values").is_err());
}

#[test]
fn spans_and_slices_leave_out_skipped_text() {
    assert_eq!(located().parse("( a , b )"), Ok(("a , b", (2..7).into())));
    assert_eq!(located().parse("( a {- -} )"), Ok(("a", (2..3).into())));
    let (text, span) = empty().parse("(  )").unwrap();
    assert_eq!((text, std::ops::Range::from(span).len()), ("", 0));
}

#[test]
fn a_span_is_right_after_backtracking_over_skipped_text() {
    naur::grammar! {
        #![skip(space)]
        start -> &'i str ::= text:$(ident [ "," "," ] &"," !("," "+")) "," ident => text;
    }
    assert_eq!(start().parse("a  ,  b"), Ok("a"));
}
