use super::describe;
use crate::model::testing::sound;

/// The node of a grammar's only rule.
fn node(body: &str) -> String {
    let grammar = sound(&format!("r ::= {body};"));
    let production = &grammar.rules[0].production;
    let head = format!("t0,1,1,r{},{production}0,0,", production.len());
    let description = describe(&grammar);
    let rest = description.strip_prefix(&head).unwrap();
    rest.strip_suffix("0,").unwrap().to_owned()
}

#[test]
fn writes_the_example_that_the_runtime_documents() {
    assert_eq!(
        describe(&sound(r#"bit ::= "0" | "1";"#)),
        r#"t0,1,3,bit18,bit ::= "0" | "1";0,0,a2,l1,48,0,3,"0"l1,49,0,3,"1"0,"#
    );
}

#[test]
fn spells_out_what_the_encoding_has_no_node_for() {
    for (body, expected) in [
        ("$ident cut span", "I"),
        ("ident?", "r0,1,1,0,0,I0,"),
        ("repeat(ident, n)", "r0,0,1,0,I0,"),
        ("sep_end_by(ident, float)", "r0,0,0,1,I1,F"),
        ("chainl1(ident, float)", "r1,0,0,0,I1,F"),
        ("fold(a:ident, float => a)", "s2,Ir0,0,0,0,F0,"),
        ("ident if(x) =>? y", "?0,s2,I?5,if(x)e"),
        (
            "match(c @ ('a'..='c' | 'x'))",
            "c2,97,99,120,120,28,match(c @ ('a'..='c' | 'x'))",
        ),
        ("match(c if f(c))", "o16,match(c if f(c))"),
        (
            "precedence(ident, left: @ float @ span, prefix: natural @)",
            "PI2,l1,Fp1,N",
        ),
        (
            "precedence(ident, prefix: float @ natural)",
            "Pa2,I?0,s3,FIN0,",
        ),
    ] {
        assert_eq!(node(body), expected, "{body}");
    }
}

#[test]
fn hidden_rules_come_last_and_once_each() {
    let description = describe(&sound(
        r#"a ::= b(ident) b(ident) keyword "x"; b(p: rule) ::= p;"#,
    ));
    assert!(description.starts_with("t0,4,"), "{description}");
    assert!(
        description.contains("n1,2,7,(ident)n1,2,7,(ident)n3,3,0,"),
        "{description}"
    );
    let tail = r#"p1,p0,1,b0,0,1,I0,7,keyword0,1,1,a1,l1,120,0,3,"x"0,"#;
    assert!(description.ends_with(tail), "{description}");
}

#[test]
fn growing_arguments_do_not_make_endless_instances() {
    let grammar = sound("a ::= b('x'); b(p: rule) ::= '(' b(p p) b(p p p) b(p?) | p;");
    assert!(describe(&grammar).len() < 1 << 20);
}

#[test]
fn literal_accepts_are_samples() {
    let grammar = sound(r#"#[accept("a" => ())] #[accept(&b"b"[..])] #[accept(f())] r ::= ident;"#);
    assert!(describe(&grammar).ends_with("I2,1,97,1,98,"));
}
