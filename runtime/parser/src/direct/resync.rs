//! Passes over the input after an error, by whole tokens and balanced pairs.

use alloc::{collections::BTreeSet, vec::Vec};

use naur_core::cursor::{Cursor, mode::Mode};
use naur_error::columns::{advance, starts_line};

use naur_core::direct::terminal::spells;
use naur_core::input::Input;
use naur_error::line_index::is_line_break;

/// How far back the start of a line is looked for.
const LONGEST_LINE: usize = 1024;

/// What a grammar's tokens look like, whatever rule reads them.
pub struct Lexer {
    /// Not zero for each byte that starts one of the next three.
    pub starts: &'static [u8; 256],
    /// How many kinds of [`Step::Token`] there are.
    pub tokens: usize,
    /// The literals of several symbols that are no words.
    pub literals: &'static [&'static [u8]],
    /// The quotes that strings start with.
    pub quotes: &'static [u8],
    /// What is passed over only as a whole.
    pub pairs: &'static [Pair],
}

/// An opener and its closer.
pub struct Pair {
    /// The opener, any other openers that are only a part of this pair, as `do` is of `while`, and the closer.
    pub words: &'static [&'static [u8]],
    /// Words that stand only inside it, as `then` does, and so show that its opener is missing.
    pub inner: &'static [&'static [u8]],
    /// An opener that is part of the closer, as in `end if`. It may be empty.
    pub tail: &'static [u8],
    /// If so, all are in lower case.
    pub any_case: bool,
}

/// What the grammar's own code is asked to read.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// A word, or else one symbol.
    Word,
    /// A token of one kind.
    Token(usize),
    /// The text that is skipped after a token.
    Skip,
    /// Nothing, unless layout hides the next token.
    Margin,
}

impl Pair {
    fn closer(&self) -> &'static [u8] {
        self.words[self.words.len() - 1]
    }

    /// Where pairs cross, the closer of the lower rank is taken for a stray one.
    fn rank(&self) -> u8 {
        match self.closer() {
            [.., last] if last.is_ascii_alphabetic() => 2,
            [.., b'}'] => 1,
            _ => 0,
        }
    }
}

struct Open {
    pair: &'static Pair,
    position: usize,
    /// How many of the pair's words have been passed.
    passed: usize,
}

type Test<'t, I, M> = &'t mut dyn FnMut(&mut Cursor<I, M>) -> bool;
pub(super) type Read<'r, I, M> = &'r mut dyn FnMut(&mut Cursor<I, M>, Step) -> Option<()>;

/// Moves from the start of a match with an error to the next sync that lies in no token or pair of it.
/// With no lexer, it goes by words from the error.
pub(super) fn resync<I: Input, M: Mode>(
    cursor: &mut Cursor<I, M>,
    error: usize,
    is_sync: Test<'_, I, M>,
    lexer: Option<&'static Lexer>,
    read: Read<'_, I, M>,
    unclosed: &mut BTreeSet<usize>,
) {
    let checkpoint = cursor.mode.checkpoint();
    let was_logging = core::mem::replace(&mut cursor.run.is_logging, false);
    cursor.quietly(|cursor| match lexer {
        Some(lexer) => {
            let source = cursor.lens.source(cursor.input);
            let source = source.as_ref().map_or(&[][..], AsRef::as_ref);
            let (open, floor, tail, body) = (Vec::new(), error, None, None);
            let (column, is_first) = indentation(
                source,
                cursor.span(cursor.position(), cursor.position()).start,
            );
            let margin = is_first.then_some(column);
            Passage {
                lexer,
                source,
                error,
                floor,
                open,
                tail,
                margin,
                body,
                unclosed,
                is_sync,
                read,
            }
            .run(cursor);
        }
        None => {
            if error > cursor.position() {
                (cursor.run.position, cursor.run.token_end) = (error, error);
            }
            while !is_sync(cursor) && read(cursor, Step::Word).is_some() {}
        }
    });
    cursor.run.is_logging = was_logging;
    cursor.mode.rewind(&checkpoint);
}

/// The blanks that start the line of an offset, and whether nothing else stands before it there.
fn indentation(source: &[u8], offset: usize) -> (usize, bool) {
    let before = source
        .get(offset.saturating_sub(LONGEST_LINE)..offset)
        .unwrap_or_default();
    let line = before.rsplit(is_line_break).next().unwrap_or_default();
    let rest = line.trim_ascii_start();
    (
        advance(0, &line[..line.len() - rest.len()]),
        rest.is_empty(),
    )
}

