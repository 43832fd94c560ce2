//! `recover` and `parse_recovering`.

use crate::common::{Tok, tokens};

naur::grammar! {
    #![skip(space)]
    program -> String ::= all:{ !"}" !eof s:recover(statement, ";") ";" => s.unwrap_or("?".into()) } => all.join(" ");
    statement -> String ::= "let" name:ident "=" sum => name.into() | "{" inner:program "}" => format!("({inner})");
    sum ::= natural { "+" natural };
}

/// The names that were bound, and where the errors are.
fn recovered(source: &str) -> (Option<String>, Vec<(usize, usize)>) {
    let (value, errors) = program().parse_recovering(source);
    let places = errors.iter().map(|error| (error.line(), error.column()));
    (value, places.collect())
}

#[test]
fn valid_input_gives_the_same_value_and_no_error() {
    let source = "let a = 1; { let b = 2 + 3; };";
    assert_eq!(program().parse(source).as_deref(), Ok("a (b)"));
    assert_eq!(recovered(source), (Some("a (b)".into()), vec![]));
}

#[test]
fn parse_does_not_recover() {
    let source = "let a = ; let b = 2;";
    let (_, errors) = program().parse_recovering(source);
    assert_eq!(errors, [program().parse(source).unwrap_err()]);
}

#[test]
fn a_match_that_stops_short_of_sync_is_recovered() {
    assert_eq!(
        recovered("let a = 1 + ; let b = 1 2; let c = 3;"),
        (Some("? ? c".into()), vec![(1, 13), (1, 25)])
    );
}

#[test]
fn three_mistakes_in_nested_blocks_give_three_errors() {
    let source = "let a = ;
{ let b = 1;
  { let = 2; let c = 3; };
  let d 4;
};
let e = 5;";
    assert_eq!(
        recovered(source),
        (Some("? (b (? c) ?) e".into()), vec![(1, 9), (3, 9), (4, 9)])
    );
}

#[test]
fn an_error_that_nothing_recovers_gives_no_value() {
    assert_eq!(recovered("let a = ; }"), (None, vec![(1, 9), (1, 11)]));
}

#[test]
fn recovery_stops_at_a_hundred_errors() {
    assert_eq!(recovered(&"let a = ;".repeat(150)).1.len(), 100);
}

#[test]
fn an_abandoned_alternative_leaves_no_error() {
    naur::grammar! { start -> u8 ::= "(" recover(digit, ")") ")" => 1 | "(" letter ")" => 2; }
    assert_eq!(start().parse_recovering("(a)"), (Some(2), vec![]));
}

#[test]
fn cuts_and_messages_are_recovered_and_the_end_stands_for_sync() {
    naur::grammar! {
        bytes -> Vec<Option<u8>> ::= sep_by(recover("#" cut n:$digit+ =>? n.parse(), ","), ",");
    }
    let (values, errors) = bytes().parse_recovering("#300,#1,#x");
    assert_eq!(values, Some(vec![None, Some(1), None]));
    assert_eq!(Vec::from_iter(errors.iter().map(|it| it.column())), [1, 10]);
}

#[test]
fn tokens_are_passed_over_too() {
    naur::grammar! {
        #![input(Tokens<Tok>)]
        numbers -> Vec<Option<u64>> ::= sep_by(recover(match(Tok::Num(n)) => *n, ","), ",");
    }
    let (values, errors) = numbers().parse_recovering(&tokens("1, a b, 3"));
    assert_eq!(values, Some(vec![Some(1), None, Some(3)]));
    assert_eq!(Vec::from_iter(errors.iter().map(|it| it.column())), [4]);
}

#[test]
fn state_keeps_only_what_was_not_passed_over() {
    naur::grammar! {
        #![state(seen: Vec<char>)]
        list ::= sep_by(recover((c:letter => seen.push(c)) "!", ","), ",");
    }
    let mut seen = Vec::new();
    let (_, errors) = list().with_state(&mut seen).parse_recovering("a!,b?,c!");
    assert_eq!((seen, errors.len()), (vec!['a', 'c'], 1));
}

mod blocks {
    naur::grammar! {
        #![skip(space | "#" { any - newline })]

        pub program -> String ::= all:{ !"end" !eof s:recover(statement, ";" | "end") ";" => s.unwrap_or("?".into()) }
            => all.concat();
        statement -> String ::= name:name "=" value => name.into()
                              | "while" value "do" inner:program "end" "while" => format!("({inner})")
                              | "do" inner:program "end" => format!("({inner})");
        value ::= float | string | "(" sep_by(value, ";") ")" | "<" value ">" | "-" "<" value | "<;>";

        #[token] name -> &'i str ::= ident - keyword;
        #[token] string ::= '"' { any - ('"' | '\\' | '\n') | '\\' '"' } '"';
    }
}

/// What is left of each statement, and how many errors there are.
fn outline(source: &str) -> (String, usize) {
    let (value, errors) = blocks::program().parse_recovering(source);
    (value.unwrap_or_default(), errors.len())
}

