//! `decode` on soft input.

use serde_json::{Value, json};

use crate::support::{Run, Sandbox, check};

fn decode(input: &Value, options: &str) -> Run {
    Sandbox::new().run_with_input(&format!("decode - {options}"), input.to_string())
}

fn codeword(code: &str, seed: u64) -> Vec<u64> {
    let report =
        Sandbox::new().run(&format!("encode --random --seed {seed} {code} --json")).exits(0).json();
    serde_json::from_value(report["codeword"].clone()).unwrap()
}

#[test]
fn list_recovery_separates_two_codewords() {
    for code in ["-q 16 -d 3", "-q 31 -d 5 -m 1"] {
        let mut sent = [codeword(code, 1), codeword(code, 2)];
        sent.sort();
        let set = |(&a, &b): (&u64, &u64)| if a == b { json!([a]) } else { json!([b, a]) };
        let mut sets: Vec<Value> = sent[0].iter().zip(&sent[1]).map(set).collect();
        sets[..3].fill(Value::Null);
        let report = decode(&json!({"candidates": sets}), &format!("{code} --errors 3 --json"))
            .exits(0)
            .json();
        let found = report["list"].as_array().unwrap().iter();
        let found: Value =
            found.map(|entry| json!([entry["distance"], entry["codeword"]])).collect();
        assert_eq!(found, json!([[3, sent[0]], [3, sent[1]]]));
    }
}

#[test]
fn weights_decode_a_word_whose_best_guesses_are_mostly_wrong() {
    let code = "-q 16 -d 3";
    let sent = codeword(code, 1);
    let wrong = |position: usize| sent[position] ^ (1 + (position * position % 97 % 15) as u64);
    let pairs = |i: usize| [(sent[i], if i < 50 { 0.6 } else { 0.45 }), (wrong(i), 0.5)];
    let object = |i| Value::from_iter(pairs(i).map(|(label, weight)| (label.to_string(), weight)));
    let dense = |i| {
        let mut row = [0.0; 16];
        pairs(i).into_iter().for_each(|(label, weight)| row[label as usize] = weight);
        json!(row)
    };
    let spellings: [&dyn Fn(usize) -> Value; 3] = [&|i| json!(pairs(i)), &object, &dense];
    for spelling in spellings {
        let input = json!({"weights": Value::from_iter((0..256).map(spelling))});
        let report = decode(&input, &format!("{code} --json")).exits(0).json();
        assert_eq!(report["list"][0]["codeword"], json!(sent));
        assert!(report["list"][0]["score"].as_u64() >= report["threshold"].as_u64());
    }
}

#[test]
fn reports_and_refusals() {
    let code = "-q 5 -d 1 -m 1";
    let multiplicities =
        json!({"multiplicities": [{"0": 2}, {"1": 2, "3": 1}, [[2, 1]], null, {"4": 2}]});
    let candidates = json!({"candidates": [[0, 1], [1], [2, 1], [3, 1], [4, 1]], "agreement": 4});
    let runs = [
        decode(&multiplicities, code),
        decode(&multiplicities, &format!("{code} --json")),
        decode(&candidates, code),
        decode(&candidates, &format!("{code} --errors 3")),
        decode(&candidates, &format!("{code} --method sweep")),
        decode(&multiplicities, &format!("{code} --errors 1")),
        decode(&json!({"word": [0, 1, 2, 3, 4]}), code),
        decode(&json!({"weights": [], "candidates": []}), code),
        decode(&json!({"weights": [null]}), code),
        decode(&json!({"weights": [null, null, [0.5, 0.5], null, null]}), code),
        decode(&json!({"weights": [null, {"5": 1}, null, null, null]}), code),
        decode(&json!({"weights": [null, {"1": -1}, null, null, null]}), code),
        decode(&json!({"multiplicities": [{"1": 0.5}, null, null, null, null]}), code),
    ];
    check("soft", &runs);
}
