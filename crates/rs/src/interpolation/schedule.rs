//! Divide and conquer as a graph of tasks, for multiplicities up to 2 on the points of a transform.
//! Matrices stay in the transform's form from their product to their last use.
//!
//! Blocks of points must be solved in order, and are too small to share well. In the plain
//! recursion the next block also waits for every product and update above the last one. So on
//! several threads, the factor of a span takes over from those of its halves only some way past its
//! end, and until there the halves are applied one after the other. That is more work, but it
//! leaves time for the product and its updates to run beside the blocks. Gardner staggers the
//! partitions of a convolution in the same way.

use std::ops::Range;
use std::sync::Mutex;

use liftcode_gf::Field;
use liftcode_poly::PolyMatrix;
use liftcode_poly::matrices::{ConvertedMatrix, MatrixSpace};
use liftcode_poly::parallel::{self, Graph, Promise, TaskId, lock};

use super::Wanted;
use super::constraints::{Constraints, Layout};
use super::recursive::{SLACK, Solver};
use super::residual::Residual;
use super::spans::Span;
use super::update::Update;
use crate::error::{Error, Result};

/// On several threads, a factor takes over after its span's length divided by this.
const DELAY_DIVISOR: usize = 4;

/// More blocks than this would only make more tasks.
const MOST_BLOCKS: usize = 4096;

/// The residual is built for this many points at a time, which stay in cache.
const DEALT_POINTS: usize = 1024;

/// The matrix that takes the basis through some points.
struct Factor<E> {
    matrix: ConvertedMatrix<E>,
    /// Present if a later block needs it.
    derivative: Option<ConvertedMatrix<E>>,
}

/// A factor to come, and the number of its points.
type Pending<F> = (Promise<Factor<<F as Field>::Element>>, usize);

pub(super) struct Schedule<'a, F: Field> {
    pub(super) space: MatrixSpace<'a, F>,
    /// The most points of a block.
    pub(super) block_points: usize,
    /// Whether factors take over late.
    pub(super) is_staggered: bool,
}

impl<'a, F: Field> Schedule<'a, F> {
    /// The schedule for the problem of `solver`, if one can be made and has work to arrange. It is
    /// one of `at_once` that share the threads.
    pub(super) fn suiting(solver: &Solver<'a, F>, at_once: usize) -> Option<Self> {
        let (layout, length) = (solver.layout, solver.code.length());
        // The leaves of wide symbols are short, and would make tasks that are not worth their cost.
        let leaves = if size_of::<F::Element>() <= 2 { 1 } else { 3 };
        let constraints = solver.leaf_constraints.saturating_mul(leaves);
        let block_points = (constraints / layout.planes().max(1)).max(length.div_ceil(MOST_BLOCKS));
        let space = MatrixSpace::new(solver.code.point_set(), solver.degrees.bound)?;
        let is_staggered = parallel::shares(usize::MAX) >= 2 * at_once;
        let suits = matches!(layout.layers.len(), 1 | 2)
            && block_points < length / 4
            && block_points <= update_points(solver);
        suits.then_some(Self { space, block_points, is_staggered })
    }

    /// The matrix that makes the basis meet all constraints.
    pub(super) fn solve(
        &self,
        solver: Solver<'_, F>,
        constraints: &Constraints<'_, F::Element>,
        wanted: Wanted,
    ) -> Result<PolyMatrix<F::Element>> {
        let root = Span::new(solver.code.point_set().root(), self.block_points);
        let shared = Shared {
            field: solver.code.field(),
            layout: solver.layout,
            space: self.space,
            most_points: update_points(&solver),
            wanted,
            solver: Mutex::new(solver),
            residuals: root.blocks.clone().map(|_| Mutex::default()).collect(),
        };
        let mut planner = Planner::new(&shared, &root, constraints, self.is_staggered);
        let (factor, _) = planner.last_factor(&root);
        planner.graph.run()?;
        Ok(self.space.restore(&factor.get().matrix))
    }
}

/// The most points of one update. It holds the values of a whole matrix, which must stay well below
/// those of a product for the estimate of memory to hold.
fn update_points<F: Field>(solver: &Solver<'_, F>) -> usize {
    solver.degrees.bound / 2
}

/// What the tasks work on. The graph orders them, so no lock is ever contended.
struct Shared<'a, F: Field> {
    field: &'a F,
    layout: &'a Layout,
    space: MatrixSpace<'a, F>,
    /// The [`update_points`].
    most_points: usize,
    wanted: Wanted,
    solver: Mutex<Solver<'a, F>>,
    /// The residual of each block, after the factors that it has met so far.
    residuals: Vec<Mutex<Residual<F::Element>>>,
}

