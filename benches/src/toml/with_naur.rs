//! TOML 1.0.

use std::borrow::Cow;

use toml::{Table, Value};

use super::tables::{Key, Line, document, inline_table};
use crate::contender::Parsed;

naur::grammar! {
    file -> Vec<Line<'i>> ::= gap { line:line blank* comment? (newline | eof) gap => line };

    line -> Line<'i> ::= "[[" blank* key:key "]]" => Line::Element(key)
                       | "[" blank* key:key "]"   => Line::Header(key)
                       | (key, value):pair        => Line::Pair(key, value);

    pair -> (Key<'i>, Value) ::= key:key "=" blank* value:value => (key, value);
    key  -> Key<'i>          ::= sep_by1(name:name blank* => name, "." blank*);
    name -> Cow<'i, str>     ::= text:$(alphanum | '-' | '_')+ => text.into() | basic | literal;

    value -> Value ::=
          text:(long_basic | long_literal | basic | literal)                     => Value::String(text.into())
        | "true"                                                                 => Value::Boolean(true)
        | "false"                                                                => Value::Boolean(false)
        | "[" gap items:sep_end_by(item:value gap => item, "," gap) "]"          => Value::Array(items)
        | "{" blank* pairs:sep_by(pair:pair blank* => pair, "," blank*) "}"      =>? inline_table(pairs)
        | text:$(date [ ('T' | 't' | ' ') time zone? ] | time)                   =>? text.parse().map(Value::Datetime)
        | text:$(whole (fraction exponent? | exponent) | sign? ("inf" | "nan"))  =>? joined(text).parse().map(Value::Float)
        | "0x" n:integer(16, hex_digit)                                          => n
        | "0o" n:integer(8, '0'..='7')                                           => n
        | "0b" n:integer(2, '0' | '1')                                           => n
        | text:$whole                                                            =>? joined(text).parse().map(Value::Integer);

    integer(radix: u32, figure: rule) -> Value ::=
        text:$sep_by1(figure+, '_') =>? i64::from_str_radix(&joined(text), radix).map(Value::Integer);

    whole    ::= sign? ('0' | digits);
    fraction ::= '.' digits;
    exponent ::= ('e' | 'E') sign? digits;
    digits   ::= digit+ { '_' digit+ };
    sign     ::= '+' | '-';

    date ::= two two '-' two '-' two;
    time ::= two ':' two ':' two [ '.' digit+ ];
    zone ::= 'Z' | 'z' | sign two ':' two;
    two  ::= digit digit;

    literal      -> Cow<'i, str> ::= "'" text:${ shown - '\'' } "'" => text.into();
    long_literal -> Cow<'i, str> ::= "'''" newline? text:${ shown - '\'' | newline | !("'''" !"'") "'" } "'''" => text.into();

    basic -> Cow<'i, str> ::= '"' fold(text:(run:$plain* => Cow::from(run)), sign:escape run:$plain* => {
        text.to_mut().push(sign);
        text + run
    }) '"';

    long_basic -> Cow<'i, str> ::= "\"\"\"" newline? fold(text:("" => Cow::from("")),
          run:$(plain | newline | !("\"\"\"" !'"') '"')+ => text + run
        | '\\' blank* newline space*                     => text
        | sign:escape                                    => { text.to_mut().push(sign); text }
    ) "\"\"\"";

    escape -> char ::= '\\' (
          '"' | '\\' | 'b' => '\x08' | 'f' => '\x0c' | 'n' => '\n' | 'r' => '\r' | 't' => '\t'
        | code:('u' $repeat(hex_digit, 4) | 'U' $repeat(hex_digit, 8)) =>? char::from_u32(u32::from_str_radix(code, 16).ok()?)
    );

    plain   ::= shown - ('"' | '\\');
    shown   ::= '\t' | any - ('\0'..='\x1f' | '\x7f');
    gap     ::= { blank | newline | comment };
    comment ::= '#' shown* &(newline | eof);
    blank   ::= ' ' | '\t';
    newline ::= "\n" | "\r\n";
}

/// A number without its underscores.
fn joined(text: &str) -> Cow<'_, str> {
    if text.contains('_') {
        text.replace('_', "").into()
    } else {
        text.into()
    }
}

pub fn parse(text: &str) -> Parsed<Table> {
    Ok(document(file().parse(text).map_err(|e| e.to_string())?)?)
}
