//! The line test and the tolerant test.

use std::num::NonZeroU64;

use liftcode_local::gf::{Binary8, Field, SmallField};
use liftcode_local::lifted::LiftedCode;
use liftcode_local::{Error, LineTester, Oracle, TolerantTester};

use crate::support::*;

fn acceptances<F: SmallField>(
    tester: &LineTester<F>,
    word: &(impl Oracle<F::Element> + ?Sized),
    trials: usize,
) -> usize {
    let rng = &mut rng(1);
    (0..trials).filter(|_| tester.test(word, rng).unwrap().accepted()).count()
}

fn line_test_is_complete_and_sound<F: SmallField>(code: &LiftedCode<F>) {
    let (field, n, q) = (code.field(), code.length(), order(code));
    let tester = LineTester::builder(code, 0.001).failure_probability(0.1).build().unwrap();
    assert!(tester.max_queries() < n / 10 && tester.failure_probability() <= 0.1);
    let right = lazy_codeword(code, 1);
    assert_eq!(acceptances(&tester, &right, 3), 3);
    let scattered = |at| chance(at, 1, 0.001);
    let packed = |at| at <= n / 1000;
    for hit in [&scattered as &dyn Fn(u64) -> bool, &packed] {
        assert!(acceptances(&tester, &damaged(field, &right, hit), 50) <= 5);
    }
    // One degree too many, and in one variable only.
    let too_high = |at| field.pow(field.element(at % q).unwrap(), code.degree() + 1);
    assert_eq!(acceptances(&tester, &too_high, 20), 0);
}

#[test]
fn the_line_test_accepts_codewords_and_rejects_far_words() {
    line_test_is_complete_and_sound(&binary(16, 8, 12));
    line_test_is_complete_and_sound(&ternary(9, 6, 6));
}

#[test]
fn one_line_rejects_as_often_as_the_bound_says() {
    let code = binary(16, 3, 5);
    let tester = LineTester::builder(&code, 0.004).lines(NonZeroU64::MIN).build().unwrap();
    assert!((tester.failure_probability() - (1.0 - 16.0 * 0.004 / 2.0)).abs() < 1e-12);
    let word = damaged(code.field(), |_| 0, |at| at < 4195);
    let accepted = acceptances(&tester, &word, 5000) as f64 / 5000.0;
    assert!(0.9 < accepted && accepted < tester.failure_probability(), "{accepted}");
}

#[test]
fn a_short_word_is_tested_exactly() {
    let code = binary(16, 11, 2);
    let tester = LineTester::new(&code, 0.1).unwrap();
    assert_eq!((tester.max_queries(), tester.failure_probability()), (256, 0.0));
    let mut word: Vec<_> = codeword(&code, 1).into_iter().map(Some).collect();
    assert_eq!(acceptances(&tester, &word, 1), 1);
    word[255] = None;
    assert_eq!(acceptances(&tester, &word, 1), 0);
    // Every row and every column is a codeword, but not every line.
    let product = |at: u64| code.field().pow(code.field().mul(at as u8 & 15, at as u8 >> 4), 7);
    assert_eq!(acceptances(&tester, &product, 1), 0);
}

#[test]
fn the_test_tells_a_code_from_the_lift_around_it() {
    let field = Binary8::new(4).unwrap();
    let quintic = |at: u64| field.pow(at as u8 & 15, 5);
    let on_conics = LiftedCode::along_curves(field.clone(), 8, 6, 2).unwrap();
    let on_conics = LineTester::new(&on_conics, 0.1).unwrap();
    assert_eq!(acceptances(&on_conics, &quintic, 3), 0);
    assert_eq!(acceptances(&on_conics, &|at: u64| field.pow(at as u8 & 15, 4), 3), 3);

    let reed_muller = |degree| LiftedCode::reed_muller(field.clone(), degree, 3).unwrap();
    assert!(LineTester::new(&reed_muller(7), 0.1).is_ok());
    assert!(matches!(LineTester::new(&reed_muller(8), 0.1), Err(Error::NotALift { .. })));
}

#[test]
fn separates_38_from_52_percent_in_16_3_6() {
    let code = binary(16, 3, 6);
    let (tester, right) = (TolerantTester::new(&code, 0.4, 0.5).unwrap(), lazy_codeword(&code, 1));
    for (rate, close) in [(0.38, true), (0.52, false), (0.94, false)] {
        let word = damaged(code.field(), &right, |at| chance(at, 1, rate));
        let verdict = tester.test(&word, &mut rng(1)).unwrap();
        assert_eq!(verdict.accepted(), close, "{rate}");
        assert!(verdict.queries() < code.length() / 8, "{verdict:?}");
    }
}

/// Damages exactly the largest close and the smallest far number of symbols.
fn separates_under_attack<F: SmallField>(code: &LiftedCode<F>, close: f64, far: f64) {
    let tester =
        TolerantTester::builder(code, close, far).failure_probability(0.02).build().unwrap();
    let (field, n, q) = (code.field(), code.length(), order(code));
    let (codeword, bump) = (codeword(code, 1), lightest(code));
    let noise = |at: u64| (at, wrong(field, field.zero(), at));
    let scattered: Vec<_> = shuffled(n, 1).into_iter().map(noise).collect();
    let on_planes: Vec<_> = (0..n).map(noise).collect();
    let toward = shuffled(n, 1).into_iter().map(|at| (at, bump[(at % q) as usize]));
    let toward: Vec<_> = toward.filter(|&(_, change)| change != field.zero()).collect();
    let (few, many) = ((close * n as f64) as usize, (far * n as f64).ceil() as usize);
    // The other codeword must be far too, or else the word is not.
    let toward_many = (toward.len() >= 2 * many).then_some((&toward, many));
    let cases = [
        (&scattered, few),
        (&on_planes, few),
        (&toward, few),
        (&scattered, many),
        (&on_planes, many),
    ];
    for (case, (changes, errors)) in cases.into_iter().chain(toward_many).enumerate() {
        let mut word = codeword.clone();
        for &(at, change) in &changes[..errors] {
            word[at as usize] = field.add(word[at as usize], change);
        }
        let verdict = tester.test(&word, &mut rng(case as u64)).unwrap();
        assert_eq!(verdict.accepted(), errors == few, "{code:?}, case {case}");
    }
}

#[test]
fn the_tolerant_test_withstands_hostile_errors() {
    separates_under_attack(&binary(16, 2, 3), 0.45, 0.52);
    separates_under_attack(&binary(16, 8, 3), 0.15, 0.22);
    separates_under_attack(&binary(16, 8, 2), 0.2, 0.24);
    separates_under_attack(&ternary(9, 1, 4), 0.45, 0.55);
    separates_under_attack(&ternary(9, 6, 3), 0.05, 0.12);
}

#[test]
fn a_codeword_of_a_larger_lift_is_rejected_though_every_line_decodes() {
    let field = Binary8::new(4).unwrap();
    let code = LiftedCode::lift(field.clone(), &[0, 1, 2, 4], 8).unwrap();
    let tester = TolerantTester::new(&code, 0.05, 0.7).unwrap();
    for (exponent, accepted) in [(4, true), (3, false)] {
        let word = |at: u64| field.pow(at as u8 & 15, exponent);
        assert_eq!(tester.test(&word, &mut rng(1)).unwrap().accepted(), accepted);
    }
}
