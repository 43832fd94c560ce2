//! What the macro's output uses. It is no part of the API, and may change with any release.

pub use alloc::{string::String, vec::Vec};
pub use core::default::Default;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{Err, Ok};

pub use crate::ambiguous::Ambiguous;
pub use crate::combinator::direct::Collect;
pub use crate::direct::{
    binary::*, cause::*, chain::*, contest::*, identity::*, inference::*, lens::*, list::*,
    memo::*, number::*, numeral::*, operation::*, recover::*, resync::*, stack::*, trail::*,
    within::*, word::*,
};
pub use crate::parser::environment::{ParseWithState, needs_context, needs_state};
pub use crate::parser::guided::*;
#[cfg(feature = "std")]
pub use crate::parser::testing::*;
pub use crate::parser::{Goal, foreign, parser};
pub use crate::state::Holding;
pub use crate::tokens::{source_between, token_lookahead, token_text};
pub use crate::{Cursor, Described, Mode, NeedsContext, NeedsState, Parse, Parser, Text, Tokens};
pub use naur_core::cursor::{
    mode::Explaining, mode::FirstPass, run::Leniency, stream::is_prompt, stream::keep_skipped,
};
pub use naur_core::direct::{
    attempt::*, exception::*, layout::*, lexeme::*, lookahead::*, pair::*, repeat::*, rule::*,
    search::*, sequence::*, skip::*, terminal::*,
};
pub use naur_scan::ByteSet;
#[cfg(feature = "std")]
pub use naur_tools::describe::self_test;
pub use naur_tools::every_parse::{forms::Layout, forms::apply, guide::Guide, search::Search};

pub mod network {
    pub use naur_tools::every_parse::network::{Argument, Callee, State};
}
