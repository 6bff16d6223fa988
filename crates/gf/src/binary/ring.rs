//! Polynomials over GF(2) modulo one of degree at most 64, in portable code.

use std::array::from_fn;

use crate::error::{Error, Result};
use crate::kernel::span;
use crate::modulus::{check_modulus, default_modulus, least_generator};

/// A modulus of degree k, scaled by x^(64−k) so that one Barrett reduction serves every degree.
#[derive(Clone, Copy)]
pub(crate) struct Ring {
    /// 64 − k.
    pub(crate) shift: u32,
    /// The modulus itself, without any term x^64.
    pub(crate) low_terms: u64,
    /// The scaled modulus without its leading term x^64.
    pub(crate) tail: u64,
    /// The quotient of x^128 by the scaled modulus, without its leading term x^64.
    pub(crate) reciprocal: u64,
}

impl Ring {
    pub(super) fn with_degree(degree: u32, largest: u32) -> Result<Self> {
        check_degree(degree, largest)?;
        let modulus = default_modulus(2, degree)?;
        Ok(Self::new(modulus.iter().rev().fold(0, |bits, &c| bits << 1 | u128::from(c))))
    }

    pub(super) fn with_modulus(bits: u128, largest: u32) -> Result<Self> {
        check_degree(bits.checked_ilog2().unwrap_or(0), largest)?;
        check_modulus(2, &coefficients(bits))?;
        Ok(Self::new(bits))
    }

    fn new(modulus: u128) -> Self {
        // GF(2) is the same under x + 1 as under x, the modulus of every prime field.
        let modulus = if modulus == 0b11 { 0b10 } else { modulus };
        let shift = 64 - modulus.ilog2();
        let tail = (modulus << shift) as u64;
        let (mut remainder, mut reciprocal) = (tail, 0);
        for _ in 0..64 {
            let bit = remainder >> 63;
            reciprocal = reciprocal << 1 | bit;
            remainder = (remainder << 1) ^ (bit * tail);
        }
        Self { shift, low_terms: modulus as u64, tail, reciprocal }
    }

    #[inline]
    pub(crate) fn degree(&self) -> u32 {
        64 - self.shift
    }

    #[inline]
    pub(crate) fn largest_label(&self) -> u64 {
        u64::MAX >> self.shift
    }

    pub(crate) fn modulus(&self) -> u128 {
        (1 << 64 | u128::from(self.tail)) >> self.shift
    }

    /// a, ax, ax², and so on without end.
    pub(crate) fn multiples(self, a: u64) -> impl Iterator<Item = u64> {
        let times_x = move |&scaled: &u64| Some((scaled << 1) ^ ((scaled >> 63) * self.tail));
        std::iter::successors(Some(a << self.shift), times_x)
            .map(move |scaled| scaled >> self.shift)
    }

    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        let scaled = a << self.shift;
        let product = (0..self.degree()).rev().fold(0, |sum: u64, bit| {
            (sum << 1) ^ ((sum >> 63) * self.tail) ^ ((b >> bit & 1) * scaled)
        });
        product >> self.shift
    }

    /// 1/a by Euclid's algorithm, one term of a quotient at a time and without branching on it.
    pub(crate) fn inv(&self, a: u64) -> Option<u64> {
        let a = a & self.largest_label();
        if a <= 1 {
            return (a == 1).then_some(1);
        }
        // Each pair is a remainder and its cofactor. The first step cancels the modulus's top
        // term, which may be x^64. No remainder is zero, since the modulus is irreducible.
        let shift = self.degree() - a.ilog2();
        let (mut last, mut other) = ([self.low_terms ^ a << shift, 1 << shift], [a, 1]);
        while last[0] > 1 {
            let shift = last[0].ilog2().abs_diff(other[0].ilog2());
            let is_longer = last[0] > other[0];
            let pick = |a: [u64; 2], b: [u64; 2]| {
                [0, 1].map(|i| std::hint::select_unpredictable(is_longer, a[i], b[i]))
            };
            let (long, short) = (pick(last, other), pick(other, last));
            (last, other) = ([long[0] ^ short[0] << shift, long[1] ^ short[1] << shift], short);
        }
        Some(last[1])
    }

    /// The images of the bits under the map that takes byte `from` of an element to byte `to` of
    /// its product with `c`, in the form that [`ByteMaps`](crate::kernel::ByteMaps) takes.
    pub(super) fn byte_map(&self, c: u64, from: usize, to: usize) -> u64 {
        let mut images = self.multiples(c).skip(8 * from).map(|image| image.to_le_bytes()[to]);
        u64::from_le_bytes(from_fn(|_| images.next().unwrap_or(0)))
    }

    /// For k = 8, an isomorphism to the field of AES and its inverse, in the same form.
    pub(super) fn aes_isomorphism(&self) -> Option<[u64; 2]> {
        if self.degree() != 8 {
            return None;
        }
        let aes = Self::new(0x11b);
        let value = |at| (0..=8).rev().fold(0, |sum, i| aes.mul(sum, at) ^ self.low_terms >> i & 1);
        let root = (2..256).find(|&a| value(a) == 0)?;
        let to: [u8; 8] = from_fn(|i| (0..i).fold(1, |power, _| aes.mul(power, root)) as u8);
        let mut from = [0; 8];
        for (a, image) in (0..=u8::MAX).zip(span::<u8, 256>(|bit| to[bit])) {
            if image.is_power_of_two() {
                from[image.ilog2() as usize] = a;
            }
        }
        Some([to, from].map(u64::from_le_bytes))
    }

    /// x^n.
    pub(super) fn power_of_x(&self, n: usize) -> u64 {
        self.multiples(1).nth(n).unwrap_or(0)
    }

    /// The 2^k − 1 powers of the least generator, for k ≤ 16.
    pub(super) fn powers(&self) -> impl Iterator<Item = u16> {
        let pow = |a, exponent: u64| {
            (0..self.degree()).rev().fold(1, |power, bit| {
                self.mul(self.mul(power, power), if exponent >> bit & 1 == 1 { a } else { 1 })
            })
        };
        let mut multiples = self.multiples(least_generator(2, self.largest_label(), pow));
        let products: [[u16; 256]; 2] = from_fn(|_| span(|_| multiples.next().unwrap_or(0) as u16));
        let mut power = 1u16;
        (0..self.largest_label() as usize).map(move |_| {
            let [low, high] = power.to_le_bytes().map(usize::from);
            std::mem::replace(&mut power, products[0][low] ^ products[1][high])
        })
    }
}

/// The coefficients of a non-zero polynomial, low degree first.
pub(super) fn coefficients(bits: u128) -> Vec<u64> {
    (0..=bits.ilog2()).map(|bit| (bits >> bit & 1) as u64).collect()
}

fn check_degree(degree: u32, largest: u32) -> Result<()> {
    if (1..=largest).contains(&degree) {
        Ok(())
    } else {
        Err(Error::DegreeOutOfRange { degree, smallest: 1, largest })
    }
}
