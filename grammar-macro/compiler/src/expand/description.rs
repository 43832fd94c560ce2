//! The static description that the runtime's tools read. The runtime documents its encoding, in
//! `describe/description.rs`.

#[cfg(test)]
mod tests;

use std::collections::{HashMap, VecDeque};

use proc_macro2::{TokenStream, TokenTree};

use crate::model::{
    Argument, Detail, Ebnf, Expr, Fixity, Grammar, Input, Kind, Level, Lexeme, Literal,
};
use crate::model::{Repeat, Rule, RuleId, SymbolSet, Test, Unary};
use crate::terms::Value;

/// A rule that calls itself with growing arguments has no end of instances. Past these limits a
/// call stands for the rule as written, whose parameters are opaque.
const MOST_GENERATIONS: usize = 16;
const MOST_NESTED_ARGUMENT_BYTES: usize = 1 << 16;

/// Rule i of the grammar is rule i of the description. Hidden rules come after.
pub fn describe(grammar: &Grammar) -> String {
    let mut writer = Writer {
        ebnf: Ebnf {
            grammar,
            parameters: &[],
            detail: Detail::Language,
        },
        arguments: Vec::new(),
        generation: 0,
        indices: HashMap::new(),
        pending: VecDeque::new(),
        nested_argument_bytes: 0,
    };
    let input = match grammar.input {
        Input::Text => 't',
        Input::Bytes => 'b',
        Input::Slice(_) | Input::Tokens(..) => 'k',
    };
    let skip = list(grammar.skip.iter().map(|skip| writer.node(skip)));
    let mut rules: Vec<String> = grammar.rules.iter().map(|rule| writer.rule(rule)).collect();
    while let Some((hidden, generation)) = writer.pending.pop_front() {
        rules.push(match hidden {
            Hidden::Keyword => keyword_rule(&grammar.keywords),
            Hidden::Instance(rule, arguments) => {
                (writer.arguments, writer.generation) = (arguments, generation);
                writer.rule(&grammar.rules[rule])
            }
        });
    }
    format!("{input}{skip}{}", list(rules))
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Hidden {
    Keyword,
    /// With the node that each parser parameter stands for.
    Instance(RuleId, Vec<Option<String>>),
}

struct Writer<'g> {
    ebnf: Ebnf<'g>,
    /// Those of the instance that is being written.
    arguments: Vec<Option<String>>,
    /// How many instances led to it, itself included.
    generation: usize,
    indices: HashMap<Hidden, usize>,
    pending: VecDeque<(Hidden, usize)>,
    nested_argument_bytes: usize,
}

impl<'g> Writer<'g> {
    fn rule(&mut self, rule: &'g Rule) -> String {
        self.ebnf.parameters = &rule.parameters;
        let is_hidden = self.generation > 0;
        let samples = rule.tests.iter().filter_map(|test| match test {
            Test::Accept { input, .. } => sample(input),
            _ => None,
        });
        [
            text(&rule.title()),
            text(if is_hidden { "" } else { &rule.production }),
            flag(rule.is_token || rule.is_token_part),
            flag(is_hidden),
            self.node(&rule.body),
            list(samples.map(|sample| bytes(&sample))),
        ]
        .concat()
    }

    fn node(&mut self, expr: &Expr) -> String {
        let ebnf = self.ebnf;
        let shown = || text(&ebnf.show(expr));
        match &expr.kind {
            Kind::Empty | Kind::Cut | Kind::Span | Kind::Operand => "e".to_owned(),
            Kind::Fail | Kind::Error(_) | Kind::Broken => "f".to_owned(),
            Kind::Eof => "E".to_owned(),
            Kind::Literal(own) => literal(own),
            Kind::Class(own) => class(&own.symbols) + &shown(),
            Kind::Lexeme(lexeme) => self.lexeme(*lexeme),
            Kind::Guard(_) => format!("?{}e", shown()),
            Kind::Match(pattern, guard) => {
                let symbols = pattern_symbols(pattern, &ebnf.grammar.input);
                let symbols = symbols.filter(|_| guard.is_none());
                symbols.map_or("o".to_owned(), |symbols| class(&symbols)) + &shown()
            }
            Kind::AnyItem | Kind::Foreign(_) | Kind::Within(..) => format!("o{}", shown()),
            Kind::Call(rule, arguments) => self.call(*rule, arguments),
            Kind::Parameter(index) => match self.arguments.get(*index) {
                Some(Some(argument)) => argument.clone(),
                _ => format!("p{}", shown()),
            },
            Kind::Sequence(_) => fallible_if(is_fallible(expr), self.sequence(&expr.parts())),
            Kind::Choice(all) => format!("a{}", list(all.iter().map(|one| self.node(one)))),
            Kind::Repeat(repeat) => self.repeat(repeat),
            Kind::Unary(unary, inner) => {
                let tag = match unary {
                    Unary::Optional => return rounds(0, Some(1), self.node(inner), None),
                    Unary::Slice | Unary::First => "",
                    Unary::Ahead => "&",
                    Unary::NotAhead => "!",
                    Unary::Token => "t",
                    Unary::Offside => "O",
                    Unary::Aligned => "A",
                    Unary::Flush => "H",
                    Unary::Free => "R",
                };
                format!("{tag}{}", self.node(inner))
            }
            Kind::Except(kept, excluded) => format!("-{}{}", self.node(kept), self.node(excluded)),
            Kind::Fold(_, first, step) => {
                let parts = [self.node(first), rounds(0, None, self.node(step), None)];
                format!("s{}", list(parts))
            }
            Kind::Chain(_, operand, operator) => {
                rounds(1, None, self.node(operand), Some(self.node(operator)))
            }
            Kind::Precedence(atom, levels) => self.table(atom, levels),
            Kind::Recover(inner, _) => self.node(inner),
        }
    }

