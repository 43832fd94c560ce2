//! Lowers each rule, once for each of its instances.

mod call;

use crate::analysis::mentions::parses_slice;
use crate::listed::Listed;
use std::collections::HashMap;

use naur_grammar::{Form, Instance, Node, NodeId};
use proc_macro2::Ident;

use super::constants::{self, Constant};
use super::nodes::{Key, Nodes};
use super::outline::outline;
use super::terminals::Tokens;
use super::{Reading, keys, literals, operators};
use crate::analysis::contexts::{Context, Contexts};

use crate::model::builtins::{Lexeme, Spelling};
use crate::model::{Detail, Ebnf, Expr, Grammar, Kind, RuleId, Unary};

/// What makes an instance.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Signature {
    rule: RuleId,
    context: Context,
    /// By parameter: the parser in each context that the rule runs it in.
    arguments: Vec<Vec<(Context, NodeId)>>,
    /// The value parameters whose arguments are known.
    constants: Vec<(String, Constant)>,
}

/// What an expression takes from the place where it is written.
#[derive(Clone, Copy)]
struct Scope {
    context: Context,
    /// The atom of the table that it is an operator of.
    atom: Option<NodeId>,
    /// Whether it only spells out a built-in, and so has no text and no reading.
    is_spelling: bool,
}

impl Scope {
    fn new(context: Context) -> Self {
        Self {
            context,
            atom: None,
            is_spelling: false,
        }
    }
}

pub struct Builder<'g> {
    model: &'g Grammar,
    contexts: Contexts,
    knows_constants: bool,
    pub nodes: Nodes,
    pub tokens: Tokens,
    pub readings: Vec<Reading<'g>>,
    /// So many readings are for the checks. The rest are of private rules with unknown arguments.
    pub judged: usize,
    pub bodies: Vec<usize>,
    /// Each with the number of calls that its arguments came through. Bodies are read in order.
    signatures: Vec<(Signature, usize)>,
    /// By a signature whose arguments are twins.
    instances: HashMap<Signature, usize>,
    /// The names that can change in the instance that is being read, once they are needed.
    variables: Option<Vec<Ident>>,
}

/// The table, and the nodes that the checks take a parse to start from.
pub fn build(model: &Grammar, knows_constants: bool) -> (Builder<'_>, Vec<NodeId>) {
    let mut builder = Builder {
        model,
        contexts: Contexts::new(model),
        knows_constants,
        nodes: Nodes::default(),
        tokens: Tokens::of(model),
        readings: Vec::new(),
        judged: 0,
        bodies: Vec::new(),
        signatures: Vec::new(),
        instances: HashMap::new(),
        variables: None,
    };
    builder.nodes.grammar = outline(model);
    let mut roots = Vec::new();
    for piece in &model.skips {
        let reading = builder.read(piece, Scope::new(Context::Inside));
        roots.push(builder.nodes.at_least(0, builder.readings[reading].node));
    }
    builder.nodes.grammar.skips = roots.clone();
    // A private rule with parameters is judged by the arguments that it is given, if by any.
    let is_open = |rule: RuleId| {
        model.rules[rule].parameters.is_empty() || !model.rules[rule].visibility.is_empty()
    };
    roots.extend(builder.enter(&is_open));
    let mut is_called = vec![false; model.rules.len()];
    for (signature, _) in &builder.signatures {
        is_called[signature.rule] = true;
    }
    roots.extend(builder.enter(&|rule| !is_called[rule]));
    builder.judged = builder.readings.len();
    builder.enter(&|rule| is_called[rule] && !is_open(rule));
    (builder, roots)
}

impl<'g> Builder<'g> {
    /// Lowers the calls that users make of some rules, and all that those lead to.
    fn enter(&mut self, is_wanted: &dyn Fn(RuleId) -> bool) -> Vec<NodeId> {
        let mut entries = Vec::new();
        self.nodes.instance = None;
        for rule in (0..self.model.rules.len()).filter(|&rule| is_wanted(rule)) {
            let (mut arguments, context) =
                (Vec::new(), self.context_of(rule, self.contexts.outermost));
            for (index, parameter) in self.model.rules[rule].parameters.iter().enumerate() {
                let mut each = Vec::new();
                for context in self.contexts.of_parameter(rule, index, context) {
                    let key = format!("parameter {index} of {rule}, {}", context.number());
                    let unknown = self.nodes.keyed(Node::Foreign, Some(key));
                    each.push((
                        context,
                        self.nodes
                            .show(unknown, &crate::terms::title(parameter.name())),
                    ));
                }
                arguments.push(each);
            }
            let instance = self.instance(
                Signature {
                    rule,
                    context,
                    arguments,
                    constants: Vec::new(),
                },
                0,
            );
            let entry = self.nodes.add(Node::Call(instance));
            self.nodes.grammar.rules[rule].entry = entry;
            entries.push(entry);
        }
        while let Some(&(Signature { rule, context, .. }, _)) =
            self.signatures.get(self.bodies.len())
        {
            (self.nodes.instance, self.variables) = (Some(self.bodies.len()), None);
            let body = self.read(&self.model.rules[rule].body, Scope::new(context));
            self.bodies.push(body);
            self.nodes.grammar.instances.push(Instance {
                rule,
                body: self.readings[body].node,
            });
        }
        entries
    }

