//! A value that is needed from something that gives none.

use proc_macro2::{TokenStream, TokenTree};

use super::notation_in;
use crate::finding::{Check, Finding};
use crate::model::{Ebnf, Expr, Grammar, Grip, Item, Kind, Pattern, Sequence, Unary};

const STANDARD_TYPES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize \
    Box Option String Vec";

pub fn check(grammar: &Grammar, findings: &mut Vec<Finding>) {
    for (id, rule) in grammar.rules.iter().enumerate() {
        let writer = notation_in(grammar, Some(id));
        let output = rule.output.as_ref().filter(|ty| ty.to_string() != "()");
        if let (Some(ty), Some(culprit)) = (output, valueless(&rule.body)) {
            let check = if may_be_unit(ty) {
                Check::NoValue
            } else {
                Check::Name
            };
            findings.push(report(
                check,
                writer,
                culprit,
                &format!("the type of `{}`", rule.title()),
            ));
            continue;
        }
        rule.body.walk(&mut |expr| {
            let Kind::Sequence(sequence) = &expr.kind else {
                return;
            };
            for item in &sequence.items {
                if let (Some(name), Some(culprit)) = (name_of(item), valueless(&item.expr))
                    && !name.starts_with('_')
                {
                    findings.push(report(
                        Check::NoValue,
                        writer,
                        culprit,
                        &format!("`{name}`"),
                    ));
                }
            }
        });
    }
}

/// Any name but a standard one could be an alias.
fn may_be_unit(ty: &TokenStream) -> bool {
    match ty.clone().into_iter().next() {
        Some(TokenTree::Ident(name)) => STANDARD_TYPES.split(' ').all(|standard| name != standard),
        Some(TokenTree::Group(group)) => {
            let is_list = group
                .stream()
                .into_iter()
                .any(|it| matches!(&*it.to_string(), "," | ";"));
            !is_list && may_be_unit(&group.stream())
        }
        Some(TokenTree::Punct(mark)) => mark.as_char() != '&',
        _ => true,
    }
}

fn name_of(item: &Item) -> Option<String> {
    match &item.binding {
        Some(Pattern::Name { name, .. }) => Some(name.to_string()),
        _ => None,
    }
}

/// The part that makes an expression's value `()`, if one does.
fn valueless(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Call(..) | Kind::Parameter(_) => expr.is_silent.then_some(expr),
        Kind::Eof
        | Kind::Margin
        | Kind::Guard(_)
        | Kind::Unary(Unary::Ahead | Unary::NotAhead, _) => Some(expr),
        Kind::Unary(Unary::Optional | Unary::Slice | Unary::Aligned, _) => None,
        Kind::Unary(_, inner)
        | Kind::Except(inner, _)
        | Kind::Within(_, inner)
        | Kind::Precedence(inner, _) => valueless(inner),
        Kind::Choice(alternatives) => alternatives.iter().find_map(valueless),
        Kind::Sequence(Sequence {
            items,
            action: Some(action),
        }) => {
            let given = Some(action.code.to_string());
            valueless(&items.iter().rfind(|item| name_of(item) == given)?.expr)
        }
        Kind::Sequence(Sequence { items, .. }) => {
            let mut kept = items
                .iter()
                .filter(|item| item.binding.is_none() && !item.expr.is_silent);
            kept.next().is_none().then_some(expr)
        }
        _ => None,
    }
}

fn report(check: Check, writer: Ebnf, culprit: &Expr, needer: &str) -> Finding {
    let text = writer.tightly(culprit, Grip::Atom);
    let help = match &culprit.kind {
        Kind::Call(..) | Kind::Parameter(_) => {
            format!("it has no type; give it one, or write `${text}` for the text that it matches")
        }
        Kind::Sequence(_) => format!(
            "its items are silent or bound; add an action after `=>`, or write `${text}` for the text"
        ),
        _ => "a lookahead, a guard or `eof` only tests; take the value from an item that reads"
            .to_owned(),
    };
    let message = format!(
        "`{}` gives no value, but {needer} needs one\nhelp: {help}",
        writer.show(culprit)
    );
    Finding::new(check, culprit.place, message)
}
