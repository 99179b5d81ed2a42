//! A scratch folder with a copy of the examples, and a shell in it that finds `solve` and `verify`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::{env, fs};

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The texts of the files in a folder of the repository.
pub fn texts(folder: &str) -> Vec<String> {
    let paths = list(&repository().join(folder));
    paths.iter().filter(|path| path.is_file()).map(|path| fs::read_to_string(path).unwrap()).collect()
}

/// What a folder has, sorted.
pub fn list(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The folder with both commands. Cargo builds only this package's own for a test, so this builds `verify`.
static COMMANDS: LazyLock<&Path> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_BIN_EXE_solve")).parent().unwrap();
    let profile = folder.file_name().unwrap().to_str().unwrap().replace("debug", "dev");
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--quiet", "--bin", "verify", "--profile", &profile, "--target-dir"]);
    assert!(build.arg(folder.parent().unwrap()).current_dir(repository()).status().unwrap().success());
    folder
});

fn tools() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tools")
}

/// Unless the shell finds the DRAT checker `rate`, installs it from crates.io into target/tools.
static RATE: LazyLock<()> = LazyLock::new(|| {
    if Shell::new().run("rate --version").code != 0 {
        let mut install = Command::new(env!("CARGO"));
        install.args(["install", "--quiet", "--locked", "--debug", "rate@0.3.0", "--root"]).arg(tools());
        assert!(install.status().unwrap().success(), "cannot install rate");
    }
});

/// A formula that no search by resolution refutes in any time that matters: 21 pigeons in 20 holes.
pub fn pigeons() -> String {
    let seats = |pigeon| (0..20).map(|hole| format!("p{pigeon}_{hole}")).collect::<Vec<_>>().join(" | ");
    let mut clauses: Vec<String> = (0..=20).map(|pigeon| format!("({})", seats(pigeon))).collect();
    for (hole, one) in (0..20).flat_map(|hole| (0..=20).map(move |pigeon| (hole, pigeon))) {
        clauses.extend((0..one).map(|other| format!("!(p{one}_{hole} & p{other}_{hole})")));
    }
    clauses.join(" & ")
}

#[derive(Debug)]
pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The exit code and the first line.
    pub fn summary(&self) -> (i32, &str) {
        (self.code, self.stdout.lines().next().unwrap_or_default())
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }
}

pub struct Shell(tempfile::TempDir);

impl Shell {
    pub fn new() -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        for folder in ["examples", "examples/protocols"] {
            fs::create_dir(shell.path(folder)).unwrap();
            for example in list(&repository().join(folder)).iter().filter(|path| path.is_file()) {
                fs::copy(example, shell.path(folder).join(example.file_name().unwrap())).unwrap();
            }
        }
        shell
    }

    pub fn with(self, name: &str, text: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), text).unwrap();
        self
    }

    pub fn with_rate(self) -> Self {
        LazyLock::force(&RATE);
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names of the files beside the examples, hidden ones too.
    pub fn files(&self) -> Vec<String> {
        let names = list(self.0.path()).into_iter().map(|path| path.file_name().unwrap().to_string_lossy().into());
        names.filter(|name| name != "examples").collect()
    }

    pub fn command(&self, line: &str) -> Command {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let own = [COMMANDS.to_path_buf(), tools().join("bin")];
        let path = env::join_paths(own.into_iter().chain(env::split_paths(&inherited))).unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", line]).current_dir(&self.0).env("PATH", path).stdin(Stdio::null());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").env("TERM", "xterm");
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        let output = self.command(line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// Both streams as one. Slips get time to be found, so that what is shown does not depend on the machine's speed.
    pub fn screen(&self, line: &str) -> Outcome {
        let has_own = ["--no-warnings", "--warning-time", "--log"].iter().any(|option| line.contains(option));
        let patient = if has_own { "" } else { r#"solve() { command solve --warning-time 30 "$@"; }"# };
        self.run(&format!("exec 2>&1\n{patient}\n{line}"))
    }

    /// Each command with both of its streams, as they appear on a screen, and with its exit code unless that is 0.
    pub fn transcript(&self, lines: &[&str]) -> String {
        let record = |line: &&str| {
            let Outcome { code, stdout, .. } = self.screen(line);
            format!("$ {line}\n{stdout}{}", if code == 0 { String::new() } else { format!("[exit {code}]\n") })
        };
        lines.iter().map(record).collect::<Vec<_>>().join("\n")
    }
}
