//! The naive interpreter: an expression gives the list of its successes.
//!
//! Under `#![ambiguous]` that is the whole list. Under ordered choice, a choice stops at the first
//! alternative that has one and a repetition keeps only its longest, so no list has two.
//! Nothing is remembered, merged or looked up ahead, and the state is copied instead of rewound.

mod exception;
mod layout;
mod log;
mod precedence;
mod repetition;
mod sequence;
mod tokens;
mod unary;

use std::cell::Cell;
use std::rc::Rc;

use crate::actions::{self, Node};
use crate::grammar::{Argument, Binding, Expr, Grammar, Part, Table};
use crate::outcome::{Failure, Outcome, Parse, Success};
use layout::Margin;
use log::{Expected, Log};

/// The most expressions that one run may try.
const MOST_STEPS: usize = 6_000;
/// Far below naur's own limits, so that those never decide an outcome.
const DEEPEST_CALL: usize = 48;

/// Why the interpreter gives no outcome.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoVerdict {
    /// An unbounded repetition went round without reading anything.
    EmptyRound,
    /// Calls nest too deeply, which on a very short input means left recursion.
    TooDeep,
    /// The run takes too many steps.
    TooLong,
    /// The notation does not say what happens.
    Unsettled,
}

/// What a run of the start rule on the front of an input did.
#[derive(Debug)]
pub struct Observation {
    /// The alternatives that were taken and the items that matched.
    pub matched: Vec<Part>,
    /// If it did not, the run is the same on every input that starts with this one.
    pub looked_at_end: bool,
    /// Why the run was given up, if it was.
    pub given_up: Option<NoVerdict>,
}

/// What the entry points must give for this input.
///
/// # Errors
/// If the interpreter cannot tell.
#[allow(clippy::result_large_err)] // A failure is a value to compare, as common as a success.
pub fn outcome(grammar: &Grammar, input: &[u8]) -> Result<Outcome, NoVerdict> {
    let mut run = Run::new(grammar, input);
    let parses: Vec<Parse> = match run.start() {
        Ok(matches) => matches.into_iter().map(|m| Ok(m.success(input))).collect(),
        Err(Stop::Cut | Stop::StepRefused) => Vec::new(),
        Err(Stop::Custom(failure)) => vec![Err(*failure)],
        Err(Stop::NoVerdict(reason)) => return Err(reason),
    };
    if grammar.ambiguous {
        let whole = parses.iter().flatten().filter(|success| success.rest == 0);
        return Ok(Outcome::Ambiguous {
            parse: whole.clone().next().map(|success| success.value.clone()),
            count_parses: Ok(whole.clone().count() as u128),
            parse_all: whole.cloned().map(Ok).collect(),
            parses,
        });
    }
    let parse_prefix = parses.into_iter().next();
    let parse_prefix = parse_prefix.unwrap_or_else(|| Err(run.log.failure(grammar.over_bytes)));
    let parse = match &parse_prefix {
        Ok(success) if success.rest > 0 => {
            run.log.add(input.len() - success.rest, Expected::End);
            Err(run.log.failure(grammar.over_bytes))
        }
        whole => whole.clone(),
    };
    Ok(Outcome::Ordered {
        has_tree: parse.is_ok(),
        parse,
        parse_prefix,
    })
}

/// Runs the start rule, to see which parts of the grammar match.
#[must_use]
pub fn observe(grammar: &Grammar, input: &[u8]) -> Observation {
    let mut run = Run::new(grammar, input);
    let given_up = match run.start() {
        Err(Stop::NoVerdict(reason)) => Some(reason),
        _ => None,
    };
    Observation {
        matched: run.matched,
        looked_at_end: run.looked_at_end.get(),
        given_up,
    }
}

#[derive(Clone, Default)]
struct Cursor {
    /// After skipping.
    position: usize,
    /// Before skipping.
    token_end: usize,
    state: Vec<Node>,
}

impl Cursor {
    /// The end of what has matched since `start`, without the skipped text after it.
    fn end_since(&self, start: usize) -> usize {
        self.token_end.max(start)
    }

    fn with<T>(&self, value: T) -> Match<T> {
        let cursor = self.clone();
        Match { value, cursor }
    }

    fn nothing(&self) -> Vec<Match> {
        vec![self.with(Node::of(()))]
    }
}

#[derive(Clone)]
struct Match<T = Node> {
    value: T,
    cursor: Cursor,
}

impl Match {
    fn success(self, input: &[u8]) -> Success {
        Success {
            value: self.value,
            rest: input.len() - self.cursor.position,
            log: self.cursor.state,
        }
    }
}

/// A failure that alternatives do not catch.
enum Stop {
    Cut,
    /// `None` from a step of `fold` or `precedence`, on its way to that construct.
    StepRefused,
    Custom(Box<Failure>),
    NoVerdict(NoVerdict),
}

