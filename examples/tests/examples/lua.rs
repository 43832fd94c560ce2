//! Lua's tree, its corners, and recovery.

use crate::common::{assert_contains, naur};
use naur_examples::lua::tree::{Expr, ExprKind, Number, Statement};
use naur_examples::lua::{chunk, exp};

const THREE_MISTAKES: &str = "\
local function walk(tree)
  for _, child in ipairs(tree) do
    if child.leaf then
      local size = child.size +
      return size
    end
    while child do
      child = = child.next
      count = count + 1
    end
  end
  local 7 = tree
  return count
end
print(walk(root))
";

fn node(source: &str) -> ExprKind<'_> {
    exp().parse(source.as_bytes()).unwrap().node
}

/// The source of an expression, with each operation in parentheses.
fn grouped(expr: &Expr, source: &str) -> String {
    match &expr.node {
        ExprKind::Unary(operator, a) => format!("({operator:?} {})", grouped(a, source)),
        ExprKind::Binary(first, rest) => rest.iter().fold(grouped(first, source), |a, (op, b)| {
            format!("({a} {op:?} {})", grouped(b, source))
        }),
        _ => source[expr.span].to_owned(),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (source, groups) in [
        ("a or b and c < d", "(a Or (b And (c Less d)))"),
        ("a ~= b | c ~ d", "(a NotEqual (b BitOr (c BitXor d)))"),
        ("a ~ b & c >> d", "(a BitXor (b BitAnd (c ShiftRight d)))"),
        ("a << b .. c + d", "(a ShiftLeft (b Concat (c Add d)))"),
        ("a .. b .. ...", "(a Concat (b Concat ...))"),
        ("a - b - c % d", "((a Subtract b) Subtract (c Modulo d))"),
        ("#a // ~b", "((Length a) FloorDivide (BitNot b))"),
        ("-a ^ -b ^ c", "(Negate (a Power (Negate (b Power c))))"),
        ("not f(x).y == z", "((Not f(x).y) Equal z)"),
    ] {
        let expr = exp().parse(source.as_bytes()).unwrap();
        assert_eq!(grouped(&expr, source), groups);
    }
}

#[test]
fn numerals_have_their_values() {
    for (source, number) in [
        ("007", Number::Integer(7)),
        ("0XfF", Number::Integer(255)),
        ("0x10000000000000001", Number::Integer(1)),
        ("3.", Number::Float(3.0)),
        (".5E+1", Number::Float(5.0)),
        ("0x.4P-1", Number::Float(0.125)),
        ("0x1p-1074", Number::Float(5e-324)),
        ("0x1.fffffffffffffp1023", Number::Float(f64::MAX)),
    ] {
        assert_eq!(node(source), ExprKind::Number(number), "{source}");
    }
}

#[test]
fn strings_have_their_bytes() {
    let strings: [(&str, &[u8]); 5] = [
        (r#""\a\b\f\n\r\t\v\\\"\'""#, b"\x07\x08\x0c\n\r\t\x0b\\\"'"),
        ("'\\0\\0491\\xfF\\\r\n\\z \n.'", b"\x0011\xff\n."),
        (r"'\u{e9}\u{1F980}'", "é🦀".as_bytes()),
        (r"'\u{7FFFFFFF}'", b"\xfd\xbf\xbf\xbf\xbf\xbf"),
        ("[=[\n\\n--]]\r]=]", b"\\n--]]\n"),
    ];
    for (source, bytes) in strings {
        assert_eq!(node(source), ExprKind::String(bytes.into()), "{source}");
    }
}

#[test]
fn spans_leave_out_comments_and_white_space() {
    let source = "#!/bin/lua\n --[[ a ]] x = 1 -- b\n\tdo end --[==[ ]] ]==]\n";
    let block = chunk().parse(source.as_bytes()).unwrap();
    let texts: Vec<_> = block.iter().map(|stat| &source[stat.span]).collect();
    assert_eq!(texts, ["x = 1", "do end"]);
}

#[test]
fn a_parenthesis_on_the_next_line_continues_a_call() {
    let statements = |source: &[u8]| chunk().parse(source).unwrap().len();
    assert_eq!(statements(b"a = b\n(c).d()"), 1);
    assert_eq!(statements(b"a = b;\n(c).d()"), 3);
}

#[test]
fn errors_say_what_is_wrong() {
    for (source, message) in [
        ("x = ", "1:5: expected expression, found end of input"),
        ("local x <big>", r#"1:10: expected "close" or "const""#),
        ("local end", r#"1:7: expected "function" or name"#),
        ("x = '\\256'", "1:7: a decimal escape can be at most 255"),
        ("; end", "1:3: expected end of input or statement"),
        ("--[[ a", "unfinished long comment"),
    ] {
        let error = chunk().parse(source.as_bytes()).unwrap_err();
        assert_contains(&error.to_string(), message);
    }
}

#[test]
fn three_mistakes_give_three_errors_and_a_tree_of_the_rest() {
    let (block, errors) = chunk().parse_recovering(THREE_MISTAKES.as_bytes());
    let errors: Vec<_> = errors.iter().map(ToString::to_string).collect();
    let expected = [
        r#"5:7: expected expression, found "return""#,
        r#"8:15: expected expression, found "=""#,
        r#"12:9: expected "function" or name, found "7""#,
    ];
    assert_eq!(errors, expected);

    // Blanks keep the spans of what is left.
    let broken = [
        "local size = child.size +",
        "child = = child.next",
        "local 7 = tree",
    ];
    let blank = |source: String, part: &&str| source.replace(part, &" ".repeat(part.len()));
    let rest = broken.iter().fold(THREE_MISTAKES.to_owned(), blank);
    let rest = chunk().parse(rest.as_bytes()).unwrap();
    assert!(matches!(rest[0].node, Statement::LocalFunction(..)));
    assert_eq!(block, Some(rest));
}

#[test]
fn the_command_line_reports_every_mistake() {
    let report = naur(&["lua"], THREE_MISTAKES).failed(1);
    let places: Vec<_> = report
        .lines()
        .filter_map(|line| line.split_once("<stdin>:"))
        .map(|(_, place)| place)
        .collect();
    assert_eq!(places, ["5:7", "8:15", "12:9"]);
}