impl<F: Field> Shared<'_, F> {
    /// Gives each block of `span` its first residual.
    fn deal(&self, span: &Span<'_, F>, constraints: &Constraints<'_, F::Element>) {
        let (residual, first) = (constraints.residual(span.points.clone()), span.points.start);
        span.cover(&span.blocks, 0, &mut |Span { blocks, points, .. }| {
            let part = residual.restrict(points.start - first..points.end - first);
            *lock(&self.residuals[blocks.start]) = part;
        });
    }

    fn factor(&self, matrix: ConvertedMatrix<F::Element>, is_applied: bool) -> Factor<F::Element> {
        let is_needed = is_applied && self.layout.layers.len() > 1;
        Factor { derivative: is_needed.then(|| self.space.derivative(&matrix)), matrix }
    }

    fn solve_block(&self, block: &Span<'_, F>) -> Result<Factor<F::Element>> {
        let is_last = block.blocks.end == self.residuals.len();
        let wanted = if is_last { self.wanted } else { Wanted::Basis };
        let residual = std::mem::take(&mut *lock(&self.residuals[block.blocks.start]));
        let matrix = lock(&self.solver).solve(block.node, &residual, wanted)?;
        Ok(self.factor(self.space.convert(&matrix), !is_last))
    }

    fn update(&self, span: &Span<'_, F>, factor: &Factor<F::Element>) {
        let slots = &self.residuals[span.blocks.clone()];
        let mut parts: Vec<_> = slots.iter().map(|slot| std::mem::take(&mut *lock(slot))).collect();
        let values = |order: usize| {
            let matrix = [Some(&factor.matrix), factor.derivative.as_ref()][order];
            self.space.evaluate(matrix.expect("an applied factor has its derivative"), span.node)
        };
        let updated = |residual: &Residual<_>| {
            Update { field: self.field, layout: self.layout, residual }.by_values(&values)
        };
        // The parts keep their memory, which another thread may have allocated.
        let result = match &parts[..] {
            [part] => updated(part),
            parts => updated(&Residual::joined(parts)),
        };
        result.split_into(&mut parts);
        slots.iter().zip(parts).for_each(|(slot, part)| *lock(slot) = part);
    }
}

/// Lists the tasks. The deadline of each is the first block that needs it.
struct Planner<'a, 's, F: Field> {
    shared: &'a Shared<'s, F>,
    root: &'a Span<'a, F>,
    graph: Graph<'a, Error>,
    /// For each block, the last task so far that writes its residual.
    last_writers: Vec<TaskId>,
    is_staggered: bool,
}

impl<'a, 's, F: Field> Planner<'a, 's, F> {
    /// Starts with the tasks that deal out the residual.
    fn new(
        shared: &'a Shared<'s, F>,
        root: &'a Span<'a, F>,
        constraints: &'a Constraints<'_, F::Element>,
        is_staggered: bool,
    ) -> Self {
        let (mut graph, mut last_writers) = (Graph::default(), Vec::new());
        root.cover(&root.blocks, DEALT_POINTS, &mut |span| {
            let task = graph.add(span.blocks.start, [], move || {
                shared.deal(span, constraints);
                Ok(())
            });
            last_writers.resize(span.blocks.end, task);
        });
        Self { shared, root, graph, last_writers, is_staggered }
    }

    /// The wanted rows of the factor of `span`, which ends with the last block.
    fn last_factor(&mut self, span: &'a Span<'a, F>) -> Pending<F> {
        let end = self.root.blocks.end;
        let Some([left, right]) = span.halves() else { return self.factor(span, end) };
        let (first, second) = (self.factor(left, end), self.last_factor(right));
        self.product(second, first, 2 * end - left.blocks.end, false)
    }

    /// The factor of `span`. It is applied from where it takes over up to block `until`.
    fn factor(&mut self, span: &'a Span<'a, F>, until: usize) -> Pending<F> {
        let (shared, Range { start, end }) = (self.shared, span.blocks.clone());
        let (factor, from) = match span.halves() {
            None => {
                let job = move || shared.solve_block(span);
                let factor = self.graph.promise(start, [self.last_writers[start]], job);
                ((factor, span.points.len()), end)
            }
            Some([left, right]) => {
                // A power of two keeps the updates on few and whole nodes.
                let delay = (1usize << span.blocks.len().ilog2()).div_ceil(DELAY_DIVISOR);
                let from = if self.is_staggered { until.min(end + delay) } else { end };
                let (first, second) = (self.factor(left, from), self.factor(right, from));
                (self.product(second, first, from, from < until), from)
            }
        };
        let (root, most_points) = (self.root, shared.most_points);
        root.cover(&(from..until), most_points, &mut |span| self.update(span, factor.0.clone()));
        factor
    }

    /// The right factor is older, so its transform need not wait for the left one.
    fn product(
        &mut self,
        (second, second_points): Pending<F>,
        (first, first_points): Pending<F>,
        deadline: usize,
        is_applied: bool,
    ) -> Pending<F> {
        let (shared, early, late) = (self.shared, first.clone(), second.clone());
        let values = self.graph.promise(deadline, [first.task()], move || {
            let matrix = &early.get().matrix;
            let likely = matrix.entry_len().saturating_mul(second_points) / first_points + SLACK;
            let len = late.peek().map_or(likely, |factor| factor.matrix.entry_len());
            Ok(shared.space.factor_values(len, matrix))
        });
        let product = self.graph.promise(deadline, [values.task(), second.task()], move || {
            let matrix =
                shared.space.product(&second.get().matrix, &first.get().matrix, values.get());
            Ok(shared.factor(matrix, is_applied))
        });
        (product, first_points + second_points)
    }

    fn update(&mut self, span: &'a Span<'a, F>, factor: Promise<Factor<F::Element>>) {
        let (shared, writers) = (self.shared, &mut self.last_writers[span.blocks.clone()]);
        let after = writers.chunk_by(PartialEq::eq).map(|run| run[0]).chain([factor.task()]);
        let update = self.graph.add(span.blocks.start, after, move || {
            shared.update(span, factor.get());
            Ok(())
        });
        writers.fill(update);
    }
}
