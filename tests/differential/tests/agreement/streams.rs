//! Input in pieces gives what the whole does.

use std::fmt::Debug;
use std::io::{self, Read};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use naur::{Error, ErrorKind, ReadError};
use naur_oracle::actions::Node;

/// How many proper prefixes have had a value or an error, since `None` is always safe to give.
pub(crate) static DECIDED: AtomicUsize = AtomicUsize::new(0);

/// Reads so many bytes at a time.
pub(crate) struct Pieces<'i>(pub(crate) &'i [u8], pub(crate) usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

pub(crate) trait Prefixes: Copy + Debug + AsRef<[u8]> {
    fn prefix(self, length: usize) -> Option<Self>;
}

impl Prefixes for &str {
    fn prefix(self, length: usize) -> Option<Self> {
        self.get(..length)
    }
}

impl Prefixes for &[u8] {
    fn prefix(self, length: usize) -> Option<Self> {
        self.get(..length)
    }
}

type Partial<I> = Result<Option<(Node, I)>, Error>;

/// Each prefix gives `None` or what all longer ones give, and that is what `parse_prefix` gives.
pub(crate) fn assert_partial<I: Prefixes>(
    input: I,
    whole: &Result<(Node, I), Error>,
    parse: &dyn Fn(I) -> Partial<I>,
) {
    let (length, mut decided) = (input.as_ref().len(), None);
    let lengths = (0..length)
        .filter(|at| at + 6 > length || at % (1 + length / 12) == 0)
        .chain([length]);
    for prefix in lengths.filter_map(|at| input.prefix(at)) {
        let taken = |(value, rest): (Node, I)| (value, prefix.as_ref().len() - rest.as_ref().len());
        let outcome = parse(prefix).transpose().map(|outcome| outcome.map(taken));
        assert!(
            decided.is_none() || outcome == decided,
            "{decided:?} was not final at {prefix:?}"
        );
        DECIDED.fetch_add(
            usize::from(outcome.is_some() && prefix.as_ref().len() < length),
            Relaxed,
        );
        decided = outcome;
    }
    match (decided, whole) {
        (Some(Ok((value, taken))), Ok((wanted, rest))) => {
            assert_eq!(value, *wanted, "a prefix gives another value");
            assert!(taken <= length - rest.as_ref().len());
        }
        (Some(outcome), _) => assert_eq!(
            outcome.err(),
            whole.clone().err(),
            "a prefix gives another error"
        ),
        (None, _) => {}
    }
}

pub(crate) fn assert_reader(
    each: Vec<Result<Node, Error>>,
    read: &dyn Fn(usize) -> Vec<Result<Node, ReadError>>,
) {
    for size in [1, 3] {
        let records = read(size).into_iter().map(|record| match record {
            Err(ReadError::Parse(error)) if error.kind() != ErrorKind::TooLong => Err(error),
            other => Ok(other.unwrap()),
        });
        assert_eq!(
            Vec::from_iter(records),
            each,
            "reads of {size} give other records"
        );
    }
}
