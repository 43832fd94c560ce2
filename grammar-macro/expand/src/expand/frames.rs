//! The frames that stand in for recursion: what they save, and how it comes back.

use std::cell::RefCell;

use proc_macro2::{Ident, TokenStream};

use super::code::code;
use crate::model::RuleId;

type Variables = Vec<(Ident, bool)>;

/// Where a rule's round goes on when a frame is popped.
#[derive(Clone)]
pub struct Frame {
    pub variant: Ident,
    pub rule: RuleId,
    /// The number of the call that has come back, or whose later alternatives are to be tried.
    pub call: usize,
    pub is_fallback: bool,
    pub saved: Variables,
}

#[derive(Default)]
pub struct Rounds {
    pub frames: RefCell<Vec<Frame>>,
    /// The user's Rust that has been expanded, apart from the hidden code, whose names are others.
    pub rust: RefCell<TokenStream>,
}

impl Rounds {
    /// The statement that pushes a frame. A new one saves all that is in scope, until more is known.
    pub fn push(&self, new: Frame) -> TokenStream {
        let (mut frames, variant) = (self.frames.borrow_mut(), new.variant.clone());
        let index = frames
            .iter()
            .position(|frame| frame.variant == variant)
            .unwrap_or_else(|| {
                frames.push(new);
                frames.len() - 1
            });
        let (kept, _) = saving(&frames[index].saved);
        self.rust.borrow_mut().extend(kept.clone());
        code!(__stack.push(__NaurFrame::#variant((#kept)));)
    }
}

/// Statements that use restored variables, since a mention may turn out to be no use.
pub fn touching(variables: &[(Ident, bool)]) -> TokenStream {
    let touches = variables
        .iter()
        .filter(|(name, is_mut)| *is_mut || !name.to_string().starts_with("__"))
        .map(|(name, is_mut)| {
            let mutable = is_mut.then(|| code!(mut));
            code!(let _ = &#mutable #name;)
        });
    touches.collect()
}

/// The fields that save the variables, and the patterns that bring them back.
pub fn saving(variables: &[(Ident, bool)]) -> (TokenStream, TokenStream) {
    let kept = variables.iter().map(|(name, is_mut)| {
        if *is_mut {
            code!({ let _ = &mut #name; #name },)
        } else {
            code!(#name,)
        }
    });
    let restored = variables.iter().map(|(name, is_mut)| {
        let mutable = is_mut.then(|| code!(mut));
        code!(#mutable #name,)
    });
    (kept.collect(), restored.collect())
}
