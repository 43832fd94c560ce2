//! A grammar as a graph of states, without its values. A state is known by its index.

/// The state that ends every rule and part. It is the first of each network.
pub const RETURN: usize = 0;

/// One state, with those that follow it.
#[derive(Clone, Copy)]
pub enum State {
    Return,
    /// Matches something that only the evaluator can tell.
    Unknown,
    /// Goes on, unless a value says otherwise.
    Doubt(usize),
    /// The start of a rule, which errors list under this name unless it is empty.
    Start(&'static str, usize),
    /// Runs this state's leaf: a parser with at most one result.
    Read(usize),
    /// Like `Read`, for a leaf that reads nothing.
    Test(usize),
    /// The preferred way on, and the other.
    Fork(usize, usize),
    /// A fork that counts its rounds. Each is a call, so that one counter is enough.
    Count {
        least: usize,
        most: usize,
        round: usize,
        next: usize,
    },
    Call(Callee, usize),
}

/// What a call runs.
#[derive(Clone, Copy)]
pub enum Callee {
    Rule {
        start: usize,
        arguments: &'static [Argument],
        /// Whether the call is a level of nesting.
        nests: bool,
    },
    /// The caller's argument with this index.
    Parameter(usize),
    /// A part of the caller, whose leaves may ask where it started, and change the margin.
    Part(usize),
}

/// A parser that is passed to a rule.
#[derive(Clone, Copy)]
pub enum Argument {
    /// The states from this one on.
    Written(usize),
    /// The caller's own argument with this index.
    Passed(usize),
}
