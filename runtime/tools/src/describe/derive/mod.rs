//! Derives one sentence from the plain BNF reading of a grammar.
//!
//! The text is written from left to right. A lookahead stays open until enough text follows it to
//! be judged. Where one is broken, or an exception applies, the nearest decision is taken again.

mod text;

use super::decisions::{Decisions, ROOMY, Random};
use super::plan::{NEVER, Plan, Sampling};
use super::spacing::Margins;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use naur_grammar::{Form, Node, NodeId};

const MAX_STEPS: usize = 500_000;
const MAX_DEPTH: usize = 600;
const MAX_RETRIES: usize = 400;

/// After this many tries at meeting a lookahead, the decisions that led to it are taken again.
const MAX_REFUSALS: usize = 64;

/// The bytes that a token may grow to, however little room the sentence has left.
const TOKEN_SIZE: usize = 10;

/// A node, and the index of its alternative or its number of rounds.
pub type Turn = (NodeId, usize);

#[derive(Default)]
pub struct Request<'a> {
    pub seed: u64,
    /// The length in bytes past which the sentence is brought to an end.
    pub size: usize,
    pub varied_gaps: bool,
    pub in_token: bool,
    /// Whether it is itself a gap. Those inside it stay empty, or there would be no end to them.
    pub is_piece: bool,
    /// The turns to take, from the root down.
    pub route: &'a [Turn],
    pub replay: Option<&'a [usize]>,
}

/// One use of a node in a derivation.
pub struct Step {
    pub node: NodeId,
    /// The index of the alternative, or the number of rounds.
    pub turn: usize,
    pub span: Range<usize>,
    pub decisions: Range<usize>,
    /// The index of the first step that is not inside this one.
    pub next: usize,
    /// `span` starts before a gap that had not been written yet.
    before_gap: bool,
    refusals: usize,
}

#[cfg_attr(not(feature = "std"), allow(dead_code))] // Only self-tests read more than the text.
pub struct Derivation {
    pub text: Vec<u8>,
    /// Each step comes before those inside it.
    pub steps: Vec<Step>,
    pub decisions: Vec<usize>,
}

/// A derivation could not go on, because of the step with this index.
pub struct Stuck(usize);

type Outcome = Result<(), Stuck>;

/// `root` must have a derivation.
pub fn derive(plan: &Plan, root: NodeId, request: &Request) -> Result<Derivation, Stuck> {
    let mut random = Random(request.seed);
    let favourite = (plan.uses_values && random.one_in(2)).then(|| random.below(4));

    let mut deriver = Deriver {
        plan,
        decisions: Decisions {
            random,
            taken: Vec::new(),
            replay: request.replay,
            favourite,
        },
        varied_gaps: request.varied_gaps,
        is_piece: request.is_piece,
        text: Vec::new(),
        steps: Vec::new(),
        gaps: Vec::new(),
        state: State {
            gap_due: plan.grammar.skip.filter(|_| !request.in_token),
            ..State::default()
        },
        active: vec![0; plan.grammar.instances.len()],
        retries: if request.replay.is_some() {
            0
        } else {
            MAX_RETRIES
        },
    };
    let place = Place {
        limit: request.size,
        depth: 0,
        in_token: request.in_token,
        route: request.route,
    };
    deriver.node(root, place)?;
    deriver.judge_lookaheads(true)?;
    for index in 0..deriver.steps.len() {
        let start = deriver.start(index);
        let span = &mut deriver.steps[index].span;
        *span = start..span.end.max(start);
    }
    Ok(Derivation {
        text: deriver.text,
        steps: deriver.steps,
        decisions: deriver.decisions.taken,
    })
}

#[derive(Clone, Copy)]
struct Place<'a> {
    /// The length that the text should not pass.
    limit: usize,
    depth: usize,
    in_token: bool,
    route: &'a [Turn],
}

/// What a retry must put back, beyond cutting the lists short.
#[derive(Clone, Default)]
struct State {
    /// The skip whose gap comes before the next text.
    gap_due: Option<usize>,
    margins: Margins,
    /// The steps of the lookaheads that are still open.
    lookaheads: Vec<usize>,
}

struct Deriver<'a> {
    plan: &'a Plan,
    decisions: Decisions<'a>,
    varied_gaps: bool,
    is_piece: bool,

    text: Vec<u8>,
    steps: Vec<Step>,
    gaps: Vec<Range<usize>>,
    state: State,
    /// For each instance, the calls of it that are under way.
    active: Vec<usize>,
    retries: usize,
}

