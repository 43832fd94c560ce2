//! The input: a text that is given, or one that is decided as it is read.

use alloc::{vec, vec::Vec};

use crate::{Alphabet, Bytes, NodeId, SymbolSet};

#[derive(Clone, Copy, PartialEq)]
pub enum Stop {
    Fail,
    /// A failure after `cut`.
    Cut,
    /// The parse ends here, or no input takes this path.
    DeadEnd,
    /// It has met a mistake that another check reports.
    Unsettled,
    OutOfSteps,
}

pub type Outcome = Result<At, Stop>;

/// Stands for the end of the input.
pub const END: u32 = char::MAX as u32 + 1;

/// The way taken at each fork of a path. Paths are run from their start, in depth-first order.
#[derive(Default)]
pub struct Paths {
    took_first: Vec<bool>,
    passed: usize,
}

impl Paths {
    /// Prepares the next path, if there is one.
    pub fn next_path(&mut self) -> bool {
        self.passed = 0;
        while let Some(took_first) = self.took_first.pop() {
            if took_first {
                self.took_first.push(false);
                return true;
            }
        }
        false
    }
}

/// A place in the input. In a text that is given, a cell is an offset.
#[derive(Clone, Copy, PartialEq)]
pub struct At {
    pub cell: usize,
    /// The cell before any skipping.
    pub token_end: usize,
    /// Equal numbers stand for equal states.
    pub state: usize,
}

impl At {
    pub const fn offset(cell: usize) -> Self {
        Self {
            cell,
            token_end: cell,
            state: 0,
        }
    }
}

/// What is known about one place. Two cells may be the same place without that being known.
#[derive(Default)]
struct Cell {
    /// What may stand here. `None` is anything, or the end.
    symbols: Option<SymbolSet>,
    after: Option<usize>,
    /// For a symbol beyond ASCII, whether it can continue an identifier, and start one.
    is_letter: [Option<bool>; 2],
    is_past_start: bool,
    /// A call here was too deep to follow, so more could be known.
    is_blurred: bool,
    /// By node and state.
    outcomes: Vec<(NodeId, usize, Outcome)>,
}

pub struct Input<'a> {
    alphabet: Alphabet,
    /// Where this is given, there are no cells and no forks.
    pub text: Option<&'a [u8]>,
    /// Whether the end of the given text has been looked at.
    pub saw_end: bool,
    pub has_guessed: bool,
    /// Whether a given text has a path for each outcome of its tests. Otherwise they pass.
    pub doubts: bool,
    cells: Vec<Cell>,
    anything: SymbolSet,
    pub forks: Paths,
    states: usize,
    /// Whether a test that could go either way is first taken to pass. It only orders the paths.
    pub is_hopeful: bool,
    /// Whether following more calls might have changed the path.
    pub was_too_shallow: bool,
}

impl<'a> Input<'a> {
    pub fn given(alphabet: Alphabet, text: &'a [u8]) -> Self {
        Self {
            alphabet,
            text: Some(text),
            saw_end: false,
            has_guessed: false,
            doubts: false,
            cells: Vec::new(),
            anything: SymbolSet::default(),
            forks: Paths::default(),
            states: 0,
            is_hopeful: true,
            was_too_shallow: false,
        }
    }

    pub fn unknown(alphabet: Alphabet, forks: Paths) -> Self {
        Self {
            text: None,
            cells: vec![Cell::default()],
            anything: alphabet.all().union(&SymbolSet::range(END, END)),
            forks,
            ..Self::given(alphabet, &[])
        }
    }

    /// Is `first` on this path, and the opposite on a later one.
    pub fn fork(&mut self, first: bool) -> bool {
        let Paths { took_first, passed } = &mut self.forks;
        if *passed == took_first.len() {
            took_first.push(true);
        }
        *passed += 1;
        took_first[*passed - 1] == first
    }

    /// The outcome of a test that could go either way.
    pub fn guess(&mut self) -> bool {
        self.has_guessed = true;
        self.text.is_some() && !self.doubts || self.fork(self.is_hopeful)
    }

    pub fn forks_passed(&self) -> usize {
        self.forks.passed
    }

    fn known_symbol(&mut self, at: At) -> Option<u32> {
        if let Some(text) = self.text {
            self.saw_end |= at.cell >= text.len();
            return Some(
                self.alphabet
                    .decode(&text[at.cell..])
                    .map_or(END, |(symbol, _)| symbol),
            );
        }
        self.was_too_shallow |= self.cells[at.cell].is_blurred;
        self.decided_symbol(at)
    }

    /// Whether a given text has none of these bytes here.
    pub fn rules_out(&mut self, at: At, bytes: Bytes) -> bool {
        let Some(text) = self.text.filter(|_| self.alphabet != Alphabet::Items) else {
            return false;
        };
        self.saw_end |= at.cell >= text.len();
        !bytes.contains(if at.cell < text.len() {
            text[at.cell].into()
        } else {
            Bytes::END
        })
    }

