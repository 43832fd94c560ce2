//! Finds the instance that a call runs.

use naur_grammar::{Node, NodeId};

use super::{Builder, Scope, Signature};
use crate::analysis::shared_start::has_own_type;
use crate::lowered::constants::{self, Constant};
use crate::lowered::keys;
use crate::model::{Argument, Expr, RuleId};

/// A rule that passes itself ever larger arguments has no end of instances. Past these limits,
/// arguments count as unknown.
const MOST_HANDOVERS: usize = 8;
const MOST_INSTANCES_PER_RULE: usize = 16;

impl<'g> Builder<'g> {
    pub(super) fn call(
        &mut self,
        expr: &Expr,
        rule: RuleId,
        written: &'g [Argument],
        parsers: &[NodeId],
        scope: Scope,
    ) -> NodeId {
        let context = self.context_of(rule, scope.context);
        let mut constants = self.constant_arguments(rule, written);
        let handovers = if parsers.is_empty() && constants.is_empty() {
            0
        } else {
            self.signature().map_or(0, |own| own.1) + 1
        };
        let is_followed = handovers <= MOST_HANDOVERS
            && self.signatures.len() < MOST_INSTANCES_PER_RULE * self.model.rules.len();
        constants.retain(|_| is_followed);
        let is_repeatable = parsers
            .iter()
            .all(|&parser| self.nodes.grammar.labels[parser].is_repeatable);
        let key = match written {
            // Each call may have other generic arguments, and so match other text.
            _ if !has_own_type(self.model, expr) => None,
            [] => Some(String::new()),
            _ if is_repeatable && is_followed => self.key(expr),
            _ => None,
        };
        let (mut parsers, mut arguments) = (parsers.iter(), Vec::new());
        for (index, argument) in written.iter().enumerate() {
            let mut each = Vec::new();
            if let (Argument::Parser(parser), true) = (argument, is_followed)
                && let Some(&read) = parsers.next()
            {
                for own in self.contexts.of_parameter(rule, index, context) {
                    let other = (own != context).then(|| {
                        self.read(
                            parser,
                            Scope {
                                context: own,
                                ..scope
                            },
                        )
                    });
                    each.push((
                        own,
                        other.map_or(read, |reading| self.readings[reading].node),
                    ));
                }
            }
            arguments.push(each);
        }
        let instance = self.instance(
            Signature {
                rule,
                context,
                arguments,
                constants,
            },
            handovers,
        );
        self.nodes.keyed(Node::Call(instance), key)
    }

    /// The value parameters of a rule that a call gives constants, and that no binding hides.
    fn constant_arguments(&self, rule: RuleId, written: &[Argument]) -> Vec<(String, Constant)> {
        let (rule, mut found) = (&self.model.rules[rule], Vec::new());
        for (parameter, argument) in rule.parameters.iter().zip(written) {
            if let (Argument::Value(code), true) = (argument, self.knows_constants)
                && let Some(constant) = constants::evaluate(code, self.constants())
                && keys::variables(self.model, Some(rule))
                    .iter()
                    .filter(|&name| name == parameter.name())
                    .count()
                    == 1
            {
                found.push((parameter.name().to_string(), constant));
            }
        }
        found
    }
}
