//! Bytes, slices and tokens.

use alloc::vec::Vec;

/// A symbol that is neither `Copy` nor `Clone`.
pub enum Item {
    /// A number.
    Number(u64),
    /// More items.
    List(Vec<Item>),
}

naur::grammar! {
    #![input([u8])]
    /// A length and that many bytes.
    #[accept(b"\xffn\x01!\r\n" => b"!")]
    pub frame -> &'i [u8] ::= b'\xff' "n" { b'\x80'..=b'\x8f' } n:any body:$repeat(any, n) b"\r\n" => body;
}

naur::grammar! {
    #![input([Item])]
    /// All the numbers in an item.
    #[accept(&[Item::List(alloc::vec![Item::Number(1), Item::Number(2)])] => 3)]
    pub total -> u64 ::= match(Item::Number(n)) => *n
        | match(Item::List(items)) all:within(items, total*) => all.iter().sum();
}

naur::grammar! {
    #![input(Tokens<Item>)]
    /// Limits, one below another.
    #[accept(&naur::Tokens::new("max 1", [(Item::Number(0), 0..3), (Item::Number(1), 4..5)]))]
    pub limits -> Vec<(u64, naur::Span)> ::= aligned("max" !keyword match(Item::Number(n) if *n > 0) s:span => (*n, s));
}
