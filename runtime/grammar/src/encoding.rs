//! The table as one string, which is how the macro hands it to the tools. A string literal costs
//! rustc next to nothing, and it is decoded only when a tool is called.
//!
//! A number is written in decimal with a comma after it, and a text or list after its length. One
//! walk over the fields both writes and reads them, so the two cannot disagree.

use alloc::{string::String, vec::Vec};
use core::mem::discriminant;

use crate::{Alphabet, Form, Grammar, Instance, Label, Meaning, Node, Rule, SymbolSet};

enum Codec<'t> {
    Writing(String),
    Reading(&'t str),
}

trait Field {
    /// Writes the value, or reads into it.
    fn transfer(&mut self, codec: &mut Codec<'_>);
}

impl Grammar {
    pub fn encode(mut self) -> String {
        let mut codec = Codec::Writing(String::new());
        self.transfer(&mut codec);
        match codec {
            Codec::Writing(text) => text,
            Codec::Reading(_) => unreachable!(),
        }
    }

    /// # Panics
    /// On anything but what [`encode`](Self::encode) gave.
    pub fn decode(text: &str) -> Self {
        let mut grammar = Self::default();
        grammar.transfer(&mut Codec::Reading(text));
        grammar
    }
}

impl Field for usize {
    fn transfer(&mut self, codec: &mut Codec<'_>) {
        match codec {
            // Left out, the largest number is the same on the macro's machine and on the target.
            Codec::Writing(text) if *self == usize::MAX => text.push(','),
            Codec::Writing(text) => {
                let _ = core::fmt::Write::write_fmt(text, format_args!("{self},"));
            }
            Codec::Reading(rest) => {
                let digits;
                (digits, *rest) = rest
                    .split_once(',')
                    .expect("naur and its macro have one version");
                *self = digits.parse().unwrap_or(usize::MAX);
            }
        }
    }
}

/// Transfers a number in place of a value, and gives the one to use.
fn number(mut number: usize, codec: &mut Codec<'_>) -> usize {
    number.transfer(codec);
    number
}

impl Field for bool {
    fn transfer(&mut self, codec: &mut Codec<'_>) {
        *self = number(usize::from(*self), codec) != 0;
    }
}

impl Field for u8 {
    fn transfer(&mut self, codec: &mut Codec<'_>) {
        *self = number(usize::from(*self), codec) as u8;
    }
}

impl Field for u32 {
    fn transfer(&mut self, codec: &mut Codec<'_>) {
        *self = number(*self as usize, codec) as u32;
    }
}

impl Field for String {
    fn transfer(&mut self, codec: &mut Codec<'_>) {
        let length = number(self.len(), codec);
        match codec {
            Codec::Writing(text) => text.push_str(self),
            Codec::Reading(rest) => (*self, *rest) = (rest[..length].into(), &rest[length..]),
        }
    }
}

impl<T: Field + Default> Field for Vec<T> {
    fn transfer(&mut self, codec: &mut Codec<'_>) {
        for index in 0..number(self.len(), codec) {
            if index == self.len() {
                self.push(T::default());
            }
            self[index].transfer(codec);
        }
    }
}

impl<T: Field + Default> Field for Option<T> {
    fn transfer(&mut self, codec: &mut Codec<'_>) {
        if number(self.is_some().into(), codec) != 0 {
            self.get_or_insert_default().transfer(codec);
        }
    }
}

/// Transfers the index of a variant. Reading leaves that variant, with blank fields.
fn variant<T: Clone>(value: &mut T, blanks: &[T], codec: &mut Codec<'_>) {
    let own = blanks
        .iter()
        .position(|blank| discriminant(blank) == discriminant(value));
    let own = own.expect("every variant is listed");
    let index = number(own, codec);
    if index != own {
        *value = blanks[index].clone();
    }
}

macro_rules! structs {
    ($($name:ty { $($field:tt)* })*) => {$(
        impl Field for $name {
            fn transfer(&mut self, codec: &mut Codec<'_>) {
                $(self.$field.transfer(codec);)*
            }
        }
    )*};
}

structs! {
    (u32, u32) { 0 1 }
    SymbolSet { 0 }
    Label { text instance twin is_repeatable }
    Rule { name production is_token keeps_first entry callees samples }
    Instance { rule body }
    Grammar { alphabet meaning word has_layout has_state skips skip skip_callees rules instances nodes labels }
}

/// Each variant with a name and a blank value for each of its fields.
macro_rules! enums {
    ($($name:ident { $($variant:ident { $($field:tt $local:ident = $blank:expr),* })* })*) => {$(
        impl Field for $name {
            fn transfer(&mut self, codec: &mut Codec<'_>) {
                const BLANKS: &[$name] = &[$($name::$variant { $($field: $blank),* }),*];
                variant(self, BLANKS, codec);
                match self {
                    $($name::$variant { $($field: $local),* } => { $($local.transfer(codec);)* })*
                }
            }
        }
    )*};
}

enums! {
    Alphabet { Characters {} Bytes {} Items {} }
    Meaning { Ordered {} Bnf {} }
    Form {
        Offside {} Aligned {} Item {} Flush {} Free {} Margin {}
        Operators {} Operand {} Sign {} Recover {} Within {} Counted {}
    }
    Node {
        Text { symbols a = Vec::new(), any_case b = false, has_boundary c = false }
        Token { inner a = 0, skip b = 0, is_written c = false }
        Skip { 0 a = 0 }
        Call { 0 a = 0 }
        Sequence { 0 a = Vec::new() }
        Choice { 0 a = Vec::new() }
        Repeat { item a = 0, least b = 0, most c = 0 }
        Symbol { 0 a = SymbolSet(Vec::new()) }
        Pattern { 0 a = SymbolSet(Vec::new()) }
        Letter { is_first a = false }
        Test { is_action a = false, is_final b = false }
        Atomic { inner a = 0, may_halt b = false }
        Lookahead { inner a = 0, is_wanted b = false }
        Except { 0 a = 0, 1 b = 0 }
        Special { form a = Form::Free, inner b = 0, beside c = Vec::new() }
        Empty {} Eof {} Fail {} Halt {} Cut {} Effect {} Foreign {}
    }
}