    fn lexeme(&mut self, lexeme: Lexeme) -> String {
        let tag = match lexeme {
            Lexeme::Newline => 'L',
            Lexeme::Ident => 'I',
            Lexeme::Natural => 'N',
            Lexeme::Integer => 'Z',
            Lexeme::Float => 'F',
            Lexeme::Keyword => {
                let rule = self.hidden(Hidden::Keyword);
                return call(rule, rule, "");
            }
        };
        tag.to_string()
    }

    fn sequence(&mut self, items: &[&Expr]) -> String {
        let items = (items.iter()).filter(|item| !matches!(item.kind, Kind::Span | Kind::Cut));
        let mut nodes: Vec<String> = items.map(|item| self.node(item)).collect();
        match nodes.len() {
            0 => "e".to_owned(),
            1 => nodes.remove(0),
            _ => format!("s{}", list(nodes)),
        }
    }

    fn repeat(&mut self, repeat: &Repeat) -> String {
        let flags = [repeat.count.is_some(), repeat.allows_trailing];
        let item = self.node(&repeat.item);
        let separator = repeat.separator.as_ref().map(|each| self.node(each));
        flagged_rounds(repeat.least, repeat.most, flags, item, separator)
    }

    fn call(&mut self, rule: RuleId, arguments: &[Argument]) -> String {
        let nodes: Vec<Option<String>> = (arguments.iter())
            .map(|argument| match argument {
                Argument::Parser(parser) => Some(self.node(parser)),
                Argument::Value(_) => None,
            })
            .collect();
        let size: usize = nodes.iter().flatten().map(String::len).sum();
        let instance = Hidden::Instance(rule, nodes);
        let is_derived = size > 0 && (self.indices.contains_key(&instance) || self.affords(size));
        let derived = if is_derived {
            self.hidden(instance)
        } else {
            rule
        };
        call(rule, derived, &self.ebnf.arguments(arguments))
    }

    /// Whether there is room for another instance, with arguments of this size.
    fn affords(&mut self, size: usize) -> bool {
        if self.generation == 0 {
            return true;
        }
        let total = self.nested_argument_bytes + size;
        let has_room = self.generation < MOST_GENERATIONS && total <= MOST_NESTED_ARGUMENT_BYTES;
        if has_room {
            self.nested_argument_bytes = total;
        }
        has_room
    }

    /// The index of a hidden rule, which is written later if it is new.
    fn hidden(&mut self, hidden: Hidden) -> usize {
        let next = self.ebnf.grammar.rules.len() + self.indices.len();
        *self.indices.entry(hidden).or_insert_with_key(|hidden| {
            self.pending
                .push_back((hidden.clone(), self.generation + 1));
            next
        })
    }

    fn table(&mut self, atom: &Expr, levels: &[Level]) -> String {
        let mut atoms = vec![self.node(atom)];
        let mut written = Vec::new();
        for level in levels {
            let (mut open, mut closed) = (Vec::new(), Vec::new());
            for operator in &level.operators {
                let mut items = operator.parts();
                if level.fixity != Fixity::Prefix {
                    items.remove(0);
                }
                let operand = items.iter().position(|it| matches!(it.kind, Kind::Operand));
                let is_mute =
                    |it: &&Expr| matches!(it.kind, Kind::Span | Kind::Cut | Kind::Guard(_));
                match operand {
                    // The encoding has no place for an enclosed operand, as in `"|" @ "|"`, so the
                    // atom stands for it, and the parser has the last word.
                    Some(index) if !items[index + 1..].iter().all(is_mute) => {
                        items[index] = atom;
                        closed.push(fallible_if(true, self.sequence(&items)));
                    }
                    _ => {
                        items.retain(|item| !matches!(item.kind, Kind::Operand));
                        open.push(fallible_if(is_fallible(operator), self.sequence(&items)));
                    }
                }
            }
            let tag = match level.fixity {
                Fixity::Left => 'l',
                Fixity::Right => 'r',
                Fixity::None => 'n',
                Fixity::Prefix => 'p',
                Fixity::Postfix => 's',
            };
            if level.fixity == Fixity::Prefix {
                atoms.append(&mut closed);
            }
            for (tag, operators) in [(tag, open), ('s', closed)] {
                if !operators.is_empty() {
                    written.push(format!("{tag}{}", list(operators)));
                }
            }
        }
        let atom = match atoms.len() {
            1 => atoms.remove(0),
            _ => format!("a{}", list(atoms)),
        };
        format!("P{atom}{}", list(written))
    }
}