    /// In an unknown text, the one symbol that can stand here, if it has come to that.
    pub fn decided_symbol(&self, at: At) -> Option<u32> {
        match self.cells[at.cell].symbols.as_ref()?.ranges() {
            &[(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    fn symbols(&self, at: At) -> &SymbolSet {
        let symbols = self.cells[at.cell].symbols.as_ref();
        symbols.unwrap_or(&self.anything)
    }

    pub fn may_be_in(&self, at: At, wanted: &SymbolSet) -> bool {
        self.symbols(at).ranges().iter().any(|&(low, high)| {
            let mut wanted = wanted.ranges().iter();
            wanted.any(|&(from, to)| from <= high && low <= to)
        })
    }

    /// Whether the symbol here is one of these. From now on, that is known.
    pub fn is_in(&mut self, at: At, wanted: &SymbolSet) -> bool {
        if let Some(symbol) = self.known_symbol(at) {
            return wanted.contains(symbol);
        }
        if !self.may_be_in(at, wanted) {
            return false;
        }
        let is_wanted = |&(low, high): &(u32, u32)| {
            let mut wanted = wanted.ranges().iter();
            wanted.any(|&(from, to)| from <= low && high <= to)
        };
        if self.symbols(at).ranges().iter().all(is_wanted) {
            return true;
        }
        let is_in = self.guess();
        let known = match is_in {
            true => self.symbols(at).intersection(wanted),
            false => self.symbols(at).minus(wanted),
        };
        self.cells[at.cell].symbols = Some(known);
        is_in
    }

    /// Like [`Self::is_in`], for one symbol of a literal.
    pub fn is(&mut self, at: At, symbol: u32, any_case: bool) -> bool {
        match self.known_symbol(at) {
            Some(known) if !any_case => known == symbol,
            _ => self.is_in(at, &SymbolSet::spellings(symbol, any_case)),
        }
    }

    pub fn blur(&mut self, at: At) {
        self.cells[at.cell].is_blurred = true;
        self.was_too_shallow = true;
    }

    /// Whether the symbol here can start an identifier, or can continue one.
    pub fn is_letter(&mut self, at: At, is_first: bool) -> bool {
        if self.known_symbol(at).is_none() && self.is_in(at, &SymbolSet::ascii_letters(is_first)) {
            return true;
        }
        let is_wide = self.alphabet == Alphabet::Characters
            && self.is_in(at, &SymbolSet::range(0x80, char::MAX.into()));
        match self.known_symbol(at) {
            Some(symbol) => return self.alphabet.is_letter(symbol, is_first),
            None if !is_wide => return false,
            None => {}
        }
        (0..=usize::from(is_first)).all(|role| {
            let is_letter = self.cells[at.cell].is_letter[role].unwrap_or_else(|| self.guess());
            self.cells[at.cell].is_letter[role] = Some(is_letter);
            is_letter
        })
    }

    /// The place after the symbol here.
    pub fn after(&mut self, at: At) -> At {
        if let Some(text) = self.text {
            return At::offset(
                at.cell
                    + self
                        .alphabet
                        .decode(&text[at.cell..])
                        .map_or(0, |(_, length)| length),
            );
        }
        let known = self.cells[at.cell].after;
        let cell = known.unwrap_or_else(|| self.further_on(at, true).cell);
        self.cells[at.cell].after = Some(cell);
        At {
            cell,
            token_end: cell,
            ..at
        }
    }

    /// A place of which nothing is known, other than that it is not before this one.
    pub fn further_on(&mut self, at: At, has_moved: bool) -> At {
        let cell = self.cells.len();
        self.cells.push(Cell {
            is_past_start: has_moved || self.is_past_start(at),
            ..Cell::default()
        });
        At {
            cell,
            token_end: cell,
            ..at
        }
    }

    pub fn in_new_state(&mut self, at: At) -> At {
        self.states += usize::from(self.text.is_none());
        At {
            state: self.states,
            ..at
        }
    }

    pub fn is_past_start(&self, at: At) -> bool {
        self.cells[at.cell].is_past_start
    }

    /// How many symbols lie between a place and the last token's end at another, if that is known.
    pub fn distance(&self, from: At, to: At) -> Option<usize> {
        let mut cells = core::iter::successors(Some(from.cell), |&cell| self.cells[cell].after);
        cells.position(|cell| cell == to.token_end)
    }

    pub fn outcome(&self, node: NodeId, at: At) -> Option<Outcome> {
        let mut outcomes = self.cells.get(at.cell)?.outcomes.iter();
        let found = outcomes.find(|known| known.0 == node && known.1 == at.state);
        found.map(|known| known.2)
    }

    pub fn remember(&mut self, node: NodeId, at: At, outcome: Outcome) {
        self.cells[at.cell].outcomes.push((node, at.state, outcome));
    }
}
