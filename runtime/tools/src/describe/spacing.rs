//! What stands between the tokens of a sentence: white space, comments, and the line breaks and
//! indentation that layout calls for.

use super::decisions::Random;
use super::derive::{Request, derive};
use super::plan::{NEVER, Plan};
use alloc::vec::Vec;
use naur_error::columns::advance;
use naur_grammar::Form;

/// How far a block that starts a line stands from its margin. It leaves room for a few more
/// offside blocks to follow, each to the left of the last.
const INDENT: usize = 4;

/// What may stand between two tokens.
#[derive(Clone, Copy)]
pub struct Gap<'p> {
    pub plan: &'p Plan,
    pub skip: usize,
}

/// Where layout lets the next token stand. Columns count from 0.
#[derive(Clone, Default)]
pub struct Margins {
    /// The open blocks, outermost first, each with the column of its first token once it has one.
    blocks: Vec<(Form, Option<usize>)>,
    exactly: Option<usize>,
    left_of: Option<usize>,
    pub new_line: bool,
}

impl Margins {
    pub fn open(&mut self, form: Form) {
        match form {
            Form::Offside | Form::Aligned | Form::Free => self.blocks.push((form, None)),
            Form::Item | Form::Flush => {
                if let Some(&(Form::Aligned | Form::Offside, Some(column))) = self.blocks.last() {
                    self.exactly = Some(column);
                }
            }
            Form::Margin => {
                self.exactly = match self.blocks.last() {
                    Some(&(Form::Aligned | Form::Offside, column)) => column,
                    _ => Some(0),
                }
            }
            _ => {}
        }
    }

    pub fn close(&mut self, form: Form) {
        match form {
            Form::Offside | Form::Aligned | Form::Free => match self.blocks.pop() {
                Some((Form::Offside, Some(column))) => {
                    (self.new_line, self.left_of) = (true, Some(column))
                }
                Some((Form::Aligned, Some(_))) => self.new_line = true,
                _ => {}
            },
            Form::Item | Form::Flush => self.exactly = None,
            _ => {}
        }
    }

    fn margin(&self) -> usize {
        let margins = self
            .blocks
            .iter()
            .rev()
            .find_map(|&(form, column)| match form {
                Form::Aligned => column.map(|column| column + 1),
                Form::Offside => column,
                _ => column.map(|_| 0),
            });
        margins.unwrap_or(0)
    }

    /// Writes the gap before `token`: the plainest, or given `random` a varied one. False if
    /// layout leaves the token no place.
    pub fn separate(
        &mut self,
        gap: Gap<'_>,
        text: &mut Vec<u8>,
        token: &[u8],
        random: Option<&mut Random>,
    ) -> bool {
        let opens = |kind| self.blocks.contains(&(kind, None));
        // A block stands right of its margin, so that what follows it can stand to its left.
        let indents = opens(Form::Offside) || (opens(Form::Aligned) && !text.is_empty());
        let mut least = self
            .exactly
            .unwrap_or(self.margin() + if indents { INDENT } else { 0 });
        if let (Some(limit), None) = (self.left_of, self.exactly) {
            if limit <= self.margin() {
                return false;
            }
            least = least.min(limit - 1);
        }
        // The token before a block may be one that takes the rest of its line.
        let starts_block = opens(Form::Aligned) && !text.is_empty();
        let is_placed = self.exactly.is_some() || self.new_line || starts_block;
        if is_placed && gap.blanks().contains(&b'\n') {
            text.push(b'\n');
        } else if !(is_placed && column(text) == 0) {
            match random {
                Some(random) => gap.varied(text, token, random),
                None => gap.plain(text),
            }
        }
        if least > 0 || !self.blocks.is_empty() {
            let reached = column(text);
            if gap.blanks().contains(&b' ') {
                text.resize(text.len() + least.saturating_sub(reached), b' ');
            }
            for (_, column) in &mut self.blocks {
                column.get_or_insert(reached.max(least));
            }
        }
        (self.exactly, self.left_of, self.new_line) = (None, None, false);
        true
    }
}

/// The column at the end of `text`.
pub fn column(text: &[u8]) -> usize {
    let line = text.iter().rposition(|byte| b"\r\n".contains(byte));
    advance(0, &text[line.unwrap_or(0)..])
}

impl Gap<'_> {
    pub fn blanks(&self) -> &[u8] {
        &self.plan.blanks[self.skip]
    }

    /// Derives a piece of what is skipped: from a seed, or else the simplest.
    fn piece(self, seed: Option<u64>) -> Vec<u8> {
        let request = Request {
            seed: seed.unwrap_or(0),
            size: if seed.is_some() { 16 } else { 0 },
            in_token: true,
            is_piece: true,
            replay: seed.is_none().then_some(&[]),
            ..Request::default()
        };
        let piece = Some(self.plan.grammar.skip_piece(self.skip))
            .filter(|&piece| self.plan.costs[piece] != NEVER);
        let piece = piece.and_then(|piece| derive(self.plan, piece, &request).ok());
        piece.map(|piece| piece.text).unwrap_or_default()
    }

    fn plain(self, text: &mut Vec<u8>) {
        match self.blanks().first() {
            _ if text.is_empty() => {}
            Some(&blank) => text.push(blank),
            None => text.extend(self.piece(None)),
        }
    }

    fn varied(self, text: &mut Vec<u8>, token: &[u8], random: &mut Random) {
        let (kind, blanks) = (random.below(16), self.blanks());
        if kind < 4
            && text
                .last()
                .is_some_and(|&last| self.may_touch(last, token[0]))
        {
            return;
        }
        self.plain(text);
        if kind == 4 && !blanks.is_empty() {
            text.push(blanks[random.below(blanks.len())]);
        } else if kind == 5 {
            let piece = self.piece(Some(random.next()));
            // A comment may need a line break to end it.
            for ending in [&b""[..], b"\n"] {
                let trial = [&piece, ending, token].concat();
                let gap = &trial[..trial.len() - token.len()];
                let mut matcher = self.plan.matcher(&trial);
                if matcher.skip(self.skip, 0) == gap.len() && !matcher.is_unsure() {
                    return text.extend(gap);
                }
            }
        }
    }

    /// Whether two tokens are likely to stay two, and to open no comment, with nothing between them.
    fn may_touch(self, last: u8, next: u8) -> bool {
        let pair = [last, next];
        let is_word = |byte: u8| !byte.is_ascii() || self.plan.grammar.is_word(byte.into());
        let stay_apart =
            is_word(last) != is_word(next) || pair.iter().any(|byte| b"(){},;".contains(byte));
        let mut matcher = self.plan.matcher(&pair);
        let opens_comment = matcher.skip(self.skip, 0) > 0 || matcher.saw_end();
        stay_apart && !pair.contains(&b'.') && !opens_comment
    }
}
