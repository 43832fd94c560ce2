//! Trees, traces, sentences and generated tests.

naur::grammar! {
    #![ambiguous]
    #![skip(space)]

    #[accept("a b c" => 2)]
    #[reject("a 1" at 2)]
    #[self_test]
    phrase -> usize ::= start:head* last => start.len();
    head -> () ::= word => ();
    last ::= !"end" word - "stop";
    #[token]
    word ::= letter+;
}

#[test]
fn the_tree_is_that_of_the_first_complete_parse() {
    let tree = phrase().tree("a bc d").unwrap();
    let children = tree
        .root()
        .children()
        .map(|node| (node.rule(), node.text()));
    let wanted = [("head", "a"), ("head", "bc"), ("last", "d")];
    assert_eq!(children.collect::<Vec<_>>(), wanted);
    assert_eq!(phrase().tree("a 1").err(), phrase().parse("a 1").err());
}

#[test]
fn a_trace_shows_the_parse_or_what_was_tried() {
    let accepted = phrase().trace("a").to_string();
    let lines = [
        r#"phrase at 1:1 matched "a""#,
        r#"  last at 1:1 matched "a""#,
        r#"    word at 1:1 matched "a""#,
        "accepted",
    ];
    assert_eq!(accepted.lines().collect::<Vec<_>>(), lines);
    let rejected = phrase().trace("a 1");
    assert!(rejected.to_string().contains("last at 1:3 failed"));
    assert_eq!(rejected.error(), phrase().parse("a 1").err().as_ref());
}

#[test]
fn sentences_have_parses() {
    for sentence in phrase().sentences(3).take(30) {
        assert_eq!(phrase().count_parses(&*sentence), Ok(1), "{sentence}");
    }
}