const UNSETTLED: Stop = Stop::NoVerdict(NoVerdict::Unsettled);

type Matches<T = Node> = Result<Vec<Match<T>>, Stop>;

fn map<T, U>(matches: Vec<Match<T>>, mut convert: impl FnMut(T) -> U) -> Vec<Match<U>> {
    let convert = |Match { value, cursor }| Match {
        value: convert(value),
        cursor,
    };
    matches.into_iter().map(convert).collect()
}

fn without_cut(matches: Matches) -> Matches {
    match matches {
        Err(Stop::Cut) => Ok(Vec::new()),
        other => other,
    }
}

/// What an expression takes from the place where it is written.
#[derive(Clone, Default)]
struct Scope<'g> {
    rule: usize,
    bindings: Vec<(u32, Node)>,
    parser: Option<Rc<(&'g Expr, Scope<'g>)>>,
    sequence_start: usize,
    /// The table that `@` stands for, and its loosest level allowed.
    operand: Option<(&'g Table, usize)>,
}

/// What an expression takes from those that are running it.
#[derive(Clone, Default)]
struct Mode {
    /// Where the input ends, or is cut off.
    end: usize,
    in_token: bool,
    /// What `skipping` has put in place of the grammar's skip.
    piece: Option<usize>,
    margins: Vec<Margin>,
    depth: usize,
    looking: Looking,
    /// The last position at which more of some sequence is sure to be read, and at which it may be.
    sure_lead: Option<usize>,
    possible_lead: Option<usize>,
}

/// Whether this is inside a lookahead or the right of an exception, where a number may be of any size.
#[derive(Clone, Copy, Default, PartialEq)]
enum Looking {
    #[default]
    No,
    AtDigits,
    /// Some Rust may see the number.
    AtValues,
}

impl Mode {
    fn look_at(&mut self, expr: &Expr) {
        fn is_bare(expr: &Expr) -> bool {
            match expr {
                Expr::Group(alternatives) => alternatives
                    .iter()
                    .all(|it| it.action.is_none() && it.exprs().all(is_bare)),
                Expr::Unary(_, inner) => is_bare(inner),
                _ => matches!(expr, Expr::Terminal(_)),
            }
        }
        self.looking = if is_bare(expr) {
            Looking::AtDigits
        } else {
            Looking::AtValues
        };
    }
}

struct Run<'g> {
    grammar: &'g Grammar,
    input: &'g [u8],
    mode: Mode,
    log: Log<'g>,
    steps: usize,
    matched: Vec<Part>,
    /// The operators that have failed, and where.
    failed: Vec<(Part, usize)>,
    looked_at_end: Cell<bool>,
}

impl<'g> Run<'g> {
    fn new(grammar: &'g Grammar, input: &'g [u8]) -> Self {
        Self {
            grammar,
            input,
            mode: Mode {
                end: input.len(),
                ..Mode::default()
            },
            log: Log::default(),
            steps: 0,
            matched: Vec::new(),
            failed: Vec::new(),
            looked_at_end: Cell::new(false),
        }
    }

    fn start(&mut self) -> Matches {
        let at = Cursor {
            position: self.skip_at_start()?,
            ..Cursor::default()
        };
        self.rule(0, None, &at, &Scope::default())
    }

    fn in_mode<T>(
        &mut self,
        change: impl FnOnce(&mut Mode),
        run: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.mode.clone();
        change(&mut self.mode);
        let result = run(self);
        self.mode = outer;
        result
    }

    fn deeper<T>(&mut self, run: impl FnOnce(&mut Self) -> Result<T, Stop>) -> Result<T, Stop> {
        if self.mode.depth == DEEPEST_CALL {
            return Err(Stop::NoVerdict(NoVerdict::TooDeep));
        }
        self.in_mode(|mode| mode.depth += 1, run)
    }