#[test]
fn tokens_comments_and_pairs_are_passed_over_whole() {
    for broken in [
        r#"a = = "x;y";"#,
        r#"a = "x\q;\";y";"#,
        "a = = # x;y\n 1;",
        "a = = <;>;",
        "a = = (1; (2; 3); 4);",
        "a = (1; (2 2; 3); 4);",
        "while ? do x = 1; do y = 2; end; end while;",
        "a = = do x = 1; end;",
    ] {
        assert_eq!(
            outline(&format!("do {broken} b = 1; end; c = 2;")),
            ("(?b)c".into(), 1),
            "{broken}"
        );
    }
}

#[test]
fn an_opener_that_is_never_closed_swallows_nothing() {
    for broken in [
        "a = = (1;",
        "a = ((1) 2;",
        "a = = < 1;",
        "a = \"x;\n",
        "a = = do;",
    ] {
        assert_eq!(
            outline(&format!("{broken} b = (1; 2); c = =; d = 3;")),
            ("?b?d".into(), 2),
            "{broken}"
        );
    }
    assert_eq!(
        outline("do a = = (1; b = 1; end; c = =;"),
        ("(?b)?".into(), 2)
    );
}

#[test]
fn a_string_that_runs_to_the_end_swallows_nothing() {
    naur::grammar! {
        #![skip(space)]
        list -> Vec<Option<()>> ::= sep_by(recover(string | natural => (), ","), ",");
        #[token] string -> () ::= '"' { any - '"' } '"' => ();
    }
    let (values, errors) = list().parse_recovering("1, \"a,\n2, x, 3");
    assert_eq!(
        (values, errors.len()),
        (Some(vec![Some(()), None, Some(()), None, Some(())]), 2)
    );
}

#[test]
fn many_errors_cost_a_few_passes() {
    use std::cell::Cell;
    naur::grammar! {
        #![skip(space)]
        #![context(reads: &Cell<usize>)]
        flat -> usize ::= all:{ !"}" !eof recover(item, ";") ";" } => all.iter().flatten().sum();
        chained -> usize ::= first:recover(item, ";") ";" rest:chained? => first.unwrap_or(0) + rest.unwrap_or(0);
        item -> usize ::= natural => { reads.set(reads.get() + 1); 1 } | "{" flat "}";
    }
    let part = "1;".repeat(50) + "x;";
    let nested = format!("{{{}}};", format!("{{{part}}};").repeat(100));
    for source in [part.repeat(100), nested] {
        let reads = Cell::new(0);
        let (count, errors) = flat()
            .with_context(&reads)
            .parse_recovering(source.as_str());
        assert_eq!((count, errors.len()), (Some(5_000), 100));
        assert!(reads.get() < 3 * 5_000, "{reads:?}");
    }
    let reads = Cell::new(0);
    let (count, errors) = chained()
        .with_context(&reads)
        .parse_recovering(part.repeat(99).as_str());
    assert_eq!((count, errors.len()), (Some(4_950), 99));
    assert!(reads.get() < 3 * 5_000, "{reads:?}");
}

#[test]
fn state_and_values_that_steer_the_parse_give_no_false_error() {
    naur::grammar! {
        #![state(declared: Vec<char>)]
        uses ::= sep_by(recover("+" c:letter => declared.push(c) | c:letter if(declared.contains(&c)), ","), ",");
    }
    let mut declared = Vec::new();
    let source = "+a,+b,a,?,a,b,".repeat(20) + "c,a";
    let (value, errors) = uses()
        .with_state(&mut declared)
        .parse_recovering(source.as_str());
    assert_eq!((value, errors.len(), declared.len()), (Some(()), 21, 40));

    naur::grammar! {
        rows ::= { n:natural ":" cells:sep_by(recover(letter, "," | ";"), ",") if(cells.len() as u64 == n) ";" };
    }
    let (value, errors) = rows().parse_recovering("4:a,b,?,c;3:a,b,c;4:a,b,c,?;2:a,b;");
    assert_eq!(
        (value, Vec::from_iter(errors.iter().map(|it| it.column()))),
        (Some(()), vec![7, 27])
    );
}

#[test]
fn a_block_on_one_line_is_recovered_like_any_other() {
    naur::grammar! {
        #![skip(space)]
        file -> Vec<Option<()>> ::= { !eof recover(function, "fn") };
        function ::= "fn" ident "{" { !"}" recover("print" natural, ";" | "}") ";" } "}";
    }
    let (functions, errors) =
        file().parse_recovering("fn a { print x }\nfn b { print y; }\nfn c { print 1;\nfn d { }");
    assert_eq!(
        Vec::from_iter(errors.iter().map(|it| it.line())).last(),
        Some(&4)
    );
    assert_eq!(functions.unwrap()[..2], [None, Some(())]);
}

#[test]
fn a_wrong_symbol_in_a_string_of_several_lines_is_one_error() {
    naur::grammar! {
        #![skip(space)]
        file -> Vec<Option<()>> ::= { !eof recover("print" string, ";") ";" };
        #[token] string ::= '"' { any - ('"' | '\\') | '\\' 'n' } '"';
    }
    let (statements, errors) = file().parse_recovering("print \"a\nb\\q; c;\nd\";\nprint \"\";");
    assert_eq!((statements, errors.len()), (Some(vec![None, Some(())]), 1));
    assert_eq!(errors[0].notes()[0].message(), "in this string");
}
