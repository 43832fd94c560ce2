//! The values of arguments, counts and guards that are made of literals and known parameters.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::listed::Listed;
use crate::terms::Value;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Constant {
    Number(usize),
    Truth(bool),
}

/// The parameters that have a constant argument.
pub type Known = [(String, Constant)];

/// From the loosest.
const OPERATORS: [&str; 5] = ["||", "&&", "== != < <= > >=", "+ -", "* / %"];

pub fn evaluate(code: &TokenStream, known: &Known) -> Option<Constant> {
    expression(&code.clone().into_iter().listed(), known)
}

/// The least and the most rounds of a count, unless it allows none.
pub fn bounds(code: &TokenStream, known: &Known) -> Option<(usize, usize)> {
    let tokens = code.clone().into_iter().listed();
    let number = |tokens: &[TokenTree], otherwise| match expression(tokens, known) {
        Some(Constant::Number(number)) => Some(number),
        _ => tokens.is_empty().then_some(otherwise),
    };
    let (least, most) = match split(&tokens, ".. ..=") {
        Some((low, dots, high)) if dots == "..=" || high.is_empty() => {
            (number(low, 0)?, number(high, usize::MAX)?)
        }
        Some((low, _, high)) => (number(low, 0)?, number(high, 0)?.checked_sub(1)?),
        None => (number(&tokens, 0)?, number(&tokens, 0)?),
    };
    (least <= most).then_some((least, most))
}

/// The last of some operators, and the tokens on both sides of it.
fn split<'t>(
    tokens: &'t [TokenTree],
    operators: &str,
) -> Option<(&'t [TokenTree], String, &'t [TokenTree])> {
    let (mut found, mut sign) = (None, String::new());
    for (index, token) in tokens.iter().enumerate() {
        if let TokenTree::Punct(mark) = token {
            sign.push(mark.as_char());
            if mark.spacing() == Spacing::Joint {
                continue;
            }
            if operators.split(' ').any(|operator| operator == sign) {
                found = Some((
                    &tokens[..index + 1 - sign.len()],
                    sign.clone(),
                    &tokens[index + 1..],
                ));
            }
        }
        sign.clear();
    }
    found
}

fn expression(tokens: &[TokenTree], known: &Known) -> Option<Constant> {
    use Constant::{Number, Truth};
    if let Some((left, sign, right)) = OPERATORS.iter().find_map(|level| split(tokens, level)) {
        return Some(
            match (expression(left, known)?, &*sign, expression(right, known)?) {
                (Truth(a), "||", Truth(b)) => Truth(a || b),
                (Truth(a), "&&", Truth(b)) => Truth(a && b),
                (a, "==" | "!=", b) => Truth((a == b) == (sign == "==")),
                (Number(a), "<" | ">=", Number(b)) => Truth((a < b) == (sign == "<")),
                (Number(a), ">" | "<=", Number(b)) => Truth((a > b) == (sign == ">")),
                (Number(a), "+", Number(b)) => Number(a.checked_add(b)?),
                (Number(a), "-", Number(b)) => Number(a.checked_sub(b)?),
                (Number(a), "*", Number(b)) => Number(a.checked_mul(b)?),
                (Number(a), "/", Number(b)) => Number(a.checked_div(b)?),
                (Number(a), "%", Number(b)) => Number(a.checked_rem(b)?),
                _ => return None,
            },
        );
    }
    match tokens {
        [TokenTree::Literal(literal)] => match Value::of(literal).0 {
            Value::Int(number) => Some(Number(number?.try_into().ok()?)),
            _ => None,
        },
        [TokenTree::Ident(word)] if word == "true" || word == "false" => {
            Some(Truth(word == "true"))
        }
        [TokenTree::Ident(word)] => Some(known.iter().find(|known| *word == known.0)?.1),
        [TokenTree::Group(group)] if group.delimiter() != Delimiter::Bracket => {
            evaluate(&group.stream(), known)
        }
        [TokenTree::Punct(mark), rest @ ..] if mark.as_char() == '!' => {
            match expression(rest, known)? {
                Truth(holds) => Some(Truth(!holds)),
                Number(_) => None,
            }
        }
        _ => None,
    }
}