    /// The context of a rule's body.
    fn context_of(&self, rule: RuleId, caller: Context) -> Context {
        if self.nodes.grammar.rules[rule].is_token {
            Context::Inside
        } else {
            caller
        }
    }

    fn signature(&self) -> Option<&(Signature, usize)> {
        self.signatures.get(self.nodes.instance?)
    }

    /// The constants of the instance that is being read.
    fn constants(&self) -> &constants::Known {
        self.signature().map_or(&[], |own| &own.0.constants)
    }

    fn instance(&mut self, signature: Signature, handovers: usize) -> usize {
        let mut key = signature.clone();
        for (_, node) in key.arguments.iter_mut().flatten() {
            *node = self.nodes.grammar.labels[*node].twin;
        }
        let instance = *self.instances.entry(key).or_insert(self.signatures.len());
        if instance == self.signatures.len() {
            self.signatures.push((signature, handovers));
        }
        instance
    }

    /// Lowers an expression, and gives the index of its reading.
    fn read(&mut self, expr: &'g Expr, scope: Scope) -> usize {
        let (mut parts, mut nodes, mut inside) = (Vec::new(), Vec::new(), scope);
        inside.context = match expr.kind {
            Kind::Call(rule, _) => self.context_of(rule, scope.context),
            _ => scope.context.inside(expr),
        };
        for part in expr.parts() {
            parts.push(self.read(part, inside));
            nodes.push(self.readings[self.readings.len() - 1].node);
            if matches!(expr.kind, Kind::Precedence(..)) {
                inside.atom = Some(nodes[0]);
            }
        }
        let rule = self
            .signature()
            .map(|(signature, _)| &self.model.rules[signature.rule]);
        let parameters = rule.map_or(&[][..], |rule| &rule.parameters);
        let writer = Ebnf {
            grammar: self.model,
            parameters,
            detail: Detail::Language,
        };
        let text = if scope.is_spelling {
            String::new()
        } else {
            writer.show(expr)
        };
        let round = match &expr.kind {
            Kind::Repeat(repeat) if repeat.most.is_some() || repeat.count.is_some() => None,
            Kind::Repeat(_) | Kind::Chain(..) | Kind::Unary(Unary::Aligned, _) => {
                Some(self.nodes.sequence(&nodes.iter().rev().copied().listed()))
            }
            Kind::Fold(..) => Some(nodes[1]),
            _ => None,
        };
        let mut node = match (&expr.kind, round) {
            (Kind::Precedence(_, levels), _) => {
                operators::table(&mut self.nodes, &mut self.readings, levels, &parts)
            }
            (_, Some(round)) => self.nodes.repetition(expr, &nodes, round, &text),
            (_, None) => self.node(expr, &nodes, scope, &text),
        };
        self.nodes.show(node, &text);
        if keys::has_effect(self.model, expr) {
            let items = [node, self.nodes.add(Node::Effect)];
            node = self.nodes.sequence(&items);
            self.nodes.show(node, &text);
        }
        self.readings.push(Reading {
            expr,
            node,
            parts,
            round,
            instance: self.nodes.instance,
            skips: scope.context.skip().is_some(),
        });
        self.readings.len() - 1
    }

