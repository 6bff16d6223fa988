//! Matrices of polynomials.

use liftcode_gf::Field;

use crate::entries::Entries;
use crate::product::Factors;
use crate::{Error, PolyRing, Result};

/// A dense matrix of polynomials, each stored with the same number of coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyMatrix<E> {
    rows: usize,
    columns: usize,
    len: usize,
    coefficients: Vec<E>,
}

impl<E> PolyMatrix<E> {
    /// The matrix whose entry (i, j) is `coefficients[(i * columns + j) * len..][..len]`.
    ///
    /// # Errors
    /// If there are not exactly `rows * columns * len` coefficients.
    pub fn from_coefficients(
        rows: usize,
        columns: usize,
        len: usize,
        coefficients: Vec<E>,
    ) -> Result<Self> {
        let found = coefficients.len();
        if rows.checked_mul(columns).and_then(|entries| entries.checked_mul(len)) != Some(found) {
            return Err(Error::WrongCoefficientCount { rows, columns, len, found });
        }
        Ok(Self { rows, columns, len, coefficients })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The number of coefficients stored for each entry.
    pub fn entry_len(&self) -> usize {
        self.len
    }

    /// The [`entry_len`](Self::entry_len) coefficients of an entry, which may end in zeros.
    ///
    /// # Panics
    /// Like indexing, if the entry is outside the matrix.
    pub fn entry(&self, row: usize, column: usize) -> &[E] {
        let Self { rows, columns, len, .. } = *self;
        assert!(row < rows && column < columns, "no entry ({row}, {column}) in {rows} × {columns}");
        &self.coefficients[(row * columns + column) * len..][..len]
    }

    /// All entries, row by row.
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    /// All entries, row by row, without a copy.
    pub fn into_coefficients(self) -> Vec<E> {
        self.coefficients
    }
}

impl<F: Field> PolyRing<F> {
    /// a · b, with entries no longer than its longest needs. Each entry is transformed once.
    ///
    /// # Errors
    /// If `a` has not as many columns as `b` has rows.
    pub fn mul_matrices(
        &self,
        a: &PolyMatrix<F::Element>,
        b: &PolyMatrix<F::Element>,
    ) -> Result<PolyMatrix<F::Element>> {
        if a.columns != b.rows {
            return Err(Error::ShapeMismatch { columns: a.columns, rows: b.rows });
        }
        Ok(self.matrix_product(a, b))
    }

    pub(crate) fn matrix_product(
        &self,
        a: &PolyMatrix<F::Element>,
        b: &PolyMatrix<F::Element>,
    ) -> PolyMatrix<F::Element> {
        let (rows, columns, zero) = (a.rows, b.columns, self.field.zero());
        let zero_matrix = PolyMatrix { rows, columns, len: 0, coefficients: Vec::new() };
        if a.coefficients.is_empty() || b.coefficients.is_empty() {
            return zero_matrix;
        }
        let shape = [rows, a.columns, columns];
        let [a, b] = [a, b].map(|m| Entries::packed(&m.coefficients, m.len).trimmed(zero));
        if a.len == 0 || b.len == 0 {
            return zero_matrix;
        }
        let factors = Factors { a, b, shape };
        let (mut coefficients, stride) = (self.product(factors), factors.product_len());
        let len = Entries::packed(&coefficients, stride).trimmed(zero).len;
        if len < stride {
            for index in 1..rows * columns {
                coefficients.copy_within(index * stride..index * stride + len, index * len);
            }
            coefficients.truncate(rows * columns * len);
        }
        PolyMatrix { rows, columns, len, coefficients }
    }

    /// The matrix with these entries, row by row.
    pub(crate) fn matrix(
        &self,
        columns: usize,
        entries: &[&[F::Element]],
    ) -> PolyMatrix<F::Element> {
        let len = entries.iter().map(|entry| self.trim(entry).len()).max().unwrap_or(0);
        let mut coefficients = Vec::with_capacity(entries.len() * len);
        for (index, entry) in entries.iter().enumerate() {
            coefficients.extend_from_slice(self.trim(entry));
            coefficients.resize((index + 1) * len, self.field.zero());
        }
        PolyMatrix { rows: entries.len() / columns, columns, len, coefficients }
    }
}
