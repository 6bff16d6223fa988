use liftcode_rs::gf::{Binary16, Field, Prime32};
use liftcode_rs::{Error, ReedSolomon};

use crate::support::*;

fn encoders_follow_the_definition<F: Field>(field: F, length: usize, dimension: usize) {
    let rng = &mut seeded(length as u64);
    let labels = sample(length + length / 2, length, rng);
    let points: Vec<_> = labels.iter().map(|&label| field.element(label as u64).unwrap()).collect();
    let code = ReedSolomon::new(field.clone(), &points, dimension).unwrap();
    let symbols = random_word(&field, dimension, rng);

    let codeword = code.encode_polynomial(&symbols).unwrap();
    assert_eq!(codeword, horner(&code, &symbols));
    assert_eq!(code.polynomial(&codeword).unwrap(), symbols);

    let systematic = code.encode(&symbols).unwrap();
    assert_eq!(code.message(&systematic).unwrap(), symbols);
    assert_eq!(horner(&code, &code.polynomial(&systematic).unwrap()), systematic);
    assert!(code.contains(&systematic));
    assert!(!code.contains(&systematic[1..]));

    if dimension < length {
        let word = damaged(&field, &codeword, &[length - 1], rng);
        assert!(!code.contains(&word));
        assert_eq!(code.polynomial(&word), Err(Error::NotACodeword));
    }
}

#[test]
fn encoders_and_their_inverses() {
    for (length, dimension) in [(1, 1), (9, 1), (9, 9), (40, 17), (700, 300), (700, 700)] {
        encoders_follow_the_definition(Binary16::new(11).unwrap(), length, dimension);
        encoders_follow_the_definition(Prime32::new(12289).unwrap(), length, dimension);
    }
}
