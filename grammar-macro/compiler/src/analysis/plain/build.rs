//! From the model to the plain form.

use std::collections::HashMap;

use proc_macro2::Ident;

use super::{Alphabet, Instance, Key, Node, NodeId, Nodes, Plain, Reading, keys};
use crate::analysis::shared_start::has_own_type;
use crate::model::{Argument, Expr, Fixity, Grammar, Kind, Level, Repeat, RuleId, Sequence, Unary};

/// A rule that passes itself ever larger arguments has no end of instances. Past these limits,
/// arguments count as unknown.
const MOST_HANDOVERS: usize = 8;
const MOST_INSTANCES_PER_RULE: usize = 16;

/// What makes an instance.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Signature {
    rule: RuleId,
    skips: bool,
    /// By parameter: the parser inside a token, and where the rule itself stands.
    arguments: Vec<Option<[NodeId; 2]>>,
}

/// What an expression takes from the place where it is written.
#[derive(Clone, Copy)]
struct Scope {
    instance: Option<usize>,
    skips: bool,
    operand: Option<NodeId>,
}

struct Builder<'g> {
    grammar: &'g Grammar,
    alphabet: Alphabet,
    nodes: Nodes,
    readings: Vec<Reading<'g>>,
    /// Each with the number of calls that its arguments came through. Bodies are read in order.
    signatures: Vec<(Signature, usize)>,
    numbers: HashMap<Signature, usize>,
    instances: Vec<Instance>,
    variables: HashMap<Option<RuleId>, Vec<Ident>>,
}

/// The plain form with no facts yet, and the nodes that a parse can start from.
pub fn build(grammar: &Grammar) -> (Plain<'_>, Vec<NodeId>) {
    let mut builder = Builder {
        grammar,
        alphabet: Alphabet::of(grammar),
        nodes: Nodes::default(),
        readings: Vec::new(),
        signatures: Vec::new(),
        numbers: HashMap::new(),
        instances: Vec::new(),
        variables: HashMap::new(),
    };
    let skip = grammar.skip.as_ref().map(|piece| builder.skip(piece));
    let mut roots = builder.roots();
    roots.extend(skip.map(|(_, pieces)| pieces));
    let plain = Plain {
        grammar,
        alphabet: builder.alphabet,
        nodes: builder.nodes.list,
        is_repeatable: builder.nodes.is_repeatable,
        edges: Vec::new(),
        facts: Vec::new(),
        left_edges: Vec::new(),
        left_cycles: Vec::new(),
        instances: builder.instances,
        readings: builder.readings,
        skip,
        set_aside: Vec::new(),
        sites: Vec::new(),
    };
    (plain, roots)
}

impl<'g> Builder<'g> {
    fn skip(&mut self, piece: &'g Expr) -> (NodeId, NodeId) {
        let scope = Scope {
            instance: None,
            skips: false,
            operand: None,
        };
        let reading = self.read(piece, scope);
        let piece = self.readings[reading].node;
        (piece, self.nodes.at_least(0, piece))
    }

    /// A private rule with parameters is judged by the arguments that it is given, if by any.
    fn roots(&mut self) -> Vec<NodeId> {
        let rules = &self.grammar.rules;
        let (open, private): (Vec<_>, Vec<_>) = (0..rules.len()).partition(|&rule| {
            rules[rule].parameters.is_empty() || !rules[rule].visibility.is_empty()
        });
        let mut roots: Vec<_> = open.into_iter().map(|rule| self.root(rule)).collect();
        self.read_bodies();
        let mut is_called = vec![false; rules.len()];
        for instance in &self.instances {
            is_called[instance.rule] = true;
        }
        let uncalled = private.into_iter().filter(|&rule| !is_called[rule]);
        roots.extend(uncalled.map(|rule| self.root(rule)));
        self.read_bodies();
        roots
    }

    fn root(&mut self, rule: RuleId) -> NodeId {
        let parameters = 0..self.grammar.rules[rule].parameters.len();
        let arguments = parameters.map(|index| {
            let key = |mode| Some(format!("parameter {index} of {rule}, {mode}"));
            Some(["inside", "outside"].map(|mode| self.nodes.add(Node::Foreign(key(mode)))))
        });
        let signature = Signature {
            rule,
            arguments: arguments.collect(),
            skips: self.grammar.skip.is_some() && self.can_skip(rule),
        };
        let (instance, values) = (self.instance(signature, 0), Some(String::new()));
        self.nodes.add(Node::Call { instance, values })
    }

