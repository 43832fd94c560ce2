//! What the macro's output uses. It is no part of the API, and may change with any release.

pub use alloc::{string::String, vec::Vec};
pub use core::default::Default;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};

pub use crate::ambiguous::search::{Search, first_parse};
pub use crate::ambiguous::{Ambiguous, forms::Layout, forms::apply, guide::Guide};
pub use crate::cursor::{mode::Holding, run::Leniency};
#[cfg(feature = "std")]
pub use crate::describe::self_test;
pub use crate::direct::{
    attempt::*, chain::*, contest::*, exception::*, layout::*, lexeme::*, list::*, lookahead::*,
    memo::*, number::*, recover::*, repeat::*, rule::*, search::*, sequence::*, skip::*, stack::*,
    terminal::*, within::*,
};
pub use crate::input::{DebugItems, Inspect, OpaqueItems};
pub use crate::parser::environment::{ParseWithState, needs_context, needs_state};
#[cfg(feature = "std")]
pub use crate::parser::testing::*;
pub use crate::parser::{Goal, foreign, parser};
pub use crate::scan::ByteSet;
pub use crate::{Cursor, Described, Mode, NeedsContext, NeedsState, Parse, Parser, Text, Tokens};

pub mod network {
    pub use crate::ambiguous::network::{Argument, Callee, State};
}
