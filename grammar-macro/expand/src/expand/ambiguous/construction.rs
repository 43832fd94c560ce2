//! Thompson's construction: the states of each expression, from its end to its start.

use crate::listed::Listed;

use proc_macro2::{Ident, TokenStream};

use super::firsts::whole_first;
use super::network::{Job, Leaf, Network, opening};
use crate::analysis::contexts::{self, Context};
use crate::analysis::mentions::{bound_names, code_mentions, match_names};
use crate::expand::code::code;
use crate::expand::plan::Plan;
use crate::expand::skipping::first_skip;
use crate::model::{Argument, Expr, Kind, Parameter, Repeat, RuleId, Sequence, Unary};

const RETURN: usize = 0;

/// The network of a grammar, and of the calls that its rules' parsers make.
pub fn network<'g>(plan: &Plan<'g>, entries: &'g [Expr]) -> Network<'g> {
    let grammar = plan.grammar;
    let mut builder = Builder {
        plan,
        starts: vec![vec![None; Context::count(grammar)]; grammar.rules.len()],
        network: Network::new(grammar),
    };
    for (id, rule) in grammar.rules.iter().enumerate() {
        let contexts = plan.contexts.of_rule(id).into_iter();
        for context in contexts.filter(|&context| contexts::of_body(rule, context) == context) {
            builder.rule(id, context);
        }
        let site = Site {
            entry: Some(id),
            ..Site::new(plan.contexts.of_entry(rule))
        };
        let start = builder.compile(&entries[id], RETURN, &site);
        builder.network.entries.push((&entries[id], start));
    }
    for piece in &grammar.skips {
        builder.parts(piece, &Site::new(Context::Inside));
    }
    builder.network
}

/// Where an expression is written.
#[derive(Clone)]
struct Site {
    context: Context,
    rule: Option<RuleId>,
    entry: Option<RuleId>,
    /// The bindings, value parameters and generics in scope. No leaf can see them.
    names: Vec<Ident>,
}

impl Site {
    fn new(context: Context) -> Self {
        Self {
            context,
            rule: None,
            entry: None,
            names: Vec::new(),
        }
    }

    fn with(&self, names: Vec<(Ident, bool)>) -> Self {
        let mut site = self.clone();
        site.names.extend(names.into_iter().map(|(name, _)| name));
        site
    }

    fn within(&self, context: Context) -> Self {
        Self {
            context,
            ..self.clone()
        }
    }

    fn is_needed_by(&self, code: &TokenStream) -> bool {
        self.names.iter().any(|name| code_mentions(code, name))
    }
}

struct Builder<'b, 'g> {
    plan: &'b Plan<'g>,
    network: Network<'g>,
    starts: Vec<Vec<Option<usize>>>,
}

