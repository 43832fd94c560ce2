//! The whole syntax of Lua 5.4, over bytes, with the rule names of its reference manual.
//!
//! `chunk().parse_recovering(..)` drops a broken statement and goes on at the next keyword or
//! assignment that lies in none of its strings, brackets or blocks.
//!
//! What the compiler checks beyond syntax, such as a `goto` having a label, is not checked here.

mod literal;
pub mod tree;

use bstr::{BStr, BString};
use tree::{
    Attribute, BinaryOp, Block, Expr, ExprKind, Field, Function, FunctionName, Head, Name, Number,
    Prefixed, Spanned, Statement, Steps, Suffix, UnaryOp,
};

naur::grammar! {
    #![input([u8])]
    #![skip(blank | comment)]
    #![word(alphanum | '_')]
    #![longest_match]

    /// A Lua file.
    #[accept(b"#!/usr/bin/env lua\nlocal n <const> = 0x.8p1 // 1e-3 print(n)")]
    #[accept(b"for k, v in pairs{1, a = 2; [3] = 4,} do goto done end ::done::")]
    #[accept(b"function a.b:c(d, ...) return d[ [=[]]]=] ], ... end --[[ long ]]")]
    #[reject(b"f() = 1" at 4)]
    #[reject(b"a.b" at 3)]
    #[reject(b"x = 1..2")]
    #[reject(b"return 1 x = 2" at 9)]
    #[self_test]
    pub chunk -> Block<'i> ::= shebang? block;

    // Statements

    block -> Block<'i> ::=
        body:{ !block_end !last_statement recover(spanned(stat), boundary) }
        last:[ &last_statement recover(spanned(retstat), block_end) ]
        => body.into_iter().chain(last).flatten().collect();

    #[label("statement")]
    last_statement ::= "return";

    block_end ::= "end" | "elseif" | "else" | "until" | eof;

    // Where reading goes on after an error.
    boundary ::= block_end | ";" | "::" | "break" | "goto" | "do" | "while" | "repeat" | "if"
               | "for" | "function" name | "local" | "return" | name "=";

    #[label("statement")]
    stat -> Statement<'i> ::=
          ";"                                       => Statement::Empty
        | "::" label:name "::"                      => Statement::Label(label)
        | "break"                                   => Statement::Break
        | "goto" label:name                         => Statement::Goto(label)
        | body:do_block                             => Statement::Do(body)
        | "while" test:exp body:do_block            => Statement::While(test, body)
        | "repeat" body:block "until" test:exp      => Statement::Repeat(body, test)
        | "if" branches:sep_by1(exp "then" block, "elseif") otherwise:[ "else" block ] "end"
                                                    => Statement::If(branches, otherwise)
        | "for" counter:name "=" range:steps body:do_block
                                                    => Statement::For(counter, range, body)
        | "for" names:namelist "in" values:explist body:do_block
                                                    => Statement::ForIn(names, values, body)
        | "function" path:funcname body:funcbody    => Statement::Function(path, body)
        | "local" "function" n:name body:funcbody   => Statement::LocalFunction(n, body)
        | "local" names:sep_by1(name attrib?, ",") values:[ "=" explist ]
                                                    => Statement::Local(names, values.unwrap_or_default())
        | assignment_or_call;

    // Both start with a prefix expression. Reading it once keeps nested callbacks linear.
    assignment_or_call -> Statement<'i> ::= start:prefixexp (
          if(start.is_variable()) others:{ "," var } "=" values:explist
                              => Statement::assign(start, others, values)
        | if(start.is_call()) => Statement::Call(start)
    );

    retstat -> Statement<'i> ::=
        "return" values:explist? ";"? => Statement::Return(values.unwrap_or_default());

    steps -> Box<Steps<'i>> ::=
        start:exp "," limit:exp step:[ "," exp ] => Box::new(Steps { start, limit, step });

    do_block -> Block<'i> ::= "do" block "end";

    attrib -> Attribute ::= "<" (soft("const") => Attribute::Const | soft("close") => Attribute::Close) ">";

    funcname -> FunctionName<'i> ::=
        path:sep_by1(name, ".") method:[ ":" name ] => FunctionName { path, method };

    namelist -> Vec<Name<'i>> ::= sep_by1(name, ",");
    explist  -> Vec<Expr<'i>> ::= sep_by1(exp, ",");

    // Expressions

    /// An expression.
    pub exp -> Expr<'i> ::= precedence(operand,
        left:   a:@ op:or_op b:@ s:span      =>? Expr::binary(a, op, b, s),
        left:   a:@ op:and_op b:@ s:span     =>? Expr::binary(a, op, b, s),
        left:   a:@ op:compare_op b:@ s:span =>? Expr::binary(a, op, b, s),
        left:   a:@ op:bit_or_op b:@ s:span  =>? Expr::binary(a, op, b, s),
        left:   a:@ op:bit_xor_op b:@ s:span =>? Expr::binary(a, op, b, s),
        left:   a:@ op:bit_and_op b:@ s:span =>? Expr::binary(a, op, b, s),
        left:   a:@ op:shift_op b:@ s:span   =>? Expr::binary(a, op, b, s),
        right:  a:@ op:concat_op b:@ s:span  =>? Expr::binary(a, op, b, s),
        left:   a:@ op:sum_op b:@ s:span     =>? Expr::binary(a, op, b, s),
        left:   a:@ op:product_op b:@ s:span =>? Expr::binary(a, op, b, s),
        prefix: op:unop a:@ s:span           =>? Expr::unary(op, a, s),
        right:  a:@ op:power_op b:@ s:span   =>? Expr::binary(a, op, b, s),
    );

    #[label("expression")]
    operand -> Expr<'i> ::= spanned(
          "nil"                    => ExprKind::Nil
        | "false"                  => ExprKind::Bool(false)
        | "true"                   => ExprKind::Bool(true)
        | "..."                    => ExprKind::Varargs
        | n:numeral                => ExprKind::Number(n)
        | "function" body:funcbody => ExprKind::Function(body)
        | prefix:prefixexp         => ExprKind::Prefixed(prefix)
        | table_or_string
    );

    table_or_string -> ExprKind<'i> ::=
          "{" fields:sep_end_by(field, "," | ";") "}" => ExprKind::Table(fields)
        | text:string                                 => ExprKind::String(text);

    // A "(" here always opens arguments, and never the next statement.
    prefixexp -> Prefixed<'i> ::= head:primary suffixes:spanned(suffix)* !"(" => Prefixed { head, suffixes };

    var -> Prefixed<'i> ::= target:prefixexp if(target.is_variable()) => target;

    primary -> Head<'i> ::=
          n:name            => Head::Name(n)
        | "(" inner:exp ")" => Head::Parenthesised(Box::new(inner));

    suffix -> Suffix<'i> ::=
          "." key:name                   => Suffix::Member(key)
        | key:index                      => Suffix::Index(key)
        | ":" method:name arguments:args => Suffix::Method(method, arguments)
        | arguments:args                 => Suffix::Call(arguments);

    index -> Expr<'i> ::= "[" exp "]";

    args -> Vec<Expr<'i>> ::=
          "(" values:explist? ")"       => values.unwrap_or_default()
        | only:spanned(table_or_string) => vec![only];

    funcbody -> Function<'i> ::=
        "(" (parameters, variadic):parlist ")" body:block "end" => Function { parameters, variadic, body };

    parlist -> (Vec<Name<'i>>, bool) ::=
          names:namelist dots:[ "," "..." ] => (names, dots.is_some())
        | dots:"..."?                       => (Vec::new(), dots.is_some());

    field -> Field<'i> ::=
          key:index "=" value:exp => Field::Indexed(key, value)
        | key:name "=" value:exp  => Field::Named(key, value)
        | value:exp               => Field::Positional(value);

    spanned<T>(item: rule<T>) -> Spanned<T> ::= node:item s:span => Spanned { node, span: s };

    // Operators

    #[label("operator")] or_op      -> BinaryOp ::= "or" => BinaryOp::Or;
    #[label("operator")] and_op     -> BinaryOp ::= "and" => BinaryOp::And;
    #[label("operator")] compare_op -> BinaryOp ::= "==" => BinaryOp::Equal
                                                  | "~=" => BinaryOp::NotEqual
                                                  | "<=" => BinaryOp::LessOrEqual
                                                  | ">=" => BinaryOp::GreaterOrEqual
                                                  | "<" => BinaryOp::Less
                                                  | ">" => BinaryOp::Greater;
    #[label("operator")] bit_or_op  -> BinaryOp ::= "|" => BinaryOp::BitOr;
    #[label("operator")] bit_xor_op -> BinaryOp ::= "~" => BinaryOp::BitXor;
    #[label("operator")] bit_and_op -> BinaryOp ::= "&" => BinaryOp::BitAnd;
    #[label("operator")] shift_op   -> BinaryOp ::= "<<" => BinaryOp::ShiftLeft
                                                  | ">>" => BinaryOp::ShiftRight;
    #[label("operator")] concat_op  -> BinaryOp ::= ".." => BinaryOp::Concat;
    #[label("operator")] sum_op     -> BinaryOp ::= "+" => BinaryOp::Add
                                                  | "-" => BinaryOp::Subtract;
    #[label("operator")] product_op -> BinaryOp ::= "*" => BinaryOp::Multiply
                                                  | "//" => BinaryOp::FloorDivide
                                                  | "/" => BinaryOp::Divide
                                                  | "%" => BinaryOp::Modulo;
    #[label("operator")] power_op   -> BinaryOp ::= "^" => BinaryOp::Power;

    #[label("expression")]
    unop -> UnaryOp ::= "-" => UnaryOp::Negate | "not" => UnaryOp::Not
                      | "#" => UnaryOp::Length | "~" => UnaryOp::BitNot;

    // Tokens

    #[token]
    name -> Name<'i> ::=
        text:($((letter | '_') { alphanum | '_' }) - keyword) s:span
        => Spanned { node: BStr::new(text), span: s };

    #[token]
    #[accept(b"0xA.8p1" => Number::Float(21.0))]
    #[accept(b"0xffffffffffffffff" => Number::Integer(-1))]
    #[accept(b"9223372036854775808" => Number::Float(9223372036854775808.0))]
    #[reject(b"0x.p1")]
    #[reject(b"3x")]
    numeral -> Number ::= n:(hexadecimal | decimal) !(alphanum | '_' | '.') => n;

    hexadecimal -> Number ::=
        "0x"i digits:$mantissa(hex_digit) power:[ "p"i $exponent ] =>? literal::hexadecimal(digits, power);
    decimal -> Number ::= text:$(mantissa(digit) [ "e"i exponent ]) =>? literal::decimal(text);

    mantissa(figure: rule) ::= figure+ [ '.' figure* ] | '.' figure+;
    exponent               ::= [ '+' | '-' ] digit+;

    #[token]
    #[accept(br#"'\65\x42\u{43}\z  "\''"# => BString::from("ABC\"'"))]
    #[reject(br#""\256""#)]
    #[reject(b"'a\nb'" at 2)]
    string -> BString ::= bytes:(quoted('"') | quoted('\'') | long_bracket) => BString::from(bytes);

    quoted(quote: rule) -> Vec<u8> ::=
        quote pieces:{ '\\' escape | run:$(!quote unescaped)+ => run.to_vec() } quote => pieces.concat();

    #[label("unescaped character")]
    unescaped ::= any - ('\\' | '\n' | '\r');

    escape -> Vec<u8> ::=
          'a' => vec![0x07] | 'b' => vec![0x08] | 'f' => vec![0x0c] | 'v' => vec![0x0b]
        | 'r' => vec![b'\r'] | 't' => vec![b'\t'] | ('n' | line_break) => vec![b'\n']
        | itself:('\\' | '"' | '\'')          => vec![itself]
        | 'z' blank*                          => Vec::new()
        | 'x' digits:$(hex_digit hex_digit)   =>? literal::byte(digits, 16)
        | digits:$(digit [ digit digit? ])    =>? literal::byte(digits, 10)
        | "u{" digits:$hex_digit+ '}'         =>? literal::utf8(digits);

    #[token]
    #[accept(b"[[]]")]
    #[accept(b"[[long]]")]
    #[accept(b"[==[\r\na]]\r\n]==]" => b"a]]\n".to_vec())]
    #[reject(b"[=[a]]")]
    long_bracket -> Vec<u8> ::=
        level:long_open line_break? bytes:{ line_break => b'\n' | !long_close(level) any } long_close(level)
        => bytes;

    #[token]
    long_open -> usize ::= "[[" => 0 | '[' signs:$'='+ '[' => signs.len();

    long_close(level: usize) ::= ']' repeat('=', level) ']';

    line_break ::= "\r\n" | "\n\r" | '\n' | '\r';
    blank      ::= ' ' | '\t'..='\r';
    comment    ::= "--" (long_bracket | !long_open { any - newline } | error("unfinished long comment"));

    #[token]
    #[label("statement")]
    shebang ::= '#' s:span if(s.start == 0) { any - '\n' } ('\n' | eof);
}
