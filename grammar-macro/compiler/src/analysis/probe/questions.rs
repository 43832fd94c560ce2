//! Each question tries every path.

use super::input::{At, Forks, Input, Stop};
use super::run::Run;
use crate::analysis::plain::{NodeId, Plain};

/// How deeply calls are followed. Shallow tries come first, since they have fewer paths.
const DEPTHS: [usize; 5] = [0, 1, 2, 4, 12];
/// How many nodes one try may run, over all its paths.
const STEPS: usize = 3_000;
/// How deeply calls are followed on an input that is given.
const GIVEN_DEPTH: usize = 48;

type Goal<'a> = &'a dyn Fn(&mut Run, At) -> Result<(), Stop>;

#[derive(PartialEq)]
enum Answer {
    Yes,
    No,
    TooManyPaths,
}

/// Whether these may match, one after the other.
pub fn can_match(plain: &Plain, items: &[NodeId]) -> bool {
    ask(plain, &|run, at| run.sequence(items, at).map(drop)) != Answer::No
}

/// Whether the node may match without reading anything.
pub fn can_match_nothing(plain: &Plain, node: NodeId) -> bool {
    let goal = |run: &mut Run, at| {
        let end = run.node(node, at)?;
        if run.input.is_past_start(end) {
            return Err(Stop::DeadEnd);
        }
        Ok(())
    };
    ask(plain, &goal) != Answer::No
}

/// Whether `later` may match at a place where all of `earlier` fail.
pub fn can_pass(plain: &Plain, earlier: &[NodeId], later: NodeId) -> bool {
    if earlier.iter().any(|&node| plain.facts[node].cannot_fail) {
        return false;
    }
    let all_fail = |run: &mut Run, at| earlier.iter().try_for_each(|&node| run.failure(node, at));
    // Whichever runs first is the one that has all its paths tried.
    let later_first = |run: &mut Run, at| {
        run.node(later, at)?;
        // How it went on matters only as far as the others look.
        run.input.was_too_shallow = false;
        all_fail(run, at)
    };
    let earlier_first = |run: &mut Run, at| {
        all_fail(run, at)?;
        run.node(later, at).map(drop)
    };
    match ask(plain, &later_first) {
        Answer::TooManyPaths => ask(plain, &earlier_first) != Answer::No,
        answer => answer == Answer::Yes,
    }
}

/// How many symbols the node reads from the start of this input, with guards that hold.
pub fn length_read(plain: &Plain, node: NodeId, symbols: &[u32]) -> Option<usize> {
    let mut forks = Forks::default();
    let input = Input::given(plain, &mut forks, symbols);
    let end = Run::new(plain, input, GIVEN_DEPTH, STEPS).node(node, At::START);
    end.ok()?.given_offset(symbols.len())
}

fn ask(plain: &Plain, goal: Goal) -> Answer {
    for depth in DEPTHS {
        let (mut forks, mut steps) = (Forks::default(), STEPS);
        loop {
            let mut run = Run::new(plain, Input::unknown(plain, &mut forks), depth, steps);
            let outcome = goal(&mut run, At::START);
            steps = run.steps;
            match outcome {
                Err(Stop::OutOfSteps) => return Answer::TooManyPaths,
                Ok(()) | Err(Stop::Unsettled) if run.input.was_too_shallow => break,
                Ok(()) | Err(Stop::Unsettled) => return Answer::Yes,
                Err(_) if forks.next_path() => {}
                Err(_) => return Answer::No,
            }
        }
    }
    Answer::Yes
}
