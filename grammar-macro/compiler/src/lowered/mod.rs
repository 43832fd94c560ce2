//! From the model to the lowered grammar, which the checks reason about and the tools are given.

mod build;
mod keys;
mod literals;
mod nodes;
mod operators;
mod terminals;

use crate::listed::Listed;
use naur_grammar::{Analysis, NodeId, graph};

use crate::analysis::lookahead::Lookahead;
use crate::model::{Expr, Grammar, Rule};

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
        let (builder, roots) = build::build(model);
        let analysis = Analysis::new(builder.nodes.grammar);
        // An argument is read for inside and outside tokens, though its rule may need only one.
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

    /// The FIRST and FOLLOW sets of each expression, over all its readings.
    pub fn lookahead(&self) -> Lookahead {
        let (mut lookahead, follows) = (Lookahead::new(self.model), self.follows());
        for Reading { expr, node, .. } in &self.readings {
            lookahead.add(expr, self.facts[*node].first, follows[*node]);
        }
        lookahead
    }
}
