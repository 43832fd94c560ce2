//! The literals that `#![longest_match]` compares.

use crate::grammar::{Expr, Grammar, Sequence, Unary};
use crate::terminal::Terminal;

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Between,
    WholeToken,
    InToken,
}

impl Grammar {
    /// The string literals that are tokens, or are all of an alternative of one.
    pub(crate) fn spelled_tokens(&self) -> Vec<&str> {
        let (mut found, mut seen) = (Vec::new(), Vec::new());
        self.find_spelled(&Expr::Rule(0, None), Place::Between, &mut seen, &mut found);
        found
    }

    fn find_spelled<'g>(
        &'g self,
        expr: &'g Expr,
        place: Place,
        seen: &mut Vec<(usize, Place)>,
        found: &mut Vec<&'g str>,
    ) {
        let part = if place == Place::Between {
            place
        } else {
            Place::InToken
        };
        let items = |alternatives: &'g [Sequence], place| {
            let of = move |sequence: &'g Sequence| {
                let is_part = place == Place::WholeToken && sequence.items.len() > 1;
                sequence
                    .exprs()
                    .map(move |item| (item, if is_part { Place::InToken } else { place }))
            };
            Vec::from_iter(alternatives.iter().flat_map(of))
        };
        let inside = match expr {
            Expr::Terminal(Terminal::Text(text, _)) if place != Place::InToken => {
                return found.push(text);
            }
            Expr::Rule(number, _) => {
                let rule = &self.rules[*number];
                let place = if rule.token { Place::WholeToken } else { part };
                if seen.contains(&(*number, place)) {
                    return;
                }
                seen.push((*number, place));
                items(&rule.body, place)
            }
            Expr::Group(alternatives) => items(alternatives, place),
            Expr::Unary(Unary::Slice, inner) => vec![(&**inner, place)],
            Expr::Unary(Unary::Skipping(_), inner) => vec![(&**inner, Place::Between)],
            Expr::Unary(Unary::Token, inner) if place == Place::Between => {
                vec![(&**inner, Place::WholeToken)]
            }
            _ => Vec::from_iter(expr.children().into_iter().map(|child| (child, part))),
        };
        for (expr, place) in inside {
            self.find_spelled(expr, place, seen, found);
        }
    }
}
