//! Expressions, built-ins, parameters and layout, over text.

use alloc::{string::String, vec::Vec};
use core::str::FromStr;

naur::grammar! {
    #![skip(space | comment)]
    #![word(alphanum | '_' | dash)]
    comment ::= "#" { any - newline } | "{-" { comment | !"-}" any } "-}";
    dash ::= '-';

    /// A sum of products.
    #[accept("2 * (3 + 4)" => 14)]
    #[reject("2 *" at 3)]
    pub sum -> i64 ::= t:term ("+" e:sum => t.wrapping_add(e) | "" => t);
    term -> i64 ::= fold(a:factor, "*" b:factor => a.wrapping_mul(b) | "/" b:factor =>? a.checked_div(b));
    #[label("operand")]
    factor -> i64 ::= integer | "(" cut sum ")" | "?" error("no value");

    /// Operators of every kind.
    #[accept("-1 + 3! < 9 ? 5 : 6" => 5)]
    pub table -> i64 ::= precedence(integer,
        right:   c:@ "?" t:table ":" e:@ => if c == 0 { e } else { t },
        none:    a:@ "<" b:@ => i64::from(a < b),
        left:    a:@ "+" b:@ =>? a.checked_add(b).ok_or("overflow") | a:@ "|" b:@ => (a | b),
        prefix:  "~" a:@ => !a,
        postfix: a:@ "!" s:span if(s.end < 100) => a.wrapping_mul(2),
    );

    /// Chains from either side.
    #[accept("7 - 2 + 1 ; 7 - 2 - 1" => (6, 6))]
    pub chains -> (i64, i64) ::= chainl1(integer, "+" => |a, b| a + b | "-" => |a, b| a - b) ";" chainr1(integer, minus);
    minus -> fn(i64, i64) -> i64 ::= "-" => i64::wrapping_sub;

    /// A number in any base.
    #[token]
    pub number(radix: u32) -> u32 ::= n:$match(c if c.is_digit(radix))+ =>? u32::from_str_radix(n, radix);

    /// Items in brackets.
    pub list<T>(item: rule<T>) -> Vec<T> ::= "[" sep_by(item, ",") "]";
    parsed<T: FromStr> -> T ::= text:token($alphanum+) =>? text.parse().ok();
    tally(total: u64, sign: &str) -> u64 ::= found:ident if(found == sign) tally(total + 1, sign) | "" => total;
    owned(stem: String) -> usize ::= "." => stem.len();
    twice(item: rule) ::= item item;

    /// Rules with arguments.
    #[accept("[1, 10] true x x . a b" => (alloc::vec![1, 2], true, 2, 0))]
    pub arguments -> (Vec<u32>, bool, u64, usize) ::= list(number(2)) parsed tally(0, "x") owned(String::new()) twice(ident);

    /// Repetitions and options.
    #[accept("a,b; 1.5, 2, ; 2 x y ; - ; ab")]
    pub repeated -> (Vec<&'i str>, Vec<f64>, usize, bool, String) ::=
        mut names:sep_by1(ident - keyword, ",") ";" numbers:sep_end_by(float, ",") ";"
        n:natural all:repeat(ident, n) ";" sign:[ "-" ] ";" text:token(collect(repeat(letter, 1..=3)))
        => { names.reverse(); (names, numbers, all.len(), sign.is_some(), text) };

    /// Terminals and lookaheads.
    #[accept("SELECT é a 1")]
    pub terminals -> (char, &'i str) ::=
        "select"i &any (a, _):('à'..='ÿ' lower) b:slice(hex_digit | upper | "_") eof => (a, b) | "no" fail;

    /// Alternatives that start alike.
    #[accept("1 + 2" => 3)]
    pub shared -> u64 ::= a:natural "+" b:natural =>? a.checked_add(b) | a:natural "!" => a | natural;

    /// Other parsers, and another input.
    #[accept("ff ab" => (255, "ab"))]
    pub foreign -> (u32, &'i str) ::= a:use(number(16)) text:$super::generated::length b:within(text, ident) => (a, b);

    /// Layout and recovery.
    #[accept("if a:\n  b\nelse:\n  (c\n)")]
    #[self_test]
    pub block ::= aligned(recover(statement, ";"));
    statement ::= "if" name ":" block [ flush("else") ":" block ] | "(" free(name ")") | "=" offside(name+) | name;
    #[memo]
    name -> &'i str ::= (ident - keyword) - ("x" natural);

    /// A rule that only recognises, and is called by a keyword.
    #[self_test]
    pub type ::= precedence(ident, right: @ "->" @, prefix: "&" @) | "<" chainl1(type, ",") ">" [ type ];
}
