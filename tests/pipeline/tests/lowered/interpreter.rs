use naur_grammar::interpret::Matcher;
use naur_grammar::{Analysis, Grammar, Meaning};
use naur_oracle::generate::{Family, sample};
use naur_oracle::inputs::inputs;
use naur_oracle::interpret::outcome;
use naur_oracle::outcome::Outcome;
use naur_oracle::print::Source;

use crate::lowered;

#[test]
fn it_agrees_with_the_oracle_in_both_meanings() {
    for family in [
        Family::Plain,
        Family::Skipping,
        Family::Language,
        Family::Bytes,
        Family::Ambiguous,
    ] {
        let mut verdicts = [0, 0];
        for index in 0..400 {
            let seed = naur_oracle::seed().wrapping_shl(32) + index;
            let grammar = sample(family, seed).grammar;
            let source = format!("{}pub start ::= r0;", Source::of(&grammar).text);
            let encoded = lowered(&source).grammar.encode();
            let analysis = Analysis::new(Grammar::decode(&encoded));
            for input in inputs(&grammar, seed, 30) {
                let wanted = match outcome(&grammar, &input) {
                    // Passing over a byte-order mark is no part of the grammar.
                    _ if input.starts_with(b"\xef\xbb\xbf") => continue,
                    Ok(Outcome::Ordered {
                        parse: Err(failure),
                        ..
                    }) if failure.kind.as_deref() == Some("Custom") => continue,
                    Ok(Outcome::Ordered { parse, .. }) => parse.is_ok(),
                    Ok(Outcome::Ambiguous { parse, .. }) => parse.is_some(),
                    Err(_) => continue,
                };
                let mut matcher = Matcher::new(&analysis, analysis.meaning, &input);
                let accepts = matcher.accepts(analysis.rules.len() - 1);
                if !matcher.is_unsure() && !matcher.is_approximate() {
                    assert_eq!(accepts, wanted, "{source}on \"{}\"", input.escape_ascii());
                    verdicts[usize::from(accepts)] += 1;
                }
            }
        }
        assert!(
            verdicts.iter().all(|&count| count > 300),
            "{family:?}: {verdicts:?}"
        );
    }
}

#[test]
fn the_two_meanings_differ_where_order_loses_a_sentence() {
    let analysis = lowered(r#"p ::= "a" p "a" | "a";"#);
    let accepts =
        |meaning, text: &str| Matcher::new(&analysis, meaning, text.as_bytes()).accepts(0);
    assert!(accepts(Meaning::Ordered, "aaa") && !accepts(Meaning::Ordered, "aaaaa"));
    assert!(accepts(Meaning::Bnf, "aaaaa") && !accepts(Meaning::Bnf, "aaaa"));
}

#[test]
fn word_boundaries_follow_the_grammars_own_word_characters() {
    let accepts = |word: &str| {
        let analysis = lowered(&format!(r#"#![skip(space)] {word} s ::= "if" "-";"#));
        Matcher::new(&analysis, Meaning::Ordered, b"if-").accepts(0)
    };
    assert!(accepts("") && !accepts("#![word(letter | '-')]"));
}

#[test]
fn growing_arguments_do_not_make_endless_instances() {
    let analysis = lowered("a ::= b('x'); b(p: rule) ::= '(' b(p p) b(p p p) b(p?) | p;");
    assert!(analysis.grammar.encode().len() < 1 << 16);
}

#[test]
fn literal_accepts_are_samples() {
    let analysis =
        lowered(r#"#[accept("a" => ())] #[accept(&b"b"[..])] #[accept(f())] r ::= ident;"#);
    assert_eq!(analysis.rules[0].samples, [b"a", b"b"]);
}
