//! What the command line prints for worked examples of each small language.

use crate::common::{assert_contains, naur};

#[track_caller]
fn prints(grammar: &str, input: &str, result: &str) {
    assert_eq!(naur(&[grammar], input).accepted(), format!("{result}\n"));
}

#[track_caller]
fn rejects(grammar: &str, input: &str, place: &str, cause: &str) {
    let report = naur(&[grammar], input).failed(1);
    assert_contains(&report, &format!("--> <stdin>:{place}\n"));
    assert_contains(report.lines().next().unwrap(), cause);
}

#[test]
fn calc_follows_the_operator_table() {
    prints("calc", "2+(4-1)*3", "11");
    prints("calc", "100 / 10 / 5 % 3", "2");
    prints("calc", "- -2^2", "4");
}

#[test]
fn calc_reports_what_it_cannot_compute() {
    rejects("calc", "1 + 6 / (2 - 2)", "1:5", "division by zero");
    rejects("calc", "1 + 2^63", "1:5", "does not fit in 64 bits");
    rejects("calc", "2^-1", "1:1", "exponent is negative");
    rejects("calc", "1 + 9223372036854775808", "1:5", "too large");
}

#[test]
fn script_ends_each_body_by_the_offside_rule() {
    let program = "\
area w h = mul a b
           where
             a = 25
             b = sub w h
total = add (area 3 7) 5
";
    let definitions = "\
area w h = ((mul a) b) where { a = 25; b = ((sub w) h) }
total = ((add ((area 3) 7)) 5)";
    prints("script", program, definitions);
}

