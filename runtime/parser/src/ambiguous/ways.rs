//! A hand-written parser's two halves, and the network that is laid out from its pieces.

use alloc::collections::BTreeMap;
use alloc::rc::{Rc, Weak};
use alloc::{boxed::Box, vec, vec::Vec};
use core::cell::OnceCell;
use core::fmt;

use super::parses::Ambiguous;
use crate::parser::guided::first_parse;
use crate::parser::{Goal, parser};
use crate::{Cursor, Input, Parse, Parser};
use naur_core::cursor::mode::{Careful, Mode};
use naur_tools::every_parse::guide::Guide;
use naur_tools::every_parse::network::{Callee, RETURN, State};
use naur_tools::every_parse::search::Search;

/// How many states each piece has.
const SIZE: usize = 3;

/// A piece's states, from the index of its first one and those of its operands' first ones.
pub(super) type Shape = fn(usize, &[usize]) -> [State; SIZE];
type Leaf<'p, I> = Box<dyn Fn(&mut Cursor<I>, &Guide<'_, I, Careful>) -> Option<()> + 'p>;
type Evaluator<'p, I, T> = dyn Fn(&mut Cursor<I>, &Guide<'_, I, Careful>, usize) -> Option<T> + 'p;

/// What one combinator adds to a network. One that is used twice is laid out once.
pub(super) struct Piece<'p, I: Input> {
    pub shape: Shape,
    /// The evaluator owns them. Those of a recursion are known only once it has been built.
    pub operands: OnceCell<Vec<Weak<Self>>>,
    pub leaf: Option<Leaf<'p, I>>,
}

/// What the functions of [`ambiguous`](super) put into a [`Parser`]. It may borrow for `'p`.
pub struct Ways<'p, I: Input, T> {
    pub(super) piece: Rc<Piece<'p, I>>,
    /// It is given the index of the piece's first state.
    pub(super) evaluator: Rc<Evaluator<'p, I, T>>,
}

/// The state that calls an operand, and goes on to `next`.
pub(super) const fn call(start: usize, next: usize) -> State {
    let callee = Callee::Rule {
        start,
        arguments: &[],
        nests: false,
    };
    State::Call(callee, next)
}

impl<'p, I: Input> Piece<'p, I> {
    pub fn new(shape: Shape, operands: &[&Rc<Self>]) -> Rc<Self> {
        let operands = operands.iter().map(|operand| Rc::downgrade(operand));
        Rc::new(Self {
            shape,
            operands: Vec::from_iter(operands).into(),
            leaf: None,
        })
    }

    /// This piece and all that it reaches, and their states.
    fn lay_out(self: &Rc<Self>) -> (Vec<Rc<Self>>, Vec<State>) {
        let (mut pieces, mut states) = (vec![Rc::clone(self)], vec![State::Return]);
        let mut starts = BTreeMap::from([(Rc::as_ptr(self), 1)]);
        while let Some(piece) = pieces.get(states.len() / SIZE).cloned() {
            let operands = piece.operands.get().into_iter().flatten();
            let operands = operands.map(|operand| {
                let operand = operand.upgrade()?;
                Some(*starts.entry(Rc::as_ptr(&operand)).or_insert_with(|| {
                    pieces.push(operand);
                    (pieces.len() - 1) * SIZE + 1
                }))
            });
            let operands: Option<Vec<_>> = operands.collect();
            states.extend(match operands.filter(|_| piece.operands.get().is_some()) {
                Some(operands) => (piece.shape)(states.len(), &operands),
                // The stand-in of a recursion that is not built yet, or has been dropped.
                None => [State::Unknown; SIZE],
            });
        }
        (pieces, states)
    }
}

impl<'p, I: Input, T> Ways<'p, I, T> {
    pub(super) fn parser(
        piece: Rc<Piece<'p, I>>,
        evaluator: impl Fn(&mut Cursor<I>, &Guide<'_, I, Careful>, usize) -> Option<T> + 'p,
    ) -> Parser<Self> {
        let evaluator = Rc::new(evaluator);
        parser(Self { piece, evaluator })
    }

    /// Evaluates this as the operand that a state calls.
    pub(super) fn called(
        &self,
        cursor: &mut Cursor<I>,
        guide: &Guide<'_, I, Careful>,
        state: usize,
    ) -> Option<T> {
        let State::Call(Callee::Rule { start, .. }, _) = guide.states[state] else {
            return None;
        };
        guide.call(cursor, state, |cursor| {
            (self.evaluator)(cursor, guide, start)
        })
    }
}

impl<I: Input, T> Parse<I> for Ways<'_, I, T> {
    type Output = T;
    const IS_AMBIGUOUS: bool = true;

    fn run<M: Mode>(&self, cursor: &mut Cursor<I, M>) -> Option<T> {
        first_parse(cursor, self, None)
    }

    fn run_to<M: Mode>(&self, cursor: &mut Cursor<I, M>, goal: Goal) -> Option<T> {
        first_parse(cursor, self, Some(goal))
    }

    fn search<M: Mode>(&self, cursor: &mut Cursor<I, M>, search: &Search) -> Option<T> {
        let (pieces, states) = self.piece.lay_out();
        let leaves = |cursor: &mut Cursor<I>, guide: &Guide<'_, I, Careful>, state: usize| {
            pieces[(state - 1) / SIZE].leaf.as_ref()?(cursor, guide)
        };
        M::carefully(cursor, |cursor| {
            let (guide, start) = (Guide::new(cursor, search, &states, &leaves), RETURN + 1);
            guide.run(cursor, start, |cursor| {
                (self.evaluator)(cursor, &guide, start)
            })
        })
    }
}

impl<I: Input, T> Ambiguous for Ways<'_, I, T> {}

impl<I: Input, T> Clone for Ways<'_, I, T> {
    fn clone(&self) -> Self {
        Self {
            piece: Rc::clone(&self.piece),
            evaluator: Rc::clone(&self.evaluator),
        }
    }
}

impl<I: Input, T> fmt::Debug for Ways<'_, I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ways").finish_non_exhaustive()
    }
}
