//! Long inputs, deep ones, and those with more parses than could ever be listed.
//! None of these would finish in exponential time, nor the long ones in quadratic time.

use naur::ErrorKind;

use crate::all;

const MANY: usize = 100_000;

naur::grammar! {
    #![ambiguous]

    trees ::= "a" trees trees | "";
    nest  ::= "(" [ nest ] ")";

    items  -> Vec<char>    ::= letter*;
    words  -> Vec<&'i str> ::= word* "."?;
    word   -> &'i str      ::= $letter+;
    length -> usize        ::= letter rest:length => rest + 1 | "" => 0;
    sizes  -> Vec<bool>    ::= { d:digit if(d < '5') => false | digit => true };

    #[token]
    name ::= letter name?;

    endless ::= { use(naur::combinator::succeed(())) };
}

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

#[test]
fn a_long_repetition_is_a_loop() {
    on_small_stack(|| {
        let text = "x".repeat(MANY);
        assert_eq!(items().parse(&*text).map(|all| all.len()), Ok(MANY));
        assert_eq!(items().count_parses(&*text), Ok(1));
        assert_eq!(items().parse_all(&*text).count(), 1);
        assert_eq!(
            items().parse(&*(text + "!")).unwrap_err().span().start,
            MANY
        );
    });
}

#[test]
fn the_first_parse_of_nested_repetitions_comes_at_once() {
    let text = "x".repeat(MANY);
    assert_eq!(words().parse(&*text), Ok(vec![&*text]));
}

#[test]
fn a_last_item_self_call_is_a_loop() {
    on_small_stack(|| {
        let text = "x".repeat(MANY);
        assert_eq!(length().parse(&*text), Ok(MANY));
        assert_eq!(name().parse(&*text), Ok(()));
    });
}

#[test]
fn a_guard_that_fails_in_each_round_costs_only_that_round() {
    assert_eq!(sizes().parse(&*"7".repeat(MANY)), Ok(vec![true; MANY]));
}

#[test]
fn a_highly_ambiguous_input_is_rejected_or_begun_without_listing_it() {
    on_small_stack(|| {
        let letters = "a".repeat(200);
        assert_eq!(all(trees().parse_all(&*letters).take(3)).len(), 3);
        let error = trees().parse(&*(letters + "b")).unwrap_err();
        let message = r#"1:201: expected "a" or end of input, found "b""#;
        assert_eq!(error.to_string(), message);
    });
}

#[test]
fn deep_nesting_is_an_error_for_every_call() {
    on_small_stack(|| {
        let text = "(".repeat(MANY) + &")".repeat(MANY);
        let error = nest().parse(&*text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert_eq!(nest().count_parses(&*text), Err(error.clone()));
        assert!(nest().parses(&*text).eq([Err(error.clone())]));
        assert!(nest().parse_all(&*text).eq([Err(error)]));
    });
}

#[test]
fn the_limits_can_be_changed() {
    assert_eq!(nest().count_parses("((((()))))"), Ok(1));
    assert!(nest().max_depth(3).count_parses("((((()))))").is_err());
    let text = "(".repeat(200) + &")".repeat(200);
    assert_eq!(nest().parse(&*text), Ok(()));
    let error = nest().max_stack(1 << 10).parse(&*text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
}

#[test]
fn a_round_that_reads_nothing_is_an_error() {
    let error = endless().count_parses("").unwrap_err();
    assert!(error.to_string().contains("matched nothing"));
    assert_eq!(endless().parse(""), Err(error));
}
