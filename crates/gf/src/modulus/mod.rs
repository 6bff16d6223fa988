//! Defining polynomials: the default for each field, and the check of a user's own.

mod conway_table;
mod quotient;

pub(crate) use quotient::{MAX_ODD_DEGREE, Quotient};

use crate::error::{Error, Result};
use crate::integer::{is_prime, prime_factors, primitive_root};

/// The default modulus of GF(p^k), low degree first. It is primitive, and a stored format.
///
/// Up to 2^32 elements it is the Conway polynomial. Past that it is the first primitive polynomial
/// in Conway's order whose roots have the least primitive root of F_p as their norm. This drops
/// only the conditions on subfields other than F_p, so for prime k it is the Conway polynomial too.
pub(crate) fn default_modulus(p: u64, k: u32) -> Result<Vec<u64>> {
    let largest_label = (checked_order(p, k)? - 1) as u64;
    let tabulated =
        conway_table::CONWAY.iter().find(|&&(prime, degree, _)| (prime, degree) == (p, k));
    if let Some(&(_, _, tail)) = tabulated {
        return Ok((0..k).map(|place| tail / p.pow(place) % p).chain([1]).collect());
    }
    let norm = primitive_root(p);
    if k == 1 {
        return Ok(vec![p - norm, 1]);
    }
    let primes = prime_factors(largest_label);
    Ok(quotient::conway_order(p, k, norm)
        .find(|modulus| Quotient::new(p, modulus).is_primitive(&primes))
        .expect("every primitive root is the norm of a primitive element"))
}

/// Checks that `modulus`, low degree first, is monic and defines a field of at most 2^64 elements.
pub(crate) fn check_modulus(p: u64, modulus: &[u64]) -> Result<()> {
    let k = u32::try_from(modulus.len().saturating_sub(1)).unwrap_or(u32::MAX);
    checked_order(p, k.max(1))?;
    if let Some(&coefficient) = modulus.iter().find(|&&coefficient| coefficient >= p) {
        return Err(Error::ModulusCoefficient { coefficient, prime: p });
    }
    if k == 0 || modulus.last() != Some(&1) {
        return Err(Error::ModulusNotMonic { modulus: written_out(modulus) });
    }
    if k > 1 && !is_irreducible(p, k, modulus) {
        let default = written_out(&default_modulus(p, k)?);
        return Err(Error::ReducibleModulus { modulus: written_out(modulus), prime: p, default });
    }
    Ok(())
}

/// The primitive element of least label in a field of characteristic `p`. For a primitive modulus
/// of degree 2 or more, that is x.
pub(crate) fn least_generator(p: u64, largest_label: u64, pow: impl Fn(u64, u64) -> u64) -> u64 {
    let primes = prime_factors(largest_label);
    // The prime field's elements generate no more than the prime field.
    let first = if largest_label < p { 1 } else { p };
    (first..=largest_label)
        .find(|&a| primes.iter().all(|prime| pow(a, largest_label / prime) != 1))
        .expect("the units of a finite field are cyclic")
}

/// p^k, if it is the size of a field of at most 2^64 elements.
pub(crate) fn checked_order(p: u64, k: u32) -> Result<u128> {
    if !is_prime(p) {
        return Err(Error::NotPrime { value: p });
    }
    checked_power(p.into(), k)
}

/// base^exponent for a base of 2 or more, if the exponent is positive and the power at most 2^64.
pub(crate) fn checked_power(base: u128, exponent: u32) -> Result<u128> {
    let largest = (1u128 << 64).ilog(base);
    match exponent {
        0 => Err(Error::DegreeOutOfRange { degree: 0, smallest: 1, largest }),
        _ if exponent > largest => Err(Error::OrderTooLarge { base, exponent }),
        _ => Ok(base.pow(exponent)),
    }
}

/// Rabin's test. Once x^(p^k) = x, the ring is a product of subfields of GF(p^k), so a power tells
/// units from zero divisors and no gcd is needed.
fn is_irreducible(p: u64, k: u32, modulus: &[u64]) -> bool {
    let ring = Quotient::new(p, modulus);
    let conjugate = |steps: u64| (0..steps).fold(ring.x(), |power, _| ring.pow(power, p));
    conjugate(k.into()) == ring.x()
        && prime_factors(k.into()).into_iter().all(|prime| {
            let difference = ring.sub(conjugate(u64::from(k) / prime), ring.x());
            ring.pow(difference, ring.largest_label()) == 1
        })
}

/// A polynomial as people write it, such as `x^2 + 2x + 2`.
fn written_out(coefficients: &[u64]) -> String {
    let terms =
        coefficients.iter().enumerate().rev().filter(|&(_, &c)| c != 0).map(|(power, &c)| {
            let factor = if c == 1 && power > 0 { String::new() } else { c.to_string() };
            match power {
                0 => factor,
                1 => format!("{factor}x"),
                _ => format!("{factor}x^{power}"),
            }
        });
    terms.reduce(|sum, term| format!("{sum} + {term}")).unwrap_or_else(|| "0".into())
}
