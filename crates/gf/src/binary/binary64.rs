//! GF(2^k) for k ≤ 64.

use super::{Ring, binary_field, binary_items};
use crate::{Backend, Field};

/// GF(2^k) for k ≤ 64, on `u64`, by carry-less multiplication. It is not constant-time.
#[derive(Clone)]
pub struct Binary64 {
    ring: Ring,
    backend: Backend,
}

binary_field!(Binary64, u64);

impl Binary64 {
    fn from_ring(ring: Ring, backend: Backend) -> Self {
        Self { ring, backend }
    }

    #[inline]
    fn ring(&self) -> &Ring {
        &self.ring
    }
}

impl Field for Binary64 {
    binary_items!(u64);

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.ring.mul(a, b)
    }

    fn inv(&self, a: u64) -> Option<u64> {
        self.ring.inv(a)
    }
}
