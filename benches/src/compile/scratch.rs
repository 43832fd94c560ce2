//! A generated crate whose builds can be timed.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

const ROUNDS: usize = 3;

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// A binary crate in the target folder, with a target folder of its own.
pub struct Scratch {
    name: String,
    root: PathBuf,
}

impl Scratch {
    /// Starts afresh, with no sources. `dependencies` are lines of a manifest.
    pub fn new(name: &str, dependencies: &str) -> Result<Self> {
        let binary = env::current_exe()?;
        let target = binary.ancestors().nth(2).context("no target folder")?;
        let root = target.join("scratch").join(name);
        if root.exists() {
            fs::remove_dir_all(&root)?;
        }
        fs::create_dir_all(&root)?;
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n\n\
             [profile.release]\nstrip = true\n\n[dependencies]\n{dependencies}\n"
        );
        fs::write(root.join("Cargo.toml"), manifest)?;
        // This holds each library to the version in the speed table.
        fs::copy(repository("benches/Cargo.lock"), root.join("Cargo.lock"))?;
        let name = name.into();
        Ok(Self { name, root })
    }

    /// Writes `file`, a path under `src`.
    pub fn write(&self, file: &str, text: &str) -> Result<()> {
        let path = self.root.join("src").join(file);
        fs::create_dir_all(path.parent().context("no parent folder")?)?;
        Ok(fs::write(path, text)?)
    }

    /// Copies a file of the repository to `file`, a path under `src`.
    pub fn copy(&self, original: &str, file: &str) -> Result<()> {
        let text = fs::read_to_string(repository(original));
        self.write(file, &text.with_context(|| original.to_owned())?)
    }

    /// A debug build of the crate and all its dependencies, from nothing but their sources.
    pub fn clean_build(&self) -> Result<Duration> {
        self.cargo(&["fetch"])?;
        self.least_build_time(|_| self.cargo(&["clean"]))
    }

    /// A debug build of the crate from nothing, with its dependencies already built.
    pub fn own_build(&self) -> Result<Duration> {
        self.cargo(&["build"])?;
        self.least_build_time(|_| self.cargo(&["clean", "--package", &self.name]))
    }

    /// An incremental debug build after the string literal `word` changes in `file`.
    pub fn rebuild_after_edit(&self, file: &str, word: &str) -> Result<Duration> {
        let original = fs::read_to_string(self.root.join("src").join(file))?;
        let literal = format!("\"{word}\"");
        ensure!(original.contains(&literal), "{file} has no {literal}");
        self.cargo(&["build"])?;
        let time = self.least_build_time(|round| {
            let edited = original.replace(&literal, &format!("\"{word}{round}\""));
            self.write(file, &edited)
        });
        self.write(file, &original)?;
        time
    }

    /// Builds a stripped release binary, and gives its path.
    pub fn release_binary(&self) -> Result<PathBuf> {
        self.cargo(&["build", "--release"])?;
        let binary = self.root.join("target/release").join(&self.name);
        Ok(binary.with_extension(env::consts::EXE_EXTENSION))
    }

    fn least_build_time(&self, prepare: impl Fn(usize) -> Result<()>) -> Result<Duration> {
        (0..ROUNDS).try_fold(Duration::MAX, |least, round| {
            prepare(round)?;
            let start = Instant::now();
            self.cargo(&["build", "--offline"])?;
            Ok(least.min(start.elapsed()))
        })
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", self.root.join("target"))
            // A compiler cache would make a clean build anything but.
            .env("RUSTC_WRAPPER", "")
            .output()?;
        ensure!(
            output.status.success(),
            "cargo {} failed in {}:\n{}",
            arguments.join(" "),
            self.root.display(),
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(())
    }
}
