use bstr::BStr;
use winnow::binary::{
    be_f32, be_f64, be_i8, be_i16, be_i32, be_i64, be_u8, be_u16, be_u32, be_u64,
};
use winnow::combinator::repeat;
use winnow::error::{EmptyError, ErrMode};
use winnow::token::take;
use winnow::{Parser, Partial};

use crate::examples::msgpack::Value;

type Input<'i> = Partial<&'i [u8]>;
type Outcome<T> = Result<T, ErrMode<EmptyError>>;

pub fn decode<'i>(bytes: &'i [u8], take: &mut dyn FnMut(Value<'i>)) -> usize {
    let mut input = Partial::new(bytes);
    loop {
        let left = input.len();
        match value(&mut input) {
            Ok(value) => take(value),
            Err(ErrMode::Incomplete(_)) => return left,
            Err(_) => panic!("the input is valid"),
        }
    }
}

/// A length of 1, 2 or 4 bytes, for a `width` of 0, 1 or 2.
fn length(input: &mut Input<'_>, width: u8) -> Outcome<usize> {
    match width {
        0 => be_u8.map(usize::from).parse_next(input),
        1 => be_u16.map(usize::from).parse_next(input),
        _ => be_u32.map(|length| length as usize).parse_next(input),
    }
}

fn value<'i>(input: &mut Input<'i>) -> Outcome<Value<'i>> {
    let tag = be_u8.parse_next(input)?;
    Ok(match tag {
        0x00..=0x7f => Value::Unsigned(tag.into()),
        0x80..=0x8f => {
            Value::Map(repeat(usize::from(tag & 0x0f), (value, value)).parse_next(input)?)
        }
        0x90..=0x9f => Value::Array(repeat(usize::from(tag & 0x0f), value).parse_next(input)?),
        0xa0..=0xbf => Value::String(BStr::new(take(tag & 0x1f).parse_next(input)?)),
        0xc0 => Value::Nil,
        0xc1 => return Err(ErrMode::Backtrack(EmptyError)),
        0xc2 | 0xc3 => Value::Bool(tag == 0xc3),
        0xc4..=0xc6 => Value::Binary(take(length(input, tag - 0xc4)?).parse_next(input)?),
        0xc7..=0xc9 | 0xd4..=0xd8 => {
            let size = if tag < 0xd4 {
                length(input, tag - 0xc7)?
            } else {
                1 << (tag - 0xd4)
            };
            Value::Extension(be_i8.parse_next(input)?, take(size).parse_next(input)?)
        }
        0xca => Value::Float(be_f32.parse_next(input)?.into()),
        0xcb => Value::Float(be_f64.parse_next(input)?),
        0xcc => Value::Unsigned(be_u8.parse_next(input)?.into()),
        0xcd => Value::Unsigned(be_u16.parse_next(input)?.into()),
        0xce => Value::Unsigned(be_u32.parse_next(input)?.into()),
        0xcf => Value::Unsigned(be_u64.parse_next(input)?),
        0xd0 => Value::Signed(be_i8.parse_next(input)?.into()),
        0xd1 => Value::Signed(be_i16.parse_next(input)?.into()),
        0xd2 => Value::Signed(be_i32.parse_next(input)?.into()),
        0xd3 => Value::Signed(be_i64.parse_next(input)?),
        0xd9..=0xdb => Value::String(BStr::new(
            take(length(input, tag - 0xd9)?).parse_next(input)?,
        )),
        0xdc | 0xdd => Value::Array(repeat(length(input, tag - 0xdb)?, value).parse_next(input)?),
        0xde | 0xdf => {
            Value::Map(repeat(length(input, tag - 0xdd)?, (value, value)).parse_next(input)?)
        }
        0xe0..=0xff => Value::Signed(tag.cast_signed().into()),
    })
}
