//! `parse` needs no chart where the next byte or a little backtracking settles each fork.

use naur::ErrorKind;

naur::grammar! {
    #![ambiguous]

    hosts -> Vec<&'i str> ::= sep_by1($host, ",");
    host  ::= octet "." octet | (alphanum | '.')+;
    octet ::= digit | digit digit | digit digit digit;

    spaced ::= ws { item ws } ws;
    item   ::= ws "[" ws { item } ws "]" ws | "x";
    ws     ::= space*;

    bytes -> Vec<u8> ::= { t:$repeat(digit, 1..=3) =>? t.parse::<u8>() };
    ending -> &'i str ::= t:$any* "ab" => t;
    hard ::= { "a" | "a" "a" } "b";
}

#[test]
fn long_input_takes_few_steps_and_no_stack() {
    let text = "192.168,1.2.3x,".repeat(50_000) + "7.77";
    let found = hosts()
        .max_steps(4 * text.len())
        .parse(text.as_str())
        .unwrap();
    assert_eq!(
        (found.len(), &found[..2]),
        (100_001, &["192.168", "1.2.3x"][..])
    );
}

#[test]
fn a_run_of_blanks_is_not_shared_out_among_its_neighbours() {
    let blanks = " ".repeat(10_000);
    let text = ["", "[", "[", "]", "x", "]", ""]
        .join(&blanks)
        .replace("x", "[]");
    assert_eq!(
        spaced().max_steps(3 * text.len()).parse(text.as_str()),
        Ok(())
    );
    let error = spaced().parse((text + "!").as_str()).unwrap_err();
    assert_eq!(
        (error.kind(), error.span().start),
        (ErrorKind::Unexpected, 60_006)
    );
}

#[test]
fn an_actions_error_only_asks_for_the_next_parse() {
    assert_eq!(bytes().parse("2612550"), Ok(vec![26, 125, 50]));
}

#[test]
fn a_repetition_gives_back_what_follows_it_needs() {
    assert_eq!(ending().parse("abaéab"), Ok("abaé"));
    assert_eq!(ending().parse_prefix("abaabba"), Ok(("aba", "ba")));
}

#[test]
fn the_chart_takes_over_from_an_exponential_search() {
    let error = hard().parse("a".repeat(300).as_str()).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"1:301: expected "a" or "b", found end of input"#
    );
}
