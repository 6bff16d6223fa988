//! Products.

use liftcode_gf::Field;

use crate::ring::prefix;
use crate::{PolyRing, parallel};

impl<F: Field> PolyRing<F> {
    /// a · b.
    pub fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
        let (a, b) = (self.trim(a), self.trim(b));
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        let (a, b) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let mut product = self.zeros(a.len() + b.len() - 1);
        for (i, &c) in a.iter().enumerate() {
            self.field.mul_add(&mut product[i..][..b.len()], b, c);
        }
        product
    }

    /// a · b mod x^`len`.
    pub fn mul_truncated(&self, a: &[F::Element], b: &[F::Element], len: usize) -> Vec<F::Element> {
        let mut product = self.mul(prefix(a, len), prefix(b, len));
        product.truncate(len);
        self.normalized(product)
    }

    /// The product of x − r over the `roots` r.
    pub fn from_roots(&self, roots: &[F::Element]) -> Vec<F::Element> {
        match roots {
            [] => vec![self.field.one()],
            &[root] => vec![self.field.neg(root), self.field.one()],
            _ => {
                let (a, b) = roots.split_at(roots.len() / 2);
                let (a, b) =
                    parallel::join(roots.len(), || self.from_roots(a), || self.from_roots(b));
                self.mul(&a, &b)
            }
        }
    }
}
