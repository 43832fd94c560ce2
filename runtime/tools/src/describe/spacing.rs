//! What stands between the tokens of a sentence: white space, comments, and the line breaks and
//! indentation that layout calls for.

use super::decisions::Random;

use super::plan::Plan;
use alloc::vec::Vec;
use naur_error::columns::advance;
use naur_grammar::Form;

/// How far a block that starts a line stands from its margin. It leaves room for a few more
/// offside blocks to follow, each to the left of the last.
const INDENT: usize = 4;

/// Derives a piece of what is skipped: from a seed, or else the simplest.
type Piece = fn(&Plan, Option<u64>) -> Vec<u8>;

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
        plan: &Plan,
        text: &mut Vec<u8>,
        token: &[u8],
        random: Option<&mut Random>,
        piece: Piece,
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
        if is_placed && plan.blanks.contains(&b'\n') {
            text.push(b'\n');
        } else if !(is_placed && column(text) == 0) {
            match random {
                Some(random) => varied_gap(plan, text, token, random, piece),
                None => plain_gap(plan, text, piece),
            }
        }
        if least > 0 || !self.blocks.is_empty() {
            let reached = column(text);
            if plan.blanks.contains(&b' ') {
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

fn plain_gap(plan: &Plan, text: &mut Vec<u8>, piece: Piece) {
    match plan.blanks.first() {
        _ if text.is_empty() => {}
        Some(&blank) => text.push(blank),
        None => text.extend(piece(plan, None)),
    }
}

fn varied_gap(plan: &Plan, text: &mut Vec<u8>, token: &[u8], random: &mut Random, piece: Piece) {
    let kind = random.below(16);
    if kind < 4
        && text
            .last()
            .is_some_and(|&last| may_touch(plan, last, token[0]))
    {
        return;
    }
    plain_gap(plan, text, piece);
    if kind == 4 && !plan.blanks.is_empty() {
        text.push(plan.blanks[random.below(plan.blanks.len())]);
    } else if kind == 5 {
        let piece = piece(plan, Some(random.next()));
        // A comment may need a line break to end it.
        for ending in [&b""[..], b"\n"] {
            let trial = [&piece, ending, token].concat();
            let gap = &trial[..trial.len() - token.len()];
            let mut matcher = plan.matcher(&trial);
            if matcher.skip(0) == gap.len() && !matcher.is_unsure() {
                return text.extend(gap);
            }
        }
    }
}

/// Whether two tokens are likely to stay two, and to open no comment, with nothing between them.
fn may_touch(plan: &Plan, last: u8, next: u8) -> bool {
    let pair = [last, next];
    let is_word = |byte: u8| !byte.is_ascii() || plan.grammar.is_word(byte.into());
    let stay_apart =
        is_word(last) != is_word(next) || pair.iter().any(|byte| b"(){},;".contains(byte));
    let mut matcher = plan.matcher(&pair);
    let opens_comment = matcher.skip(0) > 0 || matcher.saw_end();
    stay_apart && !pair.contains(&b'.') && !opens_comment
}
