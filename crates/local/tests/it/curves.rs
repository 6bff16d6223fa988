//! Correction along random curves, and what it hides.

use std::cell::RefCell;

use liftcode_local::Corrector;
use liftcode_local::gf::{Binary8, PrimePower, SmallField};
use liftcode_local::lifted::LiftedCode;

use crate::support::*;

fn corrects<F: SmallField>(code: &LiftedCode<F>) {
    let radius = Corrector::default_radius(code);
    let corrector = Corrector::new(code, radius).unwrap();
    let codeword = codeword(code, 1);
    let errors = (radius * code.length() as f64) as u64;
    let word = damaged(code.field(), |at| codeword[at as usize], |at| at < errors);
    let rng = &mut rng(1);
    for position in [0, 1, errors - 1, errors, code.length() - 1] {
        let symbol = corrector.correct(&word, position, rng).unwrap();
        assert_eq!(symbol.value(), Some(codeword[position as usize]));
        assert_eq!(symbol.queries(), corrector.max_queries());
    }
}

#[test]
fn corrects_curve_lifts() {
    corrects(&LiftedCode::along_curves(Binary8::new(6).unwrap(), 55, 2, 3).unwrap());
    corrects(&LiftedCode::along_curves(Binary8::new(5).unwrap(), 30, 2, 2).unwrap());
    corrects(&LiftedCode::along_curves(PrimePower::new(3, 3).unwrap(), 22, 2, 2).unwrap());
}

/// The positions that one correction reads.
fn queries(
    corrector: &Corrector<Binary8>,
    word: impl Fn(u64) -> u8,
    at: u64,
    seed: u64,
) -> Vec<u64> {
    let seen = RefCell::new(Vec::new());
    let spy = |position| {
        seen.borrow_mut().push(position);
        word(position)
    };
    let _ = corrector.correct(&spy, at, &mut rng(seed)).unwrap();
    seen.into_inner()
}

#[test]
fn any_two_queries_on_a_conic_are_uniform_and_three_give_the_point_away() {
    let code = LiftedCode::along_curves(Binary8::new(2).unwrap(), 2, 2, 2).unwrap();
    let corrector = Corrector::new(&code, 0.0).unwrap();
    for position in [0, 6, 15] {
        let mut counts = [[0.0f64; 256]; 3];
        for seed in 0..5120 {
            let seen = queries(&corrector, |_| 0, position, seed);
            for (left_out, counts) in counts.iter_mut().enumerate() {
                counts[(seen[(left_out + 1) % 3] * 16 + seen[(left_out + 2) % 3]) as usize] += 1.0;
            }
            assert_eq!(seen.iter().fold(0, |sum, query| sum ^ query), position);
        }
        for counts in counts {
            // With 255 degrees of freedom, χ² has mean 255 and standard deviation 22.6.
            let chi_squared: f64 = counts.iter().map(|count| (count - 20.0).powi(2) / 20.0).sum();
            assert!(chi_squared < 345.0 && !counts.contains(&0.0), "{chi_squared}");
        }
    }
}

#[test]
fn queries_do_not_depend_on_the_answers() {
    let code = LiftedCode::along_curves(Binary8::new(4).unwrap(), 11, 2, 2).unwrap();
    let corrector = Corrector::new(&code, 0.05).unwrap();
    let hostile = |position| (hash(position, 1) % 16) as u8;
    assert_eq!(queries(&corrector, |_| 0, 9, 1), queries(&corrector, hostile, 9, 1));
}
