//! The product by one transform: evaluate, multiply the values, interpolate.

use liftcode_gf::Field;

use super::Factors;
use crate::entries::Entries;
use crate::{PolyRing, parallel};

impl<F: Field> PolyRing<F> {
    pub(super) fn direct_product(&self, factors: Factors<'_, F::Element>) -> Vec<F::Element> {
        let (Factors { a, b, .. }, len) = (factors, factors.product_len());
        // A round number of points keeps the kernels on whole vectors.
        let size = len.next_power_of_two();
        let points = len.next_multiple_of((size / 64).max(16)).min(size);
        let transform = self.transform(size);
        let (a, b) = parallel::join(
            (a.count + b.count) * points,
            || transform.evaluate(a, 0..points),
            || transform.evaluate(b, 0..points),
        );
        let values = self.pointwise_product(a, b, factors.shape, points);
        transform.interpolate(Entries::packed(&values, points), len)
    }

    /// The products of matrices whose entries are given by their values at `points` points.
    fn pointwise_product(
        &self,
        mut a: Vec<F::Element>,
        b: Vec<F::Element>,
        [rows, inner, columns]: [usize; 3],
        points: usize,
    ) -> Vec<F::Element> {
        const CHUNK: usize = 1 << 14;
        let field = &self.field;
        if [rows, inner, columns] == [1; 3] {
            parallel::for_each_chunk(b.len(), &mut a, CHUNK, &|index, a| {
                field.mul_pointwise(a, &b[index * CHUNK..][..a.len()]);
            });
            return a;
        }
        let mut products = self.zeros(a.len() / inner * columns);
        let work = a.len() * columns;
        parallel::for_each_chunk(work, &mut products, rows * columns * points, &|pair, product| {
            let b = &b[pair * inner * columns * points..][..inner * columns * points];
            let work = product.len() * inner;
            let band = rows.div_ceil(parallel::shares(work));
            parallel::for_each_chunk(work, product, band * columns * points, &|index, product| {
                let height = product.len() / (columns * points);
                let a =
                    &a[(pair * rows + index * band) * inner * points..][..height * inner * points];
                field.mul_add_matrix_pointwise(product, a, b, [height, inner, columns]);
            });
        });
        products
    }
}
