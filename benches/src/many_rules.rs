//! A sound grammar of any size, for timing the macro.

/// How many rules in a row fall through to the next, as levels of precedence do.
const CHAIN: usize = 10;

/// The inside of a `grammar!` with `count` mutually recursive rules, starting at `rule_0`.
///
/// Each alternative has a keyword of its own, so none shadows another.
pub fn grammar(count: usize) -> String {
    let mut text = String::from("#![skip(space)]\npub ");
    for rule in 0..count {
        let [next, near, far] = [rule + 1, rule + 3, rule * 7 + 5].map(|other| other % count);
        let otherwise = if next % CHAIN == 0 {
            "natural".into()
        } else {
            format!("rule_{next}")
        };
        text += &format!(
            r#"rule_{rule} -> u64 ::=
    "sum_{rule}" "(" items:sep_by(rule_{next}, ",") ")" => items.iter().sum()
  | "add_{rule}" a:rule_{near} b:["to" rule_{far}] ";" => a + b.unwrap_or({rule})
  | {otherwise};
"#
        );
    }
    text
}
