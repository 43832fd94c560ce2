//! Worked results from the literature on combinator parsing.

use crate::common::message;

#[derive(Debug, PartialEq)]
enum Expr {
    Num(u64),
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
}
use Expr::{Add, Mul, Num};

naur::grammar! {
    #![skip(space)]
    expr   -> Expr ::= t:term ("+" e:expr => Add(t.into(), e.into()) | "" => t);
    term   -> Expr ::= f:factor ("*" t:term => Mul(f.into(), t.into()) | "" => f);
    factor -> Expr ::= n:natural => Num(n) | "(" expr ")";
}

#[test]
fn a_product_binds_tighter_than_a_sum() {
    let product = Mul(Num(2).into(), Num(3).into());
    let sum = Add(Num(1).into(), product.into());
    assert_eq!(expr().parse("1 + 2*3"), Ok(sum));
}

#[test]
fn a_dangling_operator_is_the_rest_or_an_error() {
    let sum = Add(Num(123).into(), Num(5).into());
    assert_eq!(expr().parse_prefix("123 + 5 +"), Ok((sum, "+")));
    assert_eq!(
        message(expr().parse("1 + ")),
        r#"1:5: expected "(" or natural number, found end of input"#
    );
}

#[test]
fn subtraction_groups_to_the_left_and_powers_to_the_right() {
    naur::grammar! {
        #![skip(space)]
        folded -> i64 ::= fold(a:integer, "+" b:integer => a + b | "-" b:integer => a - b);
        chained -> i64 ::= chainl1(integer, addop);
        addop -> fn(i64, i64) -> i64 ::= "+" => |a, b| a + b | "-" => |a, b| a - b;
        power -> u64 ::= chainr1(natural, "^" => |a: u64, b| a.pow(b as u32));
    }
    assert_eq!(folded().parse("1 - 2 + 3"), Ok(2));
    assert_eq!(chained().parse("1 - 2 + 3"), Ok(2));
    assert_eq!(power().parse("2^3^2"), Ok(512));
}

#[test]
fn lists_are_separated_or_terminated() {
    naur::grammar! {
        separated -> Vec<i64> ::= sep_by(integer, ",");
        terminated -> Vec<i64> ::= { integer ";" };
    }
    assert_eq!(separated().parse("1,2,-3"), Ok(vec![1, 2, -3]));
    assert_eq!(terminated().parse_prefix("1;2;3"), Ok((vec![1, 2], "3")));
}

#[test]
fn a_recursive_rule_balances() {
    naur::grammar! { s ::= "a" s "b" | ""; }
    assert!(s().parse("aabb").is_ok());
    assert!(s().parse("aab").is_err());
}

#[test]
fn succeed_reads_nothing() {
    naur::grammar! { seven -> u8 ::= "" => 7; }
    assert_eq!(seven().parse_prefix("abc"), Ok((7, "abc")));
}

#[test]
fn a_shared_start_is_read_once() {
    naur::grammar! {
        #![context(reads: &'i std::cell::Cell<u32>)]
        expn   ::= term "+" term | term "-" term | term;
        term   ::= factor "*" factor | factor "/" factor | factor;
        factor ::= digit+ => reads.set(reads.get() + 1) | "(" expn ")";
    }
    let reads = std::cell::Cell::new(0);
    assert!(
        expn()
            .with_context(&reads)
            .parse("((((((((1))))))))")
            .is_ok()
    );
    assert_eq!(reads.get(), 1);
}
