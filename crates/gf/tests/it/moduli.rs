//! Default moduli, and the check of a user's own.

use liftcode_gf::{AnyField, Error};

use crate::check;
use crate::reference::{Reference, prime_factors, primes_below};

fn default_modulus(p: u64, k: u32) -> Vec<u64> {
    AnyField::new(u128::from(p).pow(k)).unwrap().modulus()
}

/// Every (p, k) with k ≥ 2, p < 256 and p^k ≤ 2^32. That covers the whole table.
fn conway_fields() -> impl Iterator<Item = (u64, u32)> {
    primes_below(256).flat_map(|p| (2..=(1u64 << 32).ilog(p)).map(move |k| (p, k)))
}

#[test]
fn conway_polynomials_are_primitive_compatible_and_pinned() {
    let moduli: std::collections::BTreeMap<_, _> =
        conway_fields().map(|(p, k)| ((p, k), default_modulus(p, k))).collect();
    for (&(p, k), modulus) in &moduli {
        let (field, order) = (Reference::new(p, modulus.clone()), p.pow(k) - 1);
        assert_eq!(field.pow(p, order), 1);
        assert!(prime_factors(order).iter().all(|prime| field.pow(p, order / prime) != 1));
        for d in (2..k).filter(|&d| k.is_multiple_of(d)) {
            let norm = field.pow(p, order / (p.pow(d) - 1));
            assert_eq!(field.evaluate(&moduli[&(p, d)], norm), 0, "GF({p}^{d}) in GF({p}^{k})");
        }
    }
    check("conway", moduli.iter().map(|((p, k), modulus)| format!("{p}^{k}: {modulus:?}")));
}

#[test]
fn moduli_past_the_table_are_pinned() {
    let towers = [2, 3, 5, 7, 251, 257, 65521, 65537, 2642239, 4294967291].map(|p: u64| {
        let first = if p < 256 { (1u64 << 32).ilog(p) + 1 } else { 2 };
        (first..=(1u128 << 64).ilog(p.into())).map(move |k| (p, k))
    });
    let line = |(p, k)| {
        let modulus = default_modulus(p, k);
        let tail = modulus[..k as usize].iter().rev().fold(0, |label, c| label * p + c);
        format!("{p}^{k}: x^{k} + label {tail}")
    };
    check("past_conway", towers.into_iter().flatten().map(line));
}

/// Accepts exactly as many monic polynomials as Gauss's formula counts, and each gives a field.
#[test]
fn exactly_the_irreducible_moduli_are_accepted() {
    for (p, k, irreducibles) in [(2u64, 6, 9), (2, 8, 30), (3, 4, 18), (3, 6, 116), (7, 2, 21)] {
        let order = p.pow(k);
        let mut accepted = 0;
        for tail in 0..order {
            let modulus: Vec<u64> = (0..k).map(|i| tail / p.pow(i) % p).chain([1]).collect();
            match AnyField::with_modulus(order.into(), &modulus) {
                Ok(field) => {
                    let ring = Reference::of(&field);
                    // A proper factor of degree at most k/2 would be a zero divisor.
                    assert!((1..2 * p.pow(k / 2)).all(|a| ring.pow(a, order - 1) == 1));
                    accepted += 1;
                }
                Err(error) => assert!(matches!(error, Error::ReducibleModulus { .. }), "{error}"),
            }
        }
        assert_eq!(accepted, irreducibles, "GF({p}^{k})");
    }
}
