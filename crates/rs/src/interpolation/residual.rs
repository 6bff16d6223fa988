//! What each row of the basis gives in the constraints that are still to be met.

use std::ops::Range;

use liftcode_gf::Field;

use super::constraints::Layout;

/// A dense array indexed by row, plane and point.
pub(super) struct Residual<E> {
    pub(super) rows: usize,
    pub(super) planes: usize,
    pub(super) points: usize,
    pub(super) data: Vec<E>,
}

impl<E> Default for Residual<E> {
    fn default() -> Self {
        Self { rows: 0, planes: 0, points: 0, data: Vec::new() }
    }
}

impl<E: Copy + Eq> Residual<E> {
    pub(super) fn zeros<F>(field: &F, rows: usize, planes: usize, points: usize) -> Self
    where
        F: Field<Element = E>,
    {
        Self { rows, planes, points, data: vec![field.zero(); rows * planes * points] }
    }

    /// The number of constraints.
    pub(super) fn columns(&self) -> usize {
        self.planes * self.points
    }

    pub(super) fn row(&self, row: usize) -> &[E] {
        &self.data[row * self.columns()..][..self.columns()]
    }

    pub(super) fn plane_mut(&mut self, row: usize, plane: usize) -> &mut [E] {
        &mut self.data[(row * self.planes + plane) * self.points..][..self.points]
    }

    /// Rows `row` − 1 and `row`.
    pub(super) fn adjacent_rows_mut(&mut self, row: usize) -> (&[E], &mut [E]) {
        let columns = self.columns();
        let (before, after) = self.data[(row - 1) * columns..].split_at_mut(columns);
        (before, &mut after[..columns])
    }

    /// The constraints of all `parts`, of which there must be one or more.
    pub(super) fn joined(parts: &[Self]) -> Self {
        let Self { rows, planes, .. } = parts[0];
        let points = parts.iter().map(|part| part.points).sum();
        let mut data = Vec::with_capacity(rows * planes * points);
        for plane in 0..rows * planes {
            for part in parts {
                data.extend_from_slice(&part.data[plane * part.points..][..part.points]);
            }
        }
        Self { rows, planes, points, data }
    }

    /// Undoes [`joined`](Self::joined), into parts of the right sizes.
    pub(super) fn split_into(&self, parts: &mut [Self]) {
        for (plane, mut source) in self.data.chunks_exact(self.points).enumerate() {
            for part in &mut *parts {
                let head;
                (head, source) = source.split_at(part.points);
                part.data[plane * part.points..][..part.points].copy_from_slice(head);
            }
        }
    }

    /// Some of the rows.
    pub(super) fn select(&self, rows: impl Iterator<Item = usize>) -> Self {
        let rows: Vec<_> = rows.map(|row| self.row(row)).collect();
        Self { rows: rows.len(), data: rows.concat(), ..*self }
    }

    /// These rows and then those of `lower`, in the same constraints.
    pub(super) fn stacked(mut self, lower: Self) -> Self {
        if self.rows == 0 {
            return lower;
        }
        self.data.extend(lower.data);
        Self { rows: self.rows + lower.rows, ..self }
    }

    /// The constraints at some of the points.
    pub(super) fn restrict(&self, range: Range<usize>) -> Self {
        let mut data = Vec::with_capacity(self.rows * self.planes * range.len());
        for plane in self.data.chunks_exact(self.points) {
            data.extend_from_slice(&plane[range.clone()]);
        }
        Self { points: range.len(), data, ..*self }
    }

    /// The layers from `order` on, after each chain is multiplied by ε^`order`.
    pub(super) fn shifted(&self, layout: &Layout, order: usize) -> Self {
        let planes = self.planes - layout.layers[order].start;
        let mut data = Vec::with_capacity(self.rows * planes * self.points);
        for row in 0..self.rows {
            for (source, target) in layout.layers.iter().zip(&layout.layers[order..]) {
                let source = &self.row(row)[source.start * self.points..];
                data.extend_from_slice(&source[..target.len() * self.points]);
            }
        }
        Self { planes, data, ..*self }
    }
}
