//! A hundred errors in a large file, beside a parse of the same file without them.

use anyhow::Result;

use super::{BUDGET, ROUNDS};
use crate::examples::lua::chunk;
use crate::speed::MEGABYTE;
use crate::table::{Report, show_time};
use crate::timing::least_times;

const LIMIT: f64 = 10.0;
const ERRORS: usize = 100;

naur::grammar! {
    #![skip(space | "#" { any - newline })]

    settings -> Vec<Option<(&'i str, usize)>> ::= { !eof recover(ident "=" value, ";") ";" };
    value -> usize ::= natural => 1 | string => 1 | "(" all:sep_by(value, ",") ")" => all.len();

    #[token]
    string ::= '"' { any - ('"' | '\n') } '"';
}

pub fn times(report: &mut Report) -> Result<()> {
    for megabytes in [1, 10] {
        let size = megabytes * MEGABYTE / ERRORS;
        let line = "width = (80, \"a; b\", (1, 2)); # columns\n";
        let part = line.repeat(size / line.len());
        let broken = [
            "a = = 1;\n",
            "a = (1, 2;\n",
            "a = \"b;\n",
            "a = 1 (\";\");\n",
        ];
        compare(
            report,
            &format!("settings, {megabytes} MB"),
            &part,
            &broken,
            |text| {
                let (value, errors) = settings().parse_recovering(text);
                (value.is_some(), errors.len())
            },
        );
        let part = format!("do\n{}\nend\n", crate::lua::generate::program(size));
        let broken = [
            "x = = 1\n",
            "f(a, b\n",
            "if a b then c() end\n",
            "s = 'text\n",
        ];
        compare(
            report,
            &format!("Lua, {megabytes} MB"),
            &part,
            &broken,
            |text| {
                let (value, errors) = chunk().parse_recovering(text.as_bytes());
                (value.is_some(), errors.len())
            },
        );
    }
    Ok(())
}

fn compare(
    report: &mut Report,
    what: &str,
    part: &str,
    broken: &[&str],
    parse: fn(&str) -> (bool, usize),
) {
    let with_errors = broken
        .iter()
        .cycle()
        .take(ERRORS)
        .map(|mistake| [mistake, part].concat());
    let inputs = [(with_errors.collect(), ERRORS), (part.repeat(ERRORS), 0)];
    let times = least_times(&inputs, ROUNDS, BUDGET, |(text, errors)| {
        assert_eq!(parse(text), (true, *errors))
    });
    let clean = (
        &*format!("a clean parse, {}", show_time(times[1])),
        times[1],
    );
    report.hold_ratio(
        &format!("{ERRORS} errors in {what}"),
        times[0],
        clean,
        LIMIT,
    );
}
