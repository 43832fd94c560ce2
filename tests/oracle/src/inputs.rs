//! Inputs for a grammar: sentences of its plain BNF reading, mutations of those, and noise.

use fastrand::Rng;

use crate::grammar::{Argument, Count, Expr, Fixity, Grammar, Separated, Sequence, Table, Unary};
use crate::terminal::{Named, Terminal, encode};

/// Has a member of each class that grammars use, and the symbols on both sides of most bounds.
const ALPHABET: &str = "aaabbcdfgzAFXZ0019_`{@[/:+-*,;()<=!\"\\ \t\n\r\0\x1f\x7f\u{80}éêÿαλω→😀";
/// Once a sentence is this long, or this deep in rules, it is brought to an end.
const LONG_ENOUGH: usize = 120;
const DEEP_ENOUGH: usize = 5;

/// Up to `count` different inputs, shortest first.
#[must_use]
pub fn inputs(grammar: &Grammar, seed: u64, count: usize) -> Vec<Vec<u8>> {
    let mut writer = writer(grammar, seed);
    let input = |_| encode(&String::from_iter(writer.input()), grammar.over_bytes);
    let mut inputs: Vec<_> = (0..count).map(input).collect();
    inputs.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    inputs.dedup();
    inputs
}

/// A sentence whose rules nest `depth` deep in one place, if the grammar lets them.
#[must_use]
pub fn nested_input(grammar: &Grammar, seed: u64, depth: usize) -> Option<String> {
    let mut writer = writer(grammar, seed);
    writer.wanted_depth = Some(depth);
    writer.choice(&grammar.rules[0].body);
    writer.has_turned.then(|| String::from_iter(writer.text))
}

fn calls_rule(expr: &Expr) -> bool {
    matches!(expr, Expr::Rule(..)) || expr.children().into_iter().any(calls_rule)
}

fn writer(grammar: &Grammar, seed: u64) -> Writer<'_> {
    let fits = |symbol: &char| !grammar.over_bytes || u8::try_from(*symbol).is_ok();
    Writer {
        grammar,
        rng: Rng::with_seed(seed),
        alphabet: ALPHABET.chars().filter(fits).collect(),
        text: Vec::new(),
        depth: 0,
        in_token: false,
        skip: grammar.skip.as_ref(),
        wants_long_run: false,
        margin: 0,
        next_column: None,
        avoided: None,
        parsers: Vec::new(),
        wanted_depth: None,
        has_turned: false,
    }
}

struct Writer<'g> {
    grammar: &'g Grammar,
    rng: Rng,
    alphabet: Vec<char>,
    text: Vec<char>,
    depth: usize,
    in_token: bool,
    skip: Option<&'g Expr>,
    wants_long_run: bool,
    /// The column of the innermost block, and the one that the next token is to be put in.
    margin: usize,
    next_column: Option<usize>,
    /// What the next symbol had better not start.
    avoided: Option<&'g Expr>,
    parsers: Vec<&'g Expr>,
    /// How deep a nested sentence goes, and whether it has been there.
    wanted_depth: Option<usize>,
    has_turned: bool,
}

impl<'g> Writer<'g> {
    fn input(&mut self) -> Vec<char> {
        self.text.clear();
        self.wants_long_run = !self.grammar.ambiguous && self.rng.u8(..3) == 0;
        if !self.grammar.over_bytes && self.rng.u8(..50) == 0 {
            self.text.push('\u{feff}');
        }
        self.choice(&self.grammar.rules[0].body);
        self.gap();
        match self.rng.u8(..10) {
            0..6 => {}
            6..9 => (0..self.rng.u8(1..3)).for_each(|_| self.mutate()),
            _ => self.text = (0..self.rng.u8(..5)).map(|_| self.noise()).collect(),
        }
        self.text.clone()
    }

    fn noise(&mut self) -> char {
        let own = self.rng.choice(&self.text).filter(|_| self.rng.bool());
        *own.unwrap_or_else(|| &self.alphabet[self.rng.usize(..self.alphabet.len())])
    }

    fn mutate(&mut self) {
        let symbol = self.noise();
        let at = self.rng.usize(..=self.text.len());
        let next = self.text.len().min(at + 1);
        match self.rng.u8(..5) {
            0 => self.text.truncate(at),
            1 => self.text.insert(at, symbol),
            2 => self.text.extend_from_within(at..),
            3 => drop(self.text.drain(at..next)),
            _ => drop(self.text.splice(at..next, [symbol])),
        }
    }

    fn is_descending(&self) -> bool {
        self.wanted_depth.is_some() && !self.has_turned && self.text.len() < 10 * LONG_ENOUGH
    }

    fn is_enough(&self) -> bool {
        let longest = if self.grammar.ambiguous {
            LONG_ENOUGH / 8
        } else {
            LONG_ENOUGH
        };
        self.depth > DEEP_ENOUGH || self.text.len() > longest
    }

