//! An error shown in a hex dump, where the input is not text.

use alloc::{string::String, vec::Vec};
use core::fmt::Write;

use crate::printable::decode;
use crate::{Error, Span};

const ROW: usize = 16;
/// How many bytes on each side of an error tell whether it lies in text.
const REACH: usize = 24;

/// A stray byte, as in a file of Latin-1, leaves text as it is. A NUL, or one byte in eight, does not.
pub(crate) fn is_text(source: &[u8], offset: usize) -> bool {
    let near = &source[offset.saturating_sub(REACH)..source.len().min(offset + REACH)];
    let is_odd = |symbol: &Result<char, u8>| {
        !symbol.is_ok_and(|it| it.is_whitespace() || it == '\x1b' || !it.is_control())
    };
    !near.contains(&0) && decode(near).filter(is_odd).count() * 8 <= near.len()
}

/// The row of the error and the one before it, and the row of each note.
pub(crate) fn render(error: &Error, name: &str, source: &[u8]) -> String {
    let offset = error.span().start;
    let mut labels = Vec::from([(error.span(), None)]);
    labels.extend(
        error
            .notes()
            .iter()
            .map(|note| (note.span, Some(&*note.message))),
    );
    labels.retain(|(span, _)| span.start <= source.len());
    let mut rows = Vec::from_iter(labels.iter().map(|(span, _)| span.start / ROW));
    rows.extend((offset / ROW).checked_sub(1));
    rows.sort_unstable();
    rows.dedup();

    let mut out = String::new();
    _ = write!(
        out,
        "error: {}\n --> {name}, offset {offset} (0x{offset:x})",
        error.message()
    );
    let width = (rows[rows.len() - 1] * ROW).max(0x1000_0000).ilog(16) as usize + 1;
    for (index, &row) in rows.iter().enumerate() {
        if index > 0 && rows[index - 1] + 1 < row {
            out.push_str("\n...");
        }
        let bytes = &source[row * ROW..source.len().min((row + 1) * ROW)];
        _ = write!(out, "\n{:0width$x} |", row * ROW);
        bytes.iter().for_each(|byte| _ = write!(out, " {byte:02x}"));
        _ = write!(out, "{:1$} |", "", 3 * (ROW - bytes.len()));
        out.extend((!bytes.is_empty()).then_some(' '));
        out.extend(bytes.iter().map(|&byte| {
            if byte.is_ascii_graphic() {
                byte.into()
            } else {
                '.'
            }
        }));
        for &(Span { start, end }, note) in labels.iter().filter(|it| it.0.start / ROW == row) {
            let count = end.saturating_sub(start).clamp(1, ROW - start % ROW);
            let marks = if note.is_some() { "-" } else { "^" }.repeat(3 * count - 1);
            _ = write!(out, "\n{:width$} | {:2$}{marks}", "", "", 3 * (start % ROW));
            note.iter().for_each(|note| _ = write!(out, " {note}"));
        }
    }
    out
}
