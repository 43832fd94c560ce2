//! Which parses there are, and in what order.

use crate::{all, catalan};

naur::grammar! {
    #![ambiguous]

    run     -> &'i str ::= $'a'*;
    letters -> &'i str ::= $letter*;
    number  -> i64     ::= digits:$digit+ =>? digits.parse();
    either  -> &'i str ::= $("abc" | "ab");

    expn   -> i64 ::= a:term "+" b:term => a + b | a:term "-" b:term => a - b | term;
    term   -> i64 ::= a:factor "*" b:factor => a * b | a:factor "/" b:factor => a / b | factor;
    factor -> i64 ::= number | "(" expn ")";

    sum     -> i64 ::= chainl1(operand, addop);
    operand -> i64 ::= number | "(" sum ")";
    addop   -> fn(i64, i64) -> i64 ::= "+" => |a, b| a + b | "-" => |a, b| a - b;

    trees ::= "a" trees trees | "";
    shape -> String ::= "a" left:shape right:shape => format!("({left}){right}") | "" => String::new();

    #[self_test]
    palindrome ::= "a" palindrome "a" | "b" palindrome "b" | "a" | "b" | "";

    overlap ::= 'a'..='m' | 'g'..='z';
}

#[test]
fn longer_repetitions_come_first() {
    let runs = [("aaa", "b"), ("aa", "ab"), ("a", "aab"), ("", "aaab")];
    assert_eq!(all(run().parses("aaab")), runs);
    let words = [("Yes", "!"), ("Ye", "s!"), ("Y", "es!"), ("", "Yes!")];
    assert_eq!(all(letters().parses("Yes!")), words);
    let numbers = [(124, ""), (12, "4"), (1, "24")];
    assert_eq!(all(number().parses("124")), numbers);
}

#[test]
fn earlier_alternatives_come_first() {
    assert_eq!(all(either().parses("abcd")), [("abc", "d"), ("ab", "cd")]);
    let values = [(11, ""), (5, "*3"), (2, "+(4-1)*3")];
    assert_eq!(all(expn().parses("2+(4-1)*3")), values);
}

#[test]
fn a_chain_gives_each_of_its_starts() {
    let values = [(-4, ""), (3, "-(3+4)"), (1, "+2-(3+4)")];
    assert_eq!(all(sum().parses("1+2-(3+4)")), values);
}

#[test]
fn the_counts_are_catalan_numbers() {
    assert_eq!(trees().count_parses("aaaaaaaaaa"), Ok(16_796));
    for length in (0..8).chain([60]) {
        let input = "a".repeat(length);
        assert_eq!(trees().count_parses(&*input), Ok(catalan(length)));
    }
    assert_eq!(trees().parse_all("aaaaaaa").count(), 429);
}

#[test]
fn a_count_saturates() {
    assert_eq!(trees().count_parses(&*"a".repeat(80)), Ok(u128::MAX));
}

#[test]
fn complete_parses_are_in_the_same_order() {
    let shapes = ["((()))", "(()())", "(())()", "()(())", "()()()"];
    let complete = all(shape().parses("aaa")).into_iter();
    let complete = complete.filter_map(|(shape, rest)| rest.is_empty().then_some(shape));
    assert_eq!(complete.collect::<Vec<_>>(), all(shape().parse_all("aaa")));
    let mut listed = all(shape().parse_all("aaa"));
    assert_eq!(shape().parse("aaa").as_ref(), Ok(&listed[0]));
    listed.sort();
    assert_eq!(listed, shapes);
}

#[test]
fn no_parse_is_no_error() {
    assert_eq!(either().parses("x").next(), None);
    assert_eq!(either().parse_all("abcd").next(), None);
    assert_eq!(either().count_parses("abcd"), Ok(0));
}

#[test]
fn exactly_the_palindromes_are_accepted() {
    for length in 0..=10 {
        for bits in 0..1_usize << length {
            let text: String = (0..length).map(|i| ['a', 'b'][bits >> i & 1]).collect();
            let is_palindrome = text.chars().eq(text.chars().rev());
            assert_eq!(palindrome().parse(&*text).is_ok(), is_palindrome, "{text}");
        }
    }
}

#[test]
fn a_symbol_in_two_classes_has_two_parses() {
    let counts = ["a", "h", "z"].map(|text| overlap().count_parses(text));
    assert_eq!(counts, [Ok(1), Ok(2), Ok(1)]);
}

#[test]
fn the_other_entry_points_take_the_first_parse_that_serves() {
    assert_eq!(run().parse_prefix("aab"), Ok(("aa", "b")));
    assert_eq!(all(either().parse_each("abcab")), ["abc", "ab"]);
    assert_eq!(either().parse_recovering("ab"), (Some("ab"), Vec::new()));
}
