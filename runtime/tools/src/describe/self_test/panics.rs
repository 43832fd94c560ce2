//! Looks for inputs on which an action panics, among near misses of accepted sentences.

use super::{Observation, Tester};
use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::cell::RefCell;
use core::ops::Range;
use naur_grammar::Alphabet;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

const NEAR_MISSES: usize = 1_500;
const MAX_SHRINKS: usize = 5_000;

/// Text that tends to upset actions. The long runs overflow every integer type.
const AWKWARD: [&str; 8] = [
    "0",
    "-",
    " ",
    "\n",
    "é",
    "\0",
    "9999999999999999999999999999999999999999",
    "ffffffffffffffffffffffffffffffffffffffff",
];

std::thread_local! {
    /// While this thread is probing, what its last panic said.
    static CAUGHT: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Keeps the many panics of a shrinking run out of the test's output. All others print as before.
fn install_hook() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let caught = CAUGHT.try_with(|caught| {
                caught
                    .borrow_mut()
                    .as_mut()
                    .map(|said| *said = format!("{info}"))
            });
            if caught != Ok(Some(())) {
                previous(info);
            }
        }));
    });
}

impl Tester<'_> {
    /// Runs the parser. The error is what a panic said.
    pub(super) fn probe(&mut self, text: &[u8]) -> Result<Observation, String> {
        install_hook();
        CAUGHT.set(Some(String::new()));
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| (self.probe)(text)));
        let said = CAUGHT.take().unwrap_or_default();
        outcome.map_err(|_| said)
    }

    pub(super) fn try_near_misses(&mut self) -> Result<(), String> {
        for _ in 0..NEAR_MISSES {
            let (text, range) = self.excerpt();
            let replacement = match self.random.below(5) {
                0 => Vec::new(),
                1 => text[range.clone()].repeat(2 + self.random.below(4)),
                2 => {
                    let (other, range) = self.excerpt();
                    other[range].into()
                }
                3 if self.plan.grammar.alphabet == Alphabet::Bytes => {
                    [self.random.next() as u8].into()
                }
                _ => AWKWARD[self.random.below(AWKWARD.len())].into(),
            };
            let rest = if self.random.one_in(8) {
                &[]
            } else {
                &text[range.end..]
            };
            let near_miss = [&text[..range.start], &replacement, rest].concat();
            if self.probe(&near_miss).is_err() {
                return Err(self.explain_panic(near_miss));
            }
        }
        Ok(())
    }

    /// An accepted sentence, and a range of up to three symbols in it.
    fn excerpt(&mut self) -> (Vec<u8>, Range<usize>) {
        let text = self.accepted[self.random.below(self.accepted.len())].clone();
        let start = self.random.below(text.len() + 1);
        let start = self.boundary(&text, start);
        let end = start + self.random.below(4);
        let end = self.boundary(&text, end);
        (text, start..end)
    }

    /// The first place from `at` on that splits no symbol.
    fn boundary(&self, text: &[u8], at: usize) -> usize {
        (at..text.len())
            .find(|&at| self.plan.grammar.alphabet.decode(&text[at..]).is_some())
            .unwrap_or(text.len())
    }

    /// Cuts out of the input all that the panic does not need.
    pub(super) fn explain_panic(&mut self, mut text: Vec<u8>) -> String {
        let mut said = self.probe(&text).err().unwrap_or_default();
        let mut budget = MAX_SHRINKS;
        let mut width = text.len();
        while width > 0 {
            let length = text.len();
            let mut start = 0;
            while start < text.len() && budget > 0 {
                budget -= 1;
                let shorter =
                    [&text[..start], &text[self.boundary(&text, start + width)..]].concat();
                match self.probe(&shorter) {
                    Err(message) => (text, said) = (shorter, message),
                    Ok(_) => start = self.boundary(&text, start + width.div_ceil(8)),
                }
            }
            width = match width {
                _ if text.len() < length => text.len(),
                16.. => width / 2,
                _ => width - 1,
            };
        }
        format!(
            "an action panics\n  input: {}\n  {}\n  an action that can go wrong should use `=>?` and give `None` or `Err`",
            self.plan.grammar.alphabet.quoted(&text),
            said.replace('\n', " "),
        )
    }
}
