//! No input overflows the stack: lists are loops, and nesting is limited.

use naur::{Error, ErrorKind};

use crate::common::on_small_stack;

const MILLION: usize = 1_000_000;

naur::grammar! {
    #![skip(space)]
    expr   -> u64 ::= t:term ("+" e:expr => t + e | "" => t);
    term   -> u64 ::= f:factor ("*" t:term => f * t | "" => f);
    factor -> u64 ::= natural | "(" expr ")";

    table -> i64 ::= precedence(integer | "(" table ")",
        left:    a:@ "+" b:@ => a + b,
        prefix:  "~" a:@ => a + 1,
        right:   a:@ "^" b:@ => a + b,
        postfix: a:@ "!" => a + 1,
    );

    negated -> u64 ::= "~" n:negated => n + 1 | natural;

    outer(depth: usize) -> usize ::= middle(depth + 1) | "x" => depth;
    middle(depth: usize) -> usize ::= bracketed(outer(depth));
    bracketed<T>(inner: rule<T>) -> T ::= "(" inner ")";
}

fn joined(item: &str, separator: &str) -> String {
    vec![item; MILLION].join(separator)
}

fn nested(levels: usize, core: &str) -> String {
    "(".repeat(levels) + core + &")".repeat(levels)
}

#[track_caller]
fn too_deep<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep, "{error}");
    error.message().to_owned()
}

#[test]
fn a_million_terms_are_a_list() {
    on_small_stack(|| {
        let sum = joined("1", "+");
        assert_eq!(expr().parse(sum.as_str()), Ok(MILLION as u64));
        let error = expr().parse((sum + "+").as_str()).unwrap_err();
        assert_eq!(error.span().start, 2 * MILLION);
    });
}

#[test]
fn a_list_may_go_through_a_helper_rule() {
    naur::grammar! {
        list -> usize ::= letter n:rest => n + 1;
        rest -> usize ::= "," list | "" => 0;
        plain ::= letter [ "," plain ];
    }
    on_small_stack(|| {
        let input = joined("a", ",") + ",";
        assert_eq!(list().parse_prefix(input.as_str()), Ok((MILLION, ",")));
        assert_eq!(plain().parse_prefix(input.as_str()), Ok(((), ",")));
    });
}

#[test]
fn a_list_may_pass_arguments_on() {
    naur::grammar! {
        sum(total: u64) -> u64 ::= n:natural ("+" sum(total + n) | "" => total + n);
        count(item: rule, comma: char) -> usize ::= item (c:any if(c == comma) n:count(item, comma) => n + 1 | "" => 1);
        letters -> usize ::= count(letter, ',');
        gather(text: String) -> String ::= eof => text | c:any gather({ let mut text = text; text.push(c); text });
    }
    on_small_stack(|| {
        assert_eq!(sum(5).parse(joined("1", "+").as_str()), Ok(1_000_005));
        let input = joined("a", ",");
        assert_eq!(letters().parse(input.as_str()), Ok(MILLION));
        assert!(gather(String::new()).parse(input.as_str()) == Ok(input.clone()));
    });
}

#[test]
fn a_round_keeps_only_the_bindings_that_it_still_needs() {
    naur::grammar! {
        word -> String ::= collect(letter+);
        last(before: String) -> String ::= eof => before | value:word "," found:last(value) => found;
    }
    assert_eq!(last(String::new()).parse("a,b,").as_deref(), Ok("b"));
}

#[test]
fn a_list_with_arguments_may_go_through_a_helper_rule() {
    naur::grammar! {
        list(total: u64) -> u64 ::= n:natural rest(total + n);
        rest(total: u64) -> u64 ::= "+" list(total) | "" => total;
        items(item: rule) ::= item more(item);
        more(item: rule) ::= "+" items(item) | "";
        digits ::= items(digit);
    }
    on_small_stack(|| {
        let input = joined("1", "+");
        assert_eq!(list(0).parse(input.as_str()), Ok(MILLION as u64));
        assert_eq!(digits().parse(input.as_str()), Ok(()));
    });
}

#[test]
fn a_million_operators_are_a_list() {
    on_small_stack(|| {
        let prefixed = "~".repeat(MILLION) + "0";
        assert_eq!(negated().parse(prefixed.as_str()), Ok(MILLION as u64));
        let postfixed = "0".to_owned() + &"!".repeat(MILLION);
        let mixed = joined("~0", "^");
        for input in [
            prefixed,
            postfixed,
            mixed,
            joined("1", "+"),
            joined("1", "^"),
        ] {
            assert_eq!(table().parse(input.as_str()), Ok(MILLION as i64));
        }
    });
}

#[test]
fn chains_are_lists() {
    naur::grammar! {
        left -> u64 ::= chainl1(natural, "+" => |a, b| a + b);
        right -> u64 ::= chainr1(natural, "+" => |a, b| a + b);
    }
    on_small_stack(|| {
        let sum = joined("1", "+");
        assert_eq!(left().parse(sum.as_str()), Ok(MILLION as u64));
        assert_eq!(right().parse(sum.as_str()), Ok(MILLION as u64));
    });
}

#[test]
fn a_million_brackets_are_too_deep() {
    on_small_stack(|| {
        let input = "(".repeat(MILLION);
        too_deep(expr().parse(input.as_str()));
        too_deep(table().parse(input.as_str()));
        too_deep(outer(0).parse(input.as_str()));
        too_deep(expr().tree(input.as_str()));
        too_deep(expr().parse(joined("1", "+(").as_str()));
    });
}

#[test]
fn two_hundred_levels_parse_and_are_explained() {
    on_small_stack(|| {
        assert_eq!(expr().parse(nested(200, "1").as_str()), Ok(1));
        assert_eq!(table().parse(nested(200, "1").as_str()), Ok(1));
        assert_eq!(outer(0).parse(nested(200, "x").as_str()), Ok(200));
        let error = expr().parse(nested(200, "?").as_str()).unwrap_err();
        assert_eq!((error.kind(), error.column()), (ErrorKind::Unexpected, 201));
    });
}

#[test]
fn a_level_is_one_trip_round_a_cycle() {
    let (within, beyond) = (nested(255, "1"), nested(257, "1"));
    assert_eq!(expr().parse(within.as_str()), Ok(1));
    assert_eq!(table().parse(within.as_str()), Ok(1));
    assert_eq!(outer(0).parse(nested(255, "x").as_str()), Ok(255));
    let message = too_deep(expr().parse(beyond.as_str()));
    assert!(message.contains("256") && message.contains("max_depth"));
    assert_eq!(expr().max_depth(300).parse(beyond.as_str()), Ok(1));
}

#[test]
fn the_stack_limit_holds_when_the_depth_limit_is_lifted() {
    on_small_stack(|| {
        let (parser, input) = (expr().max_depth(usize::MAX), "(".repeat(MILLION));
        assert!(too_deep(parser.parse(input.as_str())).contains("max_stack"));
        too_deep(expr().max_stack(1000).parse(nested(200, "1").as_str()));
    });
}

#[test]
fn nested_comments_are_limited_too() {
    naur::grammar! {
        #![skip(space | comment)]
        comment ::= "(" { comment | any - ("(" | ")") } ")";
        start ::= "x";
    }
    on_small_stack(|| {
        too_deep(start().parse("(".repeat(MILLION).as_str()));
    });
}
