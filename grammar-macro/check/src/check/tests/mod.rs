//! Each check on the mistakes that it is for, and on near misses.

mod loops;
mod order;
mod others;

use crate::finding::{Check, Finding};
use crate::testing::lowered;

fn findings(source: &str) -> Vec<Finding> {
    let (mut grammar, mut findings) = lowered(source);
    super::model(&mut grammar, &mut findings);
    super::lowered(&mut crate::lowered::Lowered::of(&grammar), &mut findings);
    findings.sort_by_key(|finding| finding.place.order);
    findings
}

#[track_caller]
fn assert_checks(source: &str, expected: &[Check]) {
    let findings = findings(source);
    let checks: Vec<_> = findings.iter().map(|finding| finding.check).collect();
    let messages: Vec<_> = findings.iter().map(|finding| &finding.message).collect();
    assert_eq!(checks, expected, "{source}\n{messages:#?}");
}

/// Each line is a grammar, which must have just these findings.
#[track_caller]
fn assert_each(expected: &[Check], grammars: &str) {
    for source in grammars.trim().lines() {
        assert_checks(source, expected);
    }
}

#[track_caller]
fn assert_says(source: &str, fragment: &str) {
    let findings = findings(source);
    assert_eq!(findings.len(), 1, "{source}\n{findings:#?}");
    let message = &findings[0].message;
    assert!(message.contains(fragment), "{source}\n{message}");
}

#[test]
fn independent_mistakes_come_together_in_source_order() {
    let source = r#"
        a ::= "<" | "<=";
        b ::= b "x" | "y";
        c ::= { "x"? } missing;
        d ::= digit* digit;
        e ::= "(" e ")";
    "#;
    use Check::{EmptyRepetition, Endless, LeftRecursion, Name, Shadowed, Starved};
    assert_checks(
        source,
        &[
            Shadowed,
            LeftRecursion,
            EmptyRepetition,
            Name,
            Starved,
            Endless,
        ],
    );
}

#[test]
fn what_could_not_be_read_gives_no_further_findings() {
    assert_each(
        &[Check::Name],
        r#"
        a ::= missing a | "x";
        a ::= { missing } "x";
        a ::= missing | "x";
        a ::= any - missing;
        a ::= "(" a ")" | missing;
        "#,
    );
    assert_each(
        &[Check::Syntax],
        r#"
        a ::= b a | b* "x" | "x"; b ::= "y" ~ "z";
        #![skip(space)] #[token] pub number ::= "-" ~ digits; digits ::= digit+;
        "#,
    );
}

#[test]
fn long_chains_of_rules_need_no_deep_stack() {
    let chain = |body: &str, last: &str| {
        let rule = |at: usize| {
            format!(
                "r{at} ::= {};",
                body.replace("next", &format!("r{}", at + 1))
            )
        };
        (0..1_000).map(rule).collect::<String>() + &format!("r1000 ::= {last};")
    };
    let run = move || {
        assert_checks(&chain(r#"next "+" | next"#, r#""(" r0 ")" | digit"#), &[]);
        assert_checks(&chain("next", r#"r0 "x" | "y""#), &[Check::LeftRecursion]);
        assert_checks(&chain(r#""x" next"#, r#""y" r0"#), &[Check::Endless]);
        assert_checks(&chain("next", r#""<" | "<=""#), &[Check::Shadowed]);
    };
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(run);
    thread.expect("a thread").join().expect("no panic");
}

#[test]
fn memo_is_dropped_where_it_is_refused() {
    let source = "#![state(s: u8)]
        #[memo] a ::= b; b ::= 'b' a? if(*s > 0); #[memo] c ::= 'c'; #[memo] d(n: u8) ::= 'd';";
    let messages: Vec<String> = findings(source).into_iter().map(|it| it.message).collect();
    assert_eq!(messages.len(), 2, "{messages:#?}");
    assert!(messages[0].contains("the state `s` through `b`"));
    assert!(messages[1].contains("parameters"));
    let (mut grammar, mut findings) = lowered(source);
    super::model(&mut grammar, &mut findings);
    super::lowered(&mut crate::lowered::Lowered::of(&grammar), &mut findings);
    let has_memo: Vec<bool> = grammar
        .rules
        .iter()
        .map(|rule| rule.memo.is_some())
        .collect();
    assert_eq!(has_memo, [false, false, true, false]);
}