impl<'g> Builder<'_, 'g> {
    fn add(&mut self, state: TokenStream) -> usize {
        self.network.states.push(state);
        self.network.states.len() - 1
    }

    /// A state that is filled in later, since a cycle leads back to it.
    fn reserve(&mut self) -> usize {
        self.add(TokenStream::new())
    }

    fn name(&mut self, expr: &Expr, site: &Site, states: Vec<usize>) {
        self.network.named.insert((expr, site.context), states);
    }

    fn leaf(&mut self, job: Job<'g>, reads: bool, next: usize, site: &Site) -> usize {
        let state = self.add(if reads {
            code!(Read(#next))
        } else {
            code!(Test(#next))
        });
        self.network.leaves.push(Leaf {
            state,
            job,
            context: site.context,
            entry: site.entry,
        });
        state
    }

    /// Each parser parameter has an argument for each context.
    fn slot(&self, parameter: usize, context: Context) -> usize {
        Context::count(self.plan.grammar) * parameter + context.number()
    }

    fn start(&mut self, rule: RuleId, context: Context) -> usize {
        let known = self.starts[rule][context.number()];
        let start = known.unwrap_or_else(|| self.reserve());
        self.starts[rule][context.number()] = Some(start);
        start
    }

    fn rule(&mut self, id: RuleId, context: Context) {
        let rule = &self.plan.grammar.rules[id];
        let values = rule
            .parameters
            .iter()
            .filter_map(|parameter| match parameter {
                Parameter::Value(variable) => Some(&variable.name),
                Parameter::Parser(..) => None,
            });

        let site = Site {
            rule: Some(id),
            names: values.chain(rule.generic_names()).cloned().listed(),
            ..Site::new(context)
        };
        let (start, label) = (self.start(id, context), self.plan.label(id));
        let body = self.compile(&rule.body, RETURN, &site);
        self.network.states[start] = code!(Start(#label, #body));
    }

    /// Adds the states that match an expression and go on to `next`, and gives the first.
    fn compile(&mut self, expr: &'g Expr, next: usize, site: &Site) -> usize {
        match &expr.kind {
            Kind::Empty | Kind::Span => next,
            Kind::Sequence(sequence) => self.sequence(sequence, next, site),
            Kind::Choice(alternatives) => {
                let ways = alternatives
                    .iter()
                    .map(|way| self.compile(way, next, site))
                    .listed();
                self.choice(expr, &ways, site)
            }
            Kind::Unary(Unary::Optional, inner) => {
                let some = self.compile(inner, next, site);
                self.choice(expr, &[some, next], site)
            }
            Kind::Unary(Unary::Slice, inner) => self.compile(inner, next, site),
            Kind::Unary(Unary::Skipping(skip), inner) => {
                let after = site
                    .context
                    .skip()
                    .map_or(next, |outer| self.leaf(Job::Skip(outer), true, next, site));
                let start = self.compile(inner, after, &site.within(site.context.inside(expr)));
                self.leaf(Job::Skip(*skip), true, start, site)
            }
            Kind::Unary(Unary::Offside | Unary::Aligned | Unary::Flush | Unary::Free, _) => {
                self.part(expr, next, site)
            }
            Kind::Except(..) => {
                let start = self.part(expr, next, site);
                let skip = first_skip(self.plan.grammar, expr, site.context);
                skip.map_or(start, |skip| self.leaf(Job::Skip(skip), true, start, site))
            }
            Kind::Repeat(repeat) => self.repeat(expr, repeat, next, site),
            Kind::Fold(total, first, step) => {
                let fork = self.reserve();
                let round = self.compile(step, fork, &site.with(bound_names(Some(total))));
                self.network.states[fork] = code!(Fork(#round, #next));
                self.name(expr, site, vec![fork]);
                self.compile(first, fork, site)
            }
            Kind::Chain(_, operand, operator) => {
                let (start, fork) = self.list(operand, Some(operator), next, site);
                self.name(expr, site, vec![fork]);
                start
            }
            Kind::Call(callee, arguments) => self.call(expr, *callee, arguments, next, site),
            Kind::Parameter(index) => {
                let slot = self.slot(*index, site.context);
                let call = self.add(code!(Call(Callee::Parameter(#slot), #next)));
                self.name(expr, site, vec![call]);
                call
            }
            Kind::Guard(condition) if site.is_needed_by(condition) => self.add(code!(Doubt(#next))),
            Kind::Foreign(parser) if site.is_needed_by(parser) => self.add(code!(Unknown)),
            Kind::Match(pattern, guard) if depends_on_scope(expr, code!(#pattern #guard), site) => {
                let doubt = self.add(code!(Doubt(#next)));
                self.leaf(Job::AnySymbol, true, doubt, site)
            }
            kind => {
                self.parts(expr, site);
                let reads = !matches!(kind, Kind::Unary(unary, _) if unary.is_lookahead());
                self.leaf(Job::Match(expr), reads, next, site)
            }
        }
    }

    /// Lays out what the `first` of a leaf holds.
    fn parts(&mut self, leaf: &'g Expr, site: &Site) {
        match &leaf.kind {
            Kind::Unary(Unary::First, inner) => {
                let start = self.compile(inner, RETURN, site);
                self.name(leaf, site, vec![start]);
            }
            Kind::Unary(_, inner) => self.parts(inner, &site.within(site.context.inside(leaf))),
            _ => {}
        }
    }

    fn sequence(&mut self, sequence: &'g Sequence, mut next: usize, site: &Site) -> usize {
        let mut sites = vec![site.clone()];
        for (index, item) in sequence.items.iter().enumerate() {
            let names = [match_names(&item.expr), bound_names(item.binding.as_ref())];
            sites.push(sites[index].with(names.concat()));
        }
        if sequence.action.as_ref().is_some_and(|a| a.is_fallible) {
            next = self.add(code!(Doubt(#next)));
        }
        let items = sequence.items.iter().zip(&sites);
        items.rfold(next, |next, (item, site)| {
            self.compile(&item.expr, next, site)
        })
    }

    fn choice(&mut self, expr: &Expr, ways: &[usize], site: &Site) -> usize {
        let (mut forks, mut other) = (Vec::new(), ways[ways.len() - 1]);
        for way in ways.iter().rev().skip(1) {
            other = self.add(code!(Fork(#way, #other)));
            forks.push(other);
        }
        forks.reverse();
        self.name(expr, site, forks);
        other
    }

    /// One or more items. It gives the first state, and the fork after each item.
    fn list(
        &mut self,
        item: &'g Expr,
        separator: Option<&'g Expr>,
        next: usize,
        site: &Site,
    ) -> (usize, usize) {
        let fork = self.reserve();
        let start = self.compile(item, fork, site);
        let again = separator.map_or(start, |separator| self.compile(separator, start, site));
        self.network.states[fork] = code!(Fork(#again, #next));
        (start, fork)
    }

    /// Names the fork after each item, then any calls, and last the fork before the first item.
    fn repeat(&mut self, expr: &Expr, repeat: &'g Repeat, next: usize, site: &Site) -> usize {
        if repeat.count.is_some() {
            let unknown = self.add(code!(Unknown));
            let round = self.compile(&repeat.item, unknown, site);
            let fork = self.add(code!(Fork(#round, #next)));
            self.name(expr, site, vec![fork]);
            return unknown;
        }
        if repeat.least > 1 || repeat.most.is_some() {
            let (fork, item) = (self.reserve(), self.compile(&repeat.item, RETURN, site));
            let round = self.add(part(item, fork));
            let least = repeat.least;
            let most = repeat.most.map_or(code!(!0), |most| code!(#most));
            self.network.states[fork] =
                code!(Count { least: #least, most: #most, round: #round, next: #next });
            self.name(expr, site, vec![fork, round]);
            return fork;
        }
        let (start, mut named) = match &repeat.separator {
            Some(separator) if repeat.allows_trailing => {
                let (fork, gap) = (self.reserve(), self.compile(separator, RETURN, site));
                let start = self.compile(&repeat.item, fork, site);
                let (between, trailing) = (self.add(part(gap, start)), self.add(part(gap, next)));
                let ending = self.add(code!(Fork(#trailing, #next)));
                self.network.states[fork] = code!(Fork(#between, #ending));
                (start, vec![fork, between, ending, trailing])
            }
            separator => {
                let (start, fork) = self.list(&repeat.item, separator.as_ref(), next, site);
                (start, vec![fork])
            }
        };
        let first = (repeat.least == 0).then(|| self.add(code!(Fork(#start, #next))));
        named.extend(first);
        self.name(expr, site, named);
        first.unwrap_or(start)
    }

    /// A construct that needs to know where it started, or that changes the margin.
    fn part(&mut self, expr: &'g Expr, next: usize, site: &Site) -> usize {
        let mut named = Vec::new();
        let start = match &expr.kind {
            Kind::Except(kept, refused) => {
                for alternative in refused.alternatives() {
                    let whole = whole_first(alternative).map(std::ptr::from_ref);
                    self.network.wholes.extend(whole);
                    self.parts(alternative, site);
                }
                let test = self.leaf(Job::Except(kept, refused), false, RETURN, site);
                self.compile(kept, test, site)
            }
            Kind::Unary(unary, inner) => {
                let mut end = RETURN;
                if *unary == Unary::Offside {
                    end = self.leaf(Job::Layout(code!(OffsideEnd)), false, RETURN, site);
                } else if *unary == Unary::Aligned {
                    end = self.reserve();
                    named.push(end);
                }
                let start = self.compile(inner, end, site);
                if *unary == Unary::Aligned {
                    let again = self.leaf(Job::Layout(code!(NextItem)), false, start, site);
                    self.network.states[end] = code!(Fork(#again, #RETURN));
                }
                self.leaf(Job::Layout(opening(*unary)), false, start, site)
            }
            _ => RETURN,
        };
        let call = self.add(part(start, next));
        named.insert(0, call);
        self.name(expr, site, named);
        call
    }

    fn call(
        &mut self,
        expr: &Expr,
        callee: RuleId,
        arguments: &'g [Argument],
        next: usize,
        site: &Site,
    ) -> usize {
        let (plan, start) = (self.plan, self.start(callee, site.context));
        let mut rounds = site.rule.iter().flat_map(|&rule| &plan.tails.sites[rule]);
        if rounds.any(|round| std::ptr::eq(*round, expr)) {
            // All that can follow a round is a fallible action, whose doubt may as well come first.
            return match next {
                RETURN => start,
                _ => self.add(code!(Doubt(#start))),
            };
        }
        let mut slots = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            let Argument::Parser(parser) = argument else {
                continue;
            };
            slots.resize(
                self.slot(index + 1, Context::Between(None)),
                code!(Written(#RETURN)),
            );
            for context in plan.contexts.of_parameter(callee, index, site.context) {
                let slot = self.slot(index, context);
                slots[slot] = if let Kind::Parameter(own) = parser.kind {
                    let own = self.slot(own, context);
                    code!(Passed(#own))
                } else {
                    let start = self.compile(parser, RETURN, &site.within(context));
                    code!(Written(#start))
                };
            }
        }
        let nests = site.rule.is_some_and(|rule| plan.tails.nests(rule, callee));
        let callee = code!(Callee::Rule { start: #start, arguments: &[#(Argument::#slots),*], nests: #nests });
        let call = self.add(code!(Call(#callee, #next)));
        self.name(expr, site, vec![call]);
        call
    }
}

fn part(start: usize, next: usize) -> TokenStream {
    code!(Call(Callee::Part(#start), #next))
}

/// Whether a `match(..)` uses a name from outside, which its own do not hide.
fn depends_on_scope(expr: &Expr, code: TokenStream, site: &Site) -> bool {
    let own = match_names(expr);
    let mut outer = site.names.iter();
    outer.any(|name| own.iter().all(|own| own.0 != *name) && code_mentions(&code, name))
}
