//! Prime fields below 2^31.

use crate::error::Error;
use crate::integer::{is_prime, primitive_root};
use crate::kernel::{backend_methods, field_items};
use crate::{Backend, Field, SmallField};

/// GF(p) for a prime p below 2^31, on `u32`. An element is its residue from 0 to p − 1.
#[derive(Clone)]
pub struct Prime32 {
    prime: u32,
    /// ⌊(2^64 − 1)/p⌋.
    reciprocal: u64,
    backend: Backend,
}

impl Prime32 {
    /// The integers modulo `p`.
    pub fn new(p: u32) -> Result<Self, Error> {
        if !is_prime(p.into()) {
            return Err(Error::NotPrime { value: p.into() });
        }
        if p >> 31 != 0 {
            let largest = i32::MAX as u64;
            return Err(Error::PrimeOutOfRange { prime: p.into(), smallest: 2, largest });
        }
        Ok(Self { prime: p, reciprocal: u64::MAX / u64::from(p), backend: Backend::active()? })
    }

    #[inline]
    fn largest_label(&self) -> u64 {
        u64::from(self.prime) - 1
    }

    /// The residue of a number below 2p.
    #[inline]
    fn reduce_once(&self, a: u32) -> u32 {
        a.min(a.wrapping_sub(self.prime))
    }

    /// The residue of any number, by Barrett's method.
    #[inline]
    fn reduce(&self, a: u64) -> u32 {
        let quotient = (u128::from(a) * u128::from(self.reciprocal)) >> 64;
        self.reduce_once((a as u32).wrapping_sub((quotient as u32).wrapping_mul(self.prime)))
    }
}

backend_methods!(Prime32);

impl Field for Prime32 {
    field_items!(u32);

    #[inline]
    fn characteristic(&self) -> Option<u64> {
        Some(self.prime.into())
    }

    #[inline]
    fn degree(&self) -> u32 {
        1
    }

    fn two_adic_root(&self) -> (u32, u32) {
        let s = self.largest_label().trailing_zeros();
        (s, self.pow(primitive_root(self.prime.into()) as u32, self.largest_label() >> s))
    }

    #[inline]
    fn integer(&self, n: u64) -> u32 {
        self.reduce(n)
    }

    #[inline]
    fn add(&self, a: u32, b: u32) -> u32 {
        self.reduce_once(a.wrapping_add(b))
    }

    #[inline]
    fn sub(&self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline]
    fn mul(&self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    fn inv(&self, a: u32) -> Option<u32> {
        let (mut r, mut next_r) = (self.prime, a);
        let (mut s, mut next_s) = (0i64, 1i64);
        while next_r > 1 {
            (s, next_s) = (next_s, s - i64::from(r / next_r) * next_s);
            (r, next_r) = (next_r, r % next_r);
        }
        (next_r == 1).then(|| (next_s + i64::from(next_s < 0) * i64::from(self.prime)) as u32)
    }
}

impl SmallField for Prime32 {
    #[inline]
    fn label(&self, a: u32) -> u64 {
        a.into()
    }

    fn modulus(&self) -> Vec<u64> {
        vec![0, 1]
    }
}

impl PartialEq for Prime32 {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl Eq for Prime32 {}

impl std::fmt::Debug for Prime32 {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "Prime32({})", self.prime)
    }
}
