//! The interpreter against worked results from the literature, and against the notation's own examples.

use naur_oracle::grammar::{
    Action, Binding, Call, Expr, Fixity, Grammar, Rule, Separated, Sequence, Side, Table, Unary,
};
use naur_oracle::interpret::{NoVerdict, observe, outcome};
use naur_oracle::outcome::{Failure, Outcome, Parse};
use naur_oracle::print::Source;
use naur_oracle::terminal::Named;

fn grammar(bodies: impl IntoIterator<Item = Expr>) -> Grammar {
    let rule = |body| Rule {
        typed: true,
        body: vec![Sequence::of([body])],
        ..Rule::default()
    };
    Grammar {
        rules: bodies.into_iter().map(rule).collect(),
        ..Grammar::default()
    }
}

fn skipping(bodies: impl IntoIterator<Item = Expr>) -> Grammar {
    let skip = Some(Named::Space.into());
    Grammar {
        skip,
        ..grammar(bodies)
    }
}

fn ambiguous(bodies: impl IntoIterator<Item = Expr>) -> Grammar {
    Grammar {
        ambiguous: true,
        ..grammar(bodies)
    }
}

fn rule(number: usize) -> Expr {
    Expr::Rule(number, None)
}

fn natural() -> Expr {
    Named::Natural.into()
}

/// A sequence that builds the node `tag` from all its items but the literals.
fn building<const N: usize>(tag: u32, items: [Expr; N]) -> Sequence {
    let mut sequence = Sequence::of(items);
    let mut call = Call {
        tag,
        ..Call::default()
    };
    for (item, number) in sequence.items.iter_mut().zip(1..) {
        if matches!(item.expr, Expr::Rule(..) | Expr::Operand | Expr::Span) {
            item.binding = Some(Binding::plain(number));
            call.moved.extend(item.binding);
        }
    }
    sequence.action = Some((Action::Node, call));
    sequence
}

fn show(parse: &Parse, input: &str) -> String {
    match parse {
        Ok(found) => format!("{:?}|{}", found.value, &input[input.len() - found.rest..]),
        Err(Failure {
            start: Some(start),
            expected: Some(expected),
            ..
        }) => format!("at {start}: {}", expected.join(", ")),
        Err(failure) => format!("error {:?}", failure.kind),
    }
}

/// `value|rest` or the error, from `parse` and from `parse_prefix`.
fn results(grammar: &Grammar, input: &str) -> [String; 2] {
    match outcome(grammar, input.as_bytes()) {
        Ok(Outcome::Ordered {
            parse,
            parse_prefix,
            ..
        }) => [parse, parse_prefix].map(|result| show(&result, input)),
        other => panic!("{other:?}"),
    }
}

fn parse(grammar: &Grammar, input: &str) -> String {
    results(grammar, input)[0].clone()
}

fn parses(grammar: &Grammar, input: &str) -> Vec<String> {
    match outcome(grammar, input.as_bytes()) {
        Ok(Outcome::Ambiguous { parses, .. }) => {
            parses.iter().map(|result| show(result, input)).collect()
        }
        other => panic!("{other:?}"),
    }
}

fn accepts(grammar: &Grammar, input: &str) -> bool {
    outcome(grammar, input.as_bytes()).unwrap().is_accepted()
}

