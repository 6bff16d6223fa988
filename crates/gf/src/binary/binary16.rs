//! GF(2^k) for k ≤ 16.

use std::sync::Arc;

use super::{Ring, binary_field, binary_items};
use crate::{Backend, Field};

/// GF(2^k) for k ≤ 16, on `u16`. It uses tables, so it is not constant-time.
#[derive(Clone)]
pub struct Binary16 {
    tables: Arc<Tables>,
    backend: Backend,
}

struct Tables {
    ring: Ring,
    log: Box<[u16]>,
    /// One period of the generator's powers.
    exp: Box<[u16]>,
}

binary_field!(Binary16, u16);

impl Binary16 {
    fn from_ring(ring: Ring, backend: Backend) -> Self {
        let exp: Box<[u16]> = ring.powers().collect();
        let mut log = vec![0; exp.len() + 1].into_boxed_slice();
        for (exponent, &power) in exp.iter().enumerate() {
            log[usize::from(power)] = exponent as u16;
        }
        Self { tables: Arc::new(Tables { ring, log, exp }), backend }
    }

    #[inline]
    fn ring(&self) -> &Ring {
        &self.tables.ring
    }

    #[inline]
    fn log(&self, a: u16) -> usize {
        self.tables.log.get(usize::from(a)).map_or(0, |&log| log.into())
    }

    /// The power for an exponent below twice the period.
    #[inline]
    fn exp(&self, exponent: usize) -> u16 {
        let exp = &self.tables.exp;
        exp[exponent.min(exponent.wrapping_sub(exp.len()))]
    }
}

impl Field for Binary16 {
    binary_items!(u16);

    #[inline]
    fn mul(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 { 0 } else { self.exp(self.log(a) + self.log(b)) }
    }

    #[inline]
    fn inv(&self, a: u16) -> Option<u16> {
        (a != 0).then(|| self.exp(self.tables.exp.len() - self.log(a)))
    }
}
