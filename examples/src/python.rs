//! The syntax of Python 3.11: what `ast.parse` accepts, with no lexer and no INDENT tokens.
//!
//! Three things are skipped in turn. Between lines it is only the indentation, by which `aligned`
//! finds the blocks. In a line, it is comments and joined lines too, and between brackets, line ends.
//!
//! Each expression is read once, and its value says what it may be used for, such as being
//! assigned to. The source is taken to be UTF-8, whatever encoding a comment in it declares. Two
//! accidents of CPython are not copied: its limit of 200 open brackets, and its refusal of `(a).b: int`.

mod indentation;
mod order;
mod shape;

pub use indentation::Level;
use order::{Argument, Arguments, Parameter, Parameters};
use shape::Shape;

/// Checks the syntax of a file.
///
/// # Errors
/// At its first mistake.
pub fn check(source: &str) -> Result<(), naur::Error> {
    file().with_state(&mut Vec::new()).parse(source)
}

/// CPython refuses a decimal integer that is longer.
const MOST_DIGITS: usize = 4300;

naur::grammar! {
    #![skip(in_line)]
    #![longest_match]
    #![state(levels: Vec<Level>)]

    /// A Python file.
    #[accept("if a:\n    b = [1,\n2]\nelse: pass")]
    #[accept("match = {**a, 'b': f'{c!r:>{width}}'}\nmatch match:\n    case [_, *rest]: ...\n")]
    #[reject("if a:\n    b\n  else:\n    c\n")]
    #[reject("f() = 1\n" at 4)]
    #[reject("def f(a=1, b): pass\n")]
    #[reject("f'{a +}'\n")]
    pub file ::= skipping(blank, line_end? (eof | margin aligned(statement)));

    // Lines and blocks

    line(part: rule)     ::= free(skipping(in_line, part));
    bracketed(part: rule) ::= skipping(in_brackets, part);

    block(item: rule) ::= free(line_end) require_block aligned(item);
    require_block     ::= !eof | error("expected an indented block");
    suite             ::= block(statement) | simple_line;
    simple_line       ::= line(sep_by1(simple, ";") ";"?) free(line_end);

    // A later part of a compound statement, which starts in the column of its first.
    clause(header: rule) ::= margin line(header ":") suite;

    require(holds: bool, complaint: &'static str) ::= if(holds) | error(complaint);

    // Compound statements

    #[label("statement")]
    statement ::=
          line("if" named ":") suite clause("elif" named)* clause("else")?
        | line("while" named ":") suite clause("else")?
        | line("async"? "for" targets "in" expressions ":") suite clause("else")?
        | line("async"? "with" with_items) suite
        | line("try" ":") suite (handlers clause("else")? clause("finally")? | clause("finally"))
        | { line("@" named) free(line_end) margin } line(definition ":") suite
        | line(soft("match") subject ":") block(line(soft("case") patterns [ "if" named ] ":") suite)
        | simple_line;

    handlers ::= clause("except" "*" expression [ "as" name ])+
               | clause("except" [ expression [ "as" name ] ])+;

    with_items ::= "(" bracketed(sep_by1(with_item, ",") ","?) ")" ":" | sep_by1(with_item, ",") ":";
    with_item  ::= expression [ "as" target ];

    definition ::= "async"? "def" name "(" bracketed(parameters(true)) ")" [ "->" expression ]
                 | "class" name [ "(" bracketed([ first:argument more_arguments(first) ]) ")" ];

    parameters(is_typed: bool) ::=
        [ first:parameter(is_typed)
          all:fold(all:("" =>? Parameters::default().then(first)), "," next:parameter(is_typed) =>? all.then(next))
          ","? require(all.is_complete(), "named parameters must follow a bare `*`") ];

    parameter(is_typed: bool) -> Parameter ::=
          name [ if(is_typed) ":" expression ] default:[ "=" expression ]
                                                                   => Parameter::Named { has_default: default.is_some() }
        | "/"                                                      => Parameter::Slash
        | "*" name [ if(is_typed) ":" ("*" bitwise | expression) ] => Parameter::Rest
        | "*"                                                      => Parameter::Star
        | "**" name [ if(is_typed) ":" expression ]                => Parameter::Keywords;

    subject ::= first:element ("," sep_end_by(element, ",") | if(!first.is_starred()));

    // Simple statements

    #[label("statement")]
    simple ::=
          "pass" | "break" | "continue"
        | "return" expressions?
        | "raise" [ expression [ "from" expression ] ]
        | "assert" expression [ "," expression ]
        | ("global" | "nonlocal") sep_by1(name, ",")
        | "del" sep_by1(what:bitwise require(what.is_deletable(), "this cannot be deleted"), ",") ","?
        | "import" sep_by1(renamed(dotted), ",")
        | "from" (("." | "...")+ dotted? | dotted) "import" imported
        | left:right_side assignment(left)?;

    assignment(left: Shape) ::=
          fold(last:assigned(left), assigned(last))
        | if(left.is_single()) (augmenting right_side | ":" expression [ "=" right_side ]);

    assigned(left: Shape) -> Shape ::=
        &"=" require(left.is_assignable(), "this cannot be assigned to") "=" right_side;

    #[label("assignment")]
    augmenting ::= "+=" | "-=" | "*=" | "@=" | "/=" | "//=" | "%=" | "**=" | "&=" | "|=" | "^=" | "<<=" | ">>=";

    right_side -> Shape ::= yielding | expressions;

    imported ::= "*" | "(" bracketed(sep_by1(renamed(name), ",") ","?) ")" | sep_by1(renamed(name), ",");
    renamed(what: rule) ::= what [ "as" name ];
    dotted ::= sep_by1(name, ".");

    targets ::= sep_by1(target, ",") ","?;
    target  ::= "*"? what:primary require(what.is_assignable(), "this cannot be assigned to");

    // Patterns

    patterns      ::= starred_pattern "," sep_end_by(item_pattern, ",")
                    | pattern [ "," sep_end_by(item_pattern, ",") ];
    item_pattern    ::= starred_pattern | pattern;
    starred_pattern ::= "*" name;
    pattern       ::= sep_by1(closed_pattern, "|") [ "as" capture ];
    capture       ::= !soft("_") name;

    #[label("pattern")]
    closed_pattern ::=
          constant
        | soft("_")
        | dotted [ "(" bracketed(class_patterns?) ")" ]
        | "(" bracketed(patterns?) ")"
        | "[" bracketed(sep_end_by(item_pattern, ",")) "]"
        | "{" bracketed(mapping_patterns?) "}";

    constant ::= strings | "None" | "True" | "False"
               | "-"? is_imaginary:number [ if(!is_imaginary) ("+" | "-") second:number if(second) ];

    class_patterns   ::= sep_by1(name "=" pattern, ",") ","? | pattern [ "," class_patterns? ];
    mapping_patterns ::= "**" capture ","? | (constant | name "." dotted) ":" pattern [ "," mapping_patterns? ];

    // Expressions

    expressions -> Shape ::= first:(starred | expression) tuple(first, starred | expression);

    // What an item is, together with any that follow it after commas.
    tuple(first: Shape, item: rule<Shape>) -> Shape ::=
          &"," all:fold(all:("" => Shape::Places.with(first)), "," next:item => all.with(next)) ","? => all
        | "" => first;

    yielding -> Shape ::= "yield" ("from" expression | expressions?) => Shape::Value;
    starred  -> Shape ::= "*" inner:bitwise => inner.starred();
    element  -> Shape ::= starred | named;
    named    -> Shape ::= left:expression (if(left == Shape::Name) ":=" expression => Shape::Walrus | "" => left);

    #[label("expression")]
    expression -> Shape ::=
          "lambda" parameters(false) ":" expression => Shape::Value
        | first:logical ("if" logical "else" expression => Shape::Value | "" => first);

    logical -> Shape ::= precedence(comparison,
        left:   @ or_sign @  => Shape::Value,
        left:   @ and_sign @ => Shape::Value,
        prefix: "not" @      => Shape::Value,
    );

    comparison -> Shape ::= fold(_:bitwise, comparing_sign bitwise => Shape::Value);

    bitwise -> Shape ::= precedence(operand,
        left:   @ bit_or_sign @  => Shape::Value,
        left:   @ bit_xor_sign @ => Shape::Value,
        left:   @ bit_and_sign @ => Shape::Value,
        left:   @ shift_sign @   => Shape::Value,
        left:   @ sum_sign @     => Shape::Value,
        left:   @ product_sign @ => Shape::Value,
        prefix: unary_sign @     => Shape::Value,
        right:  @ power_sign @   => Shape::Value,
    );

    #[label("operator")] or_sign        ::= "or";
    #[label("operator")] and_sign       ::= "and";
    #[label("operator")] comparing_sign ::= "==" | "!=" | "<" | "<=" | ">" | ">=" | "not"? "in" | "is" "not"?;
    #[label("operator")] bit_or_sign    ::= "|";
    #[label("operator")] bit_xor_sign   ::= "^";
    #[label("operator")] bit_and_sign   ::= "&";
    #[label("operator")] shift_sign     ::= "<<" | ">>";
    #[label("operator")] sum_sign       ::= "+" | "-";
    #[label("operator")] product_sign   ::= "*" | "@" | "/" | "//" | "%";
    #[label("operator")] power_sign     ::= "**";
    #[label("expression")] unary_sign   ::= "+" | "-" | "~";

    #[label("expression")]
    operand -> Shape ::= "await" primary => Shape::Value | primary;

    primary -> Shape ::= fold(_:atom,
          "." name                                        => Shape::Place
        | "[" bracketed(sep_by1(subscript, ",") ","?) "]" => Shape::Place
        | "(" bracketed(call?) ")"                        => Shape::Value
    );

    atom -> Shape ::=
          (strings | number | "None" | "True" | "False" | "...") => Shape::Value
        | name                                                   => Shape::Name
        | "(" inner:skipping(in_brackets, group?) ")"            => inner.unwrap_or(Shape::Places)
        | "[" inner:skipping(in_brackets, list?) "]"             => inner.unwrap_or(Shape::Places)
        | "{" bracketed(set_or_dictionary?) "}"                  => Shape::Value;

    group -> Shape ::= yielding | first:element (
          if(!first.is_starred()) comprehension => Shape::Value
        | &"," tuple(first, element)
        | if(!first.is_starred())               => first.parenthesised()
    );

    list -> Shape ::= first:element (
          if(!first.is_starred()) comprehension => Shape::Value
        | tuple(Shape::Places.with(first), element)
    );

    set_or_dictionary ::= "**" bitwise more_entries | first:element (
          if(first.is_plain()) ":" expression (comprehension | more_entries)
        | if(!first.is_starred()) comprehension
        | tuple(first, element)
    );

    more_entries  ::= [ "," sep_end_by("**" bitwise | expression ":" expression, ",") ];
    comprehension ::= ("async"? "for" targets "in" logical { "if" logical })+;

    subscript ::= "*" expression | bounds | start:named [ if(start.is_plain()) bounds ];
    bounds    ::= ":" expression? [ ":" expression? ];

    call ::= first:argument (if(first == Argument::Positional) comprehension | more_arguments(first));

    more_arguments(first: Argument) ::=
        all:fold(all:("" => Arguments::default().then(first)), "," next:argument => all.then(next)) ","?
        require(all.mistake.is_none(), all.mistake.unwrap_or_default());

    argument -> Argument ::=
          "*" expression  => Argument::Unpacked
        | "**" expression => Argument::Keywords
        | left:named (if(left == Shape::Name) "=" expression => Argument::Keyword | "" => Argument::Positional);

    // Tokens

    #[token]
    name ::= ident - keyword;

    // Whether it is imaginary. Other keywords may touch it, as in `1if x else 2`.
    #[token]
    #[accept("0x_fF")] #[accept("1_0.e-1_0j")] #[accept("09.5")] #[accept("0_0")]
    #[reject("09")] #[reject("1__0")] #[reject("0b2")]
    number -> bool ::= is_imaginary:(
          ("0x"i ('_'? hex_digit)+ | "0o"i ('_'? '0'..='7')+ | "0b"i ('_'? '0'..='1')+) => false
        | (digits [ '.' digits? ] | '.' digits) exponent? "j"i                         => true
        | (digits ('.' digits? exponent? | exponent) | '.' digits exponent?)           => false
        | !"0o"i '0' { '_'? '0' }                                                      => false
        | !'0' text:$digits if(text.len() - text.matches('_').count() <= MOST_DIGITS)  => false
    ) !("as" | "from") => is_imaginary;

    digits   ::= digit+ { '_' digit+ };
    exponent ::= "e"i [ '+' | '-' ] digits;

    strings ::= fold(is_bytes:string, next:string =>? shape::concatenated(is_bytes, next));

    // Whether it is one of bytes.
    #[token]
    #[accept(r#"rb'\x'"#)] #[accept(r#"'\N{DEGREE SIGN}\U0010ffff'"#)] #[accept(r#"f'''{x = !r:{"'"}^9}}}'''"#)]
    #[reject(r"'\x'")] #[reject(r"'\N{NO SUCH SIGN}'")] #[reject("b'é'")] #[reject("f'{a#}'")] #[reject("f'}'")]
    string -> bool ::= !unquoted literal;
    unquoted       ::= letter letter? !('"' | '\'');

    literal -> bool ::=
          "u"i? quoted(escape)                                         => false
        | "r"i quoted(raw_escape)                                      => false
        | "f"i text:quoted(raw_escape) within(text, formatted(false))  => false
        | ("fr"i | "rf"i) text:quoted(raw_escape) within(text, formatted(true)) => false
        | text:("b"i quoted(byte_escape) | ("br"i | "rb"i) quoted(raw_escape))
          =>? text.is_ascii().then_some(true).ok_or("bytes can only hold ASCII characters");

    quoted(escaped: rule) -> &'i str ::=
          "\"\"\"" cut ${ any - ('"' | '\\' | '\0') | '\\' escaped | !"\"\"\"" '"' } "\"\"\""
        | "'''" cut ${ any - ('\'' | '\\' | '\0') | '\\' escaped | !"'''" '\'' } "'''"
        | '"' cut ${ any - ('"' | '\\' | '\0' | newline) | '\\' escaped } '"'
        | '\'' cut ${ any - ('\'' | '\\' | '\0' | newline) | '\\' escaped } '\'';

    raw_escape  ::= newline | any - '\0';
    byte_escape ::= 'x' hex_digit hex_digit | !'x' raw_escape;

    escape ::= 'u' repeat(hex_digit, 4)
             | 'U' code:$repeat(hex_digit, 8) if(u32::from_str_radix(code, 16).is_ok_and(|code| code < 0x11_0000))
             | "N{" title:$(alphanum | ' ' | '-')+ '}' if(unicode_names2::character(title).is_some())
             | !('u' | 'U' | 'N') byte_escape;

    // The inside of an f-string, whose end has been found as that of any string.

    formatted(is_raw: bool) ::= { "{{" | "}}" | plain(is_raw) | field(is_raw, field(is_raw, fail)) };
    plain(is_raw: bool)     ::= any - ('{' | '}' | '\\') | '\\' (if(is_raw) | &('{' | '}') | escape);

    field(is_raw: bool, nested: rule) ::=
        '{' text:$field_text within(text, bracketed(group))
        [ '=' { space | '\x0b' | '\x0c' } ] [ '!' ('s' | 'r' | 'a') ] [ ':' { plain(is_raw) | nested } ] '}';

    field_text ::= { "!=" | "==" | "<=" | ">=" | !('!' | '=' | ':') field_part };
    field_part ::= '(' field_part* ')' | '[' field_part* ']' | '{' field_part* '}' | quoted(fail)
                 | any - ('(' | ')' | '[' | ']' | '{' | '}' | '"' | '\'' | '\\' | '#');

    // What is skipped

    // With the blank lines after it. A line that is joined from its first column has the next one's indentation.
    #[token]
    #[label("end of line")]
    line_end ::= (newline | eof) { in_line* newline } [ in_line+ eof ] joint*
                 (text:peek($blank*) =>? indentation::enter(levels, text));

    in_line     ::= blank | comment | joint;
    in_brackets ::= blank | '\n' | '\r' | comment | joint;
    blank       ::= ' ' | '\t' | '\x0c';
    comment     ::= '#' { any - ('\0' | newline) };
    joint       ::= '\\' newline !eof;
}
