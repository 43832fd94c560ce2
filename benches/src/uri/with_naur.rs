//! RFC 3986's `URI`, mended by hand so that ordered choice loses nothing.

use super::Parts;
use crate::contender::Parsed;

naur::grammar! {
    pub uri ::= scheme ":" hier_part [ "?" query ] [ "#" query ];

    parts -> Parts<'i> ::= scheme:$scheme ":" (authority, path):place query:[ "?" $query ] fragment:[ "#" $query ]
                           => (scheme, authority, path, query, fragment);

    place -> (Option<&'i str>, &'i str) ::= "//" authority:$authority path:$path_abempty => (Some(authority), path)
                                          | path:${ pchar | '/' }                        => (None, path);

    hier_part ::= "//" authority path_abempty | "/" [ pchar+ path_abempty ] | pchar+ path_abempty | "";
    host      ::= ip_literal | reg_name;
    ls32      ::= ipv4 | h16 ":" h16;
    octet     ::= "25" '0'..='5' | '2' '0'..='4' digit | '1' digit digit | '1'..='9' digit | digit;

    ipv6 ::=                  repeat(h16 ":", 6) ls32
           |             "::" repeat(h16 ":", 5) ls32
           | [ h16 ]     "::" repeat(h16 ":", 4) ls32
           | [ head(1) ] "::" repeat(h16 ":", 3) ls32
           | [ head(2) ] "::" repeat(h16 ":", 2) ls32
           | [ head(3) ] "::" h16 ":" ls32
           | [ head(4) ] "::" ls32
           | [ head(5) ] "::" h16
           | [ head(6) ] "::";
    head(n: usize) ::= h16 repeat(":" h16, ..=n);

    scheme       ::= letter { letter | digit | '+' | '-' | '.' };
    authority    ::= [ userinfo "@" ] host [ ":" port ];
    userinfo     ::= { unreserved | escaped | sub_delim | ':' };
    port         ::= { digit };
    ip_literal   ::= "[" (ipv6 | ip_future) "]";
    ip_future    ::= "v"i hex_digit+ "." (unreserved | sub_delim | ':')+;
    h16          ::= repeat(hex_digit, 1..=4);
    ipv4         ::= octet "." octet "." octet "." octet;
    reg_name     ::= { unreserved | escaped | sub_delim };
    path_abempty ::= { "/" { pchar } };
    query        ::= { pchar | '/' | '?' };
    pchar        ::= unreserved | escaped | sub_delim | ':' | '@';
    escaped      ::= '%' hex_digit hex_digit;
    unreserved   ::= letter | digit | '-' | '.' | '_' | '~';
    sub_delim    ::= '!' | '$' | '&' | '\'' | '(' | ')' | '*' | '+' | ',' | ';' | '=';
}

pub fn split(text: &str) -> Parsed<Parts<'_>> {
    parts().parse(text).map_err(|e| e.to_string())
}
