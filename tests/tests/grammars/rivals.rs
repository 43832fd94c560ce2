//! Operators of one table that share a start or a symbol, in the notation and by hand.

use naur::combinator::*;
use naur::{Parse, Parser};

use crate::common::{Tok, items, message, tokens};

fn join(a: String, sign: &str, b: String) -> String {
    format!("({a} {sign} {b})")
}

fn sign<'i>(text: &'static str) -> Parser<impl Parse<&'i str, Output = &'i str>> {
    lexeme(space(), literal(text))
}

fn infix<'i>(
    text: &'static str,
) -> Parser<impl Parse<&'i str, Output = impl FnOnce(String, String) -> String>> {
    map(sign(text), move |_| move |a, b| join(a, text, b))
}

fn before<'i>(
    text: &'static str,
) -> Parser<impl Parse<&'i str, Output = impl FnOnce(String) -> String>> {
    map(sign(text), move |_| move |a| format!("({text}{a})"))
}

fn after<'i>(
    text: &'static str,
) -> Parser<impl Parse<&'i str, Output = impl FnOnce(String) -> String>> {
    map(sign(text), move |_| move |a| format!("({a}{text})"))
}

/// Defines `written` and `by_hand`, for one table of one operator to a level.
macro_rules! table {
    ($($kind:ident $sign:literal)*) => {
        table!(@levels [] [] $($kind $sign)*);
    };
    (@levels [$($written:tt)*] [$($hand:tt)*] prefix $sign:literal $($rest:tt)*) => {
        table!(@levels [$($written)* prefix: $sign a:@ => format!("({}{a})", $sign),] [$($hand)* prefix(before($sign)),] $($rest)*);
    };
    (@levels [$($written:tt)*] [$($hand:tt)*] postfix $sign:literal $($rest:tt)*) => {
        table!(@levels [$($written)* postfix: a:@ $sign => format!("({a}{})", $sign),] [$($hand)* postfix(after($sign)),] $($rest)*);
    };
    (@levels [$($written:tt)*] [$($hand:tt)*] $kind:ident $sign:literal $($rest:tt)*) => {
        table!(@levels [$($written)* $kind: a:@ $sign b:@ => join(a, $sign, b),] [$($hand)* $kind(infix($sign)),] $($rest)*);
    };
    (@levels [$($written:tt)*] [$($hand:tt)*]) => {
        naur::grammar! {
            #![skip(space)]
            written -> String ::= precedence(name:letter => name.to_string(), $($written)*);
        }
        fn by_hand(input: &str) -> Option<String> {
            let name = map(lexeme(space(), letter()), |name: char| name.to_string());
            skipping(space(), precedence(name, ($($hand)*))).parse(input).ok()
        }
    };
}

/// A test for each table: of its examples, and that both forms agree on all short inputs.
macro_rules! tables {
    ($($name:ident [$($levels:tt)*] $alphabet:literal $($input:literal => $value:expr,)*;)*) => {$(
        #[test]
        fn $name() {
            table!($($levels)*);
            $(assert_eq!(written().parse($input).ok().as_deref(), $value, "{}", $input);)*
            let mut inputs = vec![String::new()];
            while inputs.len() < 8_000 {
                inputs = inputs.iter().flat_map(|start| $alphabet.chars().map(move |next| format!("{start}{next}"))).collect();
                for input in &inputs {
                    assert_eq!(written().parse(input.as_str()).ok(), by_hand(input), "{input}");
                }
            }
        }
    )*};
}

