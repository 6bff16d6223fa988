//! The adapter for the `ff` crate's prime fields.

use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;

use ff::PrimeField;
use rand_core::Rng;

use crate::Field;

/// Makes any [`ff::PrimeField`] a [`Field`] whose elements are the type's own values.
///
/// The adapter has no size. It is not constant-time, and neither is anything built on it.
///
/// ```
/// use bls12_381::Scalar;
/// use liftcode_gf::{FfField, Field};
///
/// let field = FfField::<Scalar>::new();
/// let (a, b) = ([2, 3].map(Scalar::from), [5, 7].map(Scalar::from));
/// assert_eq!(field.dot(&a, &b), Scalar::from(31));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct FfField<T>(PhantomData<T>);

impl<T: PrimeField> FfField<T> {
    /// The field of `T`.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T> fmt::Debug for FfField<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FfField<{}>", std::any::type_name::<T>())
    }
}

/// The least residue of `a`, low byte first.
///
/// `ff` leaves the layout of a `Repr` open. The `Repr` of one shows whether it is a plain integer,
/// and in which byte order. If it is not, as in Montgomery form, halving gives the bits.
fn little_endian<T: PrimeField>(mut a: T) -> T::Repr {
    let (one, mut residue) = (T::ONE.to_repr(), a.to_repr());
    let is_zero = |bytes: &[u8]| bytes.iter().all(|&byte| byte == 0);
    match one.as_ref() {
        [1, rest @ ..] if is_zero(rest) => {}
        [rest @ .., 1] if is_zero(rest) => residue.as_mut().reverse(),
        _ => {
            residue.as_mut().fill(0);
            for bit in 0..T::NUM_BITS as usize {
                if a.is_odd().into() {
                    residue.as_mut()[bit / 8] |= 1 << (bit % 8);
                    a -= T::ONE;
                }
                a *= T::TWO_INV;
            }
        }
    }
    residue
}

fn limbs(bytes: &[u8]) -> impl Iterator<Item = u64> {
    bytes.chunks(8).map(|limb| limb.iter().rev().fold(0, |sum, &byte| sum << 8 | u64::from(byte)))
}

impl<T: PrimeField> Field for FfField<T> {
    type Element = T;

    fn characteristic(&self) -> Option<u64> {
        if T::NUM_BITS > u64::BITS { None } else { self.try_label(-T::ONE)?.checked_add(1) }
    }

    fn degree(&self) -> u32 {
        1
    }

    fn order_limbs(&self) -> Vec<u64> {
        let mut order: Vec<u64> = limbs(little_endian(-T::ONE).as_ref()).collect();
        // p − 1 is even, or it is 1, so nothing carries.
        order[0] += 1;
        order
    }

    fn two_adic_root(&self) -> (u32, T) {
        (T::S, T::ROOT_OF_UNITY)
    }

    fn element(&self, label: u64) -> Option<T> {
        self.characteristic().is_none_or(|p| label < p).then(|| T::from(label))
    }

    fn try_label(&self, a: T) -> Option<u64> {
        let residue = little_endian(a);
        let mut limbs = limbs(residue.as_ref());
        limbs.next().filter(|_| limbs.all(|limb| limb == 0))
    }

    fn contains(&self, _: T) -> bool {
        true
    }

    fn compare(&self, a: T, b: T) -> Ordering {
        little_endian(a).as_ref().iter().rev().cmp(little_endian(b).as_ref().iter().rev())
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> T {
        T::random(rng)
    }

    fn zero(&self) -> T {
        T::ZERO
    }

    fn one(&self) -> T {
        T::ONE
    }

    #[inline]
    fn add(&self, a: T, b: T) -> T {
        a + b
    }

    #[inline]
    fn sub(&self, a: T, b: T) -> T {
        a - b
    }

    #[inline]
    fn mul(&self, a: T, b: T) -> T {
        a * b
    }

    fn inv(&self, a: T) -> Option<T> {
        a.invert().into()
    }
}
