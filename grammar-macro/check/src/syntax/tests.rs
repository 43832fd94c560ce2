use crate::template::quote;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::model::{Expr, Grammar, Input, Kind, Parameter, Test, Unary};
use crate::testing::{assert_findings, lowered, lowered_tokens, sound};

fn squeezed(code: impl ToString) -> String {
    code.to_string().replace(' ', "")
}

/// The actions of the first rule, outermost first.
fn actions(grammar: &Grammar) -> Vec<String> {
    let mut actions = Vec::new();
    grammar.rules[0].body.walk(&mut |expr| {
        if let Kind::Sequence(sequence) = &expr.kind {
            actions.extend(sequence.action.iter().map(|action| squeezed(&action.code)));
        }
    });
    actions
}

fn tokens(source: &str) -> TokenStream {
    source.parse().unwrap()
}

#[test]
fn operators_bind_from_suffix_to_binding() {
    let grammar = sound("r ::= x:!$digit+ - letter;");
    let Kind::Sequence(sequence) = &grammar.rules[0].body.kind else {
        panic!("a bound item stays in its sequence");
    };
    fn first(expr: &Expr) -> &Expr {
        expr.parts()[0]
    }
    let except = &sequence.items[0].expr;
    assert!(matches!(except.kind, Kind::Except(..)));
    let not = first(except);
    assert!(matches!(not.kind, Kind::Unary(Unary::NotAhead, _)));
    assert!(matches!(first(not).kind, Kind::Unary(Unary::Slice, _)));
    assert!(matches!(first(first(not)).kind, Kind::Repeat(_)));
}

#[test]
fn parentheses_are_arguments_only_where_some_are_taken() {
    let grammar = sound(
        r#"r ::= plain ("a" | "b") taker("a" | "b", 1 | 2) other::rule ("c") plain (x, y):digit;
           plain ::= "p";
           taker(item: rule, n: u8) ::= item;"#,
    );
    assert_eq!(
        grammar.rules[0].production,
        r#"r ::= plain ("a" | "b") taker("a" | "b", 1 | 2) other::rule "c" plain digit;"#
    );
}

#[test]
fn an_action_ends_at_a_bar_or_comma_of_the_grammar() {
    let grammar = sound(
        r#"r ::= "a" => |a, b| a + b | "b" => x || y | "c" => f::<A, fn() -> B, C>(1 | 2)
               | "d" => move |a| |b, c| a | "e" => <P<A, B>>::new() | "f" =>? || 1
               | sep_by("g" => a < b, "h" => c > d);"#,
    );
    assert_eq!(
        actions(&grammar),
        [
            "|a,b|a+b",
            "x||y",
            "f::<A,fn()->B,C>(1|2)",
            "move|a||b,c|a",
            "<P<A,B>>::new()",
            "||1",
            "a<b",
            "c>d"
        ]
    );
}

