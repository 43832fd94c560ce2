//! Calls of built-ins.

use super::Builder;
use crate::finding::{Check, Place};
use crate::listed::Listed;
use crate::model::builtins::{Builtin, Lexeme, Meaning, Spelling};
use crate::model::{Expr, Fixity, Input, Item, Kind, Level, Repeat, SymbolSet, Unary};
use crate::syntax::{self, Alternative, Argument, Count};

impl Builder<'_> {
    pub fn builtin(&mut self, builtin: &Builtin, arguments: &[Argument], place: Place) -> Kind {
        let kind = self.meaning(builtin, arguments, place);
        match builtin.if_ambiguous {
            Some(reason) if self.refuse_if_ambiguous(builtin.name, reason, place) => Kind::Broken,
            _ => kind,
        }
    }

    fn meaning(&mut self, builtin: &Builtin, arguments: &[Argument], place: Place) -> Kind {
        use Argument::{Bound, Parser, Rust};
        match (builtin.meaning, arguments) {
            (Meaning::Any, _) => self.any(place),
            (Meaning::Class(ranges, listed), _) => {
                let ranges = ranges
                    .iter()
                    .map(|&(low, high)| (low.into(), high.into()))
                    .listed();
                self.class(SymbolSet::new(ranges), builtin.name, listed, place)
            }
            (Meaning::Lexeme(lexeme), _) => self.lexeme(lexeme, place),
            (Meaning::Eof, _) => Kind::Eof,
            (Meaning::Margin, _) => self.with_columns(builtin, Kind::Margin, place),
            (Meaning::Soft, [Parser(word)]) => self.soft(word),
            (Meaning::Skipping, [Parser(piece), Parser(inner)]) => self.skipping(piece, inner),
            (Meaning::Fail, _) => Kind::Fail,
            (Meaning::Span, _) => Kind::Span,
            (Meaning::Cut, _) => Kind::Cut,
            (Meaning::Error, [Rust(message)]) => Kind::Error(message.clone()),
            (Meaning::Unary(unary), [Parser(inner)]) => self.unary(builtin, unary, inner, place),
            (Meaning::Repeat, [Parser(item), Argument::Count(count)]) => self.counted(item, count),
            (
                Meaning::Separated {
                    least,
                    allows_trailing,
                },
                [Parser(item), Parser(separator)],
            ) => Kind::Repeat(Box::new(Repeat {
                separator: Some(self.expr(separator)),
                allows_trailing,
                ..self.repeat(item, least)
            })),
            (Meaning::Take, [Argument::Count(count)]) => self.take(count, place),
            (Meaning::Number { is_big_endian }, [Rust(ty)]) => {
                self.number(builtin, is_big_endian, ty, place)
            }
            (Meaning::Collect, [Parser(list)]) => self.collected(list),
            (Meaning::Fold, [Bound(pattern, first), Parser(step)]) => {
                let first = self.bound(pattern, first);
                Kind::Fold(pattern.clone(), first.into(), self.expr(step).into())
            }
            (Meaning::Chain(side), [Parser(operand), Parser(operator)]) => {
                Kind::Chain(side, self.expr(operand).into(), self.expr(operator).into())
            }
            (Meaning::Precedence, [Parser(atom), levels @ ..]) => self.precedence(atom, levels),
            (Meaning::Recover, [Parser(inner), Parser(sync)]) => {
                Kind::Recover(self.expr(inner).into(), self.expr(sync).into())
            }
            (Meaning::Within, [Rust(items), Parser(inner)]) => {
                Kind::Within(items.clone(), self.expr(inner).into())
            }
            // The arguments were read by the shapes in the table, so they always fit.
            _ => Kind::Broken,
        }
    }

    fn lexeme(&mut self, lexeme: &'static Lexeme, place: Place) -> Kind {
        let has_keywords =
            matches!(self.input, Input::Tokens(..)) && lexeme.spelling == Spelling::Keywords;
        if !self.input.is_textual() && !has_keywords {
            return self.refuse_for_items(lexeme.name, place);
        }
        if let Spelling::Notation(notation) = lexeme.spelling
            && self.spellings.iter().all(|(name, _)| *name != lexeme.name)
        {
            let tokens = format!("spelling ::= {notation};")
                .parse()
                .unwrap_or_default();
            let (file, _) = syntax::parse(tokens, &syntax::abnf::no_files, self.findings);
            let body = self.expr(
                file.rules[0]
                    .body
                    .as_ref()
                    .expect("a built-in is spelled in the notation"),
            );
            self.spellings.push((lexeme.name, body));
        }
        Kind::Lexeme(lexeme)
    }

    fn unary(
        &mut self,
        builtin: &Builtin,
        unary: Unary,
        inner: &syntax::Expr,
        place: Place,
    ) -> Kind {
        let kind = Kind::Unary(unary, self.expr(inner).into());
        if unary.is_layout() {
            self.with_columns(builtin, kind, place)
        } else {
            kind
        }
    }

    fn with_columns(&mut self, builtin: &Builtin, kind: Kind, place: Place) -> Kind {
        if matches!(self.input, Input::Slice(_)) {
            let message = format!(
                "`{}` is about columns, but the items of a slice have none\n\
                 help: read `#![input(Tokens<..>)]`, which keeps the source of its tokens",
                builtin.name
            );
            return self.report(Check::Mode, place, message);
        }
        kind
    }

    fn counted(&mut self, item: &syntax::Expr, count: &Count) -> Kind {
        let mut repeat = self.repeat(item, 0);
        match count {
            Count::Constant(least, most) => (repeat.least, repeat.most) = (*least, *most),
            Count::Computed(code) => repeat.count = Some(code.clone()),
        }
        Kind::Repeat(repeat.into())
    }

    fn collected(&mut self, list: &syntax::Expr) -> Kind {
        match self.expr(list).kind {
            Kind::Repeat(mut repeat) => {
                repeat.is_collected = true;
                Kind::Repeat(repeat)
            }
            Kind::Broken => Kind::Broken,
            _ => {
                let message = "`collect` gathers a repetition, and this is not one\n\
                               help: give it `x*`, `x+`, `repeat(..)` or a `sep_by(..)`";
                self.report(Check::Name, list.place, message)
            }
        }
    }

    fn precedence(&mut self, atom: &syntax::Expr, written: &[Argument]) -> Kind {
        let atom = self.expr(atom);
        let mut levels = Vec::new();
        for level in written {
            if let Argument::Level(fixity, operators) = level {
                let operators = operators.iter().map(|each| self.operator(*fixity, each));
                levels.push(Level {
                    fixity: *fixity,
                    operators: operators.listed(),
                });
            }
        }
        let mut operators = levels.iter().flat_map(|level| &level.operators);
        if operators.any(|operator| matches!(operator.kind, Kind::Broken)) {
            return Kind::Broken;
        }
        Kind::Precedence(atom.into(), levels)
    }

    fn operator(&mut self, fixity: Fixity, written: &Alternative) -> Expr {
        let items = written.items.iter().map(|item| match item.expr.kind {
            syntax::Kind::Operand => Item {
                binding: item.binding.clone(),
                expr: self.finish(Kind::Operand, item.expr.place),
            },
            _ => self.item(item),
        });
        let items: Vec<Item> = items.listed();
        let is_operand = |item: &&Item| matches!(item.expr.kind, Kind::Operand);
        let operands = items.iter().filter(is_operand).count();
        let starts_with_operand = items.first().as_ref().is_some_and(is_operand);
        let (wanted, shape, example) = match fixity {
            Fixity::Prefix => ((1, false), "one `@`, after its sign", "\"-\" a:@ => -a"),
            Fixity::Postfix => (
                (1, true),
                "one `@`, at its start",
                "a:@ \"!\" => factorial(a)",
            ),
            _ => (
                (2, true),
                "two `@`, one at its start",
                "a:@ \"+\" b:@ => a + b",
            ),
        };
        let reads_nothing = |item: &Item| {
            use Kind::{Cut, Empty, Eof, Guard, Margin, Operand, Span};
            matches!(
                item.expr.kind,
                Operand | Empty | Span | Cut | Guard(_) | Eof | Margin
            )
        };
        let is_broken = |expr: &Expr| matches!(expr.kind, Kind::Broken);
        let name = fixity.name();
        let kind = if (operands, starts_with_operand) == wanted && !items.iter().all(reads_nothing)
        {
            return self.sequence(items, written);
        } else if items.iter().any(|item| item.expr.contains(&is_broken)) {
            Kind::Broken
        } else if (operands, starts_with_operand) == wanted {
            let message = "an operator must read something beside its operands\n\
                           help: for operands that stand side by side, write `fold(f:x, a:x => ..)`";
            self.report(Check::Syntax, written.place, message)
        } else {
            let message = format!(
                "an operator of a `{name}` level has {shape}\n\
                 help: write it as in `{name}: {example}`"
            );
            self.report(Check::Syntax, written.place, message)
        };
        self.finish(kind, written.place)
    }
}
