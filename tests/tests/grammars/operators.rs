//! `fold`, the chains and `precedence`.

use crate::common::message;

naur::grammar! {
    #![skip(space)]
    expr -> String ::= precedence(atom,
        right:   c:@ "?" t:expr ":" e:@ => format!("({c} ? {t} : {e})"),
        none:    a:@ "<" b:@ => format!("({a} < {b})"),
        left:    a:@ "+" b:@ => format!("({a} + {b})") | a:@ "-" b:@ s:span => format!("({a} - {b} at {s:?})"),
        prefix:  "-" a:@ => format!("(-{a})"),
        right:   a:@ "^" b:@ => format!("({a} ^ {b})"),
        postfix: f:@ "(" args:sep_by(expr, ",") ")" => format!("{f}[{}]", args.join("; ")),
    );
    atom -> String ::= name:(ident | $natural) => name.to_owned() | "(" expr ")";
}

#[test]
fn a_table_groups_by_level_and_side() {
    let cases = [
        ("a + b + c", "((a + b) + c)"),
        ("a ^ b ^ c", "(a ^ (b ^ c))"),
        ("-2^2", "(-(2 ^ 2))"),
        ("2^-2", "(2 ^ (-2))"),
        ("--a + b", "((-(-a)) + b)"),
        ("a < b + c", "(a < (b + c))"),
        ("a ? b : c ? d : e", "(a ? b : (c ? d : e))"),
        ("a ? b ? c : d : e", "(a ? (b ? c : d) : e)"),
        ("-f(a, b + c)()", "(-f[a; (b + c)][])"),
        ("(a < b) < c", "((a < b) < c)"),
    ];
    for (input, grouped) in cases {
        assert_eq!(expr().parse(input).as_deref(), Ok(grouped));
    }
}

#[test]
fn a_span_in_a_table_starts_at_the_left_operand() {
    assert_eq!(
        expr().parse(" x < a + b - c ").as_deref(),
        Ok("(x < ((a + b) - c at 5..14))")
    );
}

#[test]
fn a_chain_of_an_operator_with_no_side_says_why_it_is_wrong() {
    let error = expr().parse("a < b < c").unwrap_err();
    assert_eq!(error.column(), 7);
    assert!(error.message().contains("chain"), "{error}");
}

#[test]
fn an_operator_with_no_operand_is_left_unread() {
    assert_eq!(expr().parse_prefix("a + "), Ok(("a".into(), "+ ")));
    assert_eq!(expr().parse("a + ").unwrap_err().column(), 5);
}

#[test]
fn fold_moves_its_total_through_each_step() {
    naur::grammar! {
        path -> Vec<char> ::= fold(mut all:(c:letter => vec![c]),
            "." c:letter => { all.push(c); all } | "<" => { all.pop(); all });
    }
    assert_eq!(path().parse("a.b<.c"), Ok(vec!['a', 'c']));
    assert_eq!(path().parse_prefix("a.b."), Ok((vec!['a', 'b'], ".")));
}

#[test]
fn none_from_a_step_fails_the_whole_construct() {
    #[derive(Debug, PartialEq)]
    struct Owned(u64);
    fn subtract(a: Owned, b: Owned) -> Option<Owned> {
        a.0.checked_sub(b.0).map(Owned)
    }
    naur::grammar! {
        owned -> Owned ::= n:natural => Owned(n);
        folded -> Owned ::= fold(a:owned, "-" b:owned =>? subtract(a, b));
        table -> Owned ::= precedence(owned, left: a:@ "-" b:@ =>? subtract(a, b));
    }
    assert_eq!(folded().parse("5-3-1"), Ok(Owned(1)));
    assert_eq!(table().parse("5-3-1"), Ok(Owned(1)));
    assert!(folded().parse_prefix("5-3-3").is_err());
    assert!(table().parse_prefix("5-3-3").is_err());
}

#[test]
fn err_from_a_step_is_located_at_the_operation() {
    naur::grammar! {
        table -> u64 ::= precedence(natural,
            left: a:@ "+" b:@ => a + b,
            left: a:@ "/" b:@ =>? a.checked_div(b).ok_or("division by zero"),
        );
    }
    assert_eq!(message(table().parse("1+4/0")), "1:3: division by zero");
}

#[test]
fn chains_take_closures_and_functions_written_in_place() {
    naur::grammar! {
        left -> i64 ::= chainl1(integer, "+" => |a, b| a + b | "~" => |a, b| a - b);
        right -> i64 ::= chainr1(integer, "+" => |a, b| a + b | "~" => |a, b| a - b);
        named -> i64 ::= chainl1(integer, "+" => i64::wrapping_add | "~" => i64::wrapping_sub);
        scaled -> i64 ::= chainl1(integer, "[" n:integer "]" => move |a, b| a * n + b);
    }
    assert_eq!(left().parse("9~3~1+1"), Ok(6));
    assert_eq!(right().parse("9~3~1+1"), Ok(8));
    assert_eq!(named().parse("9~3+1"), Ok(7));
    assert_eq!(scaled().parse("1[10]2[100]3"), Ok(1203));
}

#[test]
fn operators_only_recognise_in_a_rule_with_no_type() {
    naur::grammar! {
        table ::= precedence(digit, left: @ "+" @, prefix: "-" @, postfix: @ "!");
        chain ::= chainl1(digit, "+");
    }
    assert_eq!(table().parse("-1!+2"), Ok(()));
    assert!(table().parse("1+").is_err());
    assert_eq!(chain().parse("1+2"), Ok(()));
}
