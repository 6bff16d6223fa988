//! The product of Kötter's steps from the first to the last, which a second thread builds while
//! the first is still finding them.

use liftcode_gf::Field;

use super::steps::{Product, Step, Steps, granule, stride_for};

/// The product of the `batches`, which have at most `most_steps` steps in all.
pub(super) fn product<F: Field>(
    field: &F,
    rows: usize,
    most_steps: usize,
    batches: impl Iterator<Item = Steps<F::Element>>,
) -> Product<F::Element> {
    let mut basis = Basis::identity(field, rows, most_steps / rows + 2);
    for batch in batches {
        batch.iter().for_each(|(step, factors)| basis.apply(step, factors));
    }
    basis.into_product()
}

struct Basis<'a, F: Field> {
    field: &'a F,
    rows: usize,
    /// Each row is indexed by the power of x and then by the column.
    matrix: Vec<F::Element>,
    /// A copy of the pivot, as long as the room for a row.
    source: Vec<F::Element>,
    /// No entry has more coefficients.
    len: usize,
    /// The least weighted degree that a pivot has had.
    least_degree: usize,
}

impl<'a, F: Field> Basis<'a, F> {
    fn identity(field: &'a F, rows: usize, expected_len: usize) -> Self {
        let stride = stride_for::<F::Element>(expected_len * rows);
        let mut matrix = vec![field.zero(); rows * stride];
        (0..rows).for_each(|row| matrix[row * stride + row] = field.one());
        let source = vec![field.zero(); stride];
        Self { field, rows, matrix, source, len: 1, least_degree: usize::MAX }
    }

    fn apply(&mut self, step: &Step, factors: &[F::Element]) {
        // The pivot is made of earlier pivots, and no term of it is above its weighted degree.
        self.least_degree = self.least_degree.min(step.degree);
        let terms = (step.degree - self.least_degree + 1).min(self.len) + 1;
        self.len = self.len.max(terms);
        let used = (terms * self.rows).next_multiple_of(granule::<F::Element>());
        if used > self.source.len() {
            self.widen(2 * used);
        }
        let (stride, rows) = (self.source.len(), self.rows);
        let (source, pivot) = (&mut self.source[..used], &mut self.matrix[step.pivot * stride..]);
        source.copy_from_slice(&pivot[..used]);
        pivot[rows..used].copy_from_slice(&source[..used - rows]);
        pivot[..rows].fill(self.field.zero());
        self.field.update_rows(&mut self.matrix, stride, source, factors);
    }

    fn widen(&mut self, width: usize) {
        let (stride, zero) = (stride_for::<F::Element>(width), self.field.zero());
        let mut matrix = vec![zero; self.rows * stride];
        let narrow = self.matrix.chunks_exact(self.source.len());
        for (wide, narrow) in matrix.chunks_exact_mut(stride).zip(narrow) {
            wide[..narrow.len()].copy_from_slice(narrow);
        }
        self.matrix = matrix;
        self.source.resize(stride, zero);
    }

    fn into_product(self) -> Product<F::Element> {
        let Self { field, rows, len, .. } = self;
        let mut coefficients = vec![field.zero(); rows * rows * len];
        let sources = self.matrix.chunks_exact(self.source.len());
        for (target, source) in coefficients.chunks_exact_mut(rows * len).zip(sources) {
            field.transpose(target, len, source, rows, [len, rows]);
        }
        Product { len, coefficients }
    }
}
