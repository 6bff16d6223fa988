//! Karatsuba's product: three products of half the length.

use liftcode_gf::Field;

use crate::PolyRing;

impl<F: Field> PolyRing<F> {
    /// `sum += a · b`, for non-empty factors.
    pub(super) fn karatsuba(&self, sum: &mut [F::Element], a: &[F::Element], b: &[F::Element]) {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        if short.len() <= self.karatsuba_crossover() {
            return self.add_schoolbook(sum, short, long);
        }
        let (field, half) = (&self.field, long.len().div_ceil(2));
        let (b0, b1) = long.split_at(half);
        if short.len() <= half {
            self.karatsuba(sum, short, b0);
            return self.karatsuba(&mut sum[half..], short, b1);
        }
        let (a0, a1) = short.split_at(half);
        let mut part = self.zeros(2 * half - 1);
        for (a, b, start) in [(a0, b0, 0), (a1, b1, 2 * half)] {
            let part = &mut part[..a.len() + b.len() - 1];
            part.fill(field.zero());
            self.karatsuba(part, a, b);
            field.add_slice(&mut sum[start..][..part.len()], part);
            field.sub_slice(&mut sum[half..][..part.len()], part);
        }
        let (mut a, mut b) = (a0.to_vec(), b0.to_vec());
        field.add_slice(&mut a[..a1.len()], a1);
        field.add_slice(&mut b[..b1.len()], b1);
        self.karatsuba(&mut sum[half..], &a, &b);
    }
}
