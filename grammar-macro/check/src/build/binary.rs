//! `take`, `be` and `le`, as sugar for counted symbols.

use proc_macro2::{Ident, Span, TokenStream};

use super::Builder;
use crate::finding::{Check, Place};
use crate::model::builtins::Builtin;
use crate::model::{Action, Input, Item, Kind, Pattern, Repeat, Sequence, Unary};
use crate::syntax::Count;
use crate::template::quote_spanned;

const NUMBERS: &str = "u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64";

impl Builder<'_> {
    pub fn take(&mut self, count: &Count, place: Place) -> Kind {
        let any = self.any(place);
        let (least, most, count) = match count {
            Count::Constant(least, most) => (*least, *most, None),
            Count::Computed(code) => (0, None, Some(code.clone())),
        };
        let (item, separator) = (self.finish(any, place), None);
        let all = Repeat {
            item,
            least,
            most,
            count,
            separator,
            allows_trailing: false,
            is_collected: false,
        };
        let slice = Kind::Unary(
            Unary::Slice,
            self.finish(Kind::Repeat(all.into()), place).into(),
        );
        match self.may_skip {
            true => Kind::Unary(Unary::Token, self.finish(slice, place).into()),
            false => slice,
        }
    }

    pub fn number(
        &mut self,
        builtin: &Builtin,
        is_big_endian: bool,
        ty: &TokenStream,
        place: Place,
    ) -> Kind {
        let (name, written) = (builtin.name, ty.to_string());
        if !matches!(self.input, Input::Bytes) {
            let message = format!(
                "`{name}` reads bytes, but this grammar does not\nhelp: start the grammar with `#![input([u8])]`"
            );
            return self.report(Check::Mode, place, message);
        }
        let bits = NUMBERS.split(' ').find(|number| *number == written);
        let Some(bits) = bits.and_then(|number| number[1..].parse::<usize>().ok()) else {
            let message = format!(
                "`{name}` needs the name of a primitive number of fixed size\nhelp: write one of {}",
                NUMBERS.replace(' ', ", ")
            );
            return self.report(Check::Name, place, message);
        };
        let bytes = self.take(&Count::Constant(bits / 8, Some(bits / 8)), place);
        let span = Span::mixed_site().located_at(place.first);
        let name = Ident::new("__bytes", span);
        let code = quote_spanned!(span=> <::core::primitive::#ty as __naur::FixedSize>::from_bytes(#name, #is_big_endian));
        let item = Item {
            binding: Some(Pattern::Name {
                name,
                is_mut: false,
            }),
            expr: self.finish(bytes, place),
        };
        Kind::Sequence(Sequence {
            items: vec![item],
            action: Some(Action {
                code,
                is_fallible: false,
            }),
        })
    }
}