#[test]
fn reads_a_whole_signature() {
    let grammar = sound(
        r#"/// Documented.
           #[allow(naur::backtracking, dead_code)] #[token] #[label("a list")]
           pub(crate) type<'i, T: Into<u8>>(item: rule<Vec<T>>, gap: rule, map: Map<u8, fn() -> u8>,)
               -> Vec<T> where T: Clone::= item;"#,
    );
    let rule = &grammar.rules[0];
    assert_eq!(rule.name, "r#type");
    assert_eq!(squeezed(&rule.visibility), "pub(crate)");
    assert_eq!(squeezed(rule.output.as_ref().unwrap()), "Vec<T>");
    assert!(rule.generics.types.len() == 1 && rule.generics.predicates.len() == 1);
    assert!(matches!(
        &rule.parameters[..],
        [Parameter::Parser(_, Some(ty)), Parameter::Parser(_, None), Parameter::Value(_)]
            if squeezed(ty) == "Vec<T>"
    ));
    let attributes = &rule.attributes;
    assert_eq!(
        squeezed(quote!(#(#attributes)*)),
        r#"#[doc="Documented."]#[allow(dead_code)]"#
    );
    assert!(rule.is_token);
    assert_eq!(rule.label.as_deref(), Some("a list"));
}

#[test]
fn a_mut_parameter_is_not_taken_for_a_name() {
    assert_findings("r(mut n: u32) ::= any; s ::= r(1);", &["cannot be `mut`"]);
    assert_findings("r(mut: u32) ::= any;", &["`mut` is reserved"]);
}

#[test]
fn splits_tests_at_their_divider() {
    let grammar =
        sound(r#"#[accept("1" => f(1, 2))] #[reject(x.at(1) at 2)] #[reject(x.at(1))] r ::= "1";"#);
    let [
        Test::Accept {
            value: Some(value), ..
        },
        Test::Reject {
            input,
            at: Some(at),
        },
        Test::Reject { at: None, .. },
    ] = &grammar.rules[0].tests[..]
    else {
        panic!("three tests are read");
    };
    assert_eq!([value, input, at].map(squeezed), ["f(1,2)", "x.at(1)", "2"]);
}

#[test]
fn reads_each_kind_of_input() {
    let input = |ty: &str| sound(&format!("#![input({ty})]"));
    assert!(matches!(input("str").input, Input::Text));
    assert!(matches!(input("[u8]").input, Input::Bytes));
    assert!(matches!(input("[Tok<'i>]").input, Input::Slice(ty) if squeezed(&ty) == "[Tok<'i>]"));
    assert!(matches!(input("Tokens<Tok>").input, Input::Tokens(_, None)));
    let grammar = input("naur::Tokens<'s, Tok<'s, (&'t str, &'static str)>>");
    assert!(matches!(grammar.input, Input::Tokens(_, Some(source)) if source.ident == "s"));
    let lifetimes = grammar
        .input_lifetimes
        .iter()
        .map(|it| quote!(#it).to_string());
    assert_eq!(lifetimes.collect::<Vec<_>>(), ["'s", "'t"]);
}

#[test]
fn sees_through_the_fragments_of_macro_rules() {
    let [meta, visibility, name, parser, path, range, count, value] = [
        "label(\"x\")",
        "pub(crate)",
        "r",
        "rule<u8>",
        "a::b",
        "'a'..='z'",
        "2..=3",
        "1 + 2",
    ]
    .map(|source| Group::new(Delimiter::None, tokens(source)));
    let private = Group::new(Delimiter::None, TokenStream::new());
    let (grammar, findings) = lowered_tokens(quote! {
        #[#meta] #visibility #name(item: #parser) ::= #path repeat(#range, #count) item => #value * 3;
        #private other ::= "o";
    });
    assert!(findings.is_empty(), "{findings:#?}");
    let rule = &grammar.rules[0];
    assert_eq!(
        rule.production,
        "r(item) ::= a::b repeat('a'..='z', 2..=3) item;"
    );
    let Kind::Sequence(sequence) = &rule.body.kind else {
        panic!("the body is a sequence");
    };
    let first = sequence.action.clone().unwrap().code.into_iter().next();
    assert!(
        matches!(first, Some(TokenTree::Group(_))),
        "`1 + 2` stays one operand"
    );
}

#[test]
fn a_broken_rule_keeps_its_signature_and_spares_the_others() {
    let source = r#"
        a -> u8 ::= "x" / "y";
        b -> u8 ::= n:a => n
        #[token] pub(crate) c<T>(p: rule<T>) -> fn(u8) -> T ::= p;
        d(p) ::= p;
        e ::= d("x", 1) n:c(b);"#;
    assert_findings(
        source,
        &["not `/`", "does not end with `;`", "`:` and a type"],
    );
    let rules = lowered(source).0.rules;
    let is_broken = rules
        .iter()
        .map(|rule| matches!(rule.body.kind, Kind::Broken));
    assert_eq!(
        is_broken.collect::<Vec<_>>(),
        [true, false, false, true, false]
    );
    assert!(rules[0].output.is_some() && rules[2].is_token);
}

#[test]
fn each_habit_gets_one_direct_hint() {
    for (source, hint) in [
        (r#"a = "x" ~ "y";"#, "not `=`"),
        (r#"a -> u8: "x";"#, "not `:`"),
        (r#"a <- "x";"#, "not `<-`"),
        (r#"<two words> ::= <b> <c>;"#, "`two_words ::= ..;`"),
        (r#"a ::= "x" <b-c>;"#, "write `b_c`"),
        (r#"a ::= ("x" / "y");"#, "not `/`"),
        (r#"a ::= digit ~ digit;"#, "no `~` between"),
        (r#"a ::= digit, digit;"#, "no `,` between"),
        (r#"a ::= [a-z0-9_]+;"#, "('a'..='z' | '0'..='9' | '_')"),
        (r#"a ::= [idnt - keyword];"#, "did you mean `ident`?"),
        (r#"a ::= digit();"#, "without `()`"),
        (r#"a ::= n:$digit+ {? n.parse() };"#, "looks like Rust"),
        (r#"a ::= "x" { None } | "y";"#, "looks like Rust"),
        (r#"a ::= digit { digti };"#, "did you mean `digit`?"),
        (
            r#"a ::= x:any y:any => u32::from(x) << 8 | u32::from(y);"#,
            "ends the action",
        ),
        (r#"a ::= x:any => x | digti;"#, "did you mean `digit`?"),
        (r#"a ::= n=digit;"#, "`name:x`"),
    ] {
        assert_findings(source, &[hint]);
    }
}

#[test]
fn what_only_resembles_a_habit_is_sound() {
    sound(
        r#"r ::= [a-z] [$a - z] [a - z n:z] [a - z => n] a (p::q::<A, B>) ("x" => 1 | a) { p::q };
           a ::= 'a'..='z'; z -> u8 ::= | "y" => 1 | "z" => 2;"#,
    );
}

#[test]
fn a_misspelt_call_does_not_read_its_rust_as_grammar() {
    assert_findings("a ::= repaet(digit, n + 1);", &["did you mean `repeat`?"]);
    assert_findings("a ::= digti (leter);", &["`digit`?", "`letter`?"]);
}

#[test]
fn depth_is_capped() {
    let nested =
        |open: &str, close: &str| format!("{}\"x\"{}", open.repeat(5000), close.repeat(5000));
    for body in [
        nested("(", ")"),
        nested("!", ""),
        nested("", "?"),
        nested("", " - any"),
    ] {
        assert_findings(&format!("a ::= {body}; b ::= a;"), &["too deeply"]);
    }
    sound(&format!(
        "a ::= {}any{};",
        "token(x:".repeat(60),
        ")".repeat(60)
    ));
}

#[test]
fn mangled_grammars_never_panic_and_never_break_unreported() {
    let original = tokens(
        r#"#![skip(space | "--" { any - '\n' })] #![word(w)] #![state(s: Vec<u8>)] #![input(str)]
           #[accept("1" => 1)] #[reject("+" at 0)] #[allow(dead_code)] #[memo]
           pub e -> i64 ::= precedence(t, left: a:@ "+" b:@ => a + b, prefix: "-"i a:@ => -a);
           t -> i64 ::= fold(mut a:natural, (b, _):l(x::y::<u8>, 2) =>? f::<A, B>(a)) | "(" cut e ")";
           l<T>(p: rule<T>, n: usize) -> T ::= repeat(p, 1..=n) &match(c if c) [ use(q) ] $w+;
           w ::= 'a'..='z' | naur::digit;"#,
    );
    let mut seed = 0x9e37_79b9_7f4a_7c15_u64;
    let mut below = move |limit: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % limit
    };
    let mut pool = Vec::new();
    gather(original.clone(), &mut pool);
    for round in 0..2000 {
        let rarity = [8, 40, 200][round % 3];
        let mangled = mangle(original.clone(), &pool, rarity, &mut below);
        let (grammar, findings) = lowered_tokens(mangled.clone());
        let is_broken = |expr: &Expr| matches!(expr.kind, Kind::Broken);
        let has_broken = grammar
            .rules
            .iter()
            .any(|rule| rule.body.contains(&is_broken));
        assert!(!has_broken || !findings.is_empty(), "{mangled}");
        assert!(
            findings.iter().all(|it| it.message.contains("\nhelp: ")),
            "{findings:#?}"
        );
    }
}

fn gather(stream: TokenStream, pool: &mut Vec<TokenTree>) {
    for token in stream {
        if let TokenTree::Group(group) = &token {
            gather(group.stream(), pool);
        }
        pool.push(token);
    }
}

fn mangle(
    stream: TokenStream,
    pool: &[TokenTree],
    rarity: usize,
    below: &mut impl FnMut(usize) -> usize,
) -> TokenStream {
    let mut mangled = Vec::new();
    for mut token in stream {
        if let TokenTree::Group(group) = &token {
            token = Group::new(
                group.delimiter(),
                mangle(group.stream(), pool, rarity, below),
            )
            .into();
        }
        let other = pool[below(pool.len())].clone();
        match below(4 * rarity) {
            0 => {}
            1 => mangled.push(other),
            2 => mangled.extend([other, token]),
            3 => mangled.push(Group::new(Delimiter::None, quote!(#token #other)).into()),
            _ => mangled.push(token),
        }
    }
    mangled.into_iter().collect()
}
