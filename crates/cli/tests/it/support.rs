//! Runs the binary in a scratch directory.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_liftcode");

/// A scratch directory, which is the working directory of the commands run in it.
pub(crate) struct Sandbox(TempDir);

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// `liftcode` with arguments split at white space.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.args(arguments.split_whitespace()).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        Run::of(arguments, &mut self.command(arguments))
    }

    pub(crate) fn run_with_input(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        self.write(".input", input);
        let input = fs::File::open(self.path(".input")).unwrap();
        Run::of(arguments, self.command(arguments).stdin(input))
    }

    /// Runs with at most this much address space.
    #[cfg(target_os = "linux")]
    pub(crate) fn run_capped(&self, arguments: &str, mebibytes: u64) -> Run {
        let script = format!("ulimit -v {} && exec \"$0\" \"$@\"", mebibytes * 1024);
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, BINARY]).args(arguments.split_whitespace());
        Run::of(arguments, shell.current_dir(self.0.path()))
    }
}

/// A finished command.
pub(crate) struct Run {
    arguments: String,
    /// `None` after a signal.
    pub(crate) status: Option<i32>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

impl Run {
    pub(crate) fn of(arguments: &str, command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        let status = output.status.code();
        Self { arguments: arguments.to_owned(), status, stdout: output.stdout, stderr }
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "liftcode {}\n{}", self.arguments, self.stderr);
        self
    }

    /// Asserts exit status 2 and a message that holds `cause`.
    #[track_caller]
    pub(crate) fn refuses(self, cause: &str) {
        let run = self.exits(2);
        assert!(run.stderr.contains(cause), "no {cause:?} in: {}", run.stderr);
    }

    pub(crate) fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_slice(&self.stdout).unwrap()
    }

    fn transcript(&self) -> String {
        let status = self.status.map_or("by a signal".into(), |status| status.to_string());
        format!("$ liftcode {}\n{}{}[exit {status}]\n", self.arguments, self.text(), self.stderr)
    }
}

/// Pins the commands, outputs and exit statuses of `runs` in the snapshot `name`.
#[track_caller]
pub(crate) fn check(name: &str, runs: &[Run]) {
    let transcript = runs.iter().map(Run::transcript).collect::<Vec<_>>().join("\n");
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, transcript);
    });
}
