use super::{assert_each, assert_says};
use crate::finding::Check;

#[test]
fn shadowed_alternatives_are_found_once() {
    assert_each(
        &[Check::Shadowed],
        r#"
        a ::= "<" | "<=" | "<<";
        a ::= "" | "x" | "y";
        a ::= "x"* | "y";
        e ::= t | t "+" e; t ::= f { "*" f }; f ::= digit | "(" e ")";
        e ::= sum | t "!"; sum ::= t { "+" t }; t ::= digit | "(" e ")";
        a ::= less | at_most; less ::= "<"; at_most ::= "<" "=";
        a ::= "in" | "insert";
        a ::= "IN"i | "in";
        a ::= letter | 'x';
        a ::= 'a'..='m' | 'n'..='z' | lower;
        a ::= integer | float;
        a ::= digit+ | digit+ "." digit+;
        a ::= '\r' | '\n' | newline;
        a ::= &"x" any | "xy";
        a ::= "(" cut "a" | "(" "b";
        a ::= "if" c | "if" c "else" c; c ::= "x" | "{" a "}";
        a ::= either("<", "<="); either(p: rule, q: rule) ::= p | q;
        pub a(p: rule) ::= p | p "x";
        a ::= other::thing | other::thing "x";
        a ::= n(16) | n(16) "h"; n(radix: u32) ::= match(c if c.is_digit(radix));
        a ::= n | n "x"; n -> u8 ::= d:$digit+ =>? d.parse();
        a ::= precedence("x", postfix: @ "+" | @ "+");
        #![skip(space)] a ::= "<" | "<=";
        #![skip(space)] a ::= ident | "let" ident;
        #![skip(space)] a ::= ident | "été";
        #![skip(space)] a ::= "else" | "else" "if";
        #![skip(space)] #[token] a ::= "in" | "insert";
        #![skip(space)] pub a ::= token(b); b ::= "in" | "insert";
        #![skip(space | "-" | "--" { any - '\n' })] a ::= "x";
        #![input([u8])] a ::= b"\r" | b"\r\n";
        #![input([Tok])] a ::= match(Tok::A(n)) | match(Tok::A(n)) any;
        #![input(Tokens<Tok>)] a ::= "not"i | "not" "in";
        #![state(n: u32)] a ::= b | b "x"; b ::= "y" if(*n > 0);
        "#,
    );
}

#[test]
fn alternatives_that_can_be_chosen_pass() {
    assert_each(
        &[],
        r#"
        a ::= "<=" | "<" | "";
        a ::= "in" | "IN"i;
        a ::= "<" !"=" | "<=";
        a ::= if(wide()) "<" | "<=";
        a -> u8 ::= d:$digit+ =>? d.parse().ok() | digit+ => 0;
        a ::= n(2) | n(16) "h"; n(radix: u32) ::= match(c if c.is_digit(radix));
        a ::= other::thing | "x" | other::else_;
        a ::= "x" | error("no x");
        a ::= any - "a" "b" | "c" if(true) | any;
        a ::= ident - reserved; reserved ::= "in" | "insert";
        a ::= either("<", "<=") either("a", "b"); either(p: rule, q: rule) ::= p | q;
        a ::= precedence("x", left: @ "<" @ | @ "<=" @);
        a ::= precedence("x", postfix: @ "+" | @ "++");
        a ::= "x" | recover("x", ";");
        #![skip(space)] a ::= "in" | "insert";
        #![skip(space)] a ::= "++" | "+" "+";
        #![skip(space)] a ::= ident - keyword | "let";
        #![skip(space)] #![word(letter | '-')] a ::= "in" | "in-out";
        #![input(Tokens<Tok>)] a ::= "<" | "<=";
        #![state(n: u32)] a ::= ("" => *n += 1) b | b "x"; b ::= "y" if(*n == 0);
        #![ambiguous] a ::= "<" | "<=";
        "#,
    );
}

#[test]
fn a_shadowed_alternative_comes_with_an_input_and_an_order() {
    let operators = r#"a ::= "<" | "<<" | "<<=";"#;
    assert_says(
        operators,
        r#"on the input "<<", `"<"` reads "<" and leaves "<""#,
    );
    assert_says(operators, r#"`"<<=" | "<<" | "<"`"#);
    assert_says(operators, "#![ambiguous]");
    let sum = r#"#![skip(space)] e ::= t | t "+" e; t ::= "(" e ")" | natural;"#;
    assert_says(sum, r#"on the input "1 + 1", `t` reads "1""#);
    assert_says(r#"a ::= "x" | 'x';"#, "remove one");
    assert_says(
        r#"#![input(Tokens<T>)] a ::= "not" | "not" "in";"#,
        r#"input "not in""#,
    );
}

#[test]
fn starved_items_are_found_once() {
    assert_each(
        &[Check::Starved],
        r#"
        a ::= digit* digit;
        a ::= "x" | digit* digit* digit;
        a ::= "/*" any* "*/";
        a ::= '"' body '"'; body ::= $any*;
        a ::= { item "," } item ","; item ::= ident;
        a ::= any* "x"? "y";
        a ::= ident "s";
        a ::= natural digit;
        a ::= sep_by(any+, ",");
        a ::= sep_by1("x", ",") "," "x";
        a ::= list(any); list(p: rule) ::= "[" p* "]";
        a ::= list(any) | "x" list(digit); list(p: rule) ::= "[" p* "]";
        #![skip(space)] a ::= ident* "end";
        #![input([Tok])] a ::= any* match(Tok::End);
        "#,
    );
    assert_says(r#"a ::= "/*" any* "*/";"#, r#"`{ !"*/" any } "*/"`"#);
    assert_says("a ::= digit* digit;", "`digit+`");
    assert_says("a ::= digit* digit;", "#![ambiguous]");
}

#[test]
fn repetitions_that_leave_enough_pass() {
    assert_each(
        &[],
        r#"
        a ::= digit digit*;
        a ::= digit* alphanum;
        a ::= digit* "."? digit;
        a ::= repeat(digit, 0..=3) digit;
        a ::= "/*" { !"*/" any } "*/";
        a ::= any* eof;
        a ::= { "x" "," } "x";
        a ::= { if(more()) digit } digit;
        a ::= other::thing* "x";
        a ::= "x"* flush("x");
        #![skip(space)] a ::= ident ident;
        #![skip(space)] a ::= (ident - keyword)* "end";
        #![ambiguous] a ::= digit* digit;
        "#,
    );
}