fn keyword_rule(keywords: &[Literal]) -> String {
    let mut longest_first: Vec<&Literal> = keywords.iter().collect();
    longest_first.sort_by_key(|keyword| std::cmp::Reverse(keyword.bytes.len()));
    let body = match keywords {
        [] => "f".to_owned(),
        _ => format!("a{}", list(longest_first.into_iter().map(literal))),
    };
    [
        text("keyword"),
        text(""),
        flag(true),
        flag(true),
        body,
        list([]),
    ]
    .concat()
}

/// The input of an `#[accept]`, if that is a literal.
fn sample(input: &TokenStream) -> Option<Vec<u8>> {
    let mut tokens = input.clone().into_iter();
    let first =
        tokens.find(|token| !matches!(token, TokenTree::Punct(sign) if sign.as_char() == '&'));
    let rest: String = tokens
        .map(|token| token.to_string().replace(' ', ""))
        .collect();
    match first? {
        TokenTree::Literal(literal)
            if ["", "[..]", ".as_bytes()", ".as_slice()"].contains(&&*rest) =>
        {
            match Value::of(&literal).0 {
                Value::Str(string) => Some(string.into_bytes()),
                Value::ByteStr(string) => Some(string),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The symbols of a pattern that is made of characters, bytes and their inclusive ranges.
fn pattern_symbols(pattern: &TokenStream, input: &Input) -> Option<SymbolSet> {
    let is =
        |token: &TokenTree, sign| matches!(token, TokenTree::Punct(it) if it.as_char() == sign);
    let last = input.last_symbol()?;
    let symbol = |token: &TokenTree| match token {
        TokenTree::Literal(literal) => match Value::of(literal).0 {
            Value::Char(character) => Some(character.into()),
            Value::Byte(byte) => Some(byte.into()),
            Value::Int(Some(number)) => u8::try_from(number).ok().map(u32::from),
            _ => None,
        },
        _ => None,
    };
    let tokens: Vec<TokenTree> = pattern.clone().into_iter().collect();
    let mut symbols = SymbolSet::default();
    for alternative in tokens.split(|token| is(token, '|')) {
        symbols = symbols.union(&match alternative.rsplit(|token| is(token, '@')).next()? {
            [TokenTree::Group(group)] => pattern_symbols(&group.stream(), input)?,
            // A capital would name a constant.
            [TokenTree::Ident(name)] if !name.to_string().contains(char::is_uppercase) => {
                SymbolSet::range(0, last)
            }
            [only] => SymbolSet::range(symbol(only)?, symbol(only)?),
            [low, _, _, equals, high] if is(equals, '=') => {
                SymbolSet::range(symbol(low)?, symbol(high)?)
            }
            _ => return None,
        });
    }
    Some(symbols)
}

fn is_fallible(expr: &Expr) -> bool {
    let Kind::Sequence(sequence) = &expr.kind else {
        return false;
    };
    (sequence.action.as_ref()).is_some_and(|action| action.is_fallible)
}

fn fallible_if(is_fallible: bool, node: String) -> String {
    match is_fallible {
        true => format!("?{}{node}", text("")),
        false => node,
    }
}

fn rounds(least: usize, most: Option<usize>, item: String, separator: Option<String>) -> String {
    flagged_rounds(least, most, [false; 2], item, separator)
}

/// The flags say whether the count is unknown, and whether a separator may trail.
fn flagged_rounds(
    least: usize,
    most: Option<usize>,
    flags: [bool; 2],
    item: String,
    separator: Option<String>,
) -> String {
    let (most, flags) = (list(most.map(number)), flags.map(flag).concat());
    format!("r{least},{most}{flags}{item}{}", list(separator))
}

fn call(shown: usize, derived: usize, arguments: &str) -> String {
    format!("n{shown},{derived},{}", text(arguments))
}

fn literal(literal: &Literal) -> String {
    let (bytes, any_case) = (bytes(&literal.bytes), flag(literal.any_case));
    format!("l{bytes}{any_case}{}", text(&literal.shown))
}

/// Without the text that shows it.
fn class(symbols: &SymbolSet) -> String {
    let ranges = symbols.ranges().iter();
    format!(
        "c{}",
        list(ranges.map(|(low, high)| format!("{low},{high},")))
    )
}

fn number(number: usize) -> String {
    format!("{number},")
}

fn flag(flag: bool) -> String {
    number(flag.into())
}

fn text(text: &str) -> String {
    number(text.len()) + text
}

fn bytes(bytes: &[u8]) -> String {
    list(bytes.iter().map(|&byte| number(byte.into())))
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    number(items.len()) + &items.concat()
}