impl Deriver<'_> {
    fn node(&mut self, id: NodeId, mut place: Place) -> Outcome {
        let index = self.steps.len();
        if index > MAX_STEPS || place.depth > MAX_DEPTH {
            self.retries = 0;
            return Err(Stuck(0));
        }
        let (length, taken, gaps) = (self.text.len(), self.decisions.taken.len(), self.gaps.len());
        self.steps.push(Step {
            node: id,
            turn: 0,
            span: length..length,
            decisions: taken..taken,
            next: index,
            before_gap: self.state.gap_due.is_some(),
            refusals: 0,
        });
        let turn = place
            .route
            .first()
            .filter(|turn| turn.0 == id)
            .map(|turn| turn.1);
        place.route = if turn.is_some() {
            &place.route[1..]
        } else {
            &[]
        };
        place.depth += 1;
        let mut retries = match self.plan.grammar.nodes[id] {
            Node::Symbol(_) | Node::Pattern(_) | Node::Except(..) => 16,
            Node::Choice(_) | Node::Repeat { .. } | Node::Letter { .. } => 3,
            _ => 0,
        };
        let before = (retries > 0).then(|| self.state.clone());
        while let Err(Stuck(culprit)) = self.expand(index, turn, place) {
            let is_hopeless = culprit < index && self.steps[culprit].refusals > MAX_REFUSALS;
            match &before {
                Some(before) if retries > 0 && self.retries > 0 && !is_hopeless => {
                    self.state = before.clone()
                }
                _ => return Err(Stuck(culprit)),
            }
            (retries, self.retries) = (retries - 1, self.retries - 1);
            self.text.truncate(length);
            self.steps.truncate(index + 1);
            self.decisions.taken.truncate(taken);
            self.gaps.truncate(gaps);
        }
        let next = self.steps.len();
        let step = &mut self.steps[index];
        (step.span.end, step.decisions.end, step.next) =
            (self.text.len(), self.decisions.taken.len(), next);
        Ok(())
    }

    fn expand(&mut self, index: usize, turn: Option<usize>, place: Place) -> Outcome {
        let (plan, id) = (self.plan, self.steps[index].node);
        let alphabet = plan.grammar.alphabet;
        match &plan.grammar.nodes[id] {
            _ if plan.costs[id] == NEVER => Err(Stuck(index)),
            Node::Text {
                symbols, any_case, ..
            } => {
                let mut text = alphabet.encode(symbols);
                if *any_case {
                    self.decisions.letter_case(&mut text);
                }
                self.write(&text)
            }
            Node::Symbol(symbols) | Node::Pattern(symbols) => {
                let text = alphabet.encode(&[self.decisions.symbol(alphabet, symbols)]);
                if self
                    .state
                    .gap_due
                    .is_some_and(|skip| plan.matcher(&text).skip(skip, 0) > 0)
                {
                    return Err(Stuck(index));
                }
                self.write(&text)
            }
            Node::Letter { is_first } => {
                let letter = self.decisions.letter(alphabet, *is_first);
                self.write(&alphabet.encode(&[letter]))
            }
            Node::Eof | Node::Lookahead { .. } => {
                self.state.lookaheads.push(index);
                Ok(())
            }
            Node::Choice(items) => {
                let options = plan.options(items);
                let aim = options.iter().position(|&option| Some(option) == turn);
                let spare = self.spare(place);
                let grows = |option: usize| plan.grows[items[options[option]]];
                let fresh =
                    aim.unwrap_or_else(|| self.decisions.alternative(options.len(), spare, &grows));
                let option = options[self.decisions.decide(options.len(), fresh)];
                self.steps[index].turn = option;
                self.node(items[option], place)
            }
            &Node::Repeat { item, least, most } => {
                let wanted =
                    turn.unwrap_or_else(|| least + self.optional_rounds(id, item, most, place));
                self.repeat(index, item, [least, wanted, most], place)
            }
            Node::Special {
                form: Form::Counted,
                inner,
                ..
            } => {
                let wanted = self.decisions.count();
                self.repeat(index, *inner, [0, wanted, usize::MAX], place)
            }
            Node::Special { form, inner, .. } => {
                self.state.margins.open(*form);
                self.node(*inner, place)?;
                self.state.margins.close(*form);
                Ok(())
            }
            Node::Call(instance) => self.call(*instance, place),
            Node::Token { inner, skip, .. } => {
                self.node(*inner, self.in_token(place))?;
                self.state.gap_due = Some(*skip);
                Ok(())
            }
            Node::Skip(skip) => {
                self.state.gap_due = Some(*skip);
                Ok(())
            }
            Node::Atomic { inner, .. } => {
                self.node(
                    *inner,
                    if plan.grammar.skip.is_none() {
                        self.in_token(place)
                    } else {
                        place
                    },
                )?;
                // What follows a built-in must not make it read further, as LF would after CR.
                if plan.grammar.text(*inner).is_empty() {
                    self.state.lookaheads.push(index);
                }
                Ok(())
            }
            Node::Except(kept, refused) => {
                self.node(*kept, place)?;
                let mut matcher = plan.matcher(&self.text);
                let is_excluded = matcher.excludes(*refused, self.start(index), self.text.len());
                if is_excluded && !matcher.is_unsure() {
                    Err(Stuck(index))
                } else {
                    Ok(())
                }
            }
            _ => plan.edges[id]
                .iter()
                .try_for_each(|&part| self.node(part, place)),
        }
    }

    /// An option that holds a list, and what opens the sentence, are seldom empty. What only spells
    /// out a built-in, such as the operators of a table, seldom has rounds.
    fn optional_rounds(&mut self, id: NodeId, item: NodeId, most: usize, place: Place) -> usize {
        let (spare, is_written) = (self.spare(place), !self.plan.grammar.text(id).is_empty());
        let holds_list = most == 1
            && spare >= ROOMY
            && self.plan.grows[item]
            && self.plan.grammar.text(item).is_empty();
        let is_eager = is_written && (self.text.is_empty() || holds_list);
        self.decisions
            .rounds(spare, if is_written { 2 } else { 3 }, is_eager)
    }

    fn in_token<'p>(&self, place: Place<'p>) -> Place<'p> {
        let limit = if place.in_token {
            place.limit
        } else {
            self.text.len() + TOKEN_SIZE
        };
        Place {
            limit,
            in_token: true,
            ..place
        }
    }

    fn spare(&self, place: Place) -> isize {
        if place.depth > MAX_DEPTH / 2 {
            return isize::MIN;
        }
        place.limit as isize - self.text.len() as isize
    }

    /// The place of one of `ways` parts that divide the spare room.
    fn share<'p>(&self, place: Place<'p>, ways: usize) -> Place<'p> {
        let spare = place.limit.saturating_sub(self.text.len());
        Place {
            limit: place.limit - (spare - spare / ways),
            ..place
        }
    }

    /// Each optional round has a decision of its own, so that shrinking can cut any one out.
    fn repeat(
        &mut self,
        index: usize,
        item: NodeId,
        [least, wanted, most]: [usize; 3],
        place: Place,
    ) -> Outcome {
        let most = if self.plan.costs[item] == NEVER {
            0
        } else {
            most
        };
        let mut rounds = 0;
        while rounds < least || (rounds < most && self.decisions.flag(rounds < wanted)) {
            self.node(
                item,
                self.share(place, wanted.min(most).saturating_sub(rounds).max(1)),
            )?;
            rounds += 1;
        }
        self.steps[index].turn = rounds;
        Ok(())
    }

    fn call(&mut self, called: usize, place: Place) -> Outcome {
        let (rule, body) = (
            self.plan.grammar.rule(called),
            self.plan.grammar.instances[called].body,
        );
        let is_aimed = !place.route.is_empty();
        let takes_sample = match self.plan.sampling[called] {
            Sampling::Never => false,
            Sampling::Sometimes => {
                let fresh = !is_aimed && self.decisions.random.one_in(4);
                self.decisions.flag(fresh)
            }
            Sampling::Needed if self.plan.costs[body] == NEVER => true,
            // The sample is the simpler decision: only it is sure to end a recursion.
            Sampling::Needed => {
                let fresh = is_aimed || (self.spare(place) > 0 && self.decisions.random.one_in(2));
                !self.decisions.flag(fresh)
            }
        };
        if takes_sample {
            let sample = &rule.samples[self.decisions.any(rule.samples.len())];
            return self.sample(sample, place.in_token || rule.is_token);
        }
        // Halving the room at each trip round a cycle leaves some for the rest of the sentence.
        let place = self.share(place, if self.active[called] > 0 { 2 } else { 1 });
        self.active[called] += 1;
        let outcome = self.node(body, place);
        self.active[called] -= 1;
        outcome
    }
}
