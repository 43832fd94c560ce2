//! Writes the tests of `tests/rewrites.rs`: each pastes what a message advises into its grammar.

/// A name, a grammar with its fault in `«»`, the words before the advice, and what must then hold.
const CASES: &[(&str, &str, &str, &str)] = &[
    (
        "left_recursion_as_a_fold",
        r#"«top -> i64 ::= a:top "-" b:integer => a - b | a:top "!" => -a | "x" => 0 | integer;»"#,
        "with `fold`: ",
        r#"assert_eq!([top().parse("9-2-3!"), top().parse("x-1")], [Ok(-4), Ok(-1)]);"#,
    ),
    (
        "left_recursion_with_a_span",
        r#"«top -> usize ::= a:top "-" digit s:span => a * 10 + s.end - s.start | digit => 1;»"#,
        "with `precedence`: ",
        r#"assert_eq!(top().parse("1-2-3"), Ok(135));"#,
    ),
    (
        "left_recursion_with_two_names",
        r#"«top -> u64 ::= a:top "+" b:natural => a + b | x:top "*" y:natural => x * y | natural;»"#,
        "with `precedence`: ",
        r#"assert_eq!(top().parse("1+2*3"), Ok(9));"#,
    ),
    (
        "left_recursion_with_no_value",
        r#"«top ::= top "," letter | top ";" | letter | digit;»"#,
        "repetition: ",
        r#"assert_language(&top(), &["a", "1,a;", "a;;,b"], &["", ",a", "a,1", "a1"]);"#,
    ),
    (
        "alternatives_in_another_order",
        r#"top -> u8 ::= «"<" => 1 | "=" => 2 | "<=" => 3 | "<<" => 4»;"#,
        "in this order: ",
        r#"assert_eq!(["<", "=", "<=", "<<"].map(|text| top().parse(text).unwrap()), [1, 2, 3, 4]);"#,
    ),
    (
        "one_or_more",
        r#"top ::= "<" «{ "a" "b"? } ("a" "b"?)» ">";"#,
        "one or more, write ",
        r#"assert_language(&top(), &["<a>", "<aaba>"], &["<>", "<b>", "<abb>"]);"#,
    ),
    (
        "up_to_a_terminator",
        r#"top -> (&'i str, &'i str) ::= «text:$any* end:"*/"» => (text, end);"#,
        "first one, write ",
        r#"assert_eq!(top().parse("a*b**/"), Ok(("a*b*", "*/")));"#,
    ),
    (
        "a_repetition_of_an_option",
        r#"top ::= «{ [ "a" "b" ] }» ";";"#,
        "symbol: write ",
        r#"assert_language(&top(), &[";", "abab;"], &["a;"]);"#,
    ),
    (
        "a_skip_that_repeats",
        r#"«#![skip(space*)]» top ::= "a" ";";"#,
        "skipped: ",
        r#"assert_language(&top(), &["a;", "  a  ; "], &["a"]);"#,
    ),
    (
        "an_exception_of_another_length",
        r#"top -> Vec<char> ::= { «any - ("-->" | '<')» } "-->";"#,
        "look ahead: ",
        r#"assert_eq!((top().parse("a--->"), top().parse("<-->").ok()), (Ok(vec!['a', '-']), None));"#,
    ),
    (
        "a_class_in_brackets",
        r#"top ::= «[a-c_]»+;"#,
        "help: write ",
        r#"assert_language(&top(), &["a_cb"], &["", "d", "-"]);"#,
    ),
    (
        "a_negated_class",
        r#"top ::= «[^ab]»+;"#,
        "help: write ",
        r#"assert_language(&top(), &["c", "^cd"], &["a", "cb"]);"#,
    ),
    (
        "a_character_by_its_code",
        "top -> char ::= «0x41»;",
        "help: write ",
        r#"assert_eq!(top().parse("A"), Ok('A'));"#,
    ),
    (
        "a_constant",
        "top ::= «MAGIC» digit;",
        "constant, write ",
        r#"const MAGIC: &str = "GIF"; assert_language(&top(), &["GIF8"], &["MAGIC8"]);"#,
    ),
    (
        "the_text_of_a_rule_with_no_type",
        "top -> &'i str ::= w:«word» => w; word ::= letter+;",
        "help: write ",
        r#"assert_eq!(top().parse("ab"), Ok("ab"));"#,
    ),
];

pub(crate) fn tests() -> String {
    let test = |&(name, source, cue, assertions): &(&str, &str, &str, &str)| {
        let body = match pasted(source, cue) {
            Ok(grammar) => format!("naur::grammar! {{ {grammar} }}\n{assertions}"),
            Err(messages) => format!("panic!(\"no such advice in: {{}}\", {messages:?});"),
        };
        format!("#[test] fn {name}() {{\n{body}\n}}\n")
    };
    CASES.iter().map(test).collect()
}

/// The grammar with the advice in place of the fault, or else all that the macro says.
fn pasted(source: &str, cue: &str) -> Result<String, String> {
    let parts = Vec::from_iter(source.split(['«', '»']));
    let findings = naur_compiler::diagnose(parts.concat().parse().expect("Rust tokens"));
    let messages = String::from_iter(findings.into_iter().map(|finding| finding.message));
    let advice = messages.split_once(&format!("{cue}`"));
    match advice.and_then(|(_, rest)| rest.split_once('`')) {
        Some((advice, _)) => Ok([parts[0], advice, parts[2]].concat()),
        None => Err(messages),
    }
}