    fn can_skip(&self, rule: RuleId) -> bool {
        let rule = &self.grammar.rules[rule];
        !rule.is_token && !rule.is_token_part
    }

    fn instance(&mut self, signature: Signature, handovers: usize) -> usize {
        let entry = self.numbers.entry(signature);
        *entry.or_insert_with_key(|signature| {
            self.signatures.push((signature.clone(), handovers));
            self.signatures.len() - 1
        })
    }

    fn read_bodies(&mut self) {
        while let Some(&(Signature { rule, skips, .. }, _)) =
            self.signatures.get(self.instances.len())
        {
            let scope = Scope {
                instance: Some(self.instances.len()),
                skips,
                operand: None,
            };
            let body = self.read(&self.grammar.rules[rule].body, scope);
            self.instances.push(Instance { rule, body });
        }
    }

    fn read(&mut self, expr: &'g Expr, scope: Scope) -> usize {
        let parts = self.read_parts(expr, scope);
        let nodes: Vec<_> = parts.iter().map(|&part| self.readings[part].node).collect();
        let round = match &expr.kind {
            Kind::Repeat(repeat) if repeat.most.is_some() || repeat.count.is_some() => None,
            Kind::Repeat(_) | Kind::Chain(..) | Kind::Unary(Unary::Aligned, _) => {
                let separator_first: Vec<_> = nodes.iter().rev().copied().collect();
                Some(self.nodes.sequence(&separator_first))
            }
            Kind::Fold(..) => Some(nodes[1]),
            _ => None,
        };
        let mut node = match (&expr.kind, round) {
            (Kind::Precedence(_, levels), _) => self.table(levels, &parts),
            (_, Some(round)) => self.repetition(expr, &nodes, round),
            (_, None) => self.node(expr, &nodes, scope),
        };
        if keys::has_effect(self.grammar, expr) {
            let effect = self.nodes.add(Node::Effect);
            node = self.nodes.sequence(&[node, effect]);
        }
        self.readings.push(Reading {
            expr,
            node,
            parts,
            round,
            instance: scope.instance,
            skips: scope.skips,
        });
        self.readings.len() - 1
    }

    fn read_parts(&mut self, expr: &'g Expr, mut scope: Scope) -> Vec<usize> {
        match expr.kind {
            Kind::Unary(Unary::Token, _) => scope.skips = false,
            Kind::Call(rule, _) => scope.skips &= self.can_skip(rule),
            _ => {}
        }
        let mut parts = Vec::new();
        for part in expr.parts() {
            parts.push(self.read(part, scope));
            if matches!(expr.kind, Kind::Precedence(..)) && parts.len() == 1 {
                let atom = self.readings[parts[0]].node;
                scope.operand = Some(self.nodes.or_unknown(atom, Some("@".to_owned())));
            }
        }
        parts
    }

    fn node(&mut self, expr: &'g Expr, parts: &[NodeId], scope: Scope) -> NodeId {
        let node = match &expr.kind {
            Kind::Literal(_)
            | Kind::Class(_)
            | Kind::AnyItem
            | Kind::Lexeme(_)
            | Kind::Match(..) => {
                let terminal = self.terminal(expr, scope);
                return self.token(terminal, false, scope);
            }
            Kind::Call(rule, arguments) => return self.call(expr, *rule, arguments, parts, scope),
            Kind::Parameter(index) => {
                let signature = scope.instance.map(|instance| &self.signatures[instance].0);
                match signature.and_then(|signature| *signature.arguments.get(*index)?) {
                    Some(argument) => return argument[usize::from(scope.skips)],
                    None => Node::Foreign(None),
                }
            }
            Kind::Operand => match scope.operand {
                Some(operand) => return operand,
                None => Node::Foreign(None),
            },
            Kind::Sequence(sequence) => return self.sequence(sequence, parts),
            Kind::Unary(operator, _) => return self.unary(*operator, parts[0], scope),
            Kind::Recover(..) => {
                let usual = self.nodes.opaque("recover", parts[0], &parts[1..]);
                return self.nodes.or_unknown(usual, None);
            }
            Kind::Within(..) => {
                let test = self.nodes.add(Node::Test(None));
                return self.nodes.opaque("within", test, parts);
            }
            Kind::Repeat(repeat) if repeat.count.is_some() => {
                let items = self.nodes.at_least(1, parts[0]);
                let (usual, key) = (self.nodes.opaque("repeat", items, &[]), None);
                return self.nodes.or_unknown(usual, key);
            }
            Kind::Repeat(repeat) => Node::Repeat {
                item: parts[0],
                least: repeat.least,
                most: repeat.most,
            },
            Kind::Empty | Kind::Span | Kind::Cut => Node::Empty,
            // Where a margin hides the next token, everything else fails as it does at the end.
            Kind::Eof if self.alphabet.has_layout => Node::Test(Some("eof".to_owned())),
            Kind::Eof => Node::Eof,
            Kind::Fail => Node::Fail,
            Kind::Error(_) => Node::Halt,
            Kind::Guard(_) => Node::Test(None),
            Kind::Foreign(_) => {
                let key = self.key(expr, scope);
                Node::Foreign(key.map(|key| format!("{key}, {}", scope.skips)))
            }
            Kind::Choice(_) => Node::Choice(parts.to_vec()),
            Kind::Except(..) => Node::Except(parts[0], parts[1]),
            _ => Node::Foreign(None),
        };
        self.nodes.add(node)
    }

