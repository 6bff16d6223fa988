//! The word reader: forms that it reads, forms that it refuses, and arbitrary bytes.

use std::io::Cursor;

use super::{Alphabet, Expected, Format, Input};
use crate::random::{Generator, Seed, below};

const GF16: Alphabet = Alphabet { characteristic: 2, degree: 4 };
const GF27: Alphabet = Alphabet { characteristic: 3, degree: 3 };
const GF65537: Alphabet = Alphabet { characteristic: 65537, degree: 1 };
const GF2_64: Alphabet = Alphabet { characteristic: 2, degree: 64 };

/// Ways to write 0, 2, 11, 15, 1, 3 over GF(16).
const FORMS: &[&str] = &[
    "0 2 11 15 1 3",
    "0\n2\n11\n15\n1\n3\n",
    "0\t2\t11\r15\t1\t3\r",
    "0, 2, 11,\n15, 1, 3,\n",
    "# six labels\n00 +2 011 # a comment\n15 1 3\u{1a}",
    "0x0 0X2 0xb 0xF 0b1 0o3",
    "[0,2,11,15,1,3]",
    "[\n  [\n    0,\n    2,\n    11\n  ],\n  [15, 1, 3]\n]",
    "[\"0\", \"2\", \"11\", \"15\", \"1\", \"3\"]",
    "```json\n[0, 2, 11, 15, 1, 3]\n```\n",
    "((0, 2, 11), (15, 1, 3,))",
    "{0, 2, 11, 15, 1, 3}",
    "[0 2 11; 15 1 3]",
    "word = [0, 2, 11, 15, 1, 3]",
    "[[ 0  2 11]\n [15  1  3]]",
    "[ 0.  2. 11. 15.  1.  3.]",
    "array([[ 0,  2, 11],\n       [15,  1,  3]], shape=(2, 3), dtype='>u2')",
    "[np.uint8(0), np.int64(2), np.float64(11.0), np.int64(15), np.int64(1), np.int64(3)]",
    "0.000000000000000000e+00 2.000000000000000000e+00 1.100000000000000000e+01\n\
     1.500000000000000000e+01 1.000000000000000000e+00 3.000000000000000000e+00\n",
    "GF([ 0,  2, 11, 15,  1,  3], order=2^4)",
    "GF([0, α, α^3 + α + 1, α^3 + α^2 + α + 1, 1, α + 1], order=2^4)",
    "(0, z4, z4^3 + z4 + 1, z4^3 + z4^2 + z4 + 1, 1, z4 + 1)",
    "[                0   a a^3 + a + 1]\n[a^3 + a^2 + a + 1   1       a + 1]",
    "0\na\na^3 + a + 1\na^3+a^2+a+1\n1\na + 1",
    "\u{feff}0;2;11\r\n;;\r\n\r\n15;1;3\r\n;;\r\n",
    "\"0\",\"2\",\"11\",\"\"\r\n\"15\",\"1\",\"3\",\"\"\r\n",
    "sep=;\nReceived word (q = 16);;\n;;\nx0;x1;x2\n0;2;11\n15;1;3",
    "0,2,11,15\n1,3,,\n",
    "0\u{a0}2\u{a0}11 15 1 3",
];

fn read_as(bytes: &[u8], format: Format, expected: Expected) -> Result<Vec<Option<u64>>, String> {
    let input = Input::new("word".into(), Box::new(Cursor::new(bytes.to_vec())), None).unwrap();
    let word = input.parse(format, expected, 1 << 30).map_err(|error| error.to_string())?;
    Ok(word.symbols().collect())
}

fn read(
    text: impl AsRef<[u8]>,
    alphabet: Alphabet,
    length: u64,
) -> Result<Vec<Option<u64>>, String> {
    read_as(text.as_ref(), Format::Text, Expected::word(alphabet, length))
}

fn labels(labels: &[u64]) -> Result<Vec<Option<u64>>, String> {
    Ok(labels.iter().copied().map(Some).collect())
}

fn encodings(text: &str) -> [Vec<u8>; 6] {
    let marked = format!("\u{feff}{text}");
    [
        text.into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ]
}

fn npy(fields: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{{fields}}}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

fn npy_forms() -> [Vec<u8>; 2] {
    let big_endian = [0, 0, 0, 15, 0, 2, 0, 1, 0, 11, 0, 3];
    [
        npy("'descr': '|u1', 'fortran_order': False, 'shape': (6,)", &[0, 2, 11, 15, 1, 3]),
        npy("'descr': '>i2', 'fortran_order': True, 'shape': (2, 3)", &big_endian),
    ]
}

#[test]
fn every_form_gives_the_same_word() {
    let forms = FORMS.iter().flat_map(|form| encodings(form)).chain(npy_forms());
    for bytes in forms.chain([b"Donn\xe9es re\xe7ues\n0 2 11 15 1 3".to_vec()]) {
        let text = String::from_utf8_lossy(&bytes);
        assert_eq!(read(&bytes, GF16, 6), labels(&[0, 2, 11, 15, 1, 3]), "{text}");
    }
}

#[test]
fn other_notations_and_fields() {
    assert_eq!(read("[?, 1, null, None]", GF16, 4), Ok(vec![None, Some(1), None, None]));
    assert_eq!(read("(2*z3^2 + z3 + 2, 2, z3)", GF27, 3), labels(&[23, 2, 3]));
    assert_eq!(read("GF([2α^2 + 1], order=3^3)", GF27, 1), labels(&[19]));
    assert_eq!(read("a^63 + 1", GF2_64, 1), labels(&[(1 << 63) + 1]));
    assert_eq!(read("18446744073709551615", GF2_64, 1), labels(&[u64::MAX]));
    assert_eq!(read("1.e+04 6.5536e+04 70.000", GF65537, 3), labels(&[10_000, 65536, 70]));
    let hex = read_as(b"Word\nff 1e1 0b 0x10", Format::Hex, Expected::word(GF65537, 4));
    assert_eq!(hex, labels(&[255, 481, 11, 16]));
}

