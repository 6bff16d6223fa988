//! The product of a long factor with a short one. The pieces of the long factor become extra rows
//! or columns of its matrix, so the short one is transformed once.

use liftcode_gf::Field;

use super::Factors;
use crate::PolyRing;
use crate::entries::Entries;

impl<F: Field> PolyRing<F> {
    /// Cuts the longer factor into equal pieces of at most `longest` coefficients.
    pub(super) fn product_in_pieces(
        &self,
        factors: Factors<'_, F::Element>,
        longest: usize,
    ) -> Vec<F::Element> {
        let Factors { a, b, shape: [rows, inner, columns] } = factors;
        let cuts_left = a.len > b.len;
        let long = if cuts_left { a } else { b };
        let count = long.len.div_ceil(longest);
        let piece = long.len.div_ceil(count);
        // Where piece `i` of entry `index` goes, when whole runs of `run` entries stay together.
        let place =
            |index: usize, i: usize, run: usize| (index / run * count + i) * run + index % run;
        let (factor_run, product_run) = if cuts_left { (inner, columns) } else { (1, 1) };

        let mut cut = self.zeros(long.count * count * piece);
        for (index, entry) in long.iter().enumerate() {
            for (i, part) in entry.chunks(piece).enumerate() {
                cut[place(index, i, factor_run) * piece..][..part.len()].copy_from_slice(part);
            }
        }
        let pieces = Entries::packed(&cut, piece);
        let parts = self.product(match cuts_left {
            true => Factors { a: pieces, b, shape: [rows * count, inner, columns] },
            false => Factors { a, b: pieces, shape: [rows, inner, columns * count] },
        });
        drop(cut);

        let parts = Entries::packed(&parts, piece + factors.shorter_len() - 1);
        let mut product = self.zeros(factors.product_count() * factors.product_len());
        for (index, entry) in product.chunks_mut(factors.product_len()).enumerate() {
            for (i, start) in (0..long.len).step_by(piece).enumerate() {
                let len = parts.len.min(entry.len() - start);
                let part = parts.get(place(index, i, product_run));
                self.field.add_slice(&mut entry[start..][..len], &part[..len]);
            }
        }
        product
    }
}
