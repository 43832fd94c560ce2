use super::Head;
use crate::contender::Parsed;

naur::grammar! {
    #![input([u8])]

    head -> Head<'i> ::=
        method:$tchar+ " " target:$visible+ " HTTP/1." version:('0' | '1') line_end lengths:fields line_end
        => Head { method, target, version: version - b'0', lengths };

    fields -> (usize, usize) ::= fold((names, values):("" => (0, 0)),
        (name, value):field => (names + name.len(), values + value.len()));

    field -> (&'i [u8], &'i [u8]) ::=
        name:$tchar+ ":" { blank } value:${ visible | blank } line_end => (name, value.trim_ascii_end());

    tchar    ::= alphanum | '!' | '#'..='\'' | '*' | '+' | '-' | '.' | '^' | '_' | '`' | '|' | '~';
    visible  ::= 0x21..=0x7e | 0x80..=0xff;
    blank    ::= ' ' | '\t';
    line_end ::= "\r\n" | "\n";
}

pub fn parse(text: &str) -> Parsed<Head<'_>> {
    head().parse(text.as_bytes()).map_err(|e| e.to_string())
}