pub(super) fn starts_its_line<I: Input, M: Mode>(cursor: &Cursor<I, M>, position: usize) -> bool {
    let source = cursor.lens.source(cursor.input);
    source
        .is_none_or(|source| indentation(source.as_ref(), cursor.span(position, position).start).1)
}

struct Passage<'p, I: Input, M> {
    lexer: &'static Lexer,
    source: &'p [u8],
    error: usize,
    /// No sync counts before this.
    floor: usize,
    open: Vec<Open>,
    /// The pair that the last token has closed.
    tail: Option<&'static Pair>,
    /// The indentation of the match, if it starts its line.
    margin: Option<usize>,
    /// The first sync, if it is indented further. A block whose opener is missing looks like that.
    body: Option<(usize, usize)>,
    unclosed: &'p mut BTreeSet<usize>,
    is_sync: Test<'p, I, M>,
    read: Read<'p, I, M>,
}

impl<I: Input, M: Mode> Passage<'_, I, M> {
    fn run(mut self, cursor: &mut Cursor<I, M>) {
        // Where the outermost open pair starts, and the end of the token before it.
        let mut outermost = (cursor.position(), cursor.run.token_end);
        while !cursor.is_halted() {
            let start = cursor.position();
            if self.open.is_empty() {
                outermost = (start, cursor.run.token_end);
                if start >= self.floor && self.stops(cursor) {
                    return;
                }
            }
            let is_hidden = start >= self.floor && (self.read)(cursor, Step::Margin).is_none();
            let is_balanced = if is_hidden || cursor.is_at_end() {
                if self.open.is_empty() {
                    return self.leave_body(cursor);
                }
                self.unclosed
                    .extend(self.open.drain(..).map(|open| open.position));
                false
            } else {
                self.pass_token(cursor)
            };
            // An opener with no closer is a token like any other, so what follows it is read again.
            if !is_balanced && !cursor.is_halted() {
                (cursor.run.position, cursor.run.token_end) = outermost;
            }
        }
    }

    /// Whether the passage ends here, outside any pair.
    fn stops(&mut self, cursor: &mut Cursor<I, M>) -> bool {
        let here = (cursor.position(), cursor.run.token_end);
        let offset = cursor.span(here.0, here.0).start;
        let margin = self
            .margin
            .filter(|_| starts_line(self.source, offset) && !cursor.is_at_end());
        let column = margin.map_or(0, |_| indentation(self.source, offset).0);
        if self.body.is_none() {
            let is_sync = (self.is_sync)(cursor);
            self.body = (is_sync && margin.is_some_and(|margin| column > margin)).then_some(here);
            return is_sync && self.body.is_none();
        }
        if margin.is_none_or(|margin| column > margin) {
            return false;
        }
        let end = self.end_of(cursor, Step::Word).unwrap_or(here.0);
        let word = self
            .source
            .get(offset..cursor.span(here.0, end).end)
            .unwrap_or_default();
        let mut blocks = self.lexer.pairs.iter().filter(|pair| pair.rank() > 0);
        if margin == Some(column) && blocks.any(|pair| spells(word, pair.closer(), pair.any_case)) {
            (self.body, self.margin) = (None, None);
            return false;
        }
        self.leave_body(cursor);
        true
    }

    /// Goes back from lines that were no block after all.
    fn leave_body(&mut self, cursor: &mut Cursor<I, M>) {
        if let Some(start) = self.body.filter(|_| !cursor.is_halted()) {
            (cursor.run.position, cursor.run.token_end) = start;
        }
    }

    /// Where a step ends, if it reads anything. The cursor stays where it was.
    #[inline]
    fn end_of(&mut self, cursor: &mut Cursor<I, M>, step: Step) -> Option<usize> {
        let (start, token_end) = (cursor.position(), cursor.run.token_end);
        let end = (self.read)(cursor, step).map(|()| cursor.position());
        if cursor.is_halted() {
            cursor.run.resume()?;
        }
        (cursor.run.position, cursor.run.token_end) = (start, token_end);
        end.filter(|&end| end > start)
    }

    /// It gives false where that shows the outermost opener to have no closer.
    fn pass_token(&mut self, cursor: &mut Cursor<I, M>) -> bool {
        let start = cursor.position();
        let rest = self.source.get(start..cursor.run.limit).unwrap_or_default();
        let mut end = None;
        if rest
            .first()
            .is_some_and(|&first| self.lexer.starts[usize::from(first)] != 0)
        {
            for kind in 0..self.lexer.tokens {
                end = end.max(self.end_of(cursor, Step::Token(kind)));
            }
            if end.is_none() && self.lexer.quotes.contains(&rest[0]) {
                end = Some(self.string_end(cursor, rest));
            }
            for literal in self.lexer.literals {
                if rest[0] == literal[0] && rest.starts_with(literal) {
                    end = end.max(Some(start + literal.len()));
                }
            }
        }
        let end = end
            .max(self.end_of(cursor, Step::Word))
            .unwrap_or(cursor.run.limit);
        if cursor.is_halted() {
            return true;
        }
        (cursor.run.position, cursor.run.token_end) = (end, end);
        if let Some(next) = self.end_of(cursor, Step::Skip) {
            cursor.run.position = next;
        }
        self.balance(cursor, start, end)
    }

    /// Where a string ends that no token matches, with which `rest` starts.
    fn string_end(&mut self, cursor: &mut Cursor<I, M>, rest: &[u8]) -> usize {
        let start = cursor.position();
        let line_end = |from: usize| {
            from + rest[from..]
                .iter()
                .take_while(|it| !is_line_break(it))
                .count()
        };
        // A string with a wrong symbol in it may go on for lines; one that has run out does not.
        let error = self.error.saturating_sub(start);
        let has_wrong_symbol = error > 0 && rest.get(error).is_some_and(|it| !is_line_break(it));
        // Nothing tells where the lines of a `"""` were meant to end.
        if error > 0 && rest.starts_with(&[rest[0]; 3]) {
            return self.error;
        }
        let mut at = 1;
        while let Some(byte) = rest.get(at) {
            if *byte == rest[0] {
                return start + at + 1;
            } else if is_line_break(byte) && !has_wrong_symbol {
                break;
            }
            at += 1 + usize::from(*byte == b'\\');
        }
        if error > 0 && !has_wrong_symbol {
            self.floor = start + 1;
        }
        let end = start + line_end(1);
        if end == cursor.run.limit {
            return start + 1;
        }
        // It takes the rest of its line, but for a sync with which that ends.
        let last_word = rest[1..end - start]
            .trim_ascii_end()
            .rsplit(u8::is_ascii_whitespace)
            .next();
        let last_end = start + 1 + rest[1..end - start].trim_ascii_end().len();
        let is_word = |it: &&u8| it.is_ascii_alphanumeric();
        let length = last_word
            .unwrap_or_default()
            .iter()
            .rev()
            .take_while(is_word)
            .count()
            .max(1);
        let candidate = last_end - length;
        if candidate <= start || !self.source[candidate].is_ascii() {
            return end;
        }
        cursor.run.position = candidate;
        let is_sync = (self.is_sync)(cursor);
        if !cursor.is_halted() {
            cursor.run.position = start;
        }
        if is_sync { candidate } else { end }
    }

    /// Opens or closes a pair, if the token between two positions does.
    fn balance(&mut self, cursor: &Cursor<I, M>, start: usize, end: usize) -> bool {
        let span = cursor.span(start, end);
        let text = self.source.get(span.start..span.end).unwrap_or_default();
        let is = |pair: &Pair, word: &[u8]| {
            let first = |bytes: &[u8]| bytes.first().map(|byte| byte | 0x20);
            first(text) == first(word) && spells(text, word, pair.any_case)
        };
        if self.tail.take().is_some_and(|pair| is(pair, pair.tail)) {
            return true;
        }
        if let Some(open) = self.open.last_mut()
            && open.passed + 1 < open.pair.words.len()
            && is(open.pair, open.pair.words[open.passed])
        {
            open.passed += 1;
            return true;
        }
        let pairs = self.lexer.pairs;
        let is_opened = |pair: &&Pair| {
            is(pair, pair.words[0])
                || self.open.is_empty() && pair.inner.iter().any(|word| is(pair, word))
        };
        if let Some(pair) = pairs.iter().find(is_opened) {
            if !self.unclosed.contains(&start) {
                self.open.push(Open {
                    pair,
                    position: start,
                    passed: 1,
                });
            }
            return true;
        }
        let Some(closed) = pairs.iter().find(|pair| is(pair, pair.closer())) else {
            return true;
        };
        while let Some(open) = self.open.pop_if(|open| open.pair.rank() <= closed.rank()) {
            let is_outdented = || {
                let opener = cursor.span(open.position, open.position).start;
                starts_line(self.source, span.start)
                    && indentation(self.source, span.start).0 < indentation(self.source, opener).0
            };
            if is(open.pair, open.pair.closer()) && !is_outdented() {
                self.tail = Some(open.pair);
                return true;
            }
            self.unclosed.insert(open.position);
            if self.open.is_empty() {
                return false;
            }
        }
        true
    }
}
