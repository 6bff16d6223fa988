//! Double points, in two passes.
//!
//! The Q for which Q and ∂Q/∂y vanish at each point form a module. So a first pass finds a basis of
//! it, and a second makes ∂Q/∂x vanish. Neither has to differentiate its matrices on the way.
//!
//! In characteristic 2 the first pass splits. Write Q = E(x, y²) + y·O(x, y²). Then
//! ∂Q/∂y = O(x, y²), so Q and ∂Q/∂y vanish at a point exactly when E and O do. At infinity they are
//! the top two coefficients of Q, one from each part. These are independent searches on half the
//! rows, which two threads can take at once.

use liftcode_gf::Field;
use liftcode_poly::matrices::MatrixSpace;
use liftcode_poly::{PolyMatrix, parallel};

use super::constraints::{Constraints, Layout, Targets};
use super::residual::Residual;
use super::spans::Span;
use super::update::Update;
use super::{Degrees, Search, Wanted, entries};
use crate::code::ReedSolomon;
use crate::error::Result;

/// From this many points on a transform, two passes are faster even if the first does not split.
const LEAST_POINTS: usize = 128;

/// Whether two passes beat one, for Q below the weighted degree `bound`.
pub(super) fn suits<F: Field>(code: &ReedSolomon<F>, bound: usize) -> bool {
    splits(code.field())
        || code.length() >= LEAST_POINTS && MatrixSpace::new(code.point_set(), bound).is_some()
}

fn splits<F: Field>(field: &F) -> bool {
    field.characteristic() == Some(2)
}

/// The coefficients of the shortest Q of y-degree 1 or more that vanishes twice at the `targets`.
pub(super) fn shortest<F: Field>(
    search: &Search<'_, F>,
    targets: Targets<'_, F::Element>,
    degrees: &Degrees,
) -> Result<Vec<Vec<F::Element>>> {
    let parts = FirstPass { search, targets, degrees }.parts()?;
    let (mut bases, mut row_degrees, mut slopes) = (Vec::new(), Vec::new(), Residual::default());
    for part in parts {
        bases.push(part.basis);
        row_degrees.extend(part.degrees.rows);
        slopes = slopes.stacked(part.slopes);
    }
    let degrees = &mut Degrees::new(row_degrees, degrees.bound);
    let longest = degrees.bound.saturating_sub(degrees.rows[degrees.shortest_row()]);
    let second_pass = || search.solve(&Constraints::given(slopes), degrees, Wanted::ShortestRow, 1);
    combination(search.code, second_pass, longest, &bases)
}

/// The solved search for Q, or for E or O.
struct Part<E> {
    basis: PolyMatrix<E>,
    degrees: Degrees,
    /// ∂/∂x of each row of the basis, as a part of Q, at each point.
    slopes: Residual<E>,
}

struct FirstPass<'a, F: Field> {
    search: &'a Search<'a, F>,
    targets: Targets<'a, F::Element>,
    degrees: &'a Degrees,
}

impl<F: Field> FirstPass<'_, F> {
    /// The parts of Q, which take the powers of y in turn.
    fn parts(&self) -> Result<Vec<Part<F::Element>>> {
        let (code, rows, targets) = (self.search.code, self.degrees.rows.len(), self.targets);
        if !splits(code.field()) {
            let constraints = Constraints::vertical(code, targets, rows);
            return Ok(vec![self.part(&constraints, 0, 1)?]);
        }
        let mut squares = targets.ordinates.to_vec();
        code.field().mul_pointwise(&mut squares, targets.ordinates);
        let part = |parity: usize| {
            let targets = Targets { ordinates: &squares, ..targets };
            let constraints = Constraints::uniform(code, targets, 1, (rows - parity).div_ceil(2));
            self.part(&constraints, parity, 2)
        };
        // The even part is no smaller, and only the left half of a fork gets help with its graph.
        let (even, odd) = parallel::join(usize::MAX, || part(0), || part(1));
        Ok(vec![even?, odd?])
    }

    /// Part number `index` out of `count`.
    fn part(
        &self,
        constraints: &Constraints<'_, F::Element>,
        index: usize,
        count: usize,
    ) -> Result<Part<F::Element>> {
        let (code, all) = (self.search.code, self.degrees);
        let powers = || (index..all.rows.len()).step_by(count);
        let mut degrees = Degrees::new(powers().map(|j| all.rows[j]).collect(), all.bound);
        let basis = self.search.solve(constraints, &mut degrees, Wanted::Basis, count)?;

        // The values of the basis on a span take no more room than the estimate gives a matrix.
        let (root, mut spans) =
            (Span::new(code.point_set().root(), count * count * all.bound), Vec::new());
        root.cover(&root.blocks, 0, &mut |span| spans.push(span));
        let monomials = Constraints::uniform(code, self.targets, 1, all.rows.len());
        let slopes = parallel::map(code.length(), spans.len(), &|i| {
            let residual = &monomials.residual(spans[i].points.clone()).select(powers());
            let update = Update { field: code.field(), layout: &Layout::flat(), residual };
            update.by_derivative(&basis, spans[i].node)
        });
        Ok(Part { basis, degrees, slopes: Residual::joined(&slopes) })
    }
}

/// The coefficients of the Q that takes each row of the `bases` as often as the `second_pass` says.
/// `longest`, a guess at the length of that row's entries, only sizes the early transform.
fn combination<F: Field>(
    code: &ReedSolomon<F>,
    second_pass: impl FnOnce() -> Result<PolyMatrix<F::Element>> + Send,
    longest: usize,
    bases: &[PolyMatrix<F::Element>],
) -> Result<Vec<Vec<F::Element>>> {
    let multiples = |row: &PolyMatrix<F::Element>, index: usize| -> Result<_> {
        let first: usize = bases[..index].iter().map(PolyMatrix::rows).sum();
        let (count, len) = (bases[index].rows(), row.entry_len());
        let coefficients = row.coefficients()[first * len..][..count * len].to_vec();
        Ok(PolyMatrix::from_coefficients(1, count, len, coefficients)?)
    };
    // A pass has little to share at its start, so a spare thread transforms the first basis then.
    let (ring, mut row) = (code.ring(), None);
    let pending = || multiples(row.insert(second_pass()?), 0);
    let mut products = vec![ring.mul_pending_matrices(pending, longest, &bases[0])?];
    let row = row.expect("the product has waited for the pass");
    for (index, basis) in bases.iter().enumerate().skip(1) {
        products.push(ring.mul_matrices(&multiples(&row, index)?, basis)?);
    }
    let mut parts: Vec<_> =
        products.iter().map(|part| entries(code.field(), part).into_iter()).collect();
    Ok((0..row.columns()).filter_map(|j| parts[j % bases.len()].next()).collect())
}
