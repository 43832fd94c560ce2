use super::divide;
use crate::contender::Parsed;

macro_rules! evaluator {
    ($($number:tt)*) => {
        naur::grammar! {
            #![skip(' ')]

            sum -> i64 ::= fold(a:product,
                "+" b:product => a.wrapping_add(b) | "-" b:product => a.wrapping_sub(b));
            product -> i64 ::= fold(a:factor,
                "*" b:factor => a.wrapping_mul(b) | "/" b:factor => divide(a, b));
            factor -> i64 ::= number | "(" sum ")";

            $($number)*
        }

        pub fn evaluate(text: &str) -> Parsed<i64> {
            sum().parse(text).map_err(|e| e.to_string())
        }
    };
}

evaluator! { number -> i64 ::= n:natural =>? i64::try_from(n); }

/// The same, with numbers converted as the rivals convert them.
pub mod by_str_parse {
    use super::{Parsed, divide};

    evaluator! { #[token] number -> i64 ::= n:slice(digit+) =>? n.parse(); }
}
