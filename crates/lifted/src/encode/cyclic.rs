//! The parity of one message, by two polynomial products over F_q.

use super::check_polynomial::check_polynomial;
use crate::gf::SmallField;
use crate::poly::PolyRing;
use crate::{LiftedCode, Result};

/// The code without the origin, as a cyclic code of length N = n − 1.
///
/// A codeword is one period of a series P/h with deg P < K. If the message M is its first K terms
/// and M·h = P + x^K·U, then the series is M − x^K·U/h.
#[derive(Debug)]
pub(super) struct Cyclic<F: SmallField> {
    ring: PolyRing<F>,
    /// h, of degree K.
    check: Vec<F::Element>,
    /// −1/h mod x^(N−K).
    reciprocal: Vec<F::Element>,
}

impl<F: SmallField> Cyclic<F> {
    /// Prepares a code that is not the whole space.
    pub(super) fn new(code: &LiftedCode<F>, report: &(dyn Fn(f64) + Sync)) -> Result<Self> {
        const TREE_SHARE: f64 = 0.75;
        let field = code.field();
        // The encoder has checked its own budget.
        let ring = PolyRing::new(field.clone()).with_memory_budget(u64::MAX);
        let check = check_polynomial(code, &ring, &|fraction| report(fraction * TREE_SHARE))?;
        let check = ring.add(&check, &[]);
        let terms = (code.length() - 1 - code.dimension()) as usize;
        let mut reciprocal = ring.inverse_series(&check, terms)?;
        field.scale(&mut reciprocal, field.neg(field.one()));
        Ok(Self { ring, check, reciprocal })
    }

    pub(super) fn check_polynomial(&self) -> &[F::Element] {
        &self.check
    }

    /// The `len` = n − K symbols that follow `message` in the cyclic order.
    pub(super) fn parity(
        &self,
        message: &[F::Element],
        len: usize,
        report: &dyn Fn(f64),
    ) -> Vec<F::Element> {
        let (field, dimension) = (self.ring.field(), message.len());
        let mut overflow = self.ring.mul_truncated(message, &self.check, dimension + len - 1);
        overflow.drain(..dimension.min(overflow.len()));
        overflow.shrink_to_fit();
        report(dimension as f64 / (dimension + len) as f64);
        let mut parity = self.ring.mul_truncated(&overflow, &self.reciprocal, len - 1);
        parity.resize(len, field.zero());
        // No codeword has the degree n − 1, so the symbols of each add up to zero.
        let sum = message.iter().chain(&parity).fold(field.zero(), |sum, &c| field.add(sum, c));
        parity[len - 1] = field.neg(sum);
        parity
    }
}
