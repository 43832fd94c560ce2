//! Questions about all inputs at once. Each tries every path.

use super::input::{At, Input, Paths, Stop};
use super::run::Run;
use crate::{Analysis, Meaning, NodeId};

/// How deeply calls are followed. Shallow tries come first, since they have fewer paths.
const DEPTHS: [usize; 5] = [0, 1, 2, 4, 12];
/// How many nodes one try may run, over all its paths.
const STEPS: usize = 3_000;
type Goal<'a> = &'a dyn Fn(&mut Run, At) -> Result<(), Stop>;

#[derive(PartialEq)]
enum Answer {
    Yes,
    No,
    TooManyPaths,
}

/// Whether these may match, one after the other.
pub fn can_match(analysis: &Analysis, items: &[NodeId]) -> bool {
    ask(analysis, &|run, at| run.sequence(items, at).map(drop)) != Answer::No
}

/// Whether the node may match without reading anything.
pub fn can_match_nothing(analysis: &Analysis, node: NodeId) -> bool {
    let goal = |run: &mut Run, at| {
        let end = run.node(node, at)?;
        if run.input.is_past_start(end) {
            return Err(Stop::DeadEnd);
        }
        Ok(())
    };
    ask(analysis, &goal) != Answer::No
}

/// Whether `later` may match at a place where all of `earlier` fail.
pub fn can_pass(analysis: &Analysis, earlier: &[NodeId], later: NodeId) -> bool {
    if earlier.iter().any(|&node| analysis.facts[node].cannot_fail) {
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
    match ask(analysis, &later_first) {
        Answer::TooManyPaths => ask(analysis, &earlier_first) != Answer::No,
        answer => answer == Answer::Yes,
    }
}

fn ask(analysis: &Analysis, goal: Goal) -> Answer {
    for depth in DEPTHS {
        let (mut forks, mut steps) = (Paths::default(), STEPS);
        loop {
            let mut run = Run::new(
                analysis,
                Meaning::Ordered,
                Input::unknown(analysis.alphabet, forks),
                depth,
                steps,
            );
            let outcome = goal(&mut run, At::offset(0));
            (steps, forks) = (run.steps, run.input.forks);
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
