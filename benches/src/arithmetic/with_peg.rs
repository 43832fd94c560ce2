use super::divide;
use crate::contender::Parsed;

peg::parser! {
    grammar arithmetic(source: &str) for [u8] {
        pub rule whole() -> i64 = _ n:sum() { n }

        rule sum() -> i64 = precedence! {
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            a:(@) "/" _ b:@ { divide(a, b) }
            --
            n:number() _ { n }
            "(" _ n:sum() ")" _ { n }
        }

        rule number() -> i64
            = a:position!() [b'0'..=b'9']+ b:position!() {? source[a..b].parse().or(Err("number")) }

        rule _ = [b' ']*
    }
}

pub fn evaluate(text: &str) -> Parsed<i64> {
    arithmetic::whole(text.as_bytes(), text).map_err(|e| e.to_string())
}
