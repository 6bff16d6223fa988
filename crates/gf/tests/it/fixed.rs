//! The fixed fields against the run-time ones, and against the contracts of `ff`.

use ff::PrimeField;
use liftcode_gf::{Binary8, Binary16, Fp, Gf256, Gf65536, Prime64, SmallField};
use subtle::Choice;

use crate::reference::prime_factors;
use crate::rng;

fn check_against<T: ff::Field, F: SmallField>(field: &F, label: fn(T) -> u64) {
    let mut rng = rng(6);
    let random = (0..30).map(|_| T::random(&mut rng));
    let samples: Vec<T> = [T::ZERO, T::ONE, -T::ONE].into_iter().chain(random).collect();
    let convert = |a: T| field.element(label(a)).unwrap();
    for &a in &samples {
        let x = convert(a);
        assert_eq!(
            [-a, a.double(), a.square()].map(convert),
            [field.neg(x), field.add(x, x), field.mul(x, x)]
        );
        assert_eq!(a.invert().into_option().map(convert), field.inv(x));
        assert_eq!(a.square().sqrt().unwrap().square(), a.square());
        for &b in &samples {
            let y = convert(b);
            let expected = [field.add(x, y), field.sub(x, y), field.mul(x, y)];
            assert_eq!([a + b, a - b, a * b].map(convert), expected);
            let mut assigned = [a; 3];
            assigned[0] += &b;
            assigned[1] -= b;
            assigned[2] *= &b;
            assert_eq!(assigned.map(convert), expected);
            assert_eq!([[a, b].iter().sum::<T>(), [a, b].into_iter().product()], [a + b, a * b]);
            assert_eq!(bool::from(a.ct_eq(&b)), x == y);
            assert_eq!([0, 1].map(|bit| T::conditional_select(&a, &b, Choice::from(bit))), [a, b]);

            let (is_square, root) = T::sqrt_ratio(&a, &b);
            let ratio = b.invert().into_option().map(|inverse| a * inverse);
            let has_root = |ratio: T| match field.characteristic().unwrap() {
                2 => true,
                p => ratio.pow([p / 2]) == T::ONE,
            };
            assert_eq!(bool::from(is_square), a == T::ZERO || ratio.is_some_and(has_root));
            if is_square.into() {
                assert_eq!(root.square() * b, a);
            }
        }
    }
}

fn check_prime<const P: u64>(primes: &[u64]) {
    use ff::Field;
    check_against(&Prime64::new(P).unwrap(), Fp::<P>::label);
    let (one, generator) = (Fp::<P>::ONE, Fp::<P>::MULTIPLICATIVE_GENERATOR);
    assert_eq!(Fp::<P>::MODULUS, P.to_string());
    assert_eq!((P - 1) >> Fp::<P>::CAPACITY, 1);
    assert!(primes.iter().all(|prime| generator.pow([(P - 1) / prime]) != one));
    assert_eq!(Fp::<P>::ROOT_OF_UNITY.pow([1 << (Fp::<P>::S - 1)]), -one);
    assert_eq!([Fp::TWO_INV.double(), Fp::ROOT_OF_UNITY * Fp::ROOT_OF_UNITY_INV], [one; 2]);
    assert_eq!(Fp::from_repr_vartime(generator.to_repr()), Some(generator));
    assert_eq!(Fp::<P>::from_repr_vartime(P.to_le_bytes()), None);
}

#[test]
fn binary_fields_match_the_default_moduli() {
    check_against(&Binary8::new(8).unwrap(), |a: Gf256| a.label().into());
    check_against(&Binary16::new(16).unwrap(), |a: Gf65536| a.label().into());
}

#[test]
fn prime_fields_meet_the_contracts_of_ff() {
    check_prime::<3>(&[2]);
    check_prime::<2013265921>(&prime_factors(2013265920));
    check_prime::<{ u64::MAX - 58 }>(&[2, 11, 137, 547, 5594472617641]);
}
