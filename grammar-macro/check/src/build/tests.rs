use crate::model::{Expr, Kind, Rule, SymbolSet};
use crate::testing::{assert_findings, sound};

fn body(settings: &str, body: &str) -> Expr {
    let others = r#"untyped ::= ""; typed -> u8 ::= "" => 1;"#;
    let source = format!("{settings} r(bare: rule, valued: rule<u8>) ::= {body}; {others}");
    sound(&source).rules.remove(0).body
}

fn token_parts(source: &str) -> Vec<String> {
    let rules = sound(source).rules;
    let parts = rules.iter().filter(|rule| rule.is_token_part);
    parts.map(Rule::title).collect()
}

#[test]
fn decides_what_is_silent() {
    let silent = r#""a"; 'a'; ""; &digit; !typed; if(true); cut; eof; untyped; bare; ("a" | 'b' eof);
        "a"?; untyped*; sep_by("a", digit); token("a"); free(bare); 'a' - digit"#;
    for source in silent.split(';') {
        assert!(body("", source).is_silent, "{source}");
    }
    let valued = r#"'a'..='a'; digit; any; ident; $"a"; typed; valued; a::b; match(_); span; fail;
        ("a" | digit); ("a" => 1); digit?; collect('a'*); digit - 'a'"#;
    for source in valued.split(';') {
        assert!(!body("", source).is_silent, "{source}");
    }
}

#[test]
fn a_lone_item_is_no_sequence_unless_it_needs_one() {
    assert!(matches!(body("", "((digit))").kind, Kind::Class(_)));
    for source in ["span", "cut", "x:digit", "digit => 1"] {
        assert!(
            matches!(body("", source).kind, Kind::Sequence(_)),
            "{source}"
        );
    }
}

#[test]
fn terminals_follow_the_kind_of_input() {
    let symbols = |settings, source| match body(settings, source).kind {
        Kind::Class(class) => class.symbols,
        _ => panic!("{source} is a class"),
    };
    assert_eq!(symbols("", "'é'"), SymbolSet::range(0xe9, 0xe9));
    assert_eq!(symbols("", "any"), SymbolSet::range(0, 0x10_ffff));
    assert_eq!(symbols("#![input([u8])]", "any"), SymbolSet::range(0, 0xff));
    assert_eq!(
        symbols("#![input([u8])]", r"'a'..=b'\xf0'"),
        SymbolSet::range(0x61, 0xf0)
    );
    let over_tokens = |source| body("#![input(Tokens<T>)]", source).kind;
    assert!(matches!(over_tokens("'+'"), Kind::Literal(it) if it.bytes == b"+"));
    assert!(matches!(over_tokens("any"), Kind::AnyItem));
    assert_findings(
        "#![input([T])] r ::= 'a' \"\" any newline;",
        &["`'a'`", "`newline`"],
    );
    assert_findings("#![input(&[u8])] r ::= b'a';", &["kind of input"]);
}

#[test]
fn constant_counts_become_bounds() {
    for (count, bounds) in [
        ("4", (4, Some(4), false)),
        ("1..4", (1, Some(3), false)),
        ("..=0x10", (0, Some(16), false)),
        ("2..", (2, None, false)),
        ("1..=n", (0, None, true)),
        ("2 * 2", (0, None, true)),
    ] {
        let Kind::Repeat(repeat) = body("", &format!("repeat(any, {count})")).kind else {
            panic!("`repeat` is a repetition");
        };
        assert_eq!(
            (repeat.least, repeat.most, repeat.count.is_some()),
            bounds,
            "{count}"
        );
    }
    assert_findings("r ::= repeat(any, 0..0);", &["no count"]);
}

#[test]
fn parameters_shadow_rules_and_rules_shadow_built_ins() {
    let grammar =
        sound("r(n: u8, space: rule) ::= space digit naur::digit; digit ::= 'd'; space ::= 's';");
    let kinds: Vec<&Kind> = grammar.rules[0]
        .body
        .parts()
        .iter()
        .map(|it| &it.kind)
        .collect();
    assert!(matches!(
        kinds[..],
        [Kind::Parameter(1), Kind::Call(1, _), Kind::Class(_)]
    ));
}

