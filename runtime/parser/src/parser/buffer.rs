//! The buffer of `parse_reader`, which grows at its end while a parse borrows its start.
//!
//! What makes that sound: a byte is written only at or past `filled`, and lent only before it. A block
//! is reached only through its raw pointer, and is reused or freed only under `&mut self`.
#![allow(unsafe_code)]

use alloc::{vec, vec::Vec};
use core::cell::{Cell, RefCell};
use std::io::{self, Read};

use naur_core::input::Supply;

const LEAST_BLOCK: usize = 64 << 10;

/// Why no more is read.
pub(super) enum Stop {
    End,
    Failed(io::Error),
    NotUtf8,
}

pub(super) struct Buffer<R> {
    inner: RefCell<Inner<R>>,
    /// The thread that may read. Only a hand-written parser could hand its cursor to another.
    thread: usize,
    is_text: bool,
    /// No more than so many bytes are lent, or over text the rest of a character more.
    pub window: Cell<usize>,
}

struct Inner<R> {
    reader: R,
    block: Vec<u8>,
    /// The blocks that a pass may still borrow from, or else one to use again.
    retired: Vec<Vec<u8>>,
    spare: Vec<u8>,
    filled: usize,
    /// How many of those can be lent: over text, they are whole characters.
    valid: usize,
    stop: Option<Stop>,
}

// SAFETY: other threads can reach a buffer only as a `Supply`, whose one method turns them away
// before it touches a cell.
unsafe impl<R> Sync for Buffer<R> {}
impl<R> core::panic::RefUnwindSafe for Buffer<R> {}

#[inline]
fn this_thread() -> usize {
    std::thread_local!(static MARKER: u8 = const { 0 });
    MARKER.with(|marker| core::ptr::from_ref(marker).addr())
}

impl<R: Read> Buffer<R> {
    pub fn new(reader: R, is_text: bool) -> Self {
        let (block, retired, spare) = (vec![0; LEAST_BLOCK], Vec::new(), Vec::new());
        let inner = Inner {
            reader,
            block,
            retired,
            spare,
            filled: 0,
            valid: 0,
            stop: None,
        };
        Self {
            inner: inner.into(),
            thread: 0,
            is_text,
            window: Cell::new(0),
        }
    }

    /// Starts a record, now that nothing is borrowed.
    #[inline]
    pub fn reclaim(&mut self) {
        self.thread = this_thread();
        let inner = self.inner.get_mut();
        if let Some(block) = inner.retired.pop() {
            inner.retired.clear();
            inner.spare = if block.len() == LEAST_BLOCK {
                block
            } else {
                Vec::new()
            };
        }
    }

