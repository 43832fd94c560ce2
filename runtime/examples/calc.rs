//! The README's grammar, on the sum that is given as an argument.

use std::process::ExitCode;

naur::grammar! {
    #![skip(space)]

    expr   -> i64 ::= t:term ("+" e:expr =>? t.checked_add(e).ok_or("overflow") | "" => t);
    term   -> i64 ::= f:factor ("*" t:term =>? f.checked_mul(t).ok_or("overflow") | "" => f);
    factor -> i64 ::= number | "(" expr ")";

    #[token]
    number -> i64 ::= n:$digit+ =>? n.parse();
}

fn main() -> ExitCode {
    let sum = std::env::args().nth(1).unwrap_or_default();
    match expr().parse(sum.as_str()) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.report("sum", &sum));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
