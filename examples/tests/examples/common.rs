//! Runs programs, and says what they did.

use std::env;
use std::io::{self, Write};
use std::process::{Child, Command, Stdio};

use walkdir::WalkDir;

/// One accepted input for each grammar, over several lines where the grammar allows.
pub const SAMPLES: [(&str, &str); 14] = [
    ("calc", "2 *\n(3 + 4)\n"),
    ("json", "{\n  \"é🦀\": [1, true]\n}\n"),
    ("lua", "local s = 'é'\nprint(s)\n"),
    ("python", "if é:\n    f(1,\n2)\nelse: pass\n"),
    ("layout", "if a:\n    b = 1\nelse:\n    pass\n"),
    ("lambda", "let é = b\n    c = é\nin c\n"),
    ("datatypes", "data A = B\n  | C\ndata D = E\n"),
    ("script", "f x = g x\n      1\ny = 2\n"),
    ("sql", "select a\nfrom b where c = 'é'\n"),
    ("scheme", "; twice\n(f (f 1))\n"),
    ("regex", "a+\naa\nb\n"),
    ("english", "the pilot\nsaw a ship\n"),
    ("bencode", "d1:ali1eee\n"),
    ("msgpack", "ab"),
];

/// What a program did.
#[derive(Debug, PartialEq)]
pub struct Run {
    /// Absent if a signal ended it.
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    /// Standard output, of a run that succeeded in silence.
    #[track_caller]
    pub fn accepted(self) -> String {
        assert_eq!((self.status, &*self.err), (Some(0), ""));
        self.out
    }

    /// Standard error, of a run that ended with `status` and printed no result.
    #[track_caller]
    pub fn failed(self, status: i32) -> String {
        assert_eq!((self.status, &*self.out), (Some(status), ""), "{self:?}");
        self.err
    }
}

/// Runs the command line with `input` as its standard input.
pub fn naur(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(start_naur(arguments), input.as_ref())
}

pub fn start_naur(arguments: &[&str]) -> Child {
    start(env!("CARGO_BIN_EXE_naur-examples"), arguments)
}

pub fn start(program: &str, arguments: &[&str]) -> Child {
    Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("cannot run {program}: {error}"))
}

pub fn finish(mut child: Child, input: &[u8]) -> Run {
    // A program may end before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code(),
        out: String::from_utf8_lossy(&output.stdout).into_owned(),
        err: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

/// Writes past the test harness, which would hide what a passing test prints.
pub fn note(message: &str) {
    let _ = io::stderr().write_all(format!("note: {message}\n").as_bytes());
}

pub fn setting(name: &str) -> Option<String> {
    let skip = |_: &_| {
        note(&format!(
            "skipped a test on outside files: set {name} to run it"
        ))
    };
    env::var(name).inspect_err(skip).ok()
}

/// The name and contents of every Lua file in the folders.
pub fn lua_files(folders: &str) -> Vec<(String, Vec<u8>)> {
    files(folders, "lua")
}

pub fn files(folders: &str, extension: &str) -> Vec<(String, Vec<u8>)> {
    let walk = |folder| WalkDir::new(folder).follow_links(true).sort_by_file_name();
    let entries = env::split_paths(folders).flat_map(walk);
    entries
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|end| end == extension))
        .map(|path| (path.display().to_string(), std::fs::read(path).unwrap()))
        .collect()
}

/// The leaves of a syntax tree, one after another.
pub fn spelled(tree: &naur::Tree) -> Vec<u8> {
    let leaves = tree.nodes().filter(|node| node.children().next().is_none());
    leaves.flat_map(|leaf| leaf.bytes()).copied().collect()
}
