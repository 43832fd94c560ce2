//! Choices and exceptions of single symbols become one class.

use crate::listed::Listed;
use crate::model::{Class, Expr, Grammar, Kind, SymbolSet};

pub fn merge(grammar: &Grammar, expr: &mut Expr) {
    match &mut expr.kind {
        Kind::Choice(alternatives) => {
            alternatives.dedup_by(|next, kept| match (&mut kept.kind, &next.kind) {
                (Kind::Class(kept), Kind::Class(next)) if may_join(grammar, kept, next) => {
                    join(kept, next);
                    true
                }
                _ => false,
            });
            if alternatives.len() == 1 {
                expr.kind = alternatives.remove(0).kind;
            }
        }
        Kind::Except(kept, refused) => {
            if let (Kind::Class(kept), Some(refused)) = (&kept.kind, as_class(grammar, refused)) {
                let [wanted, unwanted] = [kept, &refused].map(|class| class.expected.join(" or "));
                expr.kind = Kind::Class(Class {
                    symbols: kept.symbols.minus(&refused.symbols),
                    shown: format!("{} - {}", kept.shown, refused.shown),
                    expected: vec![format!("{wanted} except {unwanted}")],
                });
            }
        }
        _ => {}
    }
}

/// Where every parse counts, a symbol that is in both gives two.
fn may_join(grammar: &Grammar, one: &Class, other: &Class) -> bool {
    !grammar.is_ambiguous || one.symbols.minus(&other.symbols) == one.symbols
}

fn join(class: &mut Class, other: &Class) {
    class.symbols = class.symbols.union(&other.symbols);
    class.shown = format!("{} | {}", class.shown, other.shown);
    class.expected.extend(other.expected.iter().cloned());
}

/// The single symbols that an exception refuses, if it names nothing else.
fn as_class(grammar: &Grammar, refused: &Expr) -> Option<Class> {
    let class = |symbols: &[u32], shown: &str| Class {
        symbols: SymbolSet::new(symbols.iter().map(|&symbol| (symbol, symbol)).listed()),
        shown: shown.to_owned(),
        expected: vec![shown.to_owned()],
    };
    match &refused.kind {
        Kind::Class(class) => Some(class.clone()),
        Kind::Lexeme(lexeme) if lexeme.name == "newline" => Some(class(&[0x0a, 0x0d], "newline")),
        Kind::Literal(literal) => match (&grammar.symbols(literal)[..], literal.bytes[0]) {
            ([_], letter) if literal.any_case && letter.is_ascii_alphabetic() => {
                let cases = [letter, letter ^ 0x20].map(u32::from);
                Some(class(&cases, &literal.shown))
            }
            (only @ [_], _) => Some(class(only, &literal.shown)),
            _ => None,
        },
        Kind::Choice(alternatives) => {
            let mut merged = as_class(grammar, &alternatives[0])?;
            for alternative in &alternatives[1..] {
                join(&mut merged, &as_class(grammar, alternative)?);
            }
            Some(merged)
        }
        _ => None,
    }
}
