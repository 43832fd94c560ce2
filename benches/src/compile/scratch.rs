//! A generated crate whose builds can be timed.

use std::ops::Mul;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fmt, fs};

use anyhow::{Context, Result, ensure};

use crate::table::show_time;
use crate::timing::children_cpu_time;

/// How long a build took, and the processor time of all its processes.
#[derive(Clone, Copy)]
pub struct BuildTime {
    pub wall: Duration,
    pub cpu: Duration,
}

impl BuildTime {
    pub const MAX: Self = Self {
        wall: Duration::MAX,
        cpu: Duration::MAX,
    };

    pub fn min(self, other: Self) -> Self {
        Self {
            wall: self.wall.min(other.wall),
            cpu: self.cpu.min(other.cpu),
        }
    }
}

impl Mul<u32> for BuildTime {
    type Output = Self;

    fn mul(self, factor: u32) -> Self {
        Self {
            wall: self.wall * factor,
            cpu: self.cpu * factor,
        }
    }
}

impl fmt::Display for BuildTime {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} (CPU {})", show_time(self.wall), show_time(self.cpu))
    }
}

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

    /// A debug build of whatever is out of date.
    pub fn build(&self) -> Result<BuildTime> {
        self.cargo(&["fetch"])?;
        let (start, cpu_before) = (Instant::now(), children_cpu_time());
        self.cargo(&["build", "--offline"])?;
        let (wall, cpu) = (start.elapsed(), children_cpu_time() - cpu_before);
        Ok(BuildTime { wall, cpu })
    }

    /// A debug build of the crate and all its dependencies, from nothing but their sources.
    pub fn clean_build(&self) -> Result<BuildTime> {
        self.cargo(&["clean"])?;
        self.build()
    }

    /// A debug build of the crate from nothing, once its dependencies have been built.
    pub fn own_build(&self) -> Result<BuildTime> {
        self.cargo(&["clean", "--package", &self.name])?;
        self.build()
    }

    /// An incremental debug build after the string literal `old` becomes `new` in `file`.
    pub fn rebuild(&self, file: &str, old: &str, new: &str) -> Result<BuildTime> {
        self.build()?;
        let text = fs::read_to_string(self.root.join("src").join(file))?;
        let [old, new] = [old, new].map(|word| format!("{word:?}"));
        ensure!(text.contains(&old), "{file} has no {old}");
        self.write(file, &text.replace(&old, &new))?;
        self.build()
    }

    /// Builds a stripped release binary, and gives its path.
    pub fn release_binary(&self) -> Result<PathBuf> {
        self.cargo(&["build", "--release"])?;
        Ok(self.root.join("target/release").join(&self.name))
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
