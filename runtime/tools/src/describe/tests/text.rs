use super::super::ebnf;
use super::*;

#[test]
fn decodes_the_documented_example() {
    let description = r#"t0,1,3,bit18,bit ::= "0" | "1";0,0,a2,l1,48,0,3,"0"l1,49,0,3,"1"0,"#;
    assert_eq!(ebnf(description, 0), "bit ::= \"0\" | \"1\";\n");
}

#[test]
fn lists_what_is_reached_through_arguments_and_skipping() {
    let rules = [
        rule("unused", call(1)),
        rule("top", format!("n2,3,{}", text("(item)"))),
        rule("list", many(format!("p{}", text("x")))),
        format!("{}0,0,1,{}0,", text("list"), many(call(4))),
        rule("item", call(1)),
        rule("comment", literal("#")),
    ];
    assert_eq!(
        ebnf(grammar(&[choice(&[literal(" "), call(5)])], &rules), 1),
        "top ::= ..;\nlist ::= ..;\nitem ::= ..;\ncomment ::= ..;\n(* skipped between tokens: \" \" | comment *)\n"
    );
}

#[cfg(feature = "railroad")]
#[test]
fn literals_stay_text_in_a_diagram() {
    let svg = super::super::railroad(grammar(&[], &[rule("tag", literal("<b>&\0"))]), 0);
    assert!(svg.contains("&lt;b&gt;&amp;\\u{0}"), "{svg}");
    assert!(svg.contains("<style") && !svg.contains("<b>"));
}
