//! How bad words and failed reads reach the caller.

use std::io;

use liftcode_local::{Corrector, Error, Oracle, TryFn};

use crate::support::*;

fn error_of(word: &(impl Oracle<u8> + ?Sized), position: u64) -> Error {
    let corrector = Corrector::new(&binary(16, 3, 2), 0.1).unwrap();
    corrector.correct(word, position, &mut rng(1)).unwrap_err()
}

#[test]
fn a_failed_read_keeps_its_cause() {
    let word = TryFn::new(|_| Err(io::Error::from(io::ErrorKind::TimedOut).into()));
    let Error::Read(cause) = error_of(&word, 0) else { panic!() };
    assert_eq!(cause.downcast::<io::Error>().unwrap().kind(), io::ErrorKind::TimedOut);
}

#[test]
fn a_bad_word_or_position_is_named() {
    let errors =
        [error_of(&vec![0u8; 255], 0), error_of(&[16u8; 256][..], 0), error_of(&|_| 0, 256)];
    check("bad_words", &errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn a_slice_refuses_a_position_past_its_end() {
    let mut symbols = [None::<u8>; 2];
    [4u8, 5].read(&[1, 0], &mut symbols).unwrap();
    assert_eq!(symbols, [Some(5), Some(4)]);
    assert!([4u8, 5].read(&[1, 2], &mut symbols).is_err());
}
