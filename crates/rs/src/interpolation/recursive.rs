//! Divide and conquer over the points, in time quasi-linear in their number.

use liftcode_gf::Field;
use liftcode_poly::{PointNode, PolyMatrix};

use super::constraints::Layout;
use super::iterative::Elimination;
use super::residual::Residual;
use super::{Degrees, Wanted};
use crate::code::ReedSolomon;
use crate::error::Result;
use crate::options::Options;
use crate::parallel::{join, threads_for};

/// About the part of a decode that interpolation takes.
const SHARE_OF_DECODE: f64 = 0.9;

pub(super) struct Solver<'a, F: Field> {
    pub(super) code: &'a ReedSolomon<F>,
    pub(super) layout: &'a Layout,
    pub(super) degrees: Degrees,
    pub(super) leaf_constraints: usize,
    pub(super) options: &'a Options,
    pub(super) points_done: usize,
}

impl<F: Field> Solver<'_, F> {
    /// The matrix that makes the current basis meet the constraints at the points of `node`.
    pub(super) fn solve(
        &mut self,
        node: PointNode<'_, F>,
        residual: Residual<F::Element>,
        wanted: Wanted,
    ) -> Result<PolyMatrix<F::Element>> {
        let Some([left, right]) = self.halves(node) else {
            return self.solve_leaf(node.indices(), &residual, wanted);
        };
        let (near, far) = residual.split(left.indices().len());
        let first = self.solve(left, near, Wanted::Basis)?;
        self.finish(&first, right, far, wanted)
    }

    /// Takes the basis `first` on through `node`, whose `residual` is that from before `first`.
    fn finish(
        &mut self,
        first: &PolyMatrix<F::Element>,
        node: PointNode<'_, F>,
        residual: Residual<F::Element>,
        wanted: Wanted,
    ) -> Result<PolyMatrix<F::Element>> {
        let (field, layout) = (self.code.field(), self.layout);
        let update =
            |residual: Residual<_>, node| residual.transformed(field, layout, first, &node);
        let can_overlap = threads_for(residual.rows * residual.rows * residual.columns()) > 1
            && 2 * first.entry_len() <= node.indices().len();
        let second = match self.halves(node).filter(|_| can_overlap) {
            // Leaves are sequential, so a spare thread updates the far half while they run.
            Some([left, right]) => {
                let (near, far) = residual.split(left.indices().len());
                let near = update(near, left);
                let (inner, far) =
                    join(|| self.solve(left, near, Wanted::Basis), || update(far, right));
                self.finish(&inner?, right, far, wanted)?
            }
            None => self.solve(node, update(residual, node), wanted)?,
        };
        Ok(self.code.ring().mul_matrices(&second, first)?)
    }

    /// The halves of a node that has too many constraints for a leaf.
    fn halves<'n>(&self, node: PointNode<'n, F>) -> Option<[PointNode<'n, F>; 2]> {
        let constraints = node.indices().len() * self.layout.planes();
        (constraints > self.leaf_constraints).then(|| node.children())?.map(Into::into)
    }

    fn solve_leaf(
        &mut self,
        positions: &[usize],
        residual: &Residual<F::Element>,
        wanted: Wanted,
    ) -> Result<PolyMatrix<F::Element>> {
        let field = self.code.field();
        let points: Vec<_> = positions.iter().map(|&i| self.code.points()[i]).collect();
        let elimination =
            Elimination::run(field, self.layout, &points, residual, &mut self.degrees);
        let rows = match wanted {
            Wanted::Basis => 0..residual.rows,
            Wanted::ShortestRow => self.degrees.shortest_row()..self.degrees.shortest_row() + 1,
        };
        self.points_done += points.len();
        self.options.report(SHARE_OF_DECODE * self.points_done as f64 / self.code.length() as f64);
        elimination.replay(field, rows, &self.degrees)
    }
}