    fn column(&self) -> usize {
        self.text
            .iter()
            .rev()
            .take_while(|symbol| **symbol != '\n')
            .count()
    }

    /// Writes what may stand before a token.
    fn gap(&mut self) {
        let Some(skip) = self.skip.filter(|_| !self.in_token) else {
            return;
        };
        let takes_lines = self.starts(skip, '\n');
        match (self.next_column.take(), self.rng.u8(..20)) {
            (Some(column), _) if column == self.column() => {}
            (Some(column), 0) => self.new_line(column.saturating_sub(1)),
            (Some(column), _) => self.new_line(column),
            (None, 0..5) => {}
            (None, 5..7) if takes_lines => {
                let column = (self.margin + self.rng.usize(..4)).saturating_sub(1);
                self.new_line(column);
            }
            (None, 7..9) => self.inside_token(skip),
            (None, _) => self.text.push(' '),
        }
    }

    fn new_line(&mut self, column: usize) {
        let (tabs, spaces) = if self.rng.bool() {
            (column / 8, column % 8)
        } else {
            (0, column)
        };
        let ending = if self.rng.u8(..6) == 0 { "\r\n" } else { "\n" };
        let indentation = "\t".repeat(tabs) + &" ".repeat(spaces);
        self.text.extend(ending.chars().chain(indentation.chars()));
    }

    fn inside_token(&mut self, expr: &'g Expr) {
        let outer = std::mem::replace(&mut self.in_token, true);
        self.expr(expr);
        self.in_token = outer;
    }

    /// A rough guess at whether a match can start with this symbol.
    fn starts(&self, expr: &Expr, symbol: char) -> bool {
        match expr {
            Expr::Terminal(Terminal::Text(text, _)) => text.starts_with(symbol),
            Expr::Terminal(Terminal::Named(Named::Newline)) => "\r\n".contains(symbol),
            Expr::Terminal(terminal) => terminal.contains(symbol) == Some(true),
            Expr::Group(alternatives) => alternatives
                .iter()
                .any(|sequence| self.starts(&sequence.items[0].expr, symbol)),
            _ => false,
        }
    }

    fn terminal(&mut self, terminal: &Terminal) {
        self.gap();
        let avoided = self.avoided.take();
        let samples: &[&str] = match terminal {
            Terminal::Text(text, _) | Terminal::Soft(text) => &[text],
            Terminal::Caseless(text) => &[text, &text.to_uppercase(), &text.to_lowercase()],
            Terminal::Named(Named::Newline) => &["\n", "\r\n", "\r"],
            Terminal::Named(Named::Natural) => &[
                "0",
                "7",
                "012",
                "18446744073709551615",
                "8",
                "90",
                "18446744073709551616",
            ],
            Terminal::Named(Named::Float) => &[
                "0",
                "-0.0",
                "1.5",
                "2e3",
                "-7.25E-2",
                "1.",
                "1e+",
                "9223372036854775808",
                "0.1234567890123456789",
                "1e999",
            ],
            Terminal::Named(Named::Integer) => &["0", "-7", "45", "-9223372036854775808"],
            Terminal::Named(Named::Ident | Named::Keyword) => &[
                "a", "ab", "if", "IF", "inn", "int", "_b", "x1", "zz", "aéa", "q",
            ],
            Terminal::Named(Named::Alphanum) if self.in_token && self.rng.u8(..8) == 0 => {
                &["123456789012345678901"]
            }
            _ => {
                let members = self.alphabet.iter().filter(|symbol| {
                    terminal.contains(**symbol) == Some(true)
                        && !avoided.is_some_and(|avoided| self.starts(avoided, **symbol))
                });
                let members: Vec<_> = members.collect();
                self.text.extend(self.rng.choice(members));
                return;
            }
        };
        self.text
            .extend(samples[self.rng.usize(..samples.len())].chars());
    }

    fn choice(&mut self, alternatives: &'g [Sequence]) {
        let deeper = alternatives
            .iter()
            .filter(|it| self.is_descending() && it.exprs().any(calls_rule));
        let deeper = Vec::from_iter(deeper);
        if let Some(chosen) = self.rng.choice(deeper) {
            return chosen.exprs().for_each(|item| self.expr(item));
        }
        // The last alternative is the likeliest to end a recursion.
        let first = if self.is_enough() {
            alternatives.len() - 1
        } else {
            0
        };
        let chosen = &alternatives[self.rng.usize(first..alternatives.len())];
        chosen.exprs().for_each(|item| self.expr(item));
    }

    fn rounds(&mut self, least: usize, mut round: impl FnMut(&mut Self, usize)) {
        // Long enough to cross the width of a vector, or several.
        let is_long = self.wants_long_run && self.rng.bool();
        self.wants_long_run &= !is_long;
        let extra = if is_long {
            self.rng.usize(12..80)
        } else {
            self.rng.usize(..3)
        };
        for index in 0..least + extra {
            if index < least || !self.is_enough() {
                round(self, index);
            }
        }
    }

