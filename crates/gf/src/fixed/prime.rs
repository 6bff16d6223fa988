//! Prime fields whose characteristic is a constant.

use ff::{Field, PrimeField, helpers};
use rand_core::TryRng;
use subtle::{Choice, CtOption};

use crate::integer::{is_prime, mul_mod, pow_mod, primitive_root};
use crate::label::uniform_label;

/// An integer modulo the odd prime `P`, as an [`ff::PrimeField`]. It is **not constant-time**.
///
/// [`FfField`](crate::FfField) makes it a [`Field`](crate::Field). Its `Repr` is little-endian.
///
/// ```
/// use liftcode_gf::Fp;
///
/// assert_eq!(Fp::<257>::new(16) * Fp::new(16), -Fp::new(1));
/// ```
///
/// Any other `P` does not compile:
///
/// ```compile_fail,E0080
/// let _ = liftcode_gf::Fp::<256>::new(1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fp<const P: u64>(u64);

impl<const P: u64> Fp<P> {
    /// `P` in decimal, aligned to the right.
    const DIGITS: [u8; 20] = {
        let (mut digits, mut place) = ([0; 20], 0);
        while place < 20 {
            digits[19 - place] = b'0' + (P / 10u64.pow(place as u32) % 10) as u8;
            place += 1;
        }
        digits
    };

    /// The residue of `value`.
    pub const fn new(value: u64) -> Self {
        const { assert!(P > 2 && is_prime(P), "P must be an odd prime") };
        Self(value % P)
    }

    /// The least residue.
    pub const fn label(self) -> u64 {
        self.0
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        self.minus(Self(P - other.0))
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        let (difference, borrow) = self.0.overflowing_sub(other.0);
        Self(if borrow { difference.wrapping_add(P) } else { difference })
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Self(if P >> 32 == 0 { self.0 * other.0 % P } else { mul_mod(self.0, other.0, P) })
    }

    const fn power(self, exponent: u64) -> Self {
        Self(pow_mod(self.0, exponent, P))
    }
}

crate::fixed::operators!([const P: u64] Fp<P>);

impl<const P: u64> Default for Fp<P> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const P: u64> From<u64> for Fp<P> {
    fn from(value: u64) -> Self {
        Self::new(value)
    }
}

impl<const P: u64> Field for Fp<P> {
    const ZERO: Self = Self::new(0);
    const ONE: Self = Self::new(1);

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        uniform_label(P - 1, rng).map(Self::new)
    }

    fn square(&self) -> Self {
        self.times(*self)
    }

    fn double(&self) -> Self {
        self.plus(*self)
    }

    fn invert(&self) -> CtOption<Self> {
        CtOption::new(self.power(P - 2), !self.is_zero())
    }

    fn sqrt(&self) -> CtOption<Self> {
        helpers::sqrt_tonelli_shanks(self, [(P - 1) >> Self::S >> 1])
    }

    fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
        helpers::sqrt_ratio_generic(num, div)
    }
}

impl<const P: u64> PrimeField for Fp<P> {
    type Repr = [u8; 8];

    const MODULUS: &'static str = {
        let digits: &'static [u8; 20] = &Self::DIGITS;
        match str::from_utf8(digits.split_at(19 - P.ilog10() as usize).1) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    };
    const NUM_BITS: u32 = P.ilog2() + 1;
    const CAPACITY: u32 = P.ilog2();
    const TWO_INV: Self = Self::new(P.div_ceil(2));
    #[allow(long_running_const_eval, reason = "P − 1 may have two large factors")]
    const MULTIPLICATIVE_GENERATOR: Self = Self::new(primitive_root(P));
    const S: u32 = (P - 1).trailing_zeros();
    const ROOT_OF_UNITY: Self = Self::MULTIPLICATIVE_GENERATOR.power((P - 1) >> Self::S);
    const ROOT_OF_UNITY_INV: Self = Self::ROOT_OF_UNITY.power(P - 2);
    const DELTA: Self = Self::MULTIPLICATIVE_GENERATOR.power(1 << Self::S);

    fn from_repr(repr: [u8; 8]) -> CtOption<Self> {
        let value = u64::from_le_bytes(repr);
        CtOption::new(Self::new(value), u8::from(value < P).into())
    }

    fn to_repr(&self) -> [u8; 8] {
        self.0.to_le_bytes()
    }

    fn is_odd(&self) -> Choice {
        ((self.0 & 1) as u8).into()
    }
}
