//! Schönhage's product, for a large odd field with few roots of unity.
//!
//! In F\[x\]/(x^2m + 1), x is a root of unity of order 4m, and multiplying by it only moves
//! coefficients. So a product of length n ≈ m² is a transform on pieces of m coefficients.

use liftcode_gf::Field;

use crate::PolyRing;

/// The longest product modulo xⁿ + 1 that is left to Karatsuba.
const SHORT: usize = 64;

impl<F: Field> PolyRing<F> {
    /// `sum += a · b`.
    pub(super) fn schonhage(&self, sum: &mut [F::Element], a: &[F::Element], b: &[F::Element]) {
        let size = sum.len().next_power_of_two();
        let mut product = self.padded(a, size);
        self.mul_negacyclic(&mut product, &self.padded(b, size));
        self.field.add_slice(sum, &product[..sum.len()]);
    }

    /// Multiplies a by b modulo xⁿ + 1, where n is their length, a power of two.
    fn mul_negacyclic(&self, a: &mut [F::Element], b: &[F::Element]) {
        let (field, n) = (&self.field, a.len());
        if n <= SHORT {
            let mut product = self.zeros(2 * n);
            self.karatsuba(&mut product, a, b);
            a.copy_from_slice(&product[..n]);
            return field.sub_slice(a, &product[n..]);
        }
        let m = 1 << (n.ilog2() / 2);
        let spread = |f: &[F::Element]| -> Vec<_> {
            f.chunks(m).flat_map(|piece| self.padded(piece, 2 * m)).collect()
        };
        let mut pieces = spread(a);
        self.mul_pieces(&mut pieces, &mut spread(b), 2 * m, 2 * m);
        a.fill(field.zero());
        for (i, piece) in pieces.chunks(2 * m).enumerate() {
            self.add_rotated(a, piece, i * m);
        }
        field.scale(a, self.reciprocal(field.integer((n / m) as u64)));
    }

    /// For polynomials in y with t coefficients in F\[x\]/(x^`width` + 1), replaces a by t·a·b
    /// modulo y^t − x^`exponent`.
    fn mul_pieces(
        &self,
        a: &mut [F::Element],
        b: &mut [F::Element],
        width: usize,
        exponent: usize,
    ) {
        if a.len() == width {
            return self.mul_negacyclic(a, b);
        }
        let (field, half, root) = (&self.field, a.len() / 2, exponent / 2);
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at_mut(half), b.split_at_mut(half));
        let mut old = self.zeros(half);
        for (low, high) in [(&mut *a_low, &mut *a_high), (&mut *b_low, &mut *b_high)] {
            old.copy_from_slice(high);
            high.copy_from_slice(low);
            for ((low, high), old) in
                low.chunks_mut(width).zip(high.chunks_mut(width)).zip(old.chunks(width))
            {
                self.add_rotated(low, old, root);
                self.add_rotated(high, old, root + width);
            }
        }
        self.mul_pieces(a_low, b_low, width, root);
        self.mul_pieces(a_high, b_high, width, root + width);
        old.copy_from_slice(a_low);
        field.sub_slice(&mut old, a_high);
        field.add_slice(a_low, a_high);
        a_high.fill(field.zero());
        for (high, difference) in a_high.chunks_mut(width).zip(old.chunks(width)) {
            self.add_rotated(high, difference, 2 * width - root);
        }
    }

    /// `sum += x^exponent · f` modulo xⁿ + 1, where n is the length of `sum` and f is no longer.
    fn add_rotated(&self, sum: &mut [F::Element], f: &[F::Element], exponent: usize) {
        let (n, start) = (sum.len(), exponent % sum.len());
        let (kept, wrapped) = f.split_at(f.len().min(n - start));
        for (start, part, turns) in [(start, kept, exponent / n), (0, wrapped, exponent / n + 1)] {
            let target = &mut sum[start..][..part.len()];
            match turns % 2 {
                0 => self.field.add_slice(target, part),
                _ => self.field.sub_slice(target, part),
            }
        }
    }
}
