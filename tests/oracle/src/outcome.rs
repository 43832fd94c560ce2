//! What parsing one input gives, in a form that both the interpreter and a real parser can fill in.

use crate::actions::Node;

/// A value, with what the parse left behind.
#[derive(Clone, Debug, PartialEq)]
pub struct Success {
    /// The start rule's value.
    pub value: Node,
    /// The length of the input that is left.
    pub rest: usize,
    /// The state afterwards.
    pub log: Vec<Node>,
}

/// An error. The interpreter leaves out whatever the notation does not settle.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Failure {
    /// The name of the `ErrorKind`.
    pub kind: Option<String>,
    /// Where its span starts.
    pub start: Option<usize>,
    /// Where its span ends.
    pub end: Option<usize>,
    /// What could have come there.
    pub expected: Option<Vec<String>>,
    /// Its text, without the place.
    pub message: Option<String>,
    /// The state afterwards.
    pub log: Vec<Node>,
}

/// The result of `parse` or `parse_prefix`.
pub type Parse = Result<Success, Failure>;

/// The results of all the entry points that are compared.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, clippy::large_enum_variant)] // Each field is named after its entry point.
pub enum Outcome {
    Ordered {
        parse: Parse,
        parse_prefix: Parse,
        has_tree: bool,
    },
    Ambiguous {
        parse: Option<Node>,
        parses: Vec<Parse>,
        parse_all: Vec<Parse>,
        count_parses: Result<u128, Failure>,
    },
}

impl Failure {
    pub(crate) fn custom() -> Self {
        Self {
            kind: Some("Custom".to_owned()),
            expected: Some(Vec::new()),
            ..Self::default()
        }
    }

    fn admits(&self, actual: &Self) -> bool {
        fn fits<T: PartialEq>(wanted: Option<&T>, actual: Option<&T>) -> bool {
            wanted.is_none() || wanted == actual
        }
        fits(self.kind.as_ref(), actual.kind.as_ref())
            && fits(self.start.as_ref(), actual.start.as_ref())
            && fits(self.end.as_ref(), actual.end.as_ref())
            && fits(self.expected.as_ref(), actual.expected.as_ref())
            && fits(self.message.as_ref(), actual.message.as_ref())
            && self.log == actual.log
    }
}

impl Outcome {
    /// Whether the whole input was parsed.
    #[must_use]
    pub fn is_accepted(&self) -> bool {
        matches!(
            self,
            Self::Ordered { parse: Ok(_), .. } | Self::Ambiguous { parse: Some(_), .. }
        )
    }

    /// Whether `actual` is the same in all that this outcome settles.
    #[must_use]
    pub fn admits(&self, actual: &Self) -> bool {
        let fits = |wanted: &Parse, actual: &Parse| match (wanted, actual) {
            (Err(wanted), Err(actual)) => wanted.admits(actual),
            _ => wanted == actual,
        };
        match (self, actual) {
            (
                Self::Ordered {
                    parse,
                    parse_prefix,
                    has_tree,
                },
                Self::Ordered {
                    parse: whole,
                    parse_prefix: prefix,
                    has_tree: tree,
                },
            ) => fits(parse, whole) && fits(parse_prefix, prefix) && has_tree == tree,
            _ => self == actual,
        }
    }
}
