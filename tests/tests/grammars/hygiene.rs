//! The user's names and macros, beside a grammar and round it.

#[allow(dead_code, non_upper_case_globals, non_camel_case_types, unused_macros)]
mod crowded {
    const c: f64 = 3e8;
    static value: u8 = 0;
    struct result;
    const _stack: u8 = 0;
    macro_rules! derive {
        () => {};
    }

    naur::grammar! {
        #![skip(space)]
        #[accept("2 * 3" => 1.8e9)]
        pub light -> f64 ::= n:precedence(float, left: a:@ "*" b:@ => a * b) => n * c;
    }
}

#[test]
fn a_constant_keeps_its_meaning() {
    assert_eq!(crowded::light().parse("1"), Ok(3e8));
}

#[test]
fn a_macro_that_returns_ends_only_its_action() {
    macro_rules! need {
        ($holds:expr, $otherwise:expr) => {
            if !$holds {
                return $otherwise;
            }
        };
    }
    type Shown = Vec<Box<dyn std::fmt::Debug>>;
    naur::grammar! {
        optional -> u64 ::= n:natural =>? { need!(n < 10, None); Some(n) } | digit+ => 0;
        fallible -> u64 ::= n:natural =>? { need!(n < 10, Err("too large")); Ok(n) };
        guarded -> u64 ::= n:natural if({ need!(n < 10, false); true }) => n | digit+ => 0;
        coerced -> Shown ::= n:natural => { need!(n < 10, Vec::new()); vec![Box::new(n), Box::new("!")] };
    }
    assert_eq!(
        (optional().parse("42"), guarded().parse("42")),
        (Ok(0), Ok(0))
    );
    assert_eq!(fallible().parse("42").unwrap_err().message(), "too large");
    assert_eq!(
        format!("{:?}", [coerced().parse("4"), coerced().parse("42")]),
        r#"[Ok([4, "!"]), Ok([])]"#
    );
}

#[test]
fn invisible_groups_tell_starts_apart() {
    macro_rules! digits {
        ($n:expr) => {
            naur::grammar! { top ::= repeat(digit, 2 * $n) "a" | repeat(digit, 2 * 1 + 1) "b"; }
        };
    }
    digits!(1 + 1);
    assert!(top().parse("1234a").is_ok() && top().parse("123b").is_ok());
    assert!(top().ebnf().contains("2 * (1 + 1)"));
}

#[test]
fn names_that_hygiene_tells_apart_are_two() {
    macro_rules! with {
        ($x:ident) => {
            naur::grammar! {
                table -> i64 ::= precedence(integer, left: a:@ "-" $x:@ => a - $x);
                shared -> i64 ::= a:integer "," $x:integer => a - $x | integer;
                counted ::= a:natural "," $x:natural (repeat("x", a) "!" | repeat("x", $x) "?");
                list -> i64 ::= a:integer "," $x:integer ";" rest:list => a - $x + rest | "" => 0;
                both(a: u8, $x: u8) -> u8 ::= "" => a - $x;
            }
        };
    }
    with!(a);
    assert_eq!(
        (table().parse("5-3"), shared().parse("5,3")),
        (Ok(2), Ok(2))
    );
    assert_eq!(
        (list().parse("5,3;2,1;"), both(5, 3).parse("")),
        (Ok(3), Ok(2))
    );
    assert_eq!(counted().parse("1,2xx?"), Ok(()));
}
