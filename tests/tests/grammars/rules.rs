//! Rules as Rust functions: scope, names, lifetimes and hygiene.

mod in_a_module {
    naur::grammar! {
        expr   ::= term ("+" expr | "");
        term   ::= factor ("*" term | "");
        factor ::= digit { digit } | "(" expr ")";
    }

    #[test]
    fn the_first_grammar_recognises() {
        assert_eq!(expr().parse("2*(3+4)"), Ok(()));
        assert!(expr().parse("2*(3+4").is_err());
        assert!(expr().parse("2 * 3").is_err());
    }
}

#[test]
fn the_first_grammar_works_in_a_function_body() {
    naur::grammar! {
        expr   ::= term ("+" expr | "");
        term   ::= factor ("*" term | "");
        factor ::= digit { digit } | "(" expr ")";
    }
    assert!(expr().parse("2*(3+4)").is_ok());
}

mod with_values {
    naur::grammar! {
        #![skip(space)]

        #[accept("2 * (3 + 4)" => 14)]
        #[reject("2 *")]
        pub expr -> i64 ::= t:term ("+" e:expr => t + e | "" => t);
        term     -> i64 ::= f:factor ("*" t:term => f * t | "" => f);
        factor   -> i64 ::= number | "(" expr ")";

        #[token]
        number   -> i64 ::= n:$digit+ =>? n.parse();
    }
}

#[test]
fn a_public_rule_is_seen_outside_its_module() {
    assert_eq!(with_values::expr().parse("2 * (3 + 4)"), Ok(14));
}

#[test]
fn the_preludes_names_may_be_redefined() {
    #[allow(dead_code, non_camel_case_types)]
    mod odd {
        pub struct Result;
        pub struct Option;
        pub struct Vec;
        pub struct String;
        pub struct Ok;
        pub struct Err;
        pub struct Some;
        pub struct None;
        pub struct Default;
        pub struct str;
        pub struct usize;
        pub mod core {}
        pub mod std {}

        naur::grammar! {
            pub expr ::= term ("+" expr | "");
            term     ::= factor ("*" term | "");
            factor   ::= digit { digit } | "(" expr ")";
            pub count -> u8 ::= signs:"-"* last:"!"? => signs.len() as u8 + u8::from(last.is_some());
        }
    }
    assert!(odd::expr().parse("2*(3+4)").is_ok());
    assert_eq!(odd::count().parse("--!"), Ok(3));
}

