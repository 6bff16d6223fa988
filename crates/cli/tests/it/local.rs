//! `correct`, `local-list` and `test`.

use serde_json::{Value, json};

use crate::support::{Sandbox, check};

const CODE: &str = "-q 16 -d 8 -m 3";

fn npy_header(shape: &str) -> Vec<u8> {
    let text = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': {shape}}}\n");
    [b"\x93NUMPY\x01\x00", &(text.len() as u16).to_le_bytes()[..], text.as_bytes()].concat()
}

/// A sandbox with `codeword.npy`, and its message and symbols.
fn encoded() -> (Sandbox, Vec<u8>, Vec<u8>) {
    let sandbox = Sandbox::new();
    let dimension = sandbox.run(&format!("info {CODE} --json")).json()["dimension"].as_u64();
    let message: Vec<_> = (0..dimension.unwrap()).map(|i| (i * i % 13) as u8).collect();
    sandbox.write("message", &message);
    sandbox.run(&format!("encode message {CODE} --format bytes -o codeword.npy")).exits(0);
    let file = sandbox.read("codeword.npy");
    (sandbox, message, file[file.len() - 4096..].to_vec())
}

#[test]
fn correct_gives_the_same_answer_from_every_format() {
    let (sandbox, message, codeword) = encoded();
    for output in ["word.npy", "word.txt", "word.bin --output-format bytes"] {
        sandbox
            .run(&format!("corrupt codeword.npy {CODE} --errors 500 --seed 1 -o {output}"))
            .exits(0);
    }
    let command = |word: &str| format!("correct {word} {CODE} --at 0..99 --seed 2 --json");
    let report = sandbox.run(&command("word.npy")).exits(0).json();
    assert_eq!(report["values"], json!(codeword[..100]));
    for word in ["word.txt", "word.bin --format bytes", "word.npy --threads 1"] {
        assert_eq!(sandbox.run(&command(word)).json(), report, "{word}");
    }
    assert_eq!(sandbox.run_with_input(&command("-"), sandbox.read("word.npy")).json(), report);
    assert_eq!(sandbox.run(&command("word.npy --message")).json()["values"], json!(message[..100]));
}

#[test]
fn correct_takes_erasures_and_reports_failures() {
    let (sandbox, _, codeword) = encoded();
    let correct = |damage: &str, status| {
        sandbox.run(&format!("corrupt codeword.npy {CODE} {damage} --seed 1 -o word")).exits(0);
        let run = sandbox.run(&format!("correct word {CODE} --at 7,4095 --seed 1 --json"));
        run.exits(status).json()["values"].take()
    };
    assert_eq!(correct("--errors 100 --erasures 1400", 0), json!([codeword[7], codeword[4095]]));
    assert_eq!(correct("--errors 3000", 1), json!([null, null]));
}

#[test]
fn correct_follows_curves() {
    let (sandbox, code) = (Sandbox::new(), "-q 27 -d 22 --curve-degree 2");
    let codeword = sandbox.run(&format!("encode --random {code} --seed 1")).exits(0).text();
    sandbox
        .run_with_input(&format!("corrupt - {code} --errors 20 -o word --seed 1"), &codeword)
        .exits(0);
    let report =
        sandbox.run(&format!("correct word {code} --at 0..9 --seed 1 --json")).exits(0).json();
    let labels = codeword.split_whitespace().map(|label| label.parse::<u64>().unwrap());
    assert_eq!(report["values"], labels.take(10).collect::<Value>());
}

#[cfg(unix)]
#[test]
fn a_npy_word_is_never_read_whole() {
    // A sparse file that holds the zero codeword, four times the memory budget in size.
    let (sandbox, header) = (Sandbox::new(), npy_header("(4096, 4096)"));
    sandbox.write("word.npy", &header);
    let file = std::fs::File::options().append(true).open(sandbox.path("word.npy")).unwrap();
    file.set_len(header.len() as u64 + (1 << 24)).unwrap();
    let options = "word.npy -q 16 -d 3 -m 6 --memory-budget 4M --seed 1 --json";
    for command in ["correct --at 16777215", "local-list --radius 0.42 --at 5", "test"] {
        let report = sandbox.run(&format!("{command} {options}")).exits(0).json();
        assert!(report["queries"].as_u64().unwrap() < 1 << 19, "{report}");
    }
}

#[test]
fn local_list_finds_both_codewords_at_any_thread_count() {
    let sandbox = Sandbox::new();
    // Half the symbols are the last coordinate, and the others are 5.
    let word = (0..1u32 << 16).map(|at| if at % 1009 < 505 { at as u8 % 16 } else { 5 });
    sandbox.write("word.npy", [npy_header("(65536,)"), word.collect()].concat());
    let command = "local-list word.npy -q 16 -d 1 -m 4 --radius 0.5 --at 1,46 --seed 1 --json";
    let report = sandbox.run(command).exits(0).json();
    assert_eq!(report["oracles"], json!([{"values": [1, 14]}, {"values": [5, 5]}]));
    assert_eq!(sandbox.run(&format!("{command} --threads 1")).json(), report);
}

#[test]
fn test_accepts_and_rejects() {
    let (sandbox, ..) = encoded();
    for (errors, options, accept) in [
        (0, "", true),
        (41, "", false),
        (400, "--close 0.1 --far 0.2", true),
        (820, "--close 0.1 --far 0.2", false),
    ] {
        sandbox
            .run(&format!("corrupt codeword.npy {CODE} --errors {errors} --seed 1 -o word.npy"))
            .exits(0);
        let run = sandbox.run(&format!("test word.npy {CODE} {options} --seed 1 --json"));
        assert_eq!(run.exits(i32::from(!accept)).json()["accept"], accept);
    }
}

#[test]
fn reports_and_refusals() {
    let (sandbox, _, mut codeword) = encoded();
    sandbox.run(&format!("corrupt codeword.npy {CODE} --errors 2000 --seed 1 -o far.npy")).exits(0);
    sandbox.write("short.npy", [npy_header("(2,)"), vec![0; 2]].concat());
    sandbox.write("cut.npy", [npy_header("(4096,)"), vec![0; 2]].concat());
    codeword.fill(16);
    sandbox.write("labels.npy", [npy_header("(4096,)"), codeword].concat());
    let runs = [
        "correct codeword.npy --at 0,4095 --radius 0.05",
        "correct codeword.npy --at 0 --radius 0.05 --sampling paper --message --json",
        "correct far.npy --at 3",
        "local-list codeword.npy --radius 0.1 --at 0,4095",
        "local-list far.npy --radius 0.1 --at 0",
        "test codeword.npy",
        "test codeword.npy --lines 10",
        "test far.npy",
        "correct codeword.npy --at 4096",
        "local-list far.npy --radius 0.1 --at 4096",
        "correct codeword.npy --at 0 --radius 0.3",
        "correct codeword.npy --at 0 --failure-probability 0",
        "test codeword.npy --close 0.2 --far 0.1",
        "test short.npy",
        "test cut.npy",
        "test labels.npy",
    ];
    check("local", &runs.map(|command| sandbox.run(&format!("{command} {CODE} --seed 1"))));
    sandbox.run(&format!("test codeword.npy {CODE} --close 0.1")).refuses("--far");
    sandbox.run(&format!("test missing.npy {CODE}")).refuses("cannot read missing.npy");
}
