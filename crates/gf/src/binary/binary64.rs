//! GF(2^k) for k ≤ 64.

use super::{Ring, binary_field, binary_items};
use crate::Field;
use crate::kernel::{Dispatch, Supported, by_kernels, ring_mul};

/// GF(2^k) for k ≤ 64, on `u64`, by carry-less multiplication. It is not constant-time.
#[derive(Clone)]
pub struct Binary64 {
    ring: Ring,
    dispatch: Dispatch<Self>,
}

binary_field!(Binary64, u64);

impl Binary64 {
    fn from_ring(ring: Ring, backend: Supported) -> Self {
        Self { ring, dispatch: Dispatch::<Self>::new(backend, ring.largest_label()) }
    }

    #[inline]
    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }
}

impl Field for Binary64 {
    binary_items!(u64);

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        ring_mul(self.dispatch.backend, &self.ring, a, b)
    }

    fn inv(&self, a: u64) -> Option<u64> {
        self.ring.inv(a)
    }
}
