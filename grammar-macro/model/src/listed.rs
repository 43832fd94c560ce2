//! Iterators into vectors, at a low cost in build time.

/// `collect` instantiates a dozen functions of the standard library for each type of iterator, and
/// those were a third of this crate's code. A plain loop needs one.
pub trait Listed: Iterator + Sized {
    fn listed(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Listed for I {}