#[test]
fn finds_the_rules_that_only_tokens_call() {
    let source = "#![skip(blank)]
        top ::= number shared token(inline) lexeme(wrapped) each(plain);
        #[token] number ::= digits shared;
        pub digits ::= deeper digits?;
        lexeme(x: rule) ::= forward(x); forward(x: rule) ::= token(x); each(x: rule) ::= x*;
        deeper ::= digit; shared ::= 's'; inline ::= 'i'; blank ::= ' ';
        wrapped ::= 'w'; plain ::= 'p'; unused ::= 'u' unused?;";
    assert_eq!(
        token_parts(source),
        ["digits", "deeper", "inline", "blank", "wrapped"]
    );
}

#[test]
fn an_entry_point_that_its_own_token_calls_stays_ordinary() {
    let source = "#[token] string ::= '<' (hole | letter)* '>'; hole ::= '{' expr '}';
        pub expr ::= string | name; name ::= ident;";
    assert_eq!(token_parts(source), ["hole"]);
}

#[test]
fn keywords_are_the_words_of_ordinary_rules() {
    let rules =
        r#"r ::= "let" "in"i "let" "+" "a-b" 'c' t keyword; #[token] t ::= "t" p; p ::= "p";"#;
    let keywords = |settings: &str| -> Vec<String> {
        let keywords = sound(&format!("{settings} {rules}")).keywords;
        keywords.into_iter().map(|keyword| keyword.shown).collect()
    };
    assert_eq!(keywords(""), [r#""let""#, r#""in"i"#]);
    assert_eq!(keywords("#![word('a'..='b' | '-')]"), [r#""a-b""#]);
    let over_tokens = sound(&format!("#![input(Tokens<T>)] {rules}"));
    let keyword = over_tokens.rules[0].body.parts().pop().unwrap();
    assert_eq!(keyword.alternatives().len(), 2);
}

#[test]
fn word_characters_are_followed_through_rules() {
    let grammar = sound(r#"#![word(w - 'b' | "x"i)] w ::= 'a'..='c';"#);
    let each = ['a', 'c', 'x', 'X'].map(|it| (it.into(), it.into()));
    assert_eq!(grammar.word, Some(SymbolSet::new(each)));
    assert_findings("#![word(w)] w ::= 'a' | w;", &["fixed set"]);
    assert_findings("#![word(missing)]", &["no rule named"]);
}

#[test]
fn an_operand_is_a_direct_item_of_an_operator() {
    assert_findings(
        r#"r ::= precedence(any, left: @ "+" (@ | any));"#,
        &["`@` can only"],
    );
    assert_findings(r#"r ::= precedence(@, left: @ "+" @);"#, &["`@` can only"]);
    assert_findings(r#"r ::= precedence(any, none: "+" @ @);"#, &["two `@`"]);
    assert_findings("r ::= precedence(any);", &["at least one level"]);
    sound(r#"r ::= precedence(any, prefix: "|" @ "|", postfix: @ "[" r "]",);"#);
}

#[test]
fn productions_leave_out_bindings_and_actions() {
    for (body, shown) in [
        (
            r#"t:r ("+" cut e:r s:span => t + e | "" => t)"#,
            r#"r ("+" r | "")"#,
        ),
        (
            r#"$("a" | 'b')+ digit? !("a" "b") (any - 'x')*"#,
            r#"("a" | 'b')+ [ digit ] !("a" "b") { any - 'x' }"#,
        ),
        (
            r#"fold(a:r, "+" b:r => a + b) recover(r, ";")"#,
            r#"r { "+" r } r"#,
        ),
        (
            "collect(sep_by1(r, ',')) chainr1(r, '^')",
            "sep_by1(r, ',') chainr1(r, '^')",
        ),
        (
            "match(T::A(&n) if !n.is::<u8>() && n >= -1)",
            "match(T::A(&n) if !n.is::<u8>() && n >= -1)",
        ),
        ("a::type use(a::b(16))", "a::r#type use(a::b(16))"),
    ] {
        let grammar = sound(&format!("r -> u8 ::= {body};"));
        assert_eq!(grammar.rules[0].production, format!("r ::= {shown};"));
    }
}

#[test]
fn a_wide_production_has_a_line_for_each_alternative() {
    let long = format!("\"{}\"", "x".repeat(70));
    let grammar = sound(&format!("wide ::= {long} | digit;"));
    assert_eq!(
        grammar.rules[0].production,
        format!("wide ::= {long}\n       | digit;")
    );
}
