//! Bad parameters and limits: exit status 2, at once, with a message that says what would work.

use crate::support::{Sandbox, check};

#[test]
fn each_refusal_says_what_would_work() {
    let sandbox = Sandbox::new();
    sandbox.write("word", "0 ".repeat(256));
    sandbox.write("erased", "? ".repeat(120) + &"0 ".repeat(136));
    sandbox.write("large", "0 1 2 3\n4 16");
    sandbox.write("points", "1 2 3 2");
    let runs = [
        "decode word -q 8 -d 3",
        "decode large -q 16 -d 8",
        "encode word -q 16 -d 8",
        "info -q 16 -d 1 -m 1 --points points",
        "info -q 16 -d 1 --points points",
        "info -q 12 -d 1",
        "info -q 2^65 -d 1",
        "info -q 16 -d 1 --modulus 0x11",
        "info -q 16 -d 1 --modulus 0x11b",
        "info -q 16 -d 1 --modulus x^4000000000+1",
        "info -q 16 -d 16",
        "info -q 16 -d 16 -m 1",
        "info -q 16 -d 1 -m 0",
        "info -q 16 -d 1 -m 16",
        "info -q 16 -d 1 -m 1 --curve-degree 2",
        "info -q 2^16 -d 0..60000",
        "decode word -q 16 -d 8 --errors 70",
        "decode word -q 16 -d 8 --errors 60 --method unique",
        "decode word -q 256 -d 8 -m 1 --method sweep",
        "decode erased -q 16 -d 8",
        "corrupt word -q 16 --errors 250 --erasures 7",
        "corrupt word -q 16 --erasures 7 -o word.npy",
        "encode --random -q 257 -d 1 -m 1 --format bytes",
        "encode --random -q 4 -d 1 -o nowhere/word",
        "encode --random -q 4 -d 1 -o .",
    ];
    check("refusals", &runs.map(|arguments| sandbox.run(arguments).exits(2)));
}

#[test]
fn a_missing_file_is_named() {
    Sandbox::new().run("decode absent.txt -q 4 -d 1").refuses("cannot read absent.txt");
}

#[test]
#[cfg(target_os = "linux")]
fn limits_are_refused_within_a_memory_cap() {
    let sandbox = Sandbox::new();
    sandbox.write("word", "0 ".repeat(65536));
    sandbox.write("deep", "[".repeat(1 << 20));
    sandbox.write("blank", " ".repeat(17 << 20));
    sandbox.write("long", "0 ".repeat(2 << 20));
    sandbox.write("deep.json", format!("{{\"weights\": {}", "[".repeat(1 << 20)));
    let header = b"{'descr': '<u8', 'fortran_order': False, 'shape': (65536, 65536, 65536)}\n";
    sandbox
        .write("huge.npy", [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header].concat());
    for (arguments, cause) in [
        ("encode --random -q 2^16 -d 9 -m 3", "budget"),
        ("encode --random -q 2^15 -d 32000", "budget"),
        ("encode --random -q 2^40 -d 9 -m 1", "budget"),
        ("encode --random -q 256 -d 9 --memory-budget 10K", "budget"),
        ("corrupt /dev/zero -q 2^20 --errors 1", "budget"),
        ("decode /dev/zero -q 2^20 -d 9", "budget"),
        ("decode /dev/zero -q 2^14 -d 9 --method unique", "budget"),
        ("decode word -q 256 -d 239 --errors 2097", "--memory-budget"),
        ("decode word -q 2^16 -d 16383 -m 1 --errors 32768", "budget"),
        ("decode /dev/zero -q 16 -d 8", "--format bytes"),
        ("decode /dev/zero -q 16 -d 8 --format bytes", "has 256 symbols"),
        ("decode deep -q 16 -d 8", "nest at most 64"),
        ("decode deep.json -q 16 -d 8", "soft input"),
        ("decode deep.json -q 16 -d 8 --memory-budget 16M", "limit of 512 KiB"),
        ("decode blank -q 16 -d 8", "limit of 16"),
        ("decode long -q 16 -d 8", "more than"),
        ("decode huge.npy -q 16 -d 8", "huge.npy"),
    ] {
        sandbox.run_capped(&format!("{arguments} --threads 1"), 256).refuses(cause);
    }
}
