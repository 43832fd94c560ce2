//! What the macro says of an ABNF file.

fn messages(inline: &str, file: &[u8]) -> Vec<String> {
    let source = format!("#![abnf(\"g.abnf\")] {inline}");
    let findings = naur_compiler::diagnose_with(source.parse().unwrap(), &|_| Ok(file.to_vec()));
    findings
        .iter()
        .map(|finding| finding.message.lines().next().unwrap().to_owned())
        .collect()
}

#[track_caller]
fn assert_says(inline: &str, file: &str, start: &str) {
    let found = messages(inline, file.as_bytes());
    assert!(
        matches!(&found[..], [only] if only.starts_with(start)),
        "{file:?} gives {found:?}"
    );
}

const TOP: &str = "top ::= a;";

#[test]
fn a_file_that_is_no_abnf_is_refused_at_its_line_and_column() {
    for (file, message) in [
        (
            "a = \"x\"\nb = \"y\" | \"z\"",
            "g.abnf:2:9: '|' has no meaning",
        ),
        (
            "a = \"x\"\r\n\r\nb = ( \"y\"\r\n",
            "g.abnf:3:5: this `(` has no `)`",
        ),
        ("\u{feff}a = [ \"y\" )", "g.abnf:1:5: this `[` has no `]`"),
        ("a = \"x\" )", "g.abnf:1:9: this bracket closes nothing"),
        (
            "; é\ra = \"x\rb = \"y\"",
            "g.abnf:2:5: this string has no closing",
        ),
        (
            "a = \"é\"",
            "g.abnf:1:5: a string holds only printable ASCII",
        ),
        ("a = <x", "g.abnf:1:5: this prose has no `>`"),
        ("a = \"x\" /", "g.abnf:1:9: expected a name"),
        ("a =", "g.abnf:1:1: expected a name"),
        (
            "a = \"x\" b = \"y\"\nb = \"z\"",
            "g.abnf:1:11: a rule must start on a line of its own",
        ),
        ("Appendix A\na = \"x\"", "g.abnf:1:1: expected a rule"),
        ("a = 3*2\"x\"", "g.abnf:1:5: no count lies in this range"),
        (
            "a = 99999999999\"x\"",
            "g.abnf:1:5: this count is too large",
        ),
        ("a = %xG", "g.abnf:1:5: expected a number in base 16"),
        ("a = %b12", "g.abnf:1:5: expected a number in base 2"),
        ("; nothing", "\"g.abnf\" has no rules"),
        ("a\0 \0=\0", "\"g.abnf\" holds NUL bytes"),
    ] {
        assert_says(TOP, file, message);
    }
}

#[test]
fn other_mistakes_count_only_in_rules_that_are_reached() {
    for (file, message) in [
        (
            "a = b\nb = \"x\" <more>",
            "g.abnf:2:9: prose cannot be matched",
        ),
        ("a = \"x\" ident", "g.abnf:1:9: `ident` is not defined"),
        (
            "a = b\nb = b \"x\" / \"y\"",
            "g.abnf:2:5: `b` is left-recursive",
        ),
        ("a = \"x\" a", "g.abnf:1:1: `a` can never finish"),
        ("a = \"x\"\nA = \"y\"", "g.abnf:2:1: `a` is defined twice"),
        ("a =/ \"x\"", "g.abnf:1:1: `=/` adds to `a`"),
        ("a = %x39-30", "g.abnf:1:5: this range runs backwards"),
        ("a = %xD800", "g.abnf:1:5: %xD800 is no character"),
        (
            "a = %x110000-110001",
            "g.abnf:1:5: %x110000 is no character",
        ),
    ] {
        assert_says(TOP, file, message);
        assert_eq!(
            messages("top ::= \"t\";", file.as_bytes()),
            [""; 0],
            "{file}"
        );
    }
    assert_says(
        "#![input([u8])] top ::= a;",
        "a = %x100",
        "g.abnf:1:5: %x100 is no byte",
    );
    assert_says(
        "top ::= a; b(n: u8) ::= \"x\";",
        "a = b",
        "g.abnf:1:5: `b` takes arguments",
    );
}

#[test]
fn a_file_is_read_as_people_save_it() {
    let plain = "a = b\n  / \"y\" ; why\nb = \"x\"\nb = \"x\"\n";
    for file in [
        plain.replace('\n', "\r\n").into_bytes(),
        plain.replace('\n', "\r").into_bytes(),
        plain.replace('\n', "\n\t  ").into_bytes(),
        plain
            .replace('\n', "\n\x0c\n")
            .replace(' ', "\u{a0}")
            .into_bytes(),
        format!("\u{feff}{}", plain.trim_end()).into_bytes(),
        [b"; caf\xe9\n", plain.as_bytes()].concat(),
    ] {
        assert_eq!(messages(TOP, &file), [""; 0], "{}", file.escape_ascii());
    }
}

#[test]
fn size_and_nesting_have_limits() {
    let nested = |depth| format!("a = {}\"x\"{}", "*[\"y\" ".repeat(depth), "]".repeat(depth));
    assert_eq!(messages(TOP, nested(32).as_bytes()), [""; 0]);
    assert_says(
        TOP,
        &nested(33),
        "g.abnf:1:198: brackets nest deeper than the limit of 32",
    );
    assert_says(
        TOP,
        &" ".repeat((1 << 20) + 1),
        "\"g.abnf\" is larger than the limit of 1 MiB",
    );
}

#[test]
fn a_missing_file_is_one_mistake() {
    let findings =
        naur_compiler::diagnose("#![abnf(\"no such file\")] top ::= a b;".parse().unwrap());
    assert!(
        matches!(&findings[..], [only] if only.message.contains("cannot be read")),
        "{findings:?}"
    );
}

#[test]
fn editing_the_file_rebuilds_the_crate() {
    let expansion =
        naur_compiler::compile("#![abnf(\"../grammars/range.abnf\")]".parse().unwrap()).to_string();
    let (_, included) = expansion.split_once("include_bytes").unwrap();
    assert!(
        included.split(';').next().unwrap().contains("range.abnf"),
        "{included:.200}"
    );
}

#[test]
fn a_mangled_file_gives_only_located_messages() {
    let (mut rng, original) = (
        fastrand::Rng::with_seed(naur_oracle::seed()),
        include_bytes!("../../grammars/forms.abnf"),
    );
    for _ in 0..300 {
        let mut file = original.to_vec();
        for _ in 0..rng.u8(1..6) {
            let (at, from) = (rng.usize(..file.len()), rng.usize(..original.len()));
            let piece = if rng.u8(..8) == 0 {
                vec![rng.u8(1..)]
            } else {
                original[from..original.len().min(from + rng.usize(..9))].to_vec()
            };
            file.splice(at..file.len().min(at + rng.usize(..5)), piece);
        }
        for message in messages("top ::= counted core empties wide more;", &file) {
            assert!(
                message.starts_with("g.abnf:")
                    || message.starts_with("there is no rule")
                    || message.contains("core rule"),
                "{message}"
            );
        }
    }
}

#[test]
fn a_rule_that_calls_the_one_that_it_replaces_is_told_so() {
    let source = r#"#![abnf("g.abnf")] a -> &'i str ::= $a;"#;
    let file = b"a = \"x\"\nb = a".to_vec();
    let findings = naur_compiler::diagnose_with(source.parse().unwrap(), &|_| Ok(file.clone()));
    assert!(
        findings[0]
            .message
            .contains("replaces any `a` of the ABNF file"),
        "{findings:?}"
    );
}
