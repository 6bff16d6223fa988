//! The tree of points, cut off at blocks of a few leaves.

use std::ops::Range;

use liftcode_gf::Field;
use liftcode_poly::PointNode;

/// A node that consists of whole blocks.
pub(super) struct Span<'a, F: Field> {
    pub(super) node: PointNode<'a, F>,
    /// The places of its points in the order of the tree.
    pub(super) points: Range<usize>,
    /// The numbers of its blocks.
    pub(super) blocks: Range<usize>,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a, F: Field> Span<'a, F> {
    /// The whole tree, with blocks of up to `block_points` points.
    pub(super) fn new(root: PointNode<'a, F>, block_points: usize) -> Self {
        Self::starting_at(root, 0, 0, block_points)
    }

    fn starting_at(
        node: PointNode<'a, F>,
        point: usize,
        block: usize,
        block_points: usize,
    ) -> Self {
        let points = point..point + node.indices().len();
        let Some((left, right)) = node.children().filter(|_| points.len() > block_points) else {
            return Self { node, points, blocks: block..block + 1, halves: None };
        };
        let left = Self::starting_at(left, point, block, block_points);
        let right = Self::starting_at(right, left.points.end, left.blocks.end, block_points);
        Self {
            node,
            points,
            blocks: block..right.blocks.end,
            halves: Some(Box::new([left, right])),
        }
    }

    /// Its two parts, unless it is a block.
    pub(super) fn halves(&self) -> Option<&[Self; 2]> {
        self.halves.as_deref()
    }

    /// Visits in order the fewest spans of up to `most_points` points that make up `blocks`. A
    /// block is never too long.
    pub(super) fn cover<'s>(
        &'s self,
        blocks: &Range<usize>,
        most_points: usize,
        visit: &mut dyn FnMut(&'s Self),
    ) {
        let common = self.blocks.start.max(blocks.start)..self.blocks.end.min(blocks.end);
        match self.halves() {
            _ if common.is_empty() => {}
            Some(halves) if common != self.blocks || self.points.len() > most_points => {
                halves.iter().for_each(|half| half.cover(blocks, most_points, visit));
            }
            _ => visit(self),
        }
    }
}