    fn unlogged<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.log.mark();
        let result = run(self);
        self.log.drop_since(mark);
        result
    }

    fn fail(&mut self, at: &Cursor, expected: Expected<'g>) -> Vec<Match> {
        self.log.add(at.position, expected);
        Vec::new()
    }

    fn expr(&mut self, expr: &'g Expr, at: &Cursor, scope: &Scope<'g>) -> Matches {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return Err(Stop::NoVerdict(NoVerdict::TooLong));
        }
        let matches = match expr {
            Expr::Terminal(terminal) => self.terminal(terminal, at),
            Expr::Empty => Ok(vec![at.with(self.slice(0, 0))]),
            Expr::Eof => self.eof(at),
            Expr::Margin => self.margin(at),
            Expr::Cut => Ok(at.nothing()),
            Expr::Guard(call) if scope.apply(call, actions::holds) => Ok(at.nothing()),
            Expr::Guard(_) | Expr::Fail => Ok(self.fail(at, Expected::Blank)),
            Expr::Span => self.span(at, scope.sequence_start),
            Expr::Within(field, inner) => self.within(field, inner, at, scope),
            Expr::Error(tag) => Err(Stop::Custom(Box::new(Failure {
                start: Some(at.position),
                message: Some(actions::message(*tag)),
                ..Failure::custom()
            }))),
            Expr::Rule(number, argument) => self.rule(*number, argument.as_ref(), at, scope),
            Expr::Parameter => {
                let (parser, home) = scope.parser.as_deref().expect("a parser parameter");
                self.expr(parser, at, home)
            }
            Expr::Group(alternatives) => self.choice(alternatives, at, scope),
            Expr::Unary(operator, inner) => self.unary(*operator, inner, at, scope),
            Expr::Except(kept, refused) => self.except(kept, refused, at, scope),
            Expr::Recover(inner, _) => without_cut(self.expr(inner, at, scope))
                .map(|matches| map(matches, |value| Node::of(Some(value)))),
            Expr::Repeat(item, count) => self.counted(item, count, at, scope),
            Expr::Separated(kind, item, separator) => {
                self.separated(*kind, item, separator, at, scope)
            }
            Expr::Fold(total, first, steps) => self.fold(*total, first, steps, at, scope),
            Expr::Chain(side, operand, operators) => {
                self.chain(*side, operand, operators, at, scope)
            }
            Expr::Precedence(table) => self.precedence(table, at, scope),
            Expr::Operand => {
                let (table, loosest) = scope.operand.expect("an operator around `@`");
                self.deeper(|run| run.operation(table, loosest, at, scope))
            }
        }?;
        if !matches.is_empty() {
            self.matched.push(Part::Item(expr));
        }
        Ok(matches)
    }

    fn rule(
        &mut self,
        number: usize,
        argument: Option<&'g Argument>,
        at: &Cursor,
        caller: &Scope<'g>,
    ) -> Matches {
        let rule = &self.grammar.rules[number];
        let mut scope = Scope {
            rule: number,
            ..Scope::default()
        };
        match argument {
            None => {}
            Some(Argument::Parser(parser)) => {
                scope.parser = Some(Rc::new((parser, caller.clone())))
            }
            Some(Argument::Unchanged) => {
                scope.bind(Binding::PARAMETER, caller.value(Binding::PARAMETER).clone());
            }
            Some(Argument::Count(call)) => {
                let count = caller.apply(call, actions::count);
                scope.bind(Binding::PARAMETER, Node::of(count));
            }
        }
        let mark = self.log.mark();
        let body = |run: &mut Self| run.deeper(|run| run.choice(&rule.body, at, &scope));
        let matches = if rule.token {
            self.token(at, body)
        } else {
            body(self)
        };
        if let Some(name) = Expected::of_rule(number, rule) {
            self.log.rename_since(mark, at.position, name);
        }
        Ok(map(
            matches?,
            |value| if rule.typed { value } else { Node::of(()) },
        ))
    }

    /// An empty span stands by the next token if that is part of the same match, or else by the last.
    fn span(&self, at: &Cursor, start: usize) -> Matches {
        let (here, is_empty) = (Some(start), at.token_end <= start);
        let start = match at.token_end {
            _ if !is_empty || self.mode.sure_lead == here => start,
            end if end == start || end == 0 => start,
            _ if self.mode.possible_lead == here => return Err(UNSETTLED),
            end => end,
        };
        Ok(vec![at.with(Node::of(start..at.end_since(start)))])
    }

    fn within(
        &mut self,
        field: &'g Expr,
        inner: &'g Expr,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let Some(Match { mut cursor, .. }) = self.expr(field, at, scope)?.pop() else {
            return Ok(Vec::new());
        };
        let end = cursor.end_since(at.position);
        let inside = |run: &mut Self| {
            let start = Cursor {
                position: run.skip(at.position)?,
                token_end: 0,
                state: cursor.state.clone(),
            };
            run.unlogged(|run| run.expr(inner, &start, scope))
        };
        let found = self.in_mode(|mode| mode.end = end, inside);
        if !found
            .as_ref()
            .is_ok_and(|found| found.iter().any(|it| it.cursor.position == end))
        {
            self.log.add(at.position, Expected::Unsettled);
        }
        let found = found?.pop().filter(|found| found.cursor.position == end);
        Ok(Vec::from_iter(found.map(|found| {
            cursor.state = found.cursor.state;
            cursor.with(found.value)
        })))
    }

    /// Whether the next way of matching is tried, after these have been found.
    fn goes_on<T>(&self, found: &[T]) -> bool {
        self.grammar.ambiguous || found.is_empty()
    }
}
