//! Lua in the manner of a library: commented functions of mostly short statements.

use fastrand::Rng;

use crate::words::{fill, list, number, phrase, pick, word};

const OPERATORS: &[&str] = &[
    "+", "+", "-", "*", "/", "%", "..", "..", "==", "==", "~=", "<", "<=", ">", "and", "and", "or",
];

pub fn program(size: usize) -> String {
    fill(size, "\n", definition)
}

fn definition(rng: &mut Rng) -> String {
    let comment = match rng.usize(..5) {
        0 => format!("--[[ {}\n     {} ]]", phrase(rng, 10), phrase(rng, 10)),
        _ => format!("-- {}", phrase(rng, 10)),
    };
    let start = pick(rng, &["local function ", "function M.", "function M:"]);
    let (name, parameters) = (word(rng), names(rng, 3));
    let (body, result) = (block(rng, 1), expression(rng, 2));
    format!("{comment}\n{start}{name}({parameters})\n{body}  return {result}\nend\n")
}

fn names(rng: &mut Rng, most: usize) -> String {
    list(rng, most, ", ", |rng| word(rng).into())
}

fn block(rng: &mut Rng, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let line = |rng: &mut Rng| format!("{indent}{}\n", statement(rng, depth));
    list(rng, 4, "", line)
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let body = |rng: &mut Rng| format!("\n{}{}", block(rng, depth + 1), "  ".repeat(depth));
    let value = expression(rng, 2);
    match rng.usize(..if depth < 3 { 20 } else { 12 }) {
        0..=3 => format!("local {} = {value}", names(rng, 2)),
        4..=7 => format!("{} = {value}", variable(rng)),
        8..=10 => call(rng, 2),
        11 => format!("{} -- {}", call(rng, 1), phrase(rng, 6)),
        12 | 13 => format!("if {value} then{}end", body(rng)),
        14 => {
            let [first, second, last] = [(); 3].map(|()| body(rng));
            let test = expression(rng, 1);
            format!("if {value} then{first}elseif {test} then{second}else{last}end")
        }
        15 => format!("for i = 1, #{} do{}end", variable(rng), body(rng)),
        16 => format!("for k, v in pairs({}) do{}end", variable(rng), body(rng)),
        17 => format!("while {value} do{}end", body(rng)),
        18 => format!("repeat{}until {value}", body(rng)),
        _ => format!("{}(function(x, ...){}end)", variable(rng), body(rng)),
    }
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    let mut text = operand(rng, depth);
    while rng.usize(..4) == 0 {
        text += &format!(" {} {}", pick(rng, OPERATORS), operand(rng, depth));
    }
    text
}

fn operand(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth > 0 { 18 } else { 14 }) {
        0..=5 => variable(rng),
        6 | 7 => number(rng, 4).to_string(),
        8 => format!("{}.{}", number(rng, 2), number(rng, 2)),
        9 | 10 => format!("\"{}\"", phrase(rng, 4)),
        11 => format!("'{}{}'", word(rng), pick(rng, &["", "", r": %s\n"])),
        12 => pick(rng, &["nil", "true", "false", "{}"]).into(),
        13 => format!("{}{}", pick(rng, &["not ", "#", "-"]), variable(rng)),
        14 | 15 => call(rng, depth - 1),
        16 => format!("({})", expression(rng, depth - 1)),
        _ => format!("{{ {} }}", list(rng, 4, ", ", |rng| field(rng, depth - 1))),
    }
}

fn field(rng: &mut Rng, depth: usize) -> String {
    let value = expression(rng, depth);
    match rng.usize(..5) {
        0 => format!("[\"{}\"] = {value}", word(rng)),
        1 | 2 => format!("{} = {value}", word(rng)),
        _ => value,
    }
}

fn variable(rng: &mut Rng) -> String {
    match rng.usize(..6) {
        0 => format!("{}[{}]", word(rng), pick(rng, &["i", "k", "1", "i + 1"])),
        1 | 2 => format!("{}.{}", word(rng), word(rng)),
        _ => word(rng).into(),
    }
}

fn call(rng: &mut Rng, depth: usize) -> String {
    let receiver = pick(rng, &["", "", "table.", "self:"]);
    let arguments = list(rng, 3, ", ", |rng| expression(rng, depth));
    format!("{receiver}{}({arguments})", word(rng))
}