    fn node(&mut self, expr: &'g Expr, parts: &[NodeId], scope: Scope, text: &str) -> NodeId {
        let skip = scope.context.skip();
        let node = match &expr.kind {
            Kind::Literal(_)
            | Kind::Class(_)
            | Kind::AnyItem
            | Kind::Lexeme(_)
            | Kind::Match(..) => {
                let inner = self.terminal(expr, scope);
                self.nodes.show(inner, text);
                let Some(skip) = skip else {
                    return inner;
                };
                Node::Token {
                    inner,
                    skip,
                    is_written: false,
                }
            }
            Kind::Call(rule, arguments) => {
                let inner = self.call(expr, *rule, arguments, parts, scope);
                self.nodes.show(inner, text);
                match (
                    skip.filter(|_| self.nodes.grammar.rules[*rule].is_token),
                    self.model.rules[*rule].is_token,
                ) {
                    (Some(skip), _) => Node::Token {
                        inner,
                        skip,
                        is_written: true,
                    },
                    (None, true) => Node::Atomic {
                        inner,
                        may_halt: false,
                    },
                    (None, false) => return inner,
                }
            }
            Kind::Parameter(index) => {
                let argument = self.signature().and_then(|own| own.0.arguments.get(*index));
                match argument
                    .into_iter()
                    .flatten()
                    .find(|it| it.0 == scope.context)
                {
                    Some(&(_, node)) => return node,
                    None => return self.nodes.keyed(Node::Foreign, None),
                }
            }
            Kind::Operand => match scope.atom {
                Some(atom) => return self.nodes.operand(atom),
                None => Node::Fail,
            },
            Kind::Sequence(sequence) => {
                let mut items = parts.to_vec();
                for (item, node) in sequence.items.iter().zip(&mut items) {
                    if matches!(item.expr.kind, Kind::Cut) {
                        *node = self.nodes.add(Node::Cut);
                    }
                    // The use of its value may choose among the instances of a generic parser.
                    if matches!(item.expr.kind, Kind::Foreign(_)) && item.binding.is_some() {
                        let text = self.nodes.grammar.text(*node).to_owned();
                        *node = self.nodes.keyed(Node::Foreign, None);
                        self.nodes.show(*node, &text);
                    }
                }
                let mut node = self.nodes.sequence(&items);
                if expr.is_fallible() {
                    let test = if parses_slice(sequence) {
                        self.nodes.final_test()
                    } else {
                        self.nodes.test(true)
                    };
                    let items = [node, test];
                    node = self.nodes.sequence(&items);
                }
                return node;
            }
            Kind::Unary(unary, _) => return self.nodes.unary(*unary, parts[0], skip),
            Kind::Margin => {
                let nothing = self.nodes.add(Node::Empty);
                return self.nodes.special(Form::Margin, nothing, &[]);
            }
            Kind::Recover(..) => return self.nodes.special(Form::Recover, parts[0], &parts[1..]),
            Kind::Within(..) => {
                let test = self.nodes.test(false);
                return self.nodes.special(Form::Within, test, parts);
            }
            Kind::Repeat(repeat) => {
                let bounds = match &repeat.count {
                    Some(count) if self.knows_constants => {
                        constants::bounds(count, self.constants())
                    }
                    Some(_) => None,
                    None => Some((repeat.least, repeat.most.unwrap_or(usize::MAX))),
                };
                let Some((least, most)) = bounds else {
                    return self.nodes.special(Form::Counted, parts[0], &[]);
                };
                Node::Repeat {
                    item: parts[0],
                    least,
                    most,
                }
            }
            Kind::Empty | Kind::Span | Kind::Cut => Node::Empty,
            Kind::Eof => Node::Eof,
            Kind::Fail => Node::Fail,
            Kind::Error(_) => Node::Halt,
            Kind::Guard(condition) => match constants::evaluate(condition, self.constants()) {
                Some(Constant::Truth(holds)) if !self.constants().is_empty() => {
                    if holds {
                        Node::Empty
                    } else {
                        Node::Fail
                    }
                }
                _ => return self.nodes.test(false),
            },
            Kind::Choice(_) => Node::Choice(parts.to_vec()),
            Kind::Except(..) => Node::Except(parts[0], parts[1]),
            Kind::Foreign(_) => {
                let key = self.key(expr).map(|key| format!("{key}, {skip:?}"));
                return self.nodes.keyed(Node::Foreign, key);
            }
            _ => return self.nodes.keyed(Node::Foreign, None),
        };
        self.nodes.add(node)
    }

    fn key(&mut self, expr: &Expr) -> Key {
        let rule = self
            .signature()
            .map(|(signature, _)| &self.model.rules[signature.rule]);
        keys::key(
            expr,
            self.variables
                .get_or_insert_with(|| keys::variables(self.model, rule)),
        )
    }

    fn terminal(&mut self, expr: &'g Expr, scope: Scope) -> NodeId {
        let model = self.model;
        let symbols = match &expr.kind {
            Kind::Literal(literal) if model.input.is_textual() => {
                return self.nodes.literal(model, literal, scope.context);
            }
            Kind::Literal(literal) => match self.tokens.matching(literal) {
                symbols if symbols.is_empty() => {
                    return self.nodes.keyed(Node::Pattern(symbols), None);
                }
                symbols => symbols,
            },
            Kind::Class(class) => class.symbols.clone(),
            Kind::Lexeme(lexeme) => return self.lexeme(lexeme),
            Kind::Match(pattern, guard) => {
                let symbols =
                    literals::pattern_symbols(pattern, &model.input).filter(|_| guard.is_none());
                let key = self.key(expr);
                return self
                    .nodes
                    .keyed(Node::Pattern(symbols.unwrap_or_default()), key);
            }
            _ => model.input.alphabet().all(),
        };
        self.nodes.add(Node::Symbol(symbols))
    }

    fn lexeme(&mut self, lexeme: &Lexeme) -> NodeId {
        let inner = match lexeme.spelling {
            Spelling::Identifier => self.nodes.identifier(),
            Spelling::Keywords => self.nodes.keywords(self.model),
            Spelling::Notation(_) => {
                let (count, scope) = (
                    self.readings.len(),
                    Scope {
                        is_spelling: true,
                        ..Scope::new(Context::Inside)
                    },
                );
                let reading = self.read(self.model.spelling(lexeme), scope);
                let node = self.readings[reading].node;
                self.readings.truncate(count);
                node
            }
        };
        self.nodes.add(Node::Atomic {
            inner,
            may_halt: lexeme.may_overflow,
        })
    }
}
