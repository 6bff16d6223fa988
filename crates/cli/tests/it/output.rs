//! Where output goes: files, links, devices and closed pipes.

use std::fs;
use std::process::Stdio;

use crate::support::{Run, Sandbox};

fn file_count(sandbox: &Sandbox) -> usize {
    fs::read_dir(sandbox.path(".")).unwrap().count()
}

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "old");
    sandbox.run("encode - -q 4 -d 2 -o out").exits(2);
    assert_eq!((sandbox.read("out"), file_count(&sandbox)), (b"old".to_vec(), 1));
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let sandbox = Sandbox::new();
    sandbox.write("far", "0 0 1 1 2");
    for (arguments, status) in [
        ("encode --random -q 64 -d 3", 0),
        ("encode --random -q 64 -d 3 --json", 0),
        ("info -q 16", 0),
        ("generate completions bash", 0),
        ("generate man", 0),
        ("--help", 0),
        ("decode far -q 5 -d 0 -m 1 --errors 1", 1),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(arguments, sandbox.command(arguments).stdout(writer)).exits(status);
        assert_eq!(run.stderr, "");
    }
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    Run::of("info", sandbox.command("info -q 6").stderr(writer)).exits(2);
}

#[test]
#[cfg(unix)]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::new();
    sandbox.write("private", "old");
    fs::set_permissions(sandbox.path("private"), fs::Permissions::from_mode(0o600)).unwrap();
    symlink("private", sandbox.path("link")).unwrap();
    sandbox.run("info -q 4 -d 2 -o link").exits(0);
    assert!(sandbox.path("link").is_symlink() && sandbox.read("private").starts_with(b"Lifted"));
    assert_eq!(fs::metadata(sandbox.path("private")).unwrap().permissions().mode() & 0o777, 0o600);
}

/// A named pipe stands in for `/dev/null`, which a test must not put at risk.
#[test]
#[cfg(unix)]
fn a_special_file_is_written_and_not_replaced() {
    use std::os::unix::fs::FileTypeExt;

    let sandbox = Sandbox::new();
    let fifo = sandbox.path("fifo");
    assert!(std::process::Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let reader = std::thread::spawn(move || fs::read(fifo).unwrap());
    sandbox.run("info -q 4 -d 2 -o fifo").exits(0);
    assert!(fs::metadata(sandbox.path("fifo")).unwrap().file_type().is_fifo());
    assert!(reader.join().unwrap().starts_with(b"Lifted"));
}

#[test]
#[cfg(unix)]
fn termination_removes_the_temporary_file() {
    use std::io::Write;
    use std::os::unix::process::ExitStatusExt;

    let sandbox = Sandbox::new();
    let mut child =
        sandbox.command("encode - -q 4 -d 2 -o out").stdin(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds, so the child is reading, with its output open, when this returns.
    let mut input = child.stdin.take().unwrap();
    input.write_all(&vec![b' '; 2 << 20]).unwrap();
    assert_eq!(file_count(&sandbox), 1);
    let kill = format!("kill -TERM {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert_eq!((child.wait().unwrap().signal(), file_count(&sandbox)), (Some(15), 0));
}

#[test]
fn completions_and_manual_pages_cover_the_commands() {
    let sandbox = Sandbox::new();
    sandbox.run("generate all share").exits(0);
    let text = |name: &str| String::from_utf8(sandbox.read(&format!("share/{name}"))).unwrap();
    for script in ["liftcode.bash", "_liftcode", "liftcode.fish"] {
        assert!(text(&format!("completions/{script}")).contains("curve-degree"));
    }
    assert!(text("man/liftcode-decode.1").contains(r"\-\-errors"));
    assert_eq!(text("man/liftcode.1"), sandbox.run("generate man").exits(0).text());
}

#[test]
fn only_a_word_replaces_the_word_that_was_read() {
    let sandbox = Sandbox::new();
    sandbox.run("encode --random -q 16 -d 8 --seed 1 -o word.npy").exits(0);
    let codeword = sandbox.read("word.npy");
    sandbox.run("corrupt word.npy -q 16 -d 8 --errors 9 -o word.npy").exits(0);
    for command in ["decode", "correct --at 1", "local-list --radius 0.1 --at 1", "test"] {
        sandbox.run(&format!("{command} word.npy -q 16 -d 8 -o word.npy")).refuses("input itself");
    }
    sandbox.run("decode word.npy -q 16 -d 8 --write codeword -o word.npy").exits(0);
    assert_eq!(sandbox.read("word.npy"), codeword);
}
