//! The static description of a grammar. The macro emits it as one string literal, which costs
//! rustc next to nothing, and it is decoded when a tool is called.
//!
//! # Encoding
//!
//! Fields follow one another with nothing between them. A quoted letter is that one character.
//!
//! ```text
//! number      decimal digits, then a comma                         12,
//! flag        the number 0 or 1                                    1,
//! text        its length in bytes as a number, then the text       4,expr
//! list(x)     a number, then that many x
//! option(x)   a list of no x or one x                              0,
//! bytes       list(number)                                         2,104,105,
//!
//! description input  skip:option(node)  list(rule)
//! input       't' text | 'b' bytes | 'k' tokens
//! rule        name:text  production:text  token:flag  hidden:flag  body:node  samples:list(bytes)
//!
//! node        'e'                                       empty
//!             'f'                                       fail, error(..)
//!             'l' bytes  any_case:flag  shown:text      literal (UTF-8 over text)
//!             'c' list(low:number high:number)  shown:text    class; the ranges are inclusive
//!             'I' | 'N' | 'Z' | 'F' | 'L' | 'E'         ident, natural, integer, float, newline, eof
//!             's' list(node)                            sequence
//!             'a' list(node)                            choice
//!             'r' min:number  max:option(number)  unknown_count:flag  trailing:flag
//!                 item:node  separator:option(node)     repetition, option, separated list
//!             'n' shown:number  derived:number  arguments:text    call, by index of rule
//!             'p' name:text                             parser parameter
//!             't' node                                  token(x)
//!             '&' node | '!' node                       lookahead
//!             '-' node node                             exception
//!             '?' shown:text  node                      condition
//!             'o' shown:text                            opaque: use, match, within, foreign rule
//!             'O' node | 'A' node | 'H' node | 'R' node offside, aligned, flush, free
//!             'P' atom:node  list(level)                operator table, loosest level first
//! level       fixity  operators:list(node)
//! fixity      'l' left | 'r' right | 'n' none | 'p' prefix | 's' postfix
//! ```
//!
//! - `production` is the rule's whole EBNF text, with no line break at its end.
//! - A rule with parser parameters appears as written, and again as a hidden instance of the same
//!   name for each set of arguments. A call gives both indices, which are equal for other rules.
//!   `arguments` follows the name in diagrams, as in `(item, ",")`, and may be empty. A hidden rule
//!   is never listed or drawn.
//! - A guard is a condition round `e`, shown as written. A sequence with a fallible action is a
//!   condition round that sequence, shown as the empty text.
//! - With `unknown_count`, `min` and `max` are whatever bounds are known: 0 and none will do.
//! - The node of `A` is one item of the block. An operator is what stands between or beside its
//!   outer operands.
//!
//! So `bit ::= "0" | "1";` is
//! `t0,1,3,bit18,bit ::= "0" | "1";0,0,a2,l1,48,0,3,"0"l1,49,0,3,"1"0,`.

use alloc::{vec, vec::Vec};

/// An index into [`Grammar::nodes`].
pub type Id = usize;

#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Text,
    Bytes,
    Tokens,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Builtin {
    Ident,
    Natural,
    Integer,
    Float,
    Newline,
    Eof,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    Token,
    Ahead,
    NotAhead,
    Offside,
    /// Holds a repetition of `Item`.
    Aligned,
    Item,
    Flush,
    Free,
    /// Stands for all the tighter levels of an operator table.
    Operand,
}

#[derive(Clone, Copy)]
pub struct Repeat {
    pub min: usize,
    /// `usize::MAX` where there is no bound.
    pub max: usize,
    pub unknown_count: bool,
    pub trailing: bool,
    pub item: Id,
    pub separator: Option<Id>,
    /// A first optional round is derived once in this many times.
    pub rarity: usize,
}

impl Repeat {
    fn new(item: Id, min: usize, max: usize) -> Self {
        Repeat {
            min,
            max,
            unknown_count: false,
            trailing: false,
            item,
            separator: None,
            rarity: 2,
        }
    }
}

