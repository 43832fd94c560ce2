//! The `lua` example, rule for rule, less its error recovery.
//!
//! Each token skips what follows it, so nothing is skipped twice, and notes in `end` where it
//! stopped, so that spans leave the skipped text out.

use std::cell::Cell;

use bstr::{BStr, BString};
use naur::Span;
use peg::error::ParseError;

use super::literal;
use super::tree::{
    Attribute, BinaryOp, Block, Expr, ExprKind, Field, Function, FunctionName, Head, Name, Number,
    Prefixed, Spanned, Statement, Steps, Suffix, UnaryOp,
};

peg::parser! {
    grammar lua(end: &Cell<usize>) for [u8] {
        pub rule chunk() -> Block<'input> = shebang()? _ b:block() { b }

        rule block() -> Block<'input> = body:spanned(<stat()>)* last:spanned(<retstat()>)? {
            let mut body = body;
            body.extend(last);
            body
        }

        rule stat() -> Statement<'input>
            = ";" _ { Statement::Empty }
            / "::" _ label:name() "::" _ { Statement::Label(label) }
            / "break" __ { Statement::Break }
            / "goto" __ label:name() { Statement::Goto(label) }
            / body:do_block() { Statement::Do(body) }
            / "while" __ test:exp() body:do_block() { Statement::While(test, body) }
            / "repeat" __ body:block() "until" __ test:exp() { Statement::Repeat(body, test) }
            / "if" __ branches:(test:exp() "then" __ b:block() { (test, b) }) ++ ("elseif" __)
              otherwise:("else" __ b:block() { b })? "end" __
              { Statement::If(branches, otherwise) }
            / "for" __ counter:name() "=" _ range:steps() body:do_block()
              { Statement::For(counter, range, body) }
            / "for" __ names:namelist() "in" __ values:explist() body:do_block()
              { Statement::ForIn(names, values, body) }
            / "function" __ path:funcname() body:funcbody() { Statement::Function(path, body) }
            / "local" __ "function" __ n:name() body:funcbody()
              { Statement::LocalFunction(n, body) }
            / "local" __ names:(n:name() a:attrib()? { (n, a) }) ++ ("," _) values:assigned()?
              { Statement::Local(names, values.unwrap_or_default()) }
            / assignment_or_call()

        rule assignment_or_call() -> Statement<'input>
            = start:prefixexp()
              rest:(others:("," _ v:var() { v })* values:assigned() { (others, values) })? {?
                match rest {
                    Some((others, values)) if start.is_variable() => {
                        Ok(Statement::assign(start, others, values))
                    }
                    None if start.is_call() => Ok(Statement::Call(start)),
                    _ => Err("statement"),
                }
            }

        rule assigned() -> Vec<Expr<'input>> = "=" _ values:explist() { values }

        rule retstat() -> Statement<'input>
            = "return" __ values:exp() ** ("," _) (";" _)? { Statement::Return(values) }

        rule steps() -> Box<Steps<'input>>
            = start:exp() "," _ limit:exp() step:("," _ e:exp() { e })?
              { Box::new(Steps { start, limit, step }) }

        rule do_block() -> Block<'input> = "do" __ body:block() "end" __ { body }

        rule attrib() -> Attribute
            = "<" _ kind:("const" { Attribute::Const } / "close" { Attribute::Close }) _
              !">=" ">" _ { kind }

        rule funcname() -> FunctionName<'input>
            = path:name() ++ ("." _) method:(":" _ n:name() { n })?
              { FunctionName { path, method } }

        rule namelist() -> Vec<Name<'input>> = name() ++ ("," _)
        rule explist() -> Vec<Expr<'input>> = exp() ++ ("," _)

        // An action in a table cannot fail, so `None` stands for a tree that is too tall.
        rule exp() -> Expr<'input> = e:operations() {? e.ok_or("a shorter expression") }

        rule operations() -> Option<Expr<'input>> = precedence! {
            a:(@) "or" __ b:@ { binary(a, BinaryOp::Or, b) }
            --
            a:(@) "and" __ b:@ { binary(a, BinaryOp::And, b) }
            --
            a:(@) op:compare_op() _ b:@ { binary(a, op, b) }
            --
            a:(@) "|" _ b:@ { binary(a, BinaryOp::BitOr, b) }
            --
            a:(@) "~" !"=" _ b:@ { binary(a, BinaryOp::BitXor, b) }
            --
            a:(@) "&" _ b:@ { binary(a, BinaryOp::BitAnd, b) }
            --
            a:(@) op:shift_op() _ b:@ { binary(a, op, b) }
            --
            a:@ ".." !"." _ b:(@) { binary(a, BinaryOp::Concat, b) }
            --
            a:(@) op:sum_op() _ b:@ { binary(a, op, b) }
            --
            a:(@) op:product_op() _ b:@ { binary(a, op, b) }
            --
            start:position!() op:unop() _ a:@ { unary(start, op, a) }
            --
            a:@ "^" _ b:(@) { binary(a, BinaryOp::Power, b) }
            --
            a:spanned(<operand()>) { Some(a) }
        }

        rule operand() -> ExprKind<'input>
            = "nil" __ { ExprKind::Nil }
            / "false" __ { ExprKind::Bool(false) }
            / "true" __ { ExprKind::Bool(true) }
            / "..." _ { ExprKind::Varargs }
            / n:numeral() _ { ExprKind::Number(n) }
            / "function" __ body:funcbody() { ExprKind::Function(body) }
            / prefix:prefixexp() { ExprKind::Prefixed(prefix) }
            / table_or_string()

        rule table_or_string() -> ExprKind<'input>
            = "{" _ fields:(all:field() ++ separator() separator()? { all })? "}" _
              { ExprKind::Table(fields.unwrap_or_default()) }
            / text:string() _ { ExprKind::String(text) }

        rule separator() = [b',' | b';'] _

        rule prefixexp() -> Prefixed<'input>
            = head:primary() suffixes:spanned(<suffix()>)* !"(" { Prefixed { head, suffixes } }

        rule var() -> Prefixed<'input>
            = target:prefixexp() {? Some(target).filter(Prefixed::is_variable).ok_or("variable") }

        rule primary() -> Head<'input>
            = n:name() { Head::Name(n) }
            / "(" _ inner:exp() ")" _ { Head::Parenthesised(Box::new(inner)) }

        rule suffix() -> Suffix<'input>
            = "." !"." _ key:name() { Suffix::Member(key) }
            / key:index() { Suffix::Index(key) }
            / ":" !":" _ method:name() arguments:args() { Suffix::Method(method, arguments) }
            / arguments:args() { Suffix::Call(arguments) }

        rule index() -> Expr<'input> = "[" !("="* "[") _ key:exp() "]" _ { key }

        rule args() -> Vec<Expr<'input>>
            = "(" _ values:exp() ** ("," _) ")" _ { values }
            / only:spanned(<table_or_string()>) { vec![only] }

        rule funcbody() -> Function<'input> = "(" _ list:parlist() ")" _ body:block() "end" __ {
            let (parameters, variadic) = list;
            Function { parameters, variadic, body }
        }

        rule parlist() -> (Vec<Name<'input>>, bool)
            = names:namelist() dots:("," _ "..." _ {})? { (names, dots.is_some()) }
            / dots:("..." _ {})? { (Vec::new(), dots.is_some()) }

        rule field() -> Field<'input>
            = key:index() "=" _ value:exp() { Field::Indexed(key, value) }
            / key:name() "=" !"=" _ value:exp() { Field::Named(key, value) }
            / value:exp() { Field::Positional(value) }

        rule spanned<T>(item: rule<T>) -> Spanned<T>
            = start:position!() node:item() { Spanned { node, span: Span { start, end: end.get() } } }

        rule compare_op() -> BinaryOp
            = "==" { BinaryOp::Equal } / "~=" { BinaryOp::NotEqual }
            / "<=" { BinaryOp::LessOrEqual } / ">=" { BinaryOp::GreaterOrEqual }
            / "<" !"<" { BinaryOp::Less } / ">" !">" { BinaryOp::Greater }
        rule shift_op() -> BinaryOp = "<<" { BinaryOp::ShiftLeft } / ">>" { BinaryOp::ShiftRight }
        rule sum_op() -> BinaryOp = "+" { BinaryOp::Add } / "-" { BinaryOp::Subtract }
        rule product_op() -> BinaryOp
            = "*" { BinaryOp::Multiply } / "//" { BinaryOp::FloorDivide }
            / "/" { BinaryOp::Divide } / "%" { BinaryOp::Modulo }
        rule unop() -> UnaryOp
            = "-" { UnaryOp::Negate } / "not" !word_byte() { UnaryOp::Not }
            / "#" { UnaryOp::Length } / "~" { UnaryOp::BitNot }

        rule name() -> Name<'input> = n:spanned(<w:word() _ { BStr::new(w) }>) { n }

        rule word() -> &'input [u8]
            = text:$([b'a'..=b'z' | b'A'..=b'Z' | b'_'] word_byte()*)
              {? if is_keyword(text) { Err("name") } else { Ok(text) } }

        rule numeral() -> Number = n:(hexadecimal() / decimal()) !(word_byte() / ".") { n }

        rule hexadecimal() -> Number
            = "0" [b'x' | b'X'] digits:$(mantissa(<hex_digit() {}>))
              power:([b'p' | b'P'] e:$(exponent()) { e })?
              {? literal::hexadecimal(digits, power).or(Err("numeral")) }
        rule decimal() -> Number
            = text:$(mantissa(<digit() {}>) ([b'e' | b'E'] exponent())?)
              {? literal::decimal(text).or(Err("numeral")) }

        rule mantissa(figure: rule<()>) = figure()+ ("." figure()*)? / "." figure()+
        rule exponent() = [b'+' | b'-']? digit()+

        rule string() -> BString = bytes:(quoted() / long_bracket()) { BString::from(bytes) }

        rule quoted() -> Vec<u8>
            = quote:[b'"' | b'\''] pieces:piece(quote)* [c if c == quote] { pieces.concat() }

        rule piece(quote: u8) -> Vec<u8>
            = "\\" bytes:escape() { bytes }
            / run:$([c if c != quote && !matches!(c, b'\\' | b'\n' | b'\r')]+) { run.to_vec() }

        rule escape() -> Vec<u8>
            = "a" { vec![0x07] } / "b" { vec![0x08] } / "f" { vec![0x0c] } / "v" { vec![0x0b] }
            / "r" { vec![b'\r'] } / "t" { vec![b'\t'] } / ("n" / line_break()) { vec![b'\n'] }
            / itself:[b'\\' | b'"' | b'\''] { vec![itself] }
            / "z" blank()* { Vec::new() }
            / "x" digits:$(hex_digit()*<2>) {? literal::byte(digits, 16) }
            / digits:$(digit()*<1,3>) {? literal::byte(digits, 10) }
            / "u{" digits:$(hex_digit()+) "}" {? literal::utf8(digits) }

        rule long_bracket() -> Vec<u8>
            = level:long_open() line_break()?
              bytes:(line_break() { b'\n' } / !long_close(level) byte:[_] { byte })*
              long_close(level) { bytes }

        rule long_open() -> usize = "[" signs:$("="*) "[" { signs.len() }
        rule long_close(level: usize) = "]" "="*<{level}> "]"

        rule comment() = "--" (
            level:long_open() ([^ b']']+ / !long_close(level) "]")* long_close(level)
            / !long_open() [^ b'\n' | b'\r']*
        )

        rule shebang() = "#" [^ b'\n']*
        rule line_break() = "\r\n" / "\n\r" / "\n" / "\r"
        rule blank() = [b' ' | b'\t'..=b'\r']
        rule digit() = [b'0'..=b'9']
        rule hex_digit() = [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']
        rule word_byte() = [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']

        // What follows a keyword, and what follows any other token.
        rule __ = !word_byte() _
        rule _ = at:position!() blank()* (comment() blank()*)* { end.set(at) }
    }
}

pub fn parse(source: &[u8]) -> Result<Block<'_>, ParseError<usize>> {
    lua::chunk(source, &Cell::new(0))
}

fn unary(start: usize, operator: UnaryOp, operand: Option<Expr>) -> Option<Expr> {
    let operand = operand?;
    let end = operand.span.end;
    Expr::unary(operator, operand, Span { start, end }).ok()
}

fn binary<'i>(a: Option<Expr<'i>>, operator: BinaryOp, b: Option<Expr<'i>>) -> Option<Expr<'i>> {
    let (a, b) = (a?, b?);
    let (start, end) = (a.span.start, b.span.end);
    Expr::binary(a, operator, b, Span { start, end }).ok()
}

#[rustfmt::skip]
fn is_keyword(word: &[u8]) -> bool {
    matches!(
        word,
        b"and" | b"break" | b"do" | b"else" | b"elseif" | b"end" | b"false" | b"for" | b"function"
            | b"goto" | b"if" | b"in" | b"local" | b"nil" | b"not" | b"or" | b"repeat" | b"return"
            | b"then" | b"true" | b"until" | b"while"
    )
}
