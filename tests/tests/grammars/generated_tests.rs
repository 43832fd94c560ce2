//! The tests that attributes generate. Those that must fail stand inside functions, where the
//! test harness does not find them, and are called by name.
#![allow(unnameable_test_items)]

use expect_test::expect;

fn failure(test: fn()) -> String {
    let payload = std::panic::catch_unwind(test).expect_err("the test should fail");
    *payload.downcast().unwrap()
}

naur::grammar! {
    #![skip(space)]
    #[accept("1+2")]
    #[accept("1 + 2" => 3)]
    #[reject("1+")]
    #[reject("1+" at 2)]
    #[self_test]
    sum -> u64 ::= fold(a:small, "+" b:small => a + b);
    small -> u64 ::= n:natural if(n < 100) => n | !"x" (ident - "y") => 0;
}

#[test]
fn a_failing_example_shows_the_input_the_error_and_the_values() {
    naur::grammar! {
        #[accept("1+")]
        #[accept("1+2" => 4)]
        #[reject("1")]
        #[reject("1+x" at 1)]
        sum -> u64 ::= fold(a:natural, "+" b:natural => a + b);
    }
    expect![[r#"
        "1+" should be accepted, but is rejected at 1:3: expected natural number, found end of input
        error: expected natural number, found end of input
         --> input:1:3
          |
        1 | 1+
          |   ^"#]]
    .assert_eq(&failure(sum_accepts_1));
    expect![[r#"
        "1+2" gives the wrong value
             got: 3
          wanted: 4"#]]
    .assert_eq(&failure(sum_accepts_2));
    expect![[r#"
        "1" should be rejected, but is accepted as
        sum 0..1 "1""#]]
    .assert_eq(&failure(sum_rejects_1));
    expect![[r#"
        "1+x" should be rejected at offset 1, but is at offset 2: 1:3: expected natural number, found "x"
        error: expected natural number, found "x"
         --> input:1:3
          |
        1 | 1+x
          |   ^"#]].assert_eq(&failure(sum_rejects_2));
}

#[test]
fn a_self_test_finds_the_palindrome_that_ordered_choice_loses() {
    naur::grammar! { #![allow(naur::lost_sentence)] #[self_test] p ::= "a" p "a" | "b" p "b" | "a" | "b"; }
    let message = failure(p_self_test);
    let sentence = message.split('"').nth(1).unwrap();
    assert_eq!(sentence.len(), 5, "{message}");
    assert!(sentence.chars().eq(sentence.chars().rev()));
    assert!(p().parse(sentence).is_err());
    expect![[r#"
        the self-test of `p` failed: the parser turns down a sentence of the grammar
          sentence: "aaaaa"
          error: 1:6: expected "a" or "b", found end of input
          at byte 2, `p` had to match "a", but it matched "aaa"
          the sentence needs alternative 3 (`"a"`) in `p`, but choice is ordered, and alternative 1 (`"a" p "a"`) takes "aaa" first
          tell them apart with a lookahead after the first, reorder them, or use #![ambiguous]
          seed: 1 (NAUR_SEED sets another)"#]].assert_eq(&message);
}

#[test]
fn a_self_test_finds_an_action_that_panics() {
    naur::grammar! { #[self_test] byte -> u8 ::= n:$digit+ => n.parse().unwrap(); }
    let message = failure(byte_self_test);
    assert!(message.contains("an action panics") && message.contains("PosOverflow"));
    assert!(message.split('"').nth(1).unwrap().parse::<u64>().unwrap() > 255);
}

#[test]
fn a_self_test_needs_examples_of_what_it_cannot_derive() {
    naur::grammar! {
        #[self_test] bare ::= "=" opaque;
        opaque ::= use(naur::combinator::natural());
        #[self_test] helped ::= "=" shown;
        #[accept("12")] shown ::= use(naur::combinator::natural());
    }
    expect![[r#"
        the self-test of `bare` failed: no text can be derived from `naur::combinator::natural`: add #[accept("..")] inputs to `opaque`, or to a rule that calls it
          seed: 1 (NAUR_SEED sets another)"#]].assert_eq(&failure(bare_self_test));
    helped_self_test();
}