#[test]
fn one_parser_serves_many_short_lived_inputs() {
    naur::grammar! { word -> &'i str ::= $letter+; }
    let parser = word();
    for length in 1..4 {
        let input = "a".repeat(length);
        assert_eq!(parser.parse(input.as_str()), Ok(input.as_str()));
    }
}

#[test]
fn an_elided_lifetime_is_the_inputs() {
    use std::borrow::Cow;
    naur::grammar! { pair -> (&str, Cow<'_, str>) ::= a:ident "," b:ident => (a, b.into()); }
    assert_eq!(pair().parse("a,b"), Ok(("a", "b".into())));
}

#[test]
fn a_borrowed_string_is_an_input() {
    naur::grammar! { word -> &'i str ::= $letter+; }
    let input = String::from("abc");
    assert_eq!(word().parse(&input), Ok("abc"));
}

#[test]
fn a_value_outlives_its_parser() {
    naur::grammar! { word -> &'i str ::= $letter+; }
    fn read(input: &str) -> Option<&str> {
        word().parse(input).ok()
    }
    assert_eq!(read("abc"), Some("abc"));
}

#[test]
fn a_parser_can_be_sent_to_other_threads() {
    naur::grammar! { number -> u64 ::= natural; }
    let parser = number();
    let threads = ["1", "2"].map(|input| std::thread::spawn(move || parser.parse(input)));
    assert_eq!(threads.map(|it| it.join().unwrap()), [Ok(1), Ok(2)]);
}

#[test]
fn a_keyword_may_name_a_rule() {
    naur::grammar! {
        type ::= fn | struct | "(" type ")";
        fn ::= "fn" [ where ];
        struct ::= "struct";
        where ::= "?";
    }
    assert!(r#type().parse("((fn?))").is_ok());
    assert!(r#struct().parse("fn").is_err());
}

#[test]
fn two_grammars_share_a_scope() {
    naur::grammar! { #![skip(space)] spaced ::= "a" "+" (ident - keyword); }
    naur::grammar! { #![skip('_')] joined ::= "b" "+" (ident - keyword); }
    assert!(spaced().parse("a + b").is_ok());
    assert!(joined().parse("b+_a").is_ok());
    assert!(joined().parse("b + a").is_err());
}

#[test]
fn bindings_do_not_meet_the_expansions_locals() {
    naur::grammar! {
        all -> String ::= c:any value:any result:any outcome:any parser:any start:any text:any
            =>? Some(String::from_iter([c, value, result, outcome, parser, start, text]));
    }
    assert_eq!(all().parse("abcdefg").as_deref(), Ok("abcdefg"));
}

#[test]
fn rules_may_have_the_names_of_the_expansions_locals() {
    naur::grammar! {
        #![skip(space)]
        result -> (u64, char) ::= value c;
        value -> u64 ::= n:natural =>? Some(n);
        c -> char ::= start - "x";
        start -> char ::= letter;
    }
    assert_eq!(result().parse("1 a"), Ok((1, 'a')));
}

#[test]
fn the_callers_types_do_not_meet_the_expansions_generics() {
    #[derive(Debug, PartialEq)]
    struct A(char);
    #[derive(Debug, PartialEq)]
    struct M(A);
    naur::grammar! { wrapped -> M ::= a:inner => M(a); inner -> A ::= c:any => A(c); }
    assert_eq!(wrapped().parse("x"), Ok(M(A('x'))));
}

#[test]
fn an_action_may_run_a_rule() {
    naur::grammar! {
        quoted -> u64 ::= "'" text:$(any - "'")* "'" =>? number().parse(text);
        number -> u64 ::= natural;
    }
    assert_eq!(quoted().parse("'12'"), Ok(12));
}

#[test]
fn lint_attributes_pass_through() {
    naur::grammar! {
        /// Not in snake case, and with a binding to spare.
        #[allow(non_snake_case, unused_variables)]
        Pair -> char ::= first:any second:any => first;
        #[expect(dead_code)]
        spare ::= "x";
    }
    assert_eq!(Pair().parse("ab"), Ok('a'));
}

#[test]
fn a_rule_that_only_a_setting_uses_is_not_dead() {
    naur::grammar! {
        #![skip(blank)]
        #![word(name_part)]
        form ::= "let" "x";
        blank ::= space | comment;
        comment ::= ";" { any - newline };
        name_part ::= letter | dash;
        dash ::= '-';
    }
    assert!(form().parse("let ; now\n x").is_ok());
    assert!(form().parse("let-x").is_err());
}

#[test]
fn a_macro_can_write_a_grammar() {
    macro_rules! list_of {
        ($name:ident, $ty:ty, $open:literal, $item:ident, $convert:expr) => {
            naur::grammar! {
                $name -> Vec<$ty> ::= $open sep_by(element, ",");
                element -> $ty ::= text:slice($item+) => 2 * $convert(text);
            }
        };
    }
    list_of!(lengths, usize, "#", letter, str::len);
    assert_eq!(lengths().parse("#a,bcd"), Ok(vec![2, 6]));
}

#[test]
fn the_runtime_may_have_another_name() {
    mod facade {
        pub use ::naur as parsing;
    }
    facade::parsing::grammar! {
        #![crate(facade::parsing)]
        #![skip(space)]
        pair -> (u64, &'i str) ::= natural (ident - keyword);
    }
    assert_eq!(pair().parse("1 a"), Ok((1, "a")));
}

#[test]
fn a_chain_of_calls_may_be_longer_than_the_recursion_limit_of_rustc() {
    macro_rules! chain {
        ($first:ident $($next:ident)*) => {
            naur::grammar! { $first ::= $("(" $next ")" | "x"; $next ::=)* "end"; }
        };
    }
    chain! {
        r0 r1 r2 r3 r4 r5 r6 r7 r8 r9 r10 r11 r12 r13 r14 r15 r16 r17 r18 r19 r20 r21 r22 r23 r24
        r25 r26 r27 r28 r29 r30 r31 r32 r33 r34 r35 r36 r37 r38 r39 r40 r41 r42 r43 r44 r45 r46 r47
        r48 r49 r50 r51 r52 r53 r54 r55 r56 r57 r58 r59 r60 r61 r62 r63 r64 r65 r66 r67 r68 r69 r70
        r71 r72 r73 r74 r75 r76 r77 r78 r79 r80 r81 r82 r83 r84 r85 r86 r87 r88 r89 r90 r91 r92 r93
        r94 r95 r96 r97 r98 r99 r100 r101 r102 r103 r104 r105 r106 r107 r108 r109 r110 r111 r112
        r113 r114 r115 r116 r117 r118 r119 r120 r121 r122 r123 r124 r125 r126 r127 r128 r129 r130
        r131 r132 r133 r134 r135 r136 r137 r138 r139
    }
    let nested = |depth, core| format!("{}{core}{}", "(".repeat(depth), ")".repeat(depth));
    assert!(r0().parse(nested(139, "end").as_str()).is_ok());
    let error = r0().parse(nested(139, "x").as_str()).unwrap_err();
    assert_eq!(error.to_string(), r#"1:140: expected "end", found "x""#);
}