tables! {
    a_longer_sign_beats_a_tighter_one [left "&&" left "&" prefix "&"] "a& "
        "a && b" => Some("(a && b)"),
        "a & &b" => Some("(a & (&b))"),
        "a & b && c" => Some("((a & b) && c)"),
        "a &&& b" => Some("(a && (&b))"),
    ;
    a_longer_sign_beats_a_postfix_one [none "==" none "!=" left "*" postfix "!"] "a!=*"
        "a != b" => Some("(a != b)"),
        "a * b != c" => Some("((a * b) != c)"),
        "a! != b" => Some("((a!) != b)"),
        "a * b!==c" => Some("((a * (b!)) == c)"),
    ;
    a_longer_sign_is_no_second_link [right "==>" none "=="] "a=>"
        "a == b ==> c" => Some("((a == b) ==> c)"),
        "a == b == c" => None,
    ;
    a_postfix_sign_gives_way_to_an_operand [left "-" left "%" left "*" prefix "-" postfix "%"] "a%-*"
        "a % b" => Some("(a % b)"),
        "a %" => Some("(a%)"),
        "a % % b" => Some("((a%) % b)"),
        "a % - b" => Some("((a%) - b)"),
        "a * b % c" => Some("((a * b) % c)"),
    ;
    a_tighter_infix_sign_comes_first [left "-" postfix "%" left "%" prefix "-"] "a%-"
        "a % b" => Some("(a % b)"),
        "a %" => Some("(a%)"),
        "a % - b" => Some("(a % (-b))"),
    ;
    the_longest_prefix_wins [left "-" prefix "-" prefix "--" postfix "--"] "a- "
        "--a" => Some("(--a)"),
        "---a" => Some("(--(-a))"),
        "a---b" => Some("((a--) - b)"),
    ;
    a_shorter_sign_stands_in_where_no_operand_follows [left "+-" left "*" prefix "-" postfix "-" postfix "+"] "a+-*"
        "a*b+--" => Some("(a * (((b+)-)-))"),
        "a*b+--c" => Some("((a * b) +- (-c))"),
    ;
}

#[test]
fn a_second_sign_is_no_chain_without_its_operand() {
    naur::grammar! {
        #![skip(space)]
        bracketed -> u64 ::= "<" test ">";
        test -> u64 ::= precedence(natural, none: a:@ ">" b:@ => u64::from(a > b) | a:@ ">=" b:@ => u64::from(a >= b));
    }
    assert_eq!(bracketed().parse("<2>1>"), Ok(1));
    for chain in ["<3 > 2 > 1>", "<3 > 2 >= 1>"] {
        assert!(
            message(bracketed().parse(chain)).starts_with("1:8: these operators cannot be chained")
        );
    }
}

#[test]
fn a_sign_may_be_words_a_rule_or_a_whole_phrase() {
    naur::grammar! {
        #![skip(space)]
        top -> String ::= precedence(name:(ident - keyword) => name.to_owned(),
            right:   a:@ "[" i:top "]" "=" b:@ => format!("set({a}, {i}, {b})"),
            right:   a:@ "?" t:top ":" b:@ => format!("if({a}, {t}, {b})"),
            left:    a:@ "is" "not" b:@ => join(a, "is not", b) | a:@ arrow b:@ => join(a, "<-", b),
            left:    a:@ "is" b:@ => join(a, "is", b) | a:@ "<" cut b:@ => join(a, "<", b),
            left:    a:@ "and" b:@ => join(a, "and", b) | a:@ "%" b:@ => join(a, "%", b),
            prefix:  ("not" | "-") a:@ => format!("!{a}"),
            postfix: a:@ "[" i:top "]" => format!("get({a}, {i})") | a:@ ("?" | "%") => format!("{a}?"),
        );
        #[token]
        arrow ::= "<-";
    }
    for (input, value) in [
        ("a is not b", "(a is not b)"),
        ("a <- b < -c", "(a <- (b < !c))"),
        ("a[b] = c[d]", "set(a, b, get(c, d))"),
        ("a ? b? : c?", "if(a, b?, c?)"),
        ("a % and b % ant", "((a? and b) % ant)"),
    ] {
        assert_eq!(top().parse(input).as_deref(), Ok(value));
    }
}

#[test]
fn signs_are_measured_in_tokens_and_items_too() {
    mod lexed {
        use super::{Tok, join};
        naur::grammar! {
            #![input(Tokens<Tok>)]
            pub top -> String ::= precedence(match(Tok::Name(name)) => name.clone(),
                left: a:@ "&" "&" b:@ => join(a, "&&", b),
                left: a:@ "&" b:@ => join(a, "&", b),
                prefix: "&" a:@ => format!("&{a}"),
            );
        }
    }
    naur::grammar! {
        #![input([Tok])]
        top -> String ::= precedence(match(Tok::Name(name)) => name.clone(),
            left: a:@ match(Tok::Sign('%')) b:@ => join(a, "%", b),
            postfix: a:@ match(Tok::Sign('%')) => format!("{a}%"),
        );
    }
    assert_eq!(
        lexed::top().parse(&tokens("a & b && &c")).as_deref(),
        Ok("((a & b) && &c)")
    );
    assert_eq!(
        top().parse(&items("a % b %")[..]).as_deref(),
        Ok("(a % b%)")
    );
}
