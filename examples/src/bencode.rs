//! Bencode, the binary format of BitTorrent: input as bytes, and a length that is read from it.
//!
//! A dictionary keeps its keys as written; their order is not checked.

use bstr::BStr;
use std::str::FromStr;

/// A decoded value. Strings are arbitrary bytes, borrowed from the input.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<'i> {
    Integer(i64),
    String(&'i BStr),
    List(Vec<Value<'i>>),
    Dictionary(Vec<(&'i BStr, Value<'i>)>),
}

naur::grammar! {
    #![input([u8])]

    /// One value, and the white space that an editor or `echo` may have added.
    #[accept(b"d4:name4:naur5:sizesli1ei-20eee\n")]
    #[accept(b"i-3e" => Value::Integer(-3))]
    #[reject(b"i-0e" at 2)]
    #[reject(b"di1ei2ee" at 1)]
    #[self_test]
    pub file -> Value<'i> ::= content:value space* => content;

    #[label("value")]
    value -> Value<'i> ::=
          'i' n:signed 'e'                 => Value::Integer(n)
        | 'l' items:value* 'e'             => Value::List(items)
        | 'd' entries:{ string value } 'e' => Value::Dictionary(entries)
        | bytes:string                     => Value::String(bytes);

    #[accept(b"0:")]
    #[accept(b"4:spam")]
    #[accept(b"3:\x00\xff:")]
    #[reject(b"4:egg")]
    #[reject(b"4000000000:egg")]
    string -> &'i BStr ::= n:length ':' bytes:take(n) => BStr::new(bytes);

    #[token]
    length -> usize ::= digits:$('0' | positive) =>? decimal::<usize>(digits);

    #[token]
    #[label("integer")]
    signed -> i64 ::= digits:$('0' | '-'? positive) =>? decimal::<i64>(digits);

    positive ::= '1'..='9' digit*;
}

fn decimal<T: FromStr>(digits: &[u8]) -> Result<T, T::Err> {
    String::from_utf8_lossy(digits).parse()
}