pub enum Node {
    Empty,
    Fail,
    Literal {
        bytes: Vec<u8>,
        any_case: bool,
        shown: &'static str,
    },
    Class {
        ranges: Vec<(usize, usize)>,
        shown: &'static str,
    },
    Builtin(Builtin),
    Sequence(Vec<Id>),
    Choice(Vec<Id>),
    Repeat(Repeat),
    Call {
        shown: usize,
        derived: usize,
        arguments: &'static str,
    },
    /// Also a parser parameter, of which just as little is known.
    Opaque(&'static str),
    Wrap(Wrapper, Id),
    Except(Id, Id),
    Condition(&'static str, Id),
    /// `layered` spells the table out as plain BNF. `flat` drops the levels, for a reader.
    Operators {
        layered: Id,
        flat: Id,
    },
}

pub struct Rule {
    pub name: &'static str,
    pub production: &'static str,
    pub token: bool,
    pub hidden: bool,
    pub body: Id,
    pub samples: Vec<Vec<u8>>,
    /// The nodes that the body is made of.
    pub nodes: core::ops::Range<Id>,
}

pub struct Grammar {
    pub input: Input,
    pub skip: Option<Id>,
    pub rules: Vec<Rule>,
    /// A node comes after its parts.
    pub nodes: Vec<Node>,
}

impl Grammar {
    /// Panics on anything but a description, which only a mismatched macro could cause.
    pub fn decode(description: &'static str) -> Self {
        let mut reader = Reader {
            rest: description,
            nodes: Vec::new(),
        };
        let input = match reader.tag() {
            b't' => Input::Text,
            b'b' => Input::Bytes,
            b'k' => Input::Tokens,
            _ => malformed(),
        };
        let skip = reader.list(Reader::node).pop();
        let rules = (0..reader.number()).map(|_| reader.rule()).collect();
        if !reader.rest.is_empty() {
            malformed();
        }
        Grammar {
            input,
            skip,
            rules,
            nodes: reader.nodes,
        }
    }

    /// The symbol at the start of `text`, and its length.
    pub fn symbol(&self, text: &[u8]) -> Option<(usize, usize)> {
        let first = *text.first()?;
        if first.is_ascii() || self.input == Input::Bytes {
            return Some((first.into(), 1));
        }
        let length = first.leading_ones() as usize;
        let symbol = str::from_utf8(text.get(..length)?).ok()?.chars().next()?;
        Some((symbol as usize, length))
    }
}

fn malformed() -> ! {
    panic!("malformed grammar description: naur and naur-macro must have the same version")
}

struct Reader {
    rest: &'static str,
    nodes: Vec<Node>,
}

impl Reader {
    fn take(&mut self, length: usize) -> &'static str {
        let Some((taken, rest)) = self.rest.split_at_checked(length) else {
            malformed()
        };
        self.rest = rest;
        taken
    }

    fn tag(&mut self) -> u8 {
        self.take(1).as_bytes()[0]
    }

    fn number(&mut self) -> usize {
        let Some((digits, rest)) = self.rest.split_once(',') else {
            malformed()
        };
        self.rest = rest;
        let Ok(number) = digits.parse::<u64>() else {
            malformed()
        };
        number.try_into().unwrap_or(usize::MAX)
    }

    fn flag(&mut self) -> bool {
        self.number() != 0
    }

    fn text(&mut self) -> &'static str {
        let length = self.number();
        self.take(length)
    }

    fn list(&mut self, read: fn(&mut Self) -> usize) -> Vec<usize> {
        (0..self.number()).map(|_| read(self)).collect()
    }

    fn bytes(&mut self) -> Vec<u8> {
        (0..self.number()).map(|_| self.number() as u8).collect()
    }

    fn rule(&mut self) -> Rule {
        let first = self.nodes.len();
        Rule {
            name: self.text(),
            production: self.text(),
            token: self.flag(),
            hidden: self.flag(),
            body: self.node(),
            samples: (0..self.number()).map(|_| self.bytes()).collect(),
            nodes: first..self.nodes.len(),
        }
    }