    fn expr(&mut self, expr: &'g Expr) {
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal),
            Expr::Rule(number, argument) => self.rule(*number, argument.as_ref()),
            Expr::Parameter => {
                if let Some(parser) = self.parsers.pop() {
                    self.expr(parser);
                    self.parsers.push(parser);
                }
            }
            Expr::Group(alternatives) => self.choice(alternatives),
            Expr::Unary(operator, inner) => self.unary(*operator, inner),
            Expr::Except(kept, refused) => {
                self.avoided = (self.rng.u8(..60) > 0).then_some(refused);
                self.expr(kept);
            }
            Expr::Recover(inner, _) | Expr::Within(inner, _) => self.expr(inner),
            Expr::Repeat(item, count) => {
                let count = match count {
                    Count::Between(least, most) => self.rng.usize(*least..=*most),
                    Count::Computed(_) => self.rng.usize(..4),
                };
                (0..count).for_each(|_| self.expr(item));
            }
            Expr::Separated(kind, item, separator) => {
                self.rounds(usize::from(*kind == Separated::By1), |this, index| {
                    if index > 0 {
                        this.expr(separator);
                    }
                    this.expr(item);
                });
                if self.rng.u8(..8) < if *kind == Separated::EndBy { 4 } else { 1 } {
                    self.expr(separator);
                }
            }
            Expr::Fold(_, first, steps) => {
                self.expr(first);
                self.rounds(0, |this, _| this.choice(steps));
            }
            Expr::Chain(_, operand, operators) => self.rounds(1, |this, index| {
                if index > 0 {
                    let chosen = this.rng.usize(..operators.len());
                    this.expr(&operators[chosen].0);
                }
                this.expr(operand);
            }),
            Expr::Precedence(table) => self.operation(table),
            _ => {}
        }
    }

    fn rule(&mut self, number: usize, argument: Option<&'g Argument>) {
        self.has_turned |= self.wanted_depth == Some(self.depth);
        if self.depth > self.wanted_depth.unwrap_or(0) + 2 * DEEP_ENOUGH
            || self.text.len() > 40 * LONG_ENOUGH
        {
            return;
        }
        let rule = &self.grammar.rules[number];
        let (in_token, parsers) = (self.in_token, self.parsers.len());
        if let Some(Argument::Parser(parser)) = argument {
            self.parsers.push(parser);
        }
        if rule.token {
            self.gap();
            self.in_token = true;
        }
        self.depth += 1;
        self.choice(&rule.body);
        self.depth -= 1;
        self.in_token = in_token;
        self.parsers.truncate(parsers);
    }

    fn unary(&mut self, operator: Unary, inner: &'g Expr) {
        match operator {
            Unary::Optional if self.is_enough() || self.rng.u8(..3) == 0 => {}
            Unary::Many => self.rounds(0, |this, _| this.expr(inner)),
            Unary::Many1 => self.rounds(1, |this, _| this.expr(inner)),
            Unary::Ahead | Unary::Peek => {}
            Unary::NotAhead => self.avoided = (self.rng.u8(..4) > 0).then_some(inner),
            Unary::Token => {
                self.gap();
                self.inside_token(inner);
            }
            Unary::Offside | Unary::Aligned => {
                self.gap();
                let (outer, column) = (self.margin, self.column());
                let items = if operator == Unary::Aligned && !self.is_enough() {
                    self.rng.u8(1..4)
                } else {
                    1
                };
                for _ in 0..items {
                    (self.margin, self.next_column) = (column, Some(column));
                    self.expr(inner);
                }
                self.margin = outer;
                self.next_column = self.rng.bool().then_some(outer + 1);
            }
            Unary::Skipping(piece) => {
                let outer = (self.skip, self.in_token);
                (self.skip, self.in_token) = (Some(&self.grammar.pieces[piece]), false);
                self.expr(inner);
                self.gap();
                (self.skip, self.in_token) = outer;
            }
            Unary::Flush => {
                self.next_column = self.rng.bool().then_some(self.margin);
                self.expr(inner);
            }
            _ => self.expr(inner),
        }
    }

    /// Operands and operators in an order that makes sense, whatever their levels.
    fn operation(&mut self, table: &'g Table) {
        let mut needs_operand = true;
        for _ in 0..if self.is_enough() {
            0
        } else {
            self.rng.u8(..7)
        } {
            let (fixity, operators) = &table.levels[self.rng.usize(..table.levels.len())];
            match (fixity, needs_operand) {
                (Fixity::Prefix, false) => continue,
                (Fixity::Prefix, true) | (_, false) => {}
                (_, true) => self.expr(&table.atom),
            }
            self.choice(operators);
            needs_operand = *fixity != Fixity::Postfix;
        }
        if needs_operand {
            self.expr(&table.atom);
        }
    }
}