    fn key(&mut self, expr: &Expr, scope: Scope) -> Key {
        let rule = scope.instance.map(|it| self.signatures[it].0.rule);
        let variables = self.variables.entry(rule).or_insert_with(|| {
            keys::variables(self.grammar, rule.map(|rule| &self.grammar.rules[rule]))
        });
        keys::key(expr, variables)
    }

    fn terminal(&mut self, expr: &Expr, scope: Scope) -> NodeId {
        let node = match &expr.kind {
            Kind::Literal(literal) => self.alphabet.literal(self.grammar, literal, scope.skips),
            Kind::Class(class) => Node::Symbol(class.symbols.clone()),
            Kind::AnyItem => Node::Symbol(self.alphabet.all.clone()),
            Kind::Lexeme(lexeme) if self.grammar.input.is_textual() => {
                return self.nodes.lexeme(self.grammar, *lexeme);
            }
            kind => {
                let is_match = matches!(kind, Kind::Match(..));
                let test = Node::Test(self.key(expr, scope).filter(|_| is_match));
                let any = Node::Symbol(self.alphabet.all.clone());
                Node::Sequence(vec![self.nodes.add(test), self.nodes.add(any)])
            }
        };
        self.nodes.add(node)
    }

    fn token(&mut self, inner: NodeId, is_written: bool, scope: Scope) -> NodeId {
        if scope.skips {
            self.nodes.add(Node::Token { inner, is_written })
        } else {
            inner
        }
    }

    fn call(
        &mut self,
        expr: &'g Expr,
        rule: RuleId,
        arguments: &'g [Argument],
        parsers: &[NodeId],
        scope: Scope,
    ) -> NodeId {
        let skips = scope.skips && self.can_skip(rule);
        let before = scope.instance.map_or(0, |it| self.signatures[it].1);
        let handovers = if parsers.is_empty() { 0 } else { before + 1 };
        let is_followed = handovers <= MOST_HANDOVERS
            && self.signatures.len() < MOST_INSTANCES_PER_RULE * self.grammar.rules.len();
        let is_repeatable = parsers.iter().all(|&it| self.nodes.is_repeatable[it]);
        let values = match arguments {
            // Each call may have other generic arguments, and so match other text.
            _ if !has_own_type(self.grammar, expr) => None,
            [] => Some(String::new()),
            _ if is_repeatable && is_followed => self.key(expr, scope),
            _ => None,
        };
        let mut parsers = parsers.iter().copied();
        let arguments = arguments.iter().map(|argument| {
            let Argument::Parser(parser) = argument else {
                return None;
            };
            let outside = parsers.next().filter(|_| is_followed)?;
            if !skips {
                return Some([outside; 2]);
            }
            let skips = false;
            let inside = self.read(parser, Scope { skips, ..scope });
            Some([self.readings[inside].node, outside])
        });
        let signature = Signature {
            rule,
            skips,
            arguments: arguments.collect(),
        };
        let instance = self.instance(signature, handovers);
        let call = self.nodes.add(Node::Call { instance, values });
        if skips {
            call
        } else {
            self.token(call, true, scope)
        }
    }