    fn add(&mut self, node: Node) -> Id {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn node(&mut self) -> Id {
        let node = match self.tag() {
            b'e' => Node::Empty,
            b'f' => Node::Fail,
            b'l' => Node::Literal {
                bytes: self.bytes(),
                any_case: self.flag(),
                shown: self.text(),
            },
            b'c' => Node::Class {
                ranges: (0..self.number())
                    .map(|_| (self.number(), self.number()))
                    .collect(),
                shown: self.text(),
            },
            b'I' => Node::Builtin(Builtin::Ident),
            b'N' => Node::Builtin(Builtin::Natural),
            b'Z' => Node::Builtin(Builtin::Integer),
            b'F' => Node::Builtin(Builtin::Float),
            b'L' => Node::Builtin(Builtin::Newline),
            b'E' => Node::Builtin(Builtin::Eof),
            b's' => Node::Sequence(self.list(Self::node)),
            b'a' => Node::Choice(self.list(Self::node)),
            b'r' => Node::Repeat(Repeat {
                min: self.number(),
                max: self.list(Self::number).pop().unwrap_or(usize::MAX),
                unknown_count: self.flag(),
                trailing: self.flag(),
                item: self.node(),
                separator: self.list(Self::node).pop(),
                rarity: 2,
            }),
            b'n' => Node::Call {
                shown: self.number(),
                derived: self.number(),
                arguments: self.text(),
            },
            b'p' | b'o' => Node::Opaque(self.text()),
            b't' => Node::Wrap(Wrapper::Token, self.node()),
            b'&' => Node::Wrap(Wrapper::Ahead, self.node()),
            b'!' => Node::Wrap(Wrapper::NotAhead, self.node()),
            b'-' => Node::Except(self.node(), self.node()),
            b'?' => Node::Condition(self.text(), self.node()),
            b'O' => Node::Wrap(Wrapper::Offside, self.node()),
            b'H' => Node::Wrap(Wrapper::Flush, self.node()),
            b'R' => Node::Wrap(Wrapper::Free, self.node()),
            b'A' => {
                let item = Node::Wrap(Wrapper::Item, self.node());
                let items = Node::Repeat(Repeat::new(self.add(item), 1, usize::MAX));
                Node::Wrap(Wrapper::Aligned, self.add(items))
            }
            b'P' => self.operators(),
            _ => malformed(),
        };
        self.add(node)
    }

    fn operators(&mut self) -> Node {
        let atom = self.node();
        let levels: Vec<(u8, Vec<Id>)> = (0..self.number())
            .map(|_| (self.tag(), self.list(Self::node)))
            .collect();
        let mut layered = atom;
        for (fixity, operators) in levels.iter().rev() {
            let operand = self.add(Node::Wrap(Wrapper::Operand, layered));
            let operator = self.add(Node::Choice(operators.clone()));
            let round = match fixity {
                b'l' | b'r' | b'n' => self.add(Node::Sequence(vec![operator, operand])),
                b'p' | b's' => operator,
                _ => malformed(),
            };
            let max = if *fixity == b'n' { 1 } else { usize::MAX };
            let rarity = levels.len() + 1;
            let rounds = self.add(Node::Repeat(Repeat {
                rarity,
                ..Repeat::new(round, 0, max)
            }));
            let parts = if *fixity == b'p' {
                [rounds, operand]
            } else {
                [operand, rounds]
            };
            layered = self.add(Node::Sequence(parts.into()));
        }
        Node::Operators {
            layered,
            flat: self.flatten(atom, &levels),
        }
    }

    /// `sep_by1({ prefix } atom { postfix }, infix)`
    fn flatten(&mut self, atom: Id, levels: &[(u8, Vec<Id>)]) -> Id {
        let [prefix, postfix, infix] = [&b"p"[..], b"s", b"lrn"].map(|fixities| {
            let levels = levels.iter().filter(|level| fixities.contains(&level.0));
            let operators: Vec<Id> = levels.flat_map(|level| level.1.clone()).collect();
            (!operators.is_empty()).then(|| self.add(Node::Choice(operators)))
        });
        let [prefixes, postfixes] = [prefix, postfix].map(|operator| {
            operator.map(|id| self.add(Node::Repeat(Repeat::new(id, 0, usize::MAX))))
        });
        let parts = [prefixes, Some(atom), postfixes].into_iter().flatten();
        let operand = self.add(Node::Sequence(parts.collect()));
        if infix.is_none() {
            return operand;
        }
        self.add(Node::Repeat(Repeat {
            separator: infix,
            ..Repeat::new(operand, 1, usize::MAX)
        }))
    }
}
