//! `recover(x, sync)`. It acts only at a known error, so it never changes how valid input is read.

use naur_core::cursor::run::{Run, stack_address};
use naur_core::cursor::{Cursor, mode::Mode};
use naur_core::direct::lookahead::try_ahead;
use naur_core::input::Input;

use super::recovery::{Jump, Known, Recovery};
use super::resync::{Lexer, Read, Step, resync, starts_its_line};

/// What `parser` matches, or `None` in its place where it meets a real error of the input.
///
/// The lexer then passes over the input until `sync` is next. `place` tells the `recover`s of a rule apart.
#[inline]
pub fn recover<I: Input, M: Mode, T, S, F: FnOnce(&mut Cursor<I, M>) -> Option<T>>(
    cursor: &mut Cursor<I, M>,
    place: usize,
    parser: F,
    mut sync: impl FnMut(&mut Cursor<I, M>) -> Option<S>,
    lexer: Option<&'static Lexer>,
    mut step: impl FnMut(&mut Cursor<I, M>, Step) -> Option<()>,
) -> Option<Option<T>> {
    let (mark, run) = (cursor.mark(), &mut cursor.run);
    let is_active = M::EXPLAINS && run.is_logging && Recovery::of(run).is_some();
    let mut jump = None;
    if is_active {
        let site = (core::any::type_name::<F>().as_ptr().addr(), place);
        jump = enter(run, site, stack_address());
        if run.position != mark.position() {
            return Some(None);
        }
    }
    let mut value = parser(cursor);
    cursor.run.catch_cut();
    if !is_active {
        return value.map(Some);
    }
    let mut is_sync = |cursor: &mut Cursor<I, M>| try_ahead(cursor, &mut sync) != Some(None);
    let known = met_error(&mut cursor.run, mark.position(), value.is_some())
        .filter(|_| value.is_none() || !is_sync(cursor));
    cursor.run.notes().log.close_unless(known.is_some());
    if let Some(known) = known {
        value = None;
        cursor.retry(&mark)?;
        pass_error(cursor, known, &mut is_sync, lexer, &mut step)?;
    } else if value.is_none() || cursor.is_halted() {
        return None;
    }
    leave(&mut cursor.run, jump);
    Some(value)
}

/// Jumps if it can. If not, it starts to log, and in a scouting pass gives the start of a later jump.
#[inline]
fn enter(run: &mut Run, site: (usize, usize), frame: usize) -> Option<Jump> {
    let start = run.position;
    let recovery = Recovery::of(run)?;
    let is_scouting = recovery.is_scouting;
    if is_scouting && let Some(jump) = recovery.jump_from(site, frame, start) {
        run.watch = recovery.watch_from(jump.end);
        (run.position, run.token_end) = (jump.end, jump.token_end);
        return None;
    }
    run.watch = recovery.watch_from(start);
    run.notes().log.open();
    is_scouting.then_some(Jump {
        site,
        frame,
        start,
        end: start,
        token_end: start,
    })
}

#[inline]
fn leave(run: &mut Run, jump: Option<Jump>) {
    let (end, token_end, reached) = (run.position, run.token_end, run.reached);
    if let Some(jump) = jump.filter(|jump| jump.start < end)
        && let Some(recovery) = Recovery::of(run)
    {
        recovery.add(
            Jump {
                end,
                token_end,
                ..jump
            },
            reached.max(end),
        );
    }
}

/// The known error that the parser has just met, if it has. A halt is then undone.
#[inline]
fn met_error(run: &mut Run, start: usize, is_match: bool) -> Option<usize> {
    if let Some(halt) = run.halt.take() {
        let known = Recovery::of(run).and_then(|it| it.find(start, halt.position, Some(&halt)));
        run.halt = Some(halt);
        run.resume_if(|_| known.is_some());
        return known;
    }
    let end = is_match.then_some(run.position);
    let furthest = run.notes().log.furthest().max(end)?;
    Recovery::of(run)?.find(start, furthest, None)
}

/// Moves from the start of what has met a known error to where the parse goes on.
#[cold]
fn pass_error<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    index: usize,
    is_sync: &mut dyn FnMut(&mut Cursor<I, M>) -> bool,
    lexer: Option<&'static Lexer>,
    step: Read<'_, I, M>,
) -> Option<()> {
    let (start, limit) = (cursor.position(), cursor.run.limit);
    let is_mid_line = !starts_its_line(cursor, start);
    let recovery = Recovery::of(&mut cursor.run)?;
    let (position, mut unclosed) = (
        recovery.known[index].position,
        core::mem::take(&mut recovery.unclosed),
    );
    // A stray word that was taken for the start of something new is one mistake, and not two.
    let mut earlier = recovery.known[..index].iter();
    let is_echo =
        is_mid_line && earlier.any(|it| it.position == start && it.resumed_at == Some(start));
    if is_echo {
        unclosed.insert(start);
    }
    // So is what comes of going on inside a string that is not closed on its line.
    let is_inside =
        |it: &Known| it.position < limit && (it.until..=it.position).contains(&position);
    let is_echo = is_echo || recovery.known[..index].iter().any(is_inside);
    resync(cursor, position, is_sync, lexer, step, &mut unclosed);
    let end = cursor.position();
    let recovery = Recovery::of(&mut cursor.run)?;
    recovery.unclosed = unclosed;
    let known = &mut recovery.known[index];
    (known.resumed_at, known.is_echo) = (Some(end), is_echo);
    if end < position {
        known.until = end;
    }
    (cursor.run.watch, cursor.run.reached) = (recovery.watch_from(end), start);
    (!cursor.is_halted()).then_some(())
}
