//! Matching that depends on values.

use naur::combinator::literal;

use crate::all;

/// It is not `Clone`.
#[derive(Debug, PartialEq)]
struct Owned(String);

naur::grammar! {
    #![ambiguous]

    twice   -> &'i str ::= a:$letter* b:$letter* if(a == b) => a;
    byte    -> u8 ::= digits:$digit+ =>? digits.parse();
    bytes   -> Vec<u8> ::= byte+;
    sized   -> &'i str ::= n:byte $repeat(any, n);
    echo    -> &'i str ::= word:$letter+ use(literal(word));
    same    -> &'i str ::= a:any ${ match(b if b == a) };
    below(most: u8) -> u8 ::= n:byte if(n < most) => n;
    small   -> Vec<u8> ::= below(20)+;
    owned   -> Owned ::= o:(s:$letter+ => Owned(s.into())) ("!" => Owned(o.0 + "?") | "" => o);
    even    -> u8 ::= fold(sum:("" => 0), n:byte =>? (n % 2 == 0).then_some(sum + n));

    #[token]
    number<T: std::str::FromStr> -> T ::= digits:$digit+ =>? digits.parse().ok();
    wide -> (u8, u16) ::= number number;
}

naur::grammar! {
    #![ambiguous]
    #![context(words: &'i [&'i str])]
    sentence -> Vec<&'i str> ::= { word:$letter+ if(words.contains(&word)) => word };
}

#[test]
fn a_guard_discards_one_parse() {
    assert_eq!(all(twice().parses("ababx")), [("ab", "x"), ("", "ababx")]);
    assert_eq!(twice().count_parses("aaaa"), Ok(1));
    assert_eq!(all(same().parses("aab")), [("a", "b"), ("", "ab")]);
}

#[test]
fn an_actions_error_discards_one_parse() {
    let splits = [vec![30, 0], vec![3, 0], vec![3, 0, 0]];
    assert_eq!(all(bytes().parse_all("300")), splits);
    assert_eq!(bytes().count_parses("300"), Ok(3));
    assert_eq!(all(even().parse_all("124")), [124, 16]);
}

#[test]
fn counts_parsers_and_arguments_may_use_bindings() {
    assert_eq!(all(sized().parses("12abcdefghijk")), [("2", "abcdefghijk")]);
    assert_eq!(all(echo().parses("aaaa")), [("aa", ""), ("a", "aa")]);
    assert_eq!(all(small().parse_all("121")), [vec![12, 1], vec![1, 2, 1]]);
    assert_eq!(below(13).parse_prefix("125"), Ok((12, "5")));
}

#[test]
fn a_token_takes_the_first_result_that_its_action_accepts() {
    assert_eq!(all(wide().parse_all("999999")), [(99, 9999)]);
    assert_eq!(number::<u8>().parse("7"), Ok(7));
}

#[test]
fn values_are_moved_and_not_cloned() {
    let texts = all(owned().parses("ab!"))
        .into_iter()
        .map(|parse| parse.0.0);
    assert_eq!(texts.collect::<Vec<_>>(), ["ab?", "ab", "a"]);
}

#[test]
fn guards_see_the_context() {
    let parser = sentence().with_context(&["no", "now", "here", "where"]);
    assert_eq!(
        all(parser.parse_all("nowhere")),
        [["now", "here"], ["no", "where"]]
    );
}
