//! Inputs, exit statuses and wrong calls.

use crate::common::{SAMPLES, assert_contains, finish, naur, start_naur};
use naur_examples::catalog::GRAMMARS;
use std::io::Write;
use tempfile::NamedTempFile;

fn file(contents: &str) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(contents.as_bytes()).unwrap();
    file
}

fn name(file: &NamedTempFile) -> &str {
    file.path().to_str().unwrap()
}

#[test]
fn every_grammar_has_a_sample() {
    let names: Vec<_> = GRAMMARS.iter().map(|grammar| grammar.name).collect();
    assert_eq!(names, SAMPLES.map(|(name, _)| name));
}

#[test]
fn help_lists_the_grammars() {
    let help = naur(&["--help"], "").accepted();
    for (grammar, _) in SAMPLES {
        assert_contains(&help, &format!("\n  {grammar} "));
    }
    assert_eq!(naur(&["json", "-h"], "").accepted(), help);
}

#[test]
fn text_files_and_standard_input_read_alike() {
    for (grammar, sample) in SAMPLES {
        let result = naur(&[grammar], sample).accepted();
        assert!(result.len() > 1 && result.ends_with('\n'), "{result:?}");
        assert_eq!(naur(&[grammar, "-e", sample], "").accepted(), result);
        assert_eq!(naur(&[grammar, name(&file(sample))], "").accepted(), result);
    }
}

#[test]
fn inputs_are_read_in_order() {
    let run = naur(&["calc", "-e", "-1", name(&file("2")), "-", "-e4"], "3");
    assert_eq!(run.accepted(), "-1\n2\n3\n4\n");
}

#[test]
fn a_rejection_shows_its_place_and_exits_with_1() {
    let report = r#"error: expected value, found ","
 --> <text>:1:13
  |
1 | {"a": [1, 2,, 3]}
  |             ^
"#;
    let run = naur(&["json", "-e", r#"{"a": [1, 2,, 3]}"#], "");
    assert_eq!(run.failed(1), report);
}

#[test]
fn every_grammar_locates_a_stray_control_character_and_escapes_it() {
    // To MessagePack, these are four numbers.
    for (grammar, _) in SAMPLES.into_iter().filter(|sample| sample.0 != "msgpack") {
        let report = naur(&[grammar], "\x1b[2J").failed(1);
        assert_contains(&report, "--> <stdin>:1:1\n");
        assert!(!report.contains('\x1b'), "{report:?}");
    }
}

#[test]
fn a_bad_input_does_not_stop_the_others_and_the_worst_status_wins() {
    let broken = file("1 +\n*");
    let run = naur(&["calc", name(&broken), "-e", "7"], "");
    assert_eq!((run.status, &*run.out), (Some(1), "7\n"));
    assert_contains(&run.err, &format!("{}:2:1", name(&broken)));

    let run = naur(&["calc", "no/such/file", name(&broken), "-e", "7"], "");
    assert_eq!((run.status, &*run.out), (Some(2), "7\n"));
}

#[test]
fn a_wrong_call_or_an_unreadable_file_exits_with_2() {
    let calls: [(&[&str], &str); 11] = [
        (&[], "name a grammar: calc, json"),
        (&["yaml"], r#"no grammar is named "yaml""#),
        (&["json", "--pretty"], "--pretty"),
        (&["json", "-e"], "-e"),
        (&["json", "--sentences", "many"], "many"),
        (&["json", "--tree", "--trace"], "only one of"),
        (&["json", "--ebnf", "-e", "1"], "take no input"),
        (&["json", "--seed", "1"], "goes with --sentences"),
        (&["sql", "--sentences", "1"], "sql reads tokens"),
        (&["json", "no/such/file"], "cannot read no/such/file"),
        (&["json", "."], "cannot read ."),
    ];
    for (arguments, cause) in calls {
        assert_contains(&naur(arguments, "").failed(2), cause);
    }
}

#[test]
fn a_closed_output_pipe_ends_the_run_quietly() {
    let long_list = format!("[{}0]", "0,".repeat(20_000));
    let calls: [&[&str]; 4] = [
        &["json"],
        &["json", "--tree"],
        &["json", "--trace"],
        &["json", "--sentences", "1000000000"],
    ];
    for arguments in calls {
        let mut child = start_naur(arguments);
        drop(child.stdout.take());
        finish(child, long_list.as_bytes()).accepted();
    }
}

#[test]
fn closed_pipes_do_not_hide_a_rejection() {
    let broken_list = format!("[{}", "0,".repeat(20_000));
    for arguments in [&["json"][..], &["json", "--trace"]] {
        let mut child = start_naur(arguments);
        drop((child.stdout.take(), child.stderr.take()));
        assert_eq!(finish(child, broken_list.as_bytes()).status, Some(1));
    }
}

#[test]
fn a_stream_gives_each_value_before_the_next_is_sent() {
    use std::io::{BufRead, BufReader, Write};
    let mut child = start_naur(&["json", "--stream"]);
    let mut values = BufReader::new(child.stdout.take().unwrap()).lines();
    for (document, value) in [
        ("[true]", "Array([Bool(true)])"),
        ("\n\"é\"", "String(\"é\")"),
    ] {
        child
            .stdin
            .as_ref()
            .unwrap()
            .write_all(document.as_bytes())
            .unwrap();
        assert_eq!(values.next().unwrap().unwrap(), value);
    }
    assert_contains(&finish(child, b"\n[1 2]").failed(1), "<stdin>:3:4");
    assert_eq!(
        naur(&["msgpack", "--stream"], b"\xc0\x91\x01").accepted(),
        "Nil\nArray([Unsigned(1)])\n"
    );
    assert_contains(&naur(&["calc", "--stream"], "").failed(2), "no stream");
}
