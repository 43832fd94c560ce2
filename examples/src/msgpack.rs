//! MessagePack: binary fields, and lengths that are read from the input.
//!
//! Nothing stands between two values, so `parse_reader` and `parse_partial` can take them from a socket.

use bstr::BStr;

/// A decoded value, which borrows from the input.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<'i> {
    Nil,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    Float(f64),
    /// The format lets this be invalid UTF-8.
    String(&'i BStr),
    Binary(&'i [u8]),
    Array(Vec<Value<'i>>),
    Map(Vec<(Value<'i>, Value<'i>)>),
    Extension(i8, &'i [u8]),
}

naur::grammar! {
    #![input([u8])]

    /// Any number of values.
    pub file -> Vec<Value<'i>> ::= value*;

    /// One value.
    #[label("value")]
    #[accept(b"\x82\xa7compact\xc3\xa6schema\x00")]
    #[accept(b"\xcd\x01\x02" => Value::Unsigned(258))]
    #[accept(b"\x92\xff\xd1\xff\x00" => Value::Array(vec![Value::Signed(-1), Value::Signed(-256)]))]
    #[accept(b"\xca\x3f\xc0\x00\x00" => Value::Float(1.5))]
    #[accept(b"\xd5\x07hi" => Value::Extension(7, b"hi"))]
    #[reject(b"\xc1" at 0)]
    #[reject(b"\xdd\xff\xff\xff\xff\xc0" at 6)]
    pub value -> Value<'i> ::=
          n:string_length bytes:take(n)                  => Value::String(BStr::new(bytes))
        | n:unsigned                                     => Value::Unsigned(n)
        | n:map_length entries:repeat(value value, n)    => Value::Map(entries)
        | n:array_length items:repeat(value, n)          => Value::Array(items)
        | n:signed                                       => Value::Signed(n)
        | 0xc0                                           => Value::Nil
        | 0xc2                                           => Value::Bool(false)
        | 0xc3                                           => Value::Bool(true)
        | 0xca x:be(f32)                                 => Value::Float(x.into())
        | 0xcb x:be(f64)                                 => Value::Float(x)
        | n:binary_length bytes:take(n)                  => Value::Binary(bytes)
        | n:extension_length kind:be(i8) bytes:take(n)   => Value::Extension(kind, bytes);

    unsigned -> u64 ::= n:0x00..=0x7f => n.into()
        | 0xcc n:be(u8) => n.into() | 0xcd n:be(u16) => n.into() | 0xce n:be(u32) => n.into() | 0xcf be(u64);
    signed -> i64 ::= n:0xe0..=0xff => n.cast_signed().into()
        | 0xd0 n:be(i8) => n.into() | 0xd1 n:be(i16) => n.into() | 0xd2 n:be(i32) => n.into() | 0xd3 be(i64);

    map_length       -> u32 ::= n:0x80..=0x8f => (n & 0x0f).into() | 0xde two | 0xdf be(u32);
    array_length     -> u32 ::= n:0x90..=0x9f => (n & 0x0f).into() | 0xdc two | 0xdd be(u32);
    string_length    -> u32 ::= n:0xa0..=0xbf => (n & 0x1f).into() | 0xd9 one | 0xda two | 0xdb be(u32);
    binary_length    -> u32 ::= 0xc4 one | 0xc5 two | 0xc6 be(u32);
    extension_length -> u32 ::= n:0xd4..=0xd8 => 1 << (n - 0xd4) | 0xc7 one | 0xc8 two | 0xc9 be(u32);

    one -> u32 ::= n:be(u8) => n.into();
    two -> u32 ::= n:be(u16) => n.into();
}
