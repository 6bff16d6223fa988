//! Systematic encoding, singly and in batches.

use std::sync::{Arc, Mutex};

use liftcode_lifted::gf::{Binary8, Binary16, Field, SmallField};
use liftcode_lifted::{Encoder, LiftedCode};

use crate::definition::meets_constraints;
use crate::support::{binary_code, random_symbols, rng, with_field};

/// A codeword that holds the message at its positions is the only one, by Theorem A.1.
fn check_systematic<F: SmallField>(code: &LiftedCode<F>) {
    let message = random_symbols(code.field(), code.dimension(), &mut rng(1));
    let codeword = code.encode(&message).unwrap();
    assert!(code.contains(&codeword) && meets_constraints(code, &codeword, 3), "{code:?}");
    assert_eq!(code.message(&codeword).unwrap(), message, "{code:?}");
    for (index, &symbol) in (0..).zip(&message) {
        assert_eq!(codeword[code.message_position(index).unwrap() as usize], symbol, "{code:?}");
    }
}

#[test]
fn every_degree_encodes_from_constants_to_the_whole_space() {
    for (q, m) in [(2, 1), (2, 5), (3, 1), (3, 3), (4, 3), (7, 2), (9, 2), (16, 1), (16, 2)] {
        for degree in 0..q {
            with_field!(q, |field| check_systematic(&LiftedCode::new(field, degree, m).unwrap()));
        }
    }
}

#[test]
fn long_codes_encode() {
    for (q, d, m, c) in [(256, 239, 2, 1), (256, 254, 2, 8), (81, 79, 2, 2), (16, 11, 3, 1)] {
        with_field!(q, |field| check_systematic(
            &LiftedCode::along_curves(field, d, m, c).unwrap()
        ));
    }
    check_systematic(&LiftedCode::along_curves(Binary16::new(9).unwrap(), 510, 2, 7).unwrap());
    check_systematic(&LiftedCode::reed_muller(Binary8::new(1).unwrap(), 4, 10).unwrap());
}

#[test]
fn another_modulus_encodes() {
    check_systematic(&LiftedCode::new(Binary8::with_modulus(0x1f).unwrap(), 13, 2).unwrap());
    check_systematic(&LiftedCode::new(Binary8::with_modulus(0x11b).unwrap(), 99, 1).unwrap());
}

#[test]
fn the_cyclic_order_visits_every_position_and_shifts_codewords() {
    let code = binary_code(8, 5, 2);
    let order: Vec<usize> = (0..64).map(|i| code.cyclic_position(i).unwrap() as usize).collect();
    assert!((0..64).all(|position| order.contains(&position)) && order[63] == 0);
    let codeword = code.encode(&random_symbols(code.field(), 24, &mut rng(2))).unwrap();
    let mut shifted = codeword.clone();
    (0..63).for_each(|i| shifted[order[i]] = codeword[order[(i + 1) % 63]]);
    assert!(code.contains(&shifted));
}

fn interleaved<E: Copy>(words: &[E], count: usize) -> Vec<E> {
    (0..words.len()).map(|i| words[i % count * (words.len() / count) + i / count]).collect()
}

/// The batch forms agree with each other, and at both ends and in the middle with single encoding.
fn check_batch<F: SmallField>(code: &LiftedCode<F>, count: usize) {
    let (field, encoder) = (code.field(), code.encoder().unwrap());
    let (dimension, length) = (code.dimension() as usize, code.length() as usize);
    let messages = random_symbols(field, (count * dimension) as u64, &mut rng(3));
    let mut codewords = vec![field.one(); count * length];
    encoder.encode_batch(&messages, &mut codewords).unwrap();
    for i in [0, count / 2, count.saturating_sub(1)].into_iter().filter(|&i| i < count) {
        let single = encoder.encode(&messages[i * dimension..][..dimension]).unwrap();
        assert!(codewords[i * length..][..length] == single, "{code:?}, message {i} of {count}");
    }

    let messages = interleaved(&messages, count);
    let mut rows = vec![field.one(); count * length];
    encoder.encode_interleaved(&messages, &mut rows).unwrap();
    assert!(rows == interleaved(&codewords, count), "{code:?}, {count} messages");

    let mut parity = vec![field.one(); count * (length - dimension)];
    encoder.parity_interleaved(&messages, &mut parity).unwrap();
    for (index, row) in (code.dimension()..).zip(parity.chunks(count.max(1))) {
        assert_eq!(row, &rows[code.cyclic_position(index).unwrap() as usize * count..][..count]);
    }
}

#[test]
fn batches_of_short_codes_equal_single_messages() {
    for (q, d, m) in [(16, 13, 2), (9, 7, 2), (5, 4, 2), (256, 245, 1)] {
        for count in [0, 1, 2, 77] {
            with_field!(q, |field| check_batch(&LiftedCode::new(field, d, m).unwrap(), count));
        }
    }
}

#[test]
fn packed_batches_equal_single_messages() {
    for (q, d, m, count) in
        [(256, 239, 2, 66), (256, 254, 2, 7), (256, 0, 2, 6), (256, 255, 2, 6), (16, 14, 4, 40)]
    {
        check_batch(&binary_code(q, d, m), count);
    }
    check_batch(&LiftedCode::new(Binary8::with_modulus(0x11b).unwrap(), 191, 2).unwrap(), 8);
    for order in [8, 15] {
        check_batch(&LiftedCode::reed_muller(Binary8::new(1).unwrap(), order, 16).unwrap(), 6);
    }
    check_batch(&LiftedCode::new(Binary16::new(16).unwrap(), 65533, 1).unwrap(), 6);
}

#[test]
fn progress_rises_from_zero_to_one_in_each_call() {
    let code = binary_code(256, 239, 2);
    let fractions = Arc::new(Mutex::new(Vec::new()));
    let check = || {
        let seen: Vec<f64> = std::mem::take(&mut fractions.lock().unwrap());
        assert!(seen.len() > 2 && seen.is_sorted(), "{seen:?}");
        assert_eq!((seen[0], seen[seen.len() - 1]), (0.0, 1.0));
    };
    let sink = Arc::clone(&fractions);
    let builder = Encoder::builder(&code).progress(move |done| sink.lock().unwrap().push(done));
    let encoder = builder.build().unwrap();
    check();
    encoder.encode(&vec![code.field().one(); 40000]).unwrap();
    check();
    encoder.encode_batch(&vec![1; 2 * 40000], &mut vec![0; 2 << 16]).unwrap();
    check();
}
