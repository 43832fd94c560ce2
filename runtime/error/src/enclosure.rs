//! What a failure lies inside, from which an error gets its notes.

use alloc::string::String;

use crate::printable::{push, push_escaped_up_to, push_formatted, push_quoted};
use crate::{Error, Note, Source, Span};

/// An opener that has matched, in a sequence that has failed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pair {
    pub opener: Span,
    /// Where its closer was last tried.
    pub closer_at: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Enclosure {
    pub pair: Option<Pair>,
    /// The start and the name of a token or a labelled rule.
    pub part: Option<(usize, &'static str)>,
}

impl Enclosure {
    /// Takes in another failure at the same position: the nearer pair, and a part only if both lie in one.
    pub fn join(&mut self, other: Self, position: usize) {
        let rank = |pair: Pair| (pair.closer_at == position, pair.opener.start);
        if other.pair.map(rank) > self.pair.map(rank) {
            self.pair = other.pair;
        }
        if other.part.map(|part| part.0) < self.part.map(|part| part.0) {
            self.part = other.part;
        }
    }

    /// `span` turns positions into offsets.
    pub fn add_notes(
        self,
        error: &mut Error,
        source: Source<'_>,
        position: usize,
        span: &dyn Fn(usize, usize) -> Span,
    ) {
        let text = |start, end| {
            let Span { start, end } = span(start, end);
            source
                .bytes()
                .unwrap_or_default()
                .get(start..end)
                .unwrap_or_default()
        };
        let mut noted = None;
        if let Some(Pair { opener, closer_at }) = self.pair
            && (closer_at == position
                || (opener.end..position).contains(&closer_at)
                    && self.part.is_none_or(|part| part.0 > opener.start)
                    && is_one_word_late(text(opener.start, position), text(closer_at, position)))
        {
            // An opener may read blanks round its symbol, as those of RFCs do.
            let (all, mut at) = (
                text(opener.start, opener.end),
                span(opener.start, opener.end),
            );
            at.start += all.len() - all.trim_ascii_start().len();
            at.end = at.start + all.trim_ascii().len().max(usize::from(all.is_empty()));
            let mut message = String::new();
            push(&mut message, "this ");
            match all.trim_ascii() {
                [] => push(&mut message, "item"),
                &[byte] if !byte.is_ascii_graphic() => {
                    push_formatted(&mut message, format_args!("byte 0x{byte:02x}"))
                }
                opener => push_quoted(&mut message, opener),
            }
            push(&mut message, " is still open");
            add(error, source.fitted(at), message);
            noted = Some(opener.start);
        }
        if let Some((start, name)) = self.part.filter(|part| Some(part.0) > noted) {
            let mut message = String::new();
            push(&mut message, "in this ");
            push_escaped_up_to(&mut message, name, usize::MAX);
            let mut at = span(start, start + 1);
            let word = text(start, position)
                .iter()
                .take_while(|byte| byte.is_ascii_alphanumeric());
            at.end = at.end.max(at.start + word.count());
            add(error, source.fitted(at), message);
        }
    }
}

/// Whether the closer could have come one word earlier, and its opener is not on the error's line.
/// A closer that is missing before a `,` shows only after that.
fn is_one_word_late(since_opener: &[u8], since_closer: &[u8]) -> bool {
    let word = since_closer.trim_ascii();
    word.is_empty()
        || (word.len() == 1 || word.iter().all(u8::is_ascii_alphanumeric))
            && since_opener.iter().any(crate::line_index::is_line_break)
}

#[inline(never)]
fn add(error: &mut Error, span: Span, message: String) {
    error.0.notes.push(Note {
        span,
        message,
        #[cfg(feature = "miette")]
        is_drawable: false,
    });
}