#[test]
fn sums_and_products() {
    let level = |tag, operator: &str, own| {
        let longer = building(tag, [rule(own + 1), operator.into(), rule(own)]);
        Expr::Group(vec![longer, Sequence::of([rule(own + 1)])])
    };
    let sums = skipping([level(1, "+", 0), level(2, "*", 1), natural()]);
    assert_eq!(parse(&sums, "1 + 2*3"), "n1[1, n2[2, 3]]|");
    assert_eq!(results(&sums, "123 + 5 +")[1], "n1[123, 5]|+");
    assert_eq!(parse(&sums, "1 + "), "at 4: natural number");
    assert_eq!(parse(&sums, "1 2"), r#"at 2: "*", "+", end of input"#);
}

#[test]
fn chains_folds_and_lists() {
    let operators = || vec![("+".into(), 1), ("-".into(), 2)];
    let chain = |side| skipping([Expr::Chain(side, Box::new(natural()), operators())]);
    assert_eq!(parse(&chain(Side::Left), "1 - 2 + 3"), "n1[n2[1, 2], 3]|");
    assert_eq!(parse(&chain(Side::Right), "1 - 2 + 3"), "n2[1, n1[2, 3]]|");

    let total = Binding::plain(9);
    let mut step = building(2, ["-".into(), rule(1)]);
    step.action.as_mut().unwrap().1.moved.insert(0, total);
    let fold = skipping([Expr::Fold(total, Box::new(rule(1)), vec![step]), natural()]);
    assert_eq!(parse(&fold, "1 - 2 - 3"), "n2[n2[1, 2], 3]|");

    let list = |kind| {
        grammar([Expr::Separated(
            kind,
            Box::new(Named::Integer.into()),
            Box::new(",".into()),
        )])
    };
    assert_eq!(parse(&list(Separated::By), "1,2,-3"), "[1, 2, -3]|");
    assert_eq!(
        results(&list(Separated::By), "1,"),
        ["at 2: integer", "[1]|,"]
    );
    assert_eq!(parse(&list(Separated::EndBy), "1,"), "[1]|");
}

#[test]
fn balanced_letters() {
    let nested = grammar([Expr::either([
        Expr::all(["a".into(), rule(0), "b".into()]),
        "".into(),
    ])]);
    assert!(accepts(&nested, "aabb"));
    assert!(!accepts(&nested, "aab"));
}

#[test]
fn operator_tables() {
    let infix = |tag, text: &str| vec![building(tag, [Expr::Operand, text.into(), Expr::Operand])];
    let levels = vec![
        (Fixity::None, infix(1, "<")),
        (Fixity::Left, infix(2, "+")),
        (
            Fixity::Prefix,
            vec![building(3, ["-".into(), Expr::Operand])],
        ),
        (Fixity::Right, infix(4, "^")),
        (
            Fixity::Postfix,
            vec![building(5, [Expr::Operand, "!".into(), Expr::Span])],
        ),
    ];
    let atom = Box::new(natural());
    let table = skipping([Expr::Precedence(Table { atom, levels })]);
    assert_eq!(parse(&table, "-2^2"), "n3[n4[2, 2]]|");
    assert_eq!(parse(&table, "2^-2"), "n4[2, n3[2]]|");
    assert_eq!(parse(&table, "2^3^2"), "n4[2, n4[3, 2]]|");
    assert_eq!(
        parse(&table, "1+2+3<4 ! "),
        "n1[n2[n2[1, 2], 3], n5[4, 6..9]]|"
    );
    assert_eq!(parse(&table, "1<2<3"), r#"error Some("Custom")"#);
    assert_eq!(results(&table, "1 +")[1], "1|+");
}

#[test]
fn words_and_keywords() {
    let name = Expr::from(Named::Ident).except(Named::Keyword.into());
    let binding = skipping([Expr::all(["let".into(), name]).under(Unary::Slice)]);
    assert_eq!(parse(&binding, " let letter "), r#""let letter"|"#);
    assert_eq!(parse(&binding, "letter"), r#"at 0: "let""#);
    assert_eq!(parse(&binding, "let let"), "at 4: identifier");
}

#[test]
fn tokens_and_exceptions_in_errors() {
    let plain = Expr::from(Named::Any).except(Expr::either(['"'.into(), '\\'.into()]));
    let mut string = skipping([
        rule(1),
        Expr::all(['"'.into(), plain.under(Unary::Many), '"'.into()]),
    ]);
    string.rules[1].token = true;
    assert_eq!(parse(&string, " x"), "at 1: r1");
    assert_eq!(parse(&string, "\"a\"b"), "at 3: end of input");
    assert_eq!(
        parse(&string, "\"a"),
        r#"at 2: '"', any character except '"' or '\\'"#
    );
}

#[test]
fn a_cut_reaches_no_further_than_a_lookahead() {
    let committed = || Expr::all(["a".into(), Expr::Cut, "b".into()]);
    assert_eq!(
        parse(&grammar([Expr::either([committed(), "a".into()])]), "a"),
        r#"at 1: "b""#
    );
    assert!(accepts(
        &grammar([Expr::all([committed().under(Unary::NotAhead), "a".into()])]),
        "a"
    ));
}

#[test]
fn layout() {
    let names = || Expr::from(Named::Ident).under(Unary::Many1);
    let block = skipping([names().under(Unary::Aligned)]);
    assert_eq!(
        parse(&block, "a b\n c\r\nd"),
        r#"[["a", "b", "c"], ["d"]]|"#
    );
    assert_eq!(parse(&block, "\ta\n        b"), r#"[["a"], ["b"]]|"#);
    assert!(!accepts(&block, " a\nb"));

    let body = skipping([Expr::all([names().under(Unary::Offside), ";".into()])]);
    assert!(accepts(&body, " a\n b\n;"));
    assert!(!accepts(&body, " a\n b ;"));

    let branches = |operator| {
        skipping([
            Expr::all(["if".into(), Expr::from("else").under(operator)]).under(Unary::Aligned)
        ])
    };
    assert!(accepts(&branches(Unary::Flush), " if\n else"));
    assert!(!accepts(&branches(Unary::Flush), " if\nelse"));
    assert!(accepts(&branches(Unary::Free), " if\nelse"));
}

#[test]
fn every_parse_in_order() {
    let slices = |inner: Expr| ambiguous([inner.under(Unary::Slice)]);
    let letters = slices(Expr::from('a').under(Unary::Many));
    assert_eq!(
        parses(&letters, "aaab"),
        [r#""aaa"|b"#, r#""aa"|ab"#, r#""a"|aab"#, r#"""|aaab"#]
    );
    let digits = slices(Expr::from(Named::Digit).under(Unary::Many1));
    assert_eq!(
        parses(&digits, "124"),
        [r#""124"|"#, r#""12"|4"#, r#""1"|24"#]
    );
    let words = || Expr::either(["abc".into(), "ab".into()]);
    assert_eq!(
        parses(&slices(words()), "abcd"),
        [r#""abc"|d"#, r#""ab"|cd"#]
    );
    assert_eq!(
        parses(&slices(words().under(Unary::First)), "abcd"),
        [r#""abc"|d"#]
    );
}

#[test]
fn every_parse_of_arithmetic() {
    let factor = || Expr::either([natural(), Expr::all(["(".into(), rule(0), ")".into()])]);
    let level = |operand, operators: [(u32, &str); 2]| {
        let pairs =
            operators.map(|(tag, text)| building(tag, [rule(operand), text.into(), rule(operand)]));
        Expr::Group([&pairs[..], &[Sequence::of([rule(operand)])]].concat())
    };
    let evaluator = ambiguous([
        level(1, [(1, "+"), (2, "-")]),
        level(2, [(3, "*"), (4, "/")]),
        factor(),
    ]);
    assert_eq!(
        parses(&evaluator, "2+(4-1)*3"),
        [
            "n1[2, n3[n2[4, 1], 3]]|",
            "n1[2, n2[4, 1]]|*3",
            "2|+(4-1)*3"
        ]
    );

    let operators = vec![("+".into(), 1), ("-".into(), 2)];
    let chain = ambiguous([
        Expr::Chain(Side::Left, Box::new(rule(1)), operators),
        factor(),
    ]);
    assert_eq!(
        parses(&chain, "1+2-(3+4)"),
        ["n2[n1[1, 2], n1[3, 4]]|", "n1[1, 2]|-(3+4)", "1|+2-(3+4)"]
    );
}

#[test]
fn catalan_numbers() {
    let trees = ambiguous([Expr::either([
        Expr::all(["a".into(), rule(0), rule(0)]),
        "".into(),
    ])]);
    for (letters, catalan) in [1, 1, 2, 5, 14, 42, 132].into_iter().enumerate() {
        let all = parses(&trees, &"a".repeat(letters));
        assert_eq!(
            all.iter().filter(|found| found.ends_with('|')).count(),
            catalan
        );
    }
}

#[test]
fn loops_are_noticed() {
    let given_up = |body| observe(&grammar([body]), b"a").given_up;
    assert_eq!(
        given_up(Expr::all([rule(0), "+".into()])),
        Some(NoVerdict::TooDeep)
    );
    assert_eq!(
        given_up(Expr::from("x").under(Unary::Optional).under(Unary::Many)),
        Some(NoVerdict::EmptyRound)
    );
}

#[test]
fn printing_brackets_only_what_needs_it() {
    let line = Expr::from(Named::Any)
        .except('\n'.into())
        .under(Unary::Many1)
        .under(Unary::Slice);
    let printed = Source::of(&skipping([Expr::Group(vec![building(1, [line, rule(0)])])])).text;
    assert_eq!(
        printed,
        "#![skip(space)]\npub r0 -> Node ::= ($(any - '\\n')+ v2:r0 => node(1, &[&{ v2 }]));\n"
    );
}
