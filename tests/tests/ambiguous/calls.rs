//! Calls between ambiguous grammars and ordinary ones.

use crate::all;

mod ordinary {
    naur::grammar! {
        pub word -> &'i str ::= $letter+;
        pub outer -> (&'i str, &'i str) ::= super::inner::start $letter*;
    }

    naur::grammar! {
        #![skip(space)]
        pub numbers -> Vec<u64> ::= natural+;
    }
}

mod inner {
    naur::grammar! {
        #![ambiguous]
        pub start -> &'i str ::= $("a" | "ab");
    }
}

naur::grammar! {
    #![ambiguous]
    words   -> (&'i str, &'i str) ::= $letter* ordinary::word;
    starts  -> Vec<&'i str> ::= inner::start+ "b"?;
    numbers -> Vec<u64> ::= "#"? ordinary::numbers;
}

#[test]
fn an_ordinary_rule_has_one_result() {
    let splits = [(("ab", "c"), ""), (("a", "bc"), ""), (("", "abc"), "")];
    assert_eq!(all(words().parses("abc")), splits);
    assert_eq!(words().count_parses("abc"), Ok(3));
}

#[test]
fn an_ordinary_rule_keeps_its_own_skipping() {
    assert_eq!(all(numbers().parse_all("# 1 2 ")), [[1, 2]]);
    assert_eq!(numbers().count_parses("# 1 2 "), Ok(1));
}

#[test]
fn an_ordinary_grammar_takes_the_first_result() {
    assert_eq!(ordinary::outer().parse("abc"), Ok(("a", "bc")));
    assert_eq!(inner::start().parse("ab"), Ok("ab"));
    let error = ordinary::outer().parse("x").unwrap_err();
    assert_eq!(error.expected(), [r#""a""#, r#""ab""#]);
}

#[test]
fn another_ambiguous_grammar_keeps_all_its_results() {
    assert_eq!(all(starts().parse_all("abab")), [["ab", "a"], ["ab", "ab"]]);
    assert_eq!(starts().count_parses("abab"), Ok(2));
}
