//! The fixed text that an item stands for, through the small rules that grammars wrap it in.

use crate::listed::Listed;
use crate::model::{Argument, Expr, Grammar, Input, Kind, Unary};

/// How many rules deep to look.
const MOST_CALLS: usize = 3;

#[derive(Clone, PartialEq)]
pub struct Sign {
    /// In lower case, where case does not count.
    pub text: Vec<u8>,
    pub any_case: bool,
}

impl Sign {
    pub fn of(grammar: &Grammar, expr: &Expr) -> Option<Self> {
        sign(grammar, expr, &[], MOST_CALLS)
    }

    pub fn is_word(&self) -> bool {
        String::from_utf8_lossy(&self.text).ends_with(char::is_alphanumeric)
    }

    /// Whether it ends or separates things, as `;` does.
    pub fn is_stop(&self) -> bool {
        self.text.iter().all(|byte| b";,.:= \t\r\n".contains(byte))
    }

    /// The quote that it ends with, as `r"` does.
    pub fn quote(&self) -> Option<u8> {
        self.text
            .last()
            .copied()
            .filter(|last| b"\"'`".contains(last))
    }

    /// Whether `other` has the mirror image of a bracket of this.
    pub fn is_mirrored_by(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|sign| String::from_utf8_lossy(&sign.text));
        let brackets = [
            ('(', ')'),
            ('[', ']'),
            ('{', '}'),
            ('<', '>'),
            ('«', '»'),
            ('⟨', '⟩'),
        ];
        // `->` does not close `<`.
        (own.chars().count() > 1 || other.chars().count() == 1)
            && brackets
                .iter()
                .any(|&(open, close)| own.contains(open) && other.contains(close))
    }
}

/// The items of a sequence that may read something.
pub fn readers(sequence: &Expr) -> Vec<&Expr> {
    let mut items = sequence.parts();
    items.retain(|item| !only_tests(item) && !matches!(item.kind, Kind::Cut));
    items
}

pub fn only_tests(item: &Expr) -> bool {
    matches!(
        item.kind,
        Kind::Empty
            | Kind::Span
            | Kind::Margin
            | Kind::Guard(_)
            | Kind::Unary(Unary::Ahead | Unary::NotAhead | Unary::Peek, _)
    )
}

fn sign(grammar: &Grammar, expr: &Expr, arguments: &[Option<Sign>], calls: usize) -> Option<Sign> {
    let exact = |text| {
        Some(Sign {
            text,
            any_case: false,
        })
    };
    match &expr.kind {
        Kind::Literal(literal) if literal.any_case => Some(Sign {
            text: literal.bytes.to_ascii_lowercase(),
            any_case: true,
        }),
        Kind::Literal(literal) => exact(literal.bytes.clone()),
        Kind::Class(class) => match (class.symbols.ranges(), &grammar.input) {
            (&[(low, high)], Input::Bytes) if low == high => exact(vec![low as u8]),
            (&[(low, high)], _) if low == high => {
                exact(char::from_u32(low)?.to_string().into_bytes())
            }
            _ => None,
        },
        Kind::Parameter(index) => arguments.get(*index)?.clone(),
        Kind::Unary(
            Unary::Slice
            | Unary::Token
            | Unary::First
            | Unary::Flush
            | Unary::Free
            | Unary::Skipping(_),
            inner,
        ) => sign(grammar, inner, arguments, calls),
        Kind::Call(callee, passed) => {
            let passed = passed.iter().map(|argument| match argument {
                Argument::Parser(parser) => sign(grammar, parser, arguments, calls),
                Argument::Value(_) => None,
            });
            sign(
                grammar,
                &grammar.rules[*callee].body,
                &passed.listed(),
                calls.checked_sub(1)?,
            )
        }
        Kind::Sequence(_) => {
            let items = readers(expr);
            let is_solid = |item: &&Expr| !is_padding(grammar, item, calls, false);
            let items =
                &items[items.iter().position(is_solid)?..=items.iter().rposition(is_solid)?];
            let mut whole = sign(grammar, items[0], arguments, calls)?;
            for item in &items[1..] {
                // Lua's `[==[` stands for `[[`.
                let is_filling = matches!(&item.kind, Kind::Repeat(it) if it.least == 0 && sign(grammar, &it.item, arguments, calls).is_some());
                let is_sliced =
                    matches!(item.kind, Kind::Unary(Unary::Slice, _)) && !is_solid(item);
                if !is_filling && !is_sliced {
                    whole
                        .text
                        .extend(sign(grammar, item, arguments, calls)?.text);
                }
            }
            let has_gaps = items.len() > 1 && whole.is_word();
            let is_pair =
                items.len() > 1 && (whole.is_mirrored_by(&whole) || whole.quote().is_some());
            (!has_gaps && !is_pair).then_some(whole)
        }
        _ => None,
    }
}

/// Whether it is a run of single symbols that may be empty, as white space is.
fn is_padding(grammar: &Grammar, expr: &Expr, calls: usize, is_repeated: bool) -> bool {
    match &expr.kind {
        Kind::Class(_) | Kind::Literal(_) => is_repeated,
        Kind::Repeat(repeat) => repeat.least == 0 && is_padding(grammar, &repeat.item, calls, true),
        Kind::Choice(all) => {
            is_repeated && all.iter().all(|it| is_padding(grammar, it, calls, true))
        }
        Kind::Unary(Unary::Slice | Unary::Token, inner) => {
            is_padding(grammar, inner, calls, is_repeated)
        }
        Kind::Call(callee, _) => {
            calls > 0
                && is_padding(
                    grammar,
                    &grammar.rules[*callee].body,
                    calls - 1,
                    is_repeated,
                )
        }
        _ => false,
    }
}
