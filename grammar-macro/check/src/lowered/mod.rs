//! From the model to the lowered grammar, which the checks reason about and the tools are given.

mod build;
mod constants;
mod keys;
mod literals;
mod nodes;
mod operators;
mod outline;
mod sugar;
mod terminals;

use crate::listed::Listed;
use naur_grammar::facts::Forks;
use naur_grammar::{Alphabet, Analysis, NodeId, graph};

use crate::analysis::lookahead::Lookahead;
use crate::model::{Argument, Expr, Grammar, Kind, Rule};

/// What an expression has become in one instance of its rule.
pub struct Reading<'g> {
    pub expr: &'g Expr,
    pub node: NodeId,
    /// The readings of [`Expr::parts`].
    pub parts: Vec<usize>,
    /// What is repeated here without bound.
    pub round: Option<NodeId>,
    /// `None` in `#![skip(..)]`.
    pub instance: Option<usize>,
    pub skips: bool,
}

/// The lowered grammar with its facts, and the way back from its nodes to what was written.
pub struct Lowered<'g> {
    pub model: &'g Grammar,
    pub analysis: Analysis,
    pub readings: Vec<Reading<'g>>,
    /// For each instance, the reading of its body.
    pub bodies: Vec<usize>,
    /// Over tokens, the text of each symbol that a literal stands for.
    pub tokens: Vec<(u32, Vec<u8>)>,
    /// For each expression with parts, the readings that the checks judge it by.
    sites: Vec<Vec<usize>>,
}

impl std::ops::Deref for Lowered<'_> {
    type Target = Analysis;

    fn deref(&self) -> &Analysis {
        &self.analysis
    }
}

impl<'g> Lowered<'g> {
    pub fn of(model: &'g Grammar) -> Self {
        Self::new(model, false)
    }

    /// The grammar with an instance of a rule for each set of constant arguments, if it passes any.
    /// No error may rest on this, since the grammars that it would refuse are released.
    pub fn with_constants(model: &'g Grammar) -> Option<Self> {
        let is_constant = |argument: &Argument| matches!(argument, Argument::Value(code) if constants::evaluate(code, &[]).is_some());
        let passes = |expr: &Expr| matches!(&expr.kind, Kind::Call(_, arguments) if arguments.iter().any(is_constant));
        model.contains(&passes).then(|| Self::new(model, true))
    }

    fn new(model: &'g Grammar, knows_constants: bool) -> Self {
        let (builder, roots) = build::build(model, knows_constants);
        let analysis = Analysis::new(builder.nodes.grammar);
        // An argument is read where it stands, though its rule may run it only in other contexts.
        let mut is_live = vec![false; analysis.nodes.len()];
        for (node, _) in graph::reach(&analysis.edges, &roots, &|_| true) {
            is_live[analysis.labels[node].twin] = true;
        }
        let mut sites = vec![Vec::new(); model.expressions];
        for (index, reading) in builder.readings.iter().enumerate().take(builder.judged) {
            if !reading.parts.is_empty() && is_live[analysis.labels[reading.node].twin] {
                sites[reading.expr.id].push(index);
            }
        }
        sites.retain(|site| !site.is_empty());
        Self {
            model,
            analysis,
            readings: builder.readings,
            bodies: builder.bodies,
            tokens: builder.tokens.texts,
            sites,
        }
    }

    /// Each expression that has parts, with all its readings. There is at least one.
    pub fn sites(&self) -> Vec<(&'g Expr, Vec<&Reading<'g>>)> {
        let mut sites = Vec::new();
        for site in &self.sites {
            let readings = site.iter().map(|&reading| &self.readings[reading]);
            sites.push((self.readings[site[0]].expr, readings.listed()));
        }
        sites
    }

    pub fn part_nodes(&self, reading: &Reading) -> Vec<NodeId> {
        let parts = reading.parts.iter();
        parts.map(|&part| self.readings[part].node).listed()
    }

    /// `None` in `#![skip(..)]`.
    pub fn rule_of(&self, reading: &Reading) -> Option<&'g Rule> {
        Some(&self.model.rules[self.instances[reading.instance?].rule])
    }

    /// The reading that a node was made for.
    pub fn owner(&self, node: NodeId) -> Option<&Reading<'g>> {
        self.readings.iter().find(|reading| reading.node >= node)
    }

    /// A text as a Rust string literal.
    pub fn quoted(&self, text: &[u8]) -> String {
        if self.alphabet != Alphabet::Items {
            return self.alphabet.quoted(text);
        }
        let mut tokens = Vec::new();
        for symbol in String::from_utf8_lossy(text).chars() {
            let token = self
                .tokens
                .iter()
                .find(|token| token.0 == u32::from(symbol));
            tokens.extend(token.map(|token| &token.1[..]));
        }
        Alphabet::Characters.quoted(&tokens.join(&b' '))
    }

    /// The FIRST and FOLLOW sets of each expression, over all its readings.
    pub fn lookahead(&self) -> Lookahead {
        let (mut lookahead, follows) = (Lookahead::new(self.model), self.follows());
        for Reading { expr, node, .. } in &self.readings {
            lookahead.add(expr, self.facts[*node].first, follows[*node]);
        }
        if self.model.is_ambiguous {
            let (forks, mut made) = (Forks::of(self), 0);
            for Reading { expr, node, .. } in &self.readings {
                let (follow, is_unsafe) = &mut lookahead.forks[expr.id];
                *follow = *follow | forks.follows[*node];
                while made <= *node {
                    *is_unsafe |= !forks.conflicts[made].is_empty();
                    made += 1;
                }
            }
        }
        lookahead
    }
}