#[test]
fn script_locates_the_errors_of_both_phases() {
    rejects("script", "a = 1\nb = ?", "2:5", r#"found "?""#);
    rejects("script", "a = 1\nb = )", "2:5", "name or number");
    rejects("script", "a = (f\n  x)", "2:3", "indent");
}

#[test]
fn lambda_groups_application_to_the_left() {
    prints("lambda", r"\f -> f x (g y)", r"(\f -> ((f x) (g y)))");
}

#[test]
fn lambda_reads_let_by_layout_or_in_braces() {
    let result = "(let { a = (f x); b = a } in b)";
    prints("lambda", "let a = f\n      x\n    b = a\nin b", result);
    prints("lambda", "let { a = f\nx; b = a } in b", result);
    rejects("lambda", "let a = x\n   b = a\nin b", "2:4", "indent");
}

#[test]
fn lambda_reserves_whole_words_only() {
    prints("lambda", "letter inner", "(letter inner)");
    rejects("lambda", r"\let -> x", "1:2", "expected name");
}

#[test]
fn lambda_comments_nest() {
    prints("lambda", "a {- b {- c -} d -} e -- f\ng", "((a e) g)");
    rejects("lambda", "a {- b {- c -} d", "1:17", "unfinished comment");
}

#[test]
fn datatypes_groups_arrows_right_and_applications_left() {
    prints(
        "datatypes",
        "data Map k v = Tip | Bin (k, v) [Map k v] (k -> v)",
        "data Map k v = Tip | Bin (k, v) [((Map k) v)] (k -> v)",
    );
    prints(
        "datatypes",
        "data F = F (a -> M b -> c)\n  | G ((a)) ()\ndata U = U",
        "data F = F (a -> ((M b) -> c)) | G a ()\ndata U = U",
    );
    rejects("datatypes", "data A = B\n| C", "2:1", "indent");
}

#[test]
fn regex_binds_postfix_then_concatenation_then_alternation() {
    prints("regex", "a?b*|c", "Or(Then(Or(a, Epsilon), Star(b)), c)");
    prints("regex", "(1|'|')+", "Plus(Or(1, '|'))");
}

#[test]
fn regex_matches_whole_lines() {
    let verdicts = r#"Then(Star(Or(a, b)), Plus(c), Or(d, Epsilon))
"abbacc" matches
"cd" matches
"" does not match
"ab" does not match
"cdd" does not match"#;
    prints("regex", "(a|b)*c+d?\nabbacc\ncd\n\nab\ncdd\n", verdicts);
}

#[test]
fn scheme_reads_every_form() {
    for (text, meaning) in [
        ("#t -1 x", "Literal(#t)\nLiteral(-1)\nVariable(\"x\")"),
        ("(set x 1)", r#"Set("x", Literal(1))"#),
        ("(if 1 2 3)", "If(Literal(1), Literal(2), Literal(3))"),
        ("(while 1 (begin))", "While(Literal(1), Begin([]))"),
        ("(let () 1)", "Let(Parallel, [], Literal(1))"),
        ("(letrec () 1)", "Let(Recursive, [], Literal(1))"),
        (
            "(let* ([a 1]) 2)",
            r#"Let(Sequential, [("a", Literal(1))], Literal(2))"#,
        ),
        ("'(if) (quote ())", "Literal((if))\nLiteral(())"),
        ("(lambda (a b) 1)", r#"Lambda(["a", "b"], Literal(1))"#),
        ("(iffy 1)", r#"Call(Variable("iffy"), [Literal(1)])"#),
    ] {
        prints("scheme", text, meaning);
    }
}

#[test]
fn scheme_names_a_bad_form() {
    rejects("scheme", "1\n(if x)", "2:1", "bad `if` form: (if x)");
    rejects("scheme", "(if 1 2 3 4)", "1:1", "bad `if` form");
    rejects("scheme", "(f (let (a) b))", "1:1", "bad `let` form");
    rejects("scheme", "()", "1:1", "`()` is not an expression");
}

#[test]
fn english_prints_both_readings() {
    let sentence = "the pilot saw a ship with a telescope";
    let readings = "\
(S (NP the pilot) (VP saw (NP a ship (PP with (NP a telescope)))))
(S (NP the pilot) (VP saw (NP a ship) (PP with (NP a telescope))))";
    prints("english", sentence, readings);
}

#[test]
fn english_says_why_there_is_no_reading() {
    rejects("english", "the pilot a ship", "1:11", r#""saw""#);
}

#[test]
fn layout_gives_an_else_to_the_if_in_its_column() {
    let nested = "if 1:\n    if 2:\n        pass\n";
    prints(
        "layout",
        &format!("{nested}else:\n    pass"),
        "If([(Number(1), [If([(Number(2), [Pass])], None)])], Some([Pass]))",
    );
    prints(
        "layout",
        &format!("{nested}    else:\n        pass"),
        "If([(Number(1), [If([(Number(2), [Pass])], Some([Pass]))])], None)",
    );
}

#[test]
fn layout_is_suspended_between_brackets() {
    prints(
        "layout",
        "while 1:\n\ta = [\n2,  # two\n]\n\n        pass\n",
        r#"While(Number(1), [Assign("a", List([Number(2)])), Pass])"#,
    );
}

#[test]
fn layout_errors_speak_of_indentation() {
    rejects("layout", "if a:\nb\n", "2:1", "indent");
    rejects("layout", "if a:\n    b\n  c\n", "3:3", "indent");
}

#[test]
fn sql_reads_tokens_and_points_into_the_source() {
    prints(
        "sql",
        "SELECT a, b FROM t WHERE not a <= 1 or b = 'x' ORDER BY b desc",
        "Query { columns: Some([\"a\", \"b\"]), table: \"t\", filter: Some(Or([\
         Not(Compare(Column(\"a\"), LessOrEqual, Number(1.0))), \
         Compare(Column(\"b\"), Equal, Text(\"x\"))])), order: [(\"b\", Descending)] }",
    );
    let missing = r#"expected name, found "where""#;
    rejects("sql", "select *\nfrom where", "2:6", missing);
    rejects("sql", "select é", "1:8", r#"found "é""#);
}

#[test]
fn bencode_takes_as_many_bytes_as_the_length_says() {
    prints(
        "bencode",
        "d3:e:el0:i-7eee",
        r#"Dictionary([("e:e", List([String(""), Integer(-7)]))])"#,
    );
    rejects("bencode", "4000000000:egg", "1:15", "end of input");
}
