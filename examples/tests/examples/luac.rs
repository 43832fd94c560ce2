//! `lua` against Lua's own compiler.
//!
//! `NAUR_LUAC` names the compiler, such as `luac5.4`. `NAUR_LUA_FILES` lists folders of Lua files,
//! separated as in `PATH`.

use crate::common::{finish, lua_files, note, setting, spelled, start};
use bstr::{BStr, ByteSlice};
use naur_examples::lua::chunk;

/// Parts of the compiler's messages about mistakes that are not of syntax.
const BEYOND_SYNTAX: [&str; 7] = [
    "no visible label",
    "already defined on line",
    "jumps into the scope of local",
    "break outside loop",
    "outside a vararg function",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
];

const CUTS_PER_FILE: usize = 10;

/// Compares verdicts, and counts them.
#[derive(Default)]
struct Referee {
    compiler: String,
    accepted: usize,
    rejected: usize,
    beyond_syntax: usize,
}

impl Referee {
    fn new() -> Option<Self> {
        Some(Self {
            compiler: setting("NAUR_LUAC")?,
            ..Self::default()
        })
    }

    fn compare(&mut self, name: &str, source: &[u8]) {
        let theirs = finish(start(&self.compiler, &["-p", "-"]), source);
        if BEYOND_SYNTAX.iter().any(|part| theirs.err.contains(part)) {
            self.beyond_syntax += 1;
            return;
        }
        match (chunk().parse(source).err(), theirs.status) {
            (None, Some(0)) => self.accepted += 1,
            (Some(_), Some(1)) => self.rejected += 1,
            (ours, _) => panic!("{name}: our error is {ours:?}, but luac gave {theirs:?}"),
        }
    }

    fn sum_up(&self, what: &str) {
        note(&format!(
            "luac agrees on {what}: {} accepted, {} rejected; {} set aside as beyond syntax",
            self.accepted, self.rejected, self.beyond_syntax
        ));
    }
}

#[test]
fn agrees_on_real_files_whole_and_cut_off() {
    let (Some(mut referee), Some(folders)) = (Referee::new(), setting("NAUR_LUA_FILES")) else {
        return;
    };
    let files = lua_files(&folders);
    let mut random = fastrand::Rng::with_seed(1);
    for (name, source) in &files {
        referee.compare(name, source);
        let lines: Vec<_> = source.lines_with_terminator().collect();
        for _ in 0..CUTS_PER_FILE {
            let kept = random.usize(..=lines.len());
            referee.compare(&format!("{kept} lines of {name}"), &lines[..kept].concat());
        }
    }
    assert!(referee.accepted > 0 && referee.rejected > 0);
    referee.sum_up(&format!("{} files, whole and cut off", files.len()));
}

#[test]
fn a_syntax_tree_spells_each_real_file() {
    let Some(folders) = setting("NAUR_LUA_FILES") else {
        return;
    };
    let mut trees = 0;
    for (name, source) in lua_files(&folders) {
        if let Ok(tree) = chunk().syntax_tree(&source[..]) {
            assert!(spelled(&tree) == source, "{name}");
            trees += 1;
        } else {
            assert!(chunk().parse(&source[..]).is_err(), "{name}");
        }
    }
    assert!(trees > 0);
}

#[test]
fn accepts_generated_sentences() {
    let Some(mut referee) = Referee::new() else {
        return;
    };
    // The compiler stops at its first complaint, so only a sentence that it read to the end counts.
    for sentence in chunk().sentences(1).take(10_000) {
        referee.compare(&format!("{:?}", BStr::new(&sentence)), &sentence);
        if referee.accepted == 1_000 {
            break;
        }
    }
    assert_eq!((referee.accepted, referee.rejected), (1_000, 0));
    referee.sum_up("generated sentences");
}

#[test]
fn agrees_on_damaged_sentences() {
    let Some(mut referee) = Referee::new() else {
        return;
    };
    let mut random = fastrand::Rng::with_seed(2);
    let sentences = chunk().sentences(2).filter(|text| !text.is_empty());
    for mut sentence in sentences.take(2_000) {
        let place = random.usize(..sentence.len());
        match random.bool() {
            true => drop(sentence.remove(place)),
            false => sentence.insert(place, *random.choice(b"=.:<>~-/[]()'\\0ex \n").unwrap()),
        }
        referee.compare(&format!("{:?}", BStr::new(&sentence)), &sentence);
    }
    assert!(referee.accepted > 100 && referee.rejected > 100);
    referee.sum_up("damaged sentences");
}