    fn sequence(&mut self, sequence: &Sequence, parts: &[NodeId]) -> NodeId {
        let items = sequence.items.iter().zip(parts);
        let items = items.map(|(item, &node)| match item.expr.kind {
            Kind::Cut => self.nodes.add(Node::Cut),
            // The use of its value may choose among the instances of a generic parser.
            Kind::Foreign(_) if item.binding.is_some() => self.nodes.add(Node::Foreign(None)),
            _ => node,
        });
        let items: Vec<_> = items.collect();
        let node = self.nodes.sequence(&items);
        if !sequence.action.as_ref().is_some_and(|it| it.is_fallible) {
            return node;
        }
        let test = self.nodes.add(Node::Test(None));
        self.nodes.sequence(&[node, test])
    }

    fn unary(&mut self, operator: Unary, inner: NodeId, scope: Scope) -> NodeId {
        match operator {
            Unary::Optional => self.nodes.optional(inner),
            Unary::Slice | Unary::First => inner,
            Unary::Ahead | Unary::NotAhead => {
                let is_wanted = operator == Unary::Ahead;
                self.nodes.add(Node::Lookahead { inner, is_wanted })
            }
            Unary::Token => self.token(inner, true, scope),
            Unary::Offside | Unary::Aligned => self.nodes.opaque("margin", inner, &[]),
            Unary::Flush => self.nodes.past_margin("flush", inner),
            Unary::Free => self.nodes.past_margin("free", inner),
        }
    }

    fn repetition(&mut self, expr: &Expr, parts: &[NodeId], round: NodeId) -> NodeId {
        match &expr.kind {
            Kind::Repeat(repeat) => self.list(repeat, parts, round),
            Kind::Unary(..) => {
                let items = self.nodes.at_least(1, round);
                self.nodes.opaque("aligned", items, &[])
            }
            _ => {
                let mut items = vec![parts[0], self.nodes.at_least(0, round)];
                // A step that refuses fails the whole fold.
                if matches!(expr.kind, Kind::Fold(..)) && !self.nodes.is_repeatable[round] {
                    items.push(self.nodes.add(Node::Test(None)));
                }
                self.nodes.sequence(&items)
            }
        }
    }

    fn list(&mut self, repeat: &Repeat, parts: &[NodeId], round: NodeId) -> NodeId {
        let &[item, separator] = parts else {
            return self.nodes.at_least(repeat.least, round);
        };
        let mut items = vec![item, self.nodes.at_least(0, round)];
        if repeat.allows_trailing {
            items.push(self.nodes.optional(separator));
        }
        let list = self.nodes.sequence(&items);
        match repeat.least {
            0 => self.nodes.optional(list),
            _ => list,
        }
    }

    /// Any prefix operators, an atom, and any other operators without their left operands.
    fn table(&mut self, levels: &[Level], parts: &[usize]) -> NodeId {
        let fixities = levels.iter().enumerate().flat_map(|(index, level)| {
            std::iter::repeat_n((index, level.fixity), level.operators.len())
        });
        let (mut before, mut after, mut whole) = (Vec::new(), Vec::new(), Vec::new());
        let mut tag = "precedence".to_owned();
        for ((level, fixity), &operator) in fixities.zip(&parts[1..]) {
            let items = self.readings[operator].parts.iter();
            let items = items.map(|&item| &self.readings[item]);
            let is_own = |item: &&Reading| !matches!(item.expr.kind, Kind::Operand);
            let (rounds, items): (_, Vec<_>) = match fixity {
                Fixity::Prefix => (&mut before, items.take_while(is_own).collect()),
                _ => (&mut after, items.skip(1).collect()),
            };
            let items: Vec<_> = items.iter().map(|item| item.node).collect();
            let round = self.nodes.sequence(&items);
            rounds.push(round);
            whole.push(self.readings[operator].node);
            self.readings[operator].round = Some(round);
            tag += &format!(" {level}:{}", fixity as u8);
        }
        let [before, after] = [before, after].map(|rounds| {
            let round = self.nodes.choice(&rounds);
            self.nodes.at_least(0, round)
        });
        let atom = self.readings[parts[0]].node;
        let shape = self.nodes.sequence(&[before, atom, after]);
        self.nodes.opaque(&tag, shape, &whole)
    }
}
