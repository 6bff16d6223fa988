//! `encode`, and the files that words are written to.

use serde_json::json;

use crate::support::{Sandbox, check};

/// Users store codewords, so these must never change.
#[test]
fn codewords_are_pinned() {
    let sandbox = Sandbox::new();
    sandbox.write("message", "1 2 3 0 1 2 3");
    sandbox.write("points", "6 0 1 3 5");
    let runs = [
        sandbox.run("encode message -q 4 -d 2"),
        sandbox.run("encode message -q 4 -d 2 --json"),
        sandbox.run("encode message -q 17 -d 6 -m 1"),
        sandbox.run("encode message -q 32 -d 6 -m 1 --format hex"),
        sandbox.run("encode --random --seed 1 -q 7 -d 1 -m 1 --points points --json"),
        sandbox.run("encode --random --seed 1 -q 8 -d 6 --curve-degree 2"),
    ];
    check("encode", &runs);
}

#[test]
fn reed_solomon_words_are_values_at_the_points() {
    let sandbox = Sandbox::new();
    // The line through (0, 0) and (1, 0x57), at 0x83: the product in the field of AES is 0xc1.
    sandbox.write("points", "0 1 0x83");
    let arguments = "encode - -q 256 -d 1 -m 1 --points points --modulus 0x11b --json";
    let report = sandbox.run_with_input(arguments, "0 0x57").exits(0).json();
    assert_eq!(report["codeword"], json!([0, 0x57, 0xc1]));
}

#[test]
fn every_output_format_reads_back() {
    let sandbox = Sandbox::new();
    sandbox.write("points", "0 1 2 3 70000");
    let large = ["2^64", "2147483647", "3^12"].map(|q| format!("-q {q} -d 1 -m 1 --points points"));
    for code in ["-q 4 -d 2 -m 3", "-q 257 -d 9 -m 1", &large[0], &large[1], &large[2]] {
        let encode = format!("encode --random --seed 5 {code}");
        let codeword = sandbox.run(&format!("{encode} --json")).exits(0).json()["codeword"].clone();
        for file in ["w.txt", "w.csv", "w.json", "w.npy", "w.hex --format hex", "w --format npy"] {
            sandbox.run(&format!("{encode} -o {file}")).exits(0);
            let copy = sandbox.run(&format!("corrupt {file} {code} --errors 0 --json")).exits(0);
            assert_eq!(copy.json()["word"], codeword, "{code} {file}");
        }
    }
}

#[test]
fn an_array_has_an_axis_for_each_variable() {
    let sandbox = Sandbox::new();
    sandbox.run("encode --random -q 4 -d 2 -m 3 -o word.npy").exits(0);
    let file = sandbox.read("word.npy");
    let header = "{'descr': '|u1', 'fortran_order': False, 'shape': (4, 4, 4), }";
    assert_eq!(&file[..10], b"\x93NUMPY\x01\x00\x76\x00");
    assert_eq!(String::from_utf8_lossy(&file[10..128]), format!("{header:117}\n"));
    assert_eq!(file.len(), 128 + 64);
}

#[test]
fn a_seed_fixes_the_word_at_any_thread_count() {
    let sandbox = Sandbox::new();
    let word = |options: &str| {
        sandbox.run(&format!("encode --random -q 64 -d 47 {options}")).exits(0).stdout
    };
    assert_eq!(word("--seed 7 --threads 1"), word("--seed 7 --threads 3"));
    assert_ne!(word("--seed 7"), word("--seed 8"));
    assert_ne!(word(""), word(""));
}
