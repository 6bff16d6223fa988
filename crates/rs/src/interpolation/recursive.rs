//! Divide and conquer over the points, in time quasi-linear in their number.

use liftcode_gf::Field;
use liftcode_poly::{PointNode, PolyMatrix, parallel};

use super::constraints::Layout;
use super::iterative::Leaf;
use super::residual::Residual;
use super::{Degrees, Wanted};
use crate::code::ReedSolomon;
use crate::error::Result;
use crate::options::Options;

/// About the part of a decode that interpolation takes.
const SHARE_OF_DECODE: f64 = 0.9;

/// The two halves of a node have bases whose lengths seldom differ by more than this.
const SLACK: usize = 2;

/// Up to this many points, threads share an update poorly, so deferring half is worth more.
const SMALL_UPDATE: usize = 2048;

pub(super) struct Solver<'a, F: Field> {
    pub(super) code: &'a ReedSolomon<F>,
    pub(super) layout: &'a Layout,
    pub(super) degrees: Degrees,
    pub(super) leaf_constraints: usize,
    pub(super) options: &'a Options,
    pub(super) points_done: usize,
}

impl<F: Field> Solver<'_, F> {
    /// The matrix that makes the current basis meet the constraints at the points of `node`. They
    /// are the first points of `residual`.
    pub(super) fn solve(
        &mut self,
        node: PointNode<'_, F>,
        residual: &Residual<F::Element>,
        wanted: Wanted,
    ) -> Result<PolyMatrix<F::Element>> {
        let Some([left, right]) = self.halves(node) else {
            let positions = node.indices();
            return self.solve_leaf(positions, &residual.restrict(0..positions.len()), wanted);
        };
        let first = self.solve(left, residual, Wanted::Basis)?;
        self.finish(&first, right, residual, left.indices().len(), wanted)
    }

    /// Takes the basis `first` on through `node`, whose points are those of `residual` from
    /// `start` on. The residual is that from before `first`.
    fn finish(
        &mut self,
        first: &PolyMatrix<F::Element>,
        node: PointNode<'_, F>,
        residual: &Residual<F::Element>,
        start: usize,
        wanted: Wanted,
    ) -> Result<PolyMatrix<F::Element>> {
        let (field, ring, layout) = (self.code.field(), self.code.ring(), self.layout);
        let update = |part: PointNode<'_, F>, start: usize| {
            let points = start..start + part.indices().len();
            residual.restrict(points).transformed(field, layout, first, &part)
        };
        let count = node.indices().len();
        let work = residual.rows * residual.rows * layout.planes() * count;
        let expected_len = first.entry_len() + SLACK;
        // Each half of an update reads all of `first`, which repeats work if that is long.
        let longest = if count <= SMALL_UPDATE { count } else { count / 2 };
        let can_defer = parallel::shares(work) > 1 && first.entry_len() <= longest;
        let Some([left, right]) = self.halves(node).filter(|_| can_defer) else {
            let residual = update(node, start);
            let second = || self.solve(node, &residual, wanted);
            return ring.mul_pending_matrices(second, expected_len, first);
        };
        // Eliminations are sequential. Only what the next ones need is done before them, and a
        // spare thread does the rest while they run.
        let (near, middle) = (update(left, start), start + left.indices().len());
        let second = || {
            let solve_near = || self.solve(left, &{ near }, Wanted::Basis);
            let (inner, far) = parallel::join(work, solve_near, || update(right, middle));
            self.finish(&inner?, right, &far, 0, wanted)
        };
        ring.mul_pending_matrices(second, expected_len, first)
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
        let leaf = Leaf { field, layout: self.layout, points: &points, residual };
        let basis = leaf.solve(&mut self.degrees, wanted);
        self.points_done += points.len();
        self.options.report(SHARE_OF_DECODE * self.points_done as f64 / self.code.length() as f64);
        basis
    }
}