#[test]
fn raw_bytes_may_start_like_an_array() {
    let bytes = Alphabet { characteristic: 2, degree: 8 };
    let read = |content: &[u8]| read_as(content, Format::Bytes, Expected::word(bytes, 6));
    assert_eq!(read(b"\x93NUMPY"), labels(&b"\x93NUMPY".map(u64::from)));
    assert_eq!(read(&npy_forms()[0]), labels(&[0, 2, 11, 15, 1, 3]));
}

#[test]
fn refusals_name_the_place_and_the_cause() {
    let small = [
        "",
        "1 2 3",
        "1 2 3 4 5",
        "1 2\n3 16",
        "1 2 3 -1",
        "1 2 3 2.5",
        "1 2 3 99999999999999999999",
        "[1 2 ... 4]",
        "1,2\r\n3,,4",
        ",1,2,3,4",
        "[1, 2, 3, 4,,]",
        "1,2\n3,\n",
        "1\t\t2\t3",
        "1,#N/A\n2,3,4",
        "1 2 3 nan",
        "1 2 3 ff",
        "3 a 1 1",
        "l 2 3 4",
        "Title\n1 2 3",
        "[1, 2, 3, 4",
        "1 2 3 4]",
        "[1 2 3 4)",
        "1 2 3 \"4",
        "GF([1, 2, 3, 4], order=2^8)",
        "(z2, 1, 1, 1)",
        "[α^11, 1, 1, 1]",
        "{\"word\": [1, 2, 3, 4]}",
        "1 \0\u{1}\u{2}",
    ];
    let (deep, long) = ("[".repeat(65), "1".repeat(3000));
    let cases = (small.iter().map(|&text| (text, Expected::word(GF16, 4))))
        .chain([deep.as_str(), &long].map(|text| (text, Expected::word(GF16, 4))))
        .chain([("1 ?", Expected::message(GF16, 2)), ("1", Expected::message(GF16, 2))])
        .chain(["1.000", "\"1,000\""].map(|text| (text, Expected::word(GF65537, 1))))
        .chain(
            ["1.23457E+11", "9.007199254740992000e+15"]
                .map(|text| (text, Expected::word(GF2_64, 1))),
        )
        .chain(
            ["1,2,\n3,4,5", "1 200;3 400", "1\u{a0}200", "1\n\"\"\n2"]
                .map(|text| (text, Expected::points(GF65537))),
        );
    let mut transcript = String::new();
    for (text, expected) in cases {
        let message = read_as(text.as_bytes(), Format::Text, expected).unwrap_err();
        transcript += &format!("{:?}\n    {message}\n", text.chars().take(30).collect::<String>());
    }
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("refusals", transcript);
    });
}

fn pick<'a, T>(items: &'a [T], rng: &mut Generator) -> &'a T {
    &items[below(items.len() as u64, rng) as usize]
}

/// Long enough that tokens, line endings and two-byte characters straddle the reader's chunks.
#[test]
fn long_texts_survive_any_spelling_and_encoding() {
    let rng = &mut Seed(1).generator(0);
    let spellings =
        [("0", 0), ("1.0e0", 1), ("α", 2), ("α + 1", 3), ("\"α^3 + α\"", 10), ("0x1", 1)];
    let (mut text, mut expected) = (String::from("0"), vec![0]);
    for _ in 0..60_000 {
        let &(spelling, label) = pick(&spellings, rng);
        text += *pick(&[" ", ", ", ";", "\r\n", "\t", " # é\n"], rng);
        text += spelling;
        expected.push(label);
    }
    for bytes in encodings(&text) {
        assert!(read(bytes, GF16, expected.len() as u64) == labels(&expected));
    }
    let line = text.matches('\n').count() + 2;
    let message = read(text + "\r\n  -1", GF16, 1 << 20).unwrap_err();
    assert!(message.starts_with(&format!("word: line {line}, column 3: -1")), "{message}");
}

#[test]
fn mutated_and_arbitrary_bytes_give_a_valid_word_or_an_error() {
    let rng = &mut Seed(2).generator(0);
    let samples = FORMS.iter().flat_map(|form| encodings(form).into_iter().take(3));
    let samples: Vec<Vec<u8>> = samples.chain(npy_forms()).chain([Vec::new()]).collect();
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut bytes = pick(&samples, rng).clone();
        for _ in 0..1 << below(6, rng) {
            let at = below(bytes.len() as u64 + 1, rng) as usize;
            let end = bytes.len().min(at + below(3, rng) as usize);
            let bytes_to_try = [below(256, rng) as u8, *pick(b"0199e^+-.,=()[\"#\n az", rng)];
            bytes.splice(at..end, [*pick(&bytes_to_try, rng)]);
        }
        let alphabet = *pick(&[GF16, GF16, GF27, GF65537, GF2_64], rng);
        let format =
            *pick(&[Format::Text, Format::Text, Format::Hex, Format::Bytes, Format::Npy], rng);
        if let Ok(word) = read_as(&bytes, format, Expected::word(alphabet, 6)) {
            assert_eq!(word.len(), 6);
            assert!(word.iter().flatten().all(|&label| label <= alphabet.largest_label()));
            accepted += 1;
        }
    }
    assert!(accepted > 100, "the mutations should leave some words readable");
}