    /// All that can be lent, whatever the window.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        let inner = self.inner.borrow();
        // SAFETY: these bytes lie before `filled`, so nothing writes to them, and their block
        // lives until the next call under `&mut self`.
        unsafe { core::slice::from_raw_parts(inner.block.as_ptr(), inner.valid) }
    }

    pub fn is_full(&self) -> bool {
        let inner = self.inner.borrow();
        inner.filled == inner.block.len()
    }

    pub fn has_stopped(&self) -> bool {
        self.inner.borrow().stop.is_some()
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.inner.borrow().stop, Some(Stop::End))
    }

    /// Why no more is read, unless that is the end.
    pub fn take_fault(&self) -> Option<Stop> {
        self.inner
            .borrow_mut()
            .stop
            .take_if(|stop| !matches!(stop, Stop::End))
    }

    /// Goes on in another block, without the first `dropped` bytes, and with room for as much
    /// again as is kept, up to `most` bytes.
    pub fn relocate(&self, dropped: usize, most: usize) {
        let inner = &mut *self.inner.borrow_mut();
        assert!(dropped <= inner.valid && (!self.is_text || is_boundary(inner, dropped)));
        let kept = inner.filled - dropped;
        // Near the limit, one more doubling would be for a few bytes.
        let size = if kept > most / 3 { most } else { 2 * kept }
            .max(LEAST_BLOCK)
            .max(kept + 1);
        let mut block = core::mem::take(&mut inner.spare);
        if block.len() != size {
            block = vec![0; size];
        }
        // SAFETY: they lie before `filled`, so nothing writes to them.
        block[..kept].copy_from_slice(unsafe {
            core::slice::from_raw_parts(inner.block.as_ptr().add(dropped), kept)
        });
        inner
            .retired
            .push(core::mem::replace(&mut inner.block, block));
        (inner.filled, inner.valid) = (kept, inner.valid - dropped);
    }

    /// Reads until `length` bytes can be lent, or no more can be had in this block.
    #[cold]
    pub fn read_to(&self, length: usize) {
        let inner = &mut *self.inner.borrow_mut();
        while inner.valid < length && inner.stop.is_none() && inner.filled < inner.block.len() {
            let (start, room) = (inner.block.as_mut_ptr(), inner.block.len() - inner.filled);
            // SAFETY: these bytes lie in the block and are initialised, and none has been lent.
            let free = unsafe { core::slice::from_raw_parts_mut(start.add(inner.filled), room) };
            match inner.reader.read(free) {
                Ok(0) if inner.valid < inner.filled => inner.stop = Some(Stop::NotUtf8),
                Ok(0) => inner.stop = Some(Stop::End),
                Ok(count) => inner.filled += count.min(room),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => inner.stop = Some(Stop::Failed(error)),
            }
            // SAFETY: they lie before `filled`.
            let new = unsafe {
                core::slice::from_raw_parts(start.add(inner.valid), inner.filled - inner.valid)
            };
            match self.is_text.then(|| str::from_utf8(new)) {
                Some(Err(error)) => {
                    inner.valid += error.valid_up_to();
                    if error.error_len().is_some() {
                        inner.stop = Some(Stop::NotUtf8);
                    }
                }
                _ => inner.valid = inner.filled,
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lend(&self, length: usize) -> (&[u8], bool) {
        if self.thread != this_thread() {
            return (&[], false);
        }
        let window = self.window.get();
        if self.bytes().len() < length.min(window) {
            self.read_to(length.min(window));
        }
        let bytes = self.bytes();
        let mut end = bytes.len().min(window);
        while self.is_text && bytes.get(end).is_some_and(|byte| byte & 0xc0 == 0x80) {
            end += 1;
        }
        (
            &bytes[..end],
            end >= length || end == bytes.len() && self.has_ended(),
        )
    }
}

fn is_boundary<R>(inner: &Inner<R>, offset: usize) -> bool {
    // SAFETY: the byte lies before `filled`, so nothing writes to it.
    offset == inner.valid || unsafe { inner.block.as_ptr().add(offset).read() } & 0xc0 != 0x80
}

impl<R: Read> Supply<[u8]> for Buffer<R> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&self, length: usize) -> (&[u8], bool) {
        self.lend(length)
    }
}

impl<R: Read> Supply<str> for Buffer<R> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&self, length: usize) -> (&str, bool) {
        assert!(self.is_text);
        let (bytes, is_enough) = self.lend(length);
        // SAFETY: over text, the valid bytes have been checked, and are cut only between characters.
        (unsafe { str::from_utf8_unchecked(bytes) }, is_enough)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_has_been_lent_stays_as_a_plain_copy_has_it() {
        let text = "aé€🦀".repeat(if cfg!(miri) { 7_000 } else { 40_000 });
        let (head, tail) = text.as_bytes().split_at(4);
        let mut buffer = Buffer::new(head.chain(tail), true);
        let mut origin = 0;
        while !buffer.has_ended() {
            buffer.reclaim();
            buffer.window.set(usize::MAX);
            let mut lent: Vec<(usize, &str)> = Vec::new();
            for dropped in [10, 0, 30_000] {
                lent.extend([1, usize::MAX].map(|length| (origin, buffer.fill(length).0)));
                let dropped = dropped.min(buffer.bytes().len());
                buffer.relocate(dropped, usize::MAX);
                origin += dropped;
            }
            assert!(
                lent.iter()
                    .all(|(start, part)| text[*start..].starts_with(part))
            );
        }
        assert_eq!(origin + buffer.bytes().len(), text.len());
    }
}
