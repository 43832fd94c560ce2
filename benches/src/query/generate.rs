//! Scripts to parse.

use fastrand::Rng;

use crate::words::{fill, list, number, phrase, pick, word};

pub fn script(size: usize) -> String {
    fill(size, "\n", |rng| {
        let statement = statement(rng) + ";";
        if rng.usize(..4) == 0 {
            statement.to_lowercase()
        } else {
            statement
        }
    })
}

fn statement(rng: &mut Rng) -> String {
    let table = word(rng);
    match rng.usize(..8) {
        0 => {
            let columns = list(rng, 5, ", ", |rng| word(rng).into());
            let values = list(rng, 5, ", ", literal);
            format!("INSERT INTO {table} ({columns}) VALUES ({values})")
        }
        1 => {
            let assignment = |rng: &mut Rng| format!("{} = {}", word(rng), operand(rng));
            let assignments = list(rng, 3, ", ", assignment);
            format!("UPDATE {table} SET {assignments} WHERE {}", condition(rng))
        }
        2 => format!("DELETE FROM {table} WHERE {}", condition(rng)),
        _ => select(rng),
    }
}

fn select(rng: &mut Rng) -> String {
    let output = |rng: &mut Rng| match rng.usize(..3) {
        0 => format!("{} AS {}", operand(rng), word(rng)),
        _ => column(rng),
    };
    let key = |rng: &mut Rng| column(rng) + pick(rng, &["", " ASC", " DESC"]);
    let start = pick(rng, &["SELECT", "SELECT", "SELECT DISTINCT"]);
    let mut text = format!("{start} {} FROM {}", list(rng, 4, ", ", output), word(rng));
    for _ in 0..rng.usize(..3) {
        let kind = pick(rng, &["", "INNER ", "LEFT ", "LEFT OUTER ", "RIGHT "]);
        let (table, left, right) = (word(rng), column(rng), column(rng));
        text += &format!("\n  {kind}JOIN {table} ON {left} = {right}");
    }
    if rng.usize(..4) > 0 {
        text += &format!("\n  WHERE {}", condition(rng));
    }
    if rng.usize(..4) == 0 {
        let groups = list(rng, 2, ", ", column);
        text += &format!("\n  GROUP BY {groups} HAVING {}", test(rng));
    }
    if rng.bool() {
        let keys = list(rng, 2, ", ", key);
        text += &format!("\n  ORDER BY {keys} LIMIT {}", number(rng, 3));
    }
    text
}

fn condition(rng: &mut Rng) -> String {
    list(rng, 2, " OR ", |rng| list(rng, 2, " AND ", test))
}

fn test(rng: &mut Rng) -> String {
    let column = column(rng);
    match rng.usize(..20) {
        0 => format!("EXISTS ({})", select(rng)),
        1 => format!("NOT ({})", condition(rng)),
        2..=5 => column + pick(rng, &[" IS NULL", " IS NOT NULL"]),
        6..=7 => format!("{column} BETWEEN {} AND {}", number(rng, 2), number(rng, 5)),
        8..=9 => format!("{column} IN ({})", list(rng, 4, ", ", literal)),
        10..=11 => format!("{column} LIKE '{}%'", word(rng)),
        _ => column + pick(rng, &[" = ", " <> ", " <= ", " >= ", " < ", " > "]) + &operand(rng),
    }
}

fn operand(rng: &mut Rng) -> String {
    match rng.usize(..4) {
        0 => format!("{}({})", pick(rng, &["count", "max", "sum"]), column(rng)),
        1 => column(rng) + pick(rng, &[" + ", " - ", " * ", " / "]) + &operand(rng),
        _ => literal(rng),
    }
}

fn column(rng: &mut Rng) -> String {
    list(rng, 2, ".", |rng| word(rng).into())
}

fn literal(rng: &mut Rng) -> String {
    match rng.usize(..3) {
        0 => pick(rng, &["NULL", "TRUE", "FALSE"]).into(),
        1 => format!("'{}'", phrase(rng, 2)),
        _ => number(rng, 5).to_string(),
    }
}
