//! Columns for layout, in constant time however long the line.

use alloc::vec::Vec;

use crate::line_index::{BYTE_ORDER_MARK, is_line_break, starts_character};

const TAB_WIDTH: usize = 8;
/// In the indentation of a line, columns start again after it.
const FORM_FEED: u8 = 0x0c;
const BLOCK: usize = 64;

/// The leftmost column that tokens may have. Columns count from 0.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Margin {
    pub column: usize,
    /// Under `aligned`, the position of the one token that may stand in the column itself.
    pub reserved_for: Option<usize>,
}

#[derive(Default)]
pub struct Columns {
    /// The column at the start of each block of the source, as far as has been needed.
    blocks: Vec<usize>,
    /// The latest answer, since each alternative asks about the same token.
    latest: (usize, usize),
}

/// The column after `bytes`, which start in `column`.
pub fn advance(column: usize, bytes: &[u8]) -> usize {
    bytes.iter().fold(column, |column, byte| match byte {
        b'\n' | b'\r' => 0,
        b'\t' => (column / TAB_WIDTH + 1) * TAB_WIDTH,
        _ => column + usize::from(starts_character(*byte)),
    })
}

impl Columns {
    /// The source starts in the column `first`.
    pub fn at(&mut self, source: &[u8], first: usize, offset: usize) -> usize {
        if self.latest.0 != offset {
            let before = &source[..offset.min(source.len())];
            let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
            let page = indentation(before).and_then(|blanks| {
                blanks
                    .rsplit(|&byte| byte == FORM_FEED)
                    .next()
                    .filter(|last| last.len() < blanks.len())
            });
            self.latest = (
                offset,
                page.map_or_else(|| self.after(first, before), |blanks| advance(0, blanks)),
            );
        }
        self.latest.1
    }

    fn after(&mut self, first: usize, before: &[u8]) -> usize {
        let near = &before[before.len().saturating_sub(2 * BLOCK)..];
        if let Some(line_end) = near.iter().rposition(is_line_break) {
            return advance(0, &near[line_end..]);
        }
        let block = before.len() / BLOCK;
        for known in self.blocks.len()..=block {
            let after_last = |&column| advance(column, &before[(known - 1) * BLOCK..][..BLOCK]);
            self.blocks
                .push(self.blocks.last().map_or(first, after_last));
        }
        advance(self.blocks[block], &before[block * BLOCK..])
    }
}

/// Whether only blanks stand before `offset` on its line.
pub fn starts_line(source: &[u8], offset: usize) -> bool {
    indentation(source.get(..offset).unwrap_or_default()).is_some()
}

/// The last line of a text, if that is blank.
fn indentation(text: &[u8]) -> Option<&[u8]> {
    let last = text
        .iter()
        .rposition(|byte| !matches!(*byte, b' ' | b'\t' | FORM_FEED));
    match last {
        Some(last) => is_line_break(&text[last]).then(|| &text[last + 1..]),
        None => Some(text),
    }
}
