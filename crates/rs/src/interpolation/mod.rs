//! Interpolation with multiplicities, as a search for a short vector in an F\[x\]-module.
//!
//! Q = Σ Qⱼ(x)·yʲ is a row vector of polynomials, and the Q that meet some of the constraints form
//! a module. A basis of it starts as the monomials yʲ, and takes in the constraints while staying
//! minimal for the weighted degree. Its shortest row at the end is the answer.

mod constraints;
mod follower;
mod iterative;
mod recursive;
mod residual;
mod schedule;
#[cfg(test)]
mod schedule_tests;
mod spans;
mod steps;
#[cfg(test)]
mod tests;
mod update;

use liftcode_gf::Field;
use liftcode_poly::Bivariate;

use crate::code::ReedSolomon;
use crate::error::Result;
use crate::key_equation::trimmed;
use crate::options::Options;

pub(crate) use constraints::Constraints;

/// The weighted degrees of the rows of the basis.
pub(crate) struct Degrees {
    rows: Vec<usize>,
    /// A row that reaches this degree is dropped. It could only ever change longer rows.
    bound: usize,
}

impl Degrees {
    /// The monomial yʲ has the weighted degree `rows[j]`, and Q must stay below `bound`.
    pub(crate) fn new(rows: Vec<usize>, bound: usize) -> Self {
        Self { rows, bound }
    }

    fn is_dropped(&self, row: usize) -> bool {
        self.rows[row] >= self.bound
    }

    fn shortest_row(&self) -> usize {
        (0..self.rows.len()).min_by_key(|&row| self.rows[row]).unwrap_or(0)
    }
}

/// A non-zero Q of least weighted degree that meets the constraints. The caller's parameters must
/// leave more monomials below the bound than there are constraints.
pub(crate) fn interpolate<F: Field>(
    code: &ReedSolomon<F>,
    Constraints { layout, residual }: Constraints<F::Element>,
    degrees: Degrees,
    options: &Options,
) -> Result<Bivariate<F::Element>> {
    let rows = degrees.rows.len();
    let crossover = leaf_constraints(rows, size_of::<F::Element>());
    let mut solver = recursive::Solver {
        code,
        layout: &layout,
        degrees,
        leaf_constraints: options.leaf_constraints.unwrap_or(crossover),
        options,
        points_done: 0,
    };
    let row = match schedule::Schedule::suiting(&solver) {
        Some(schedule) => schedule.solve(solver, residual)?,
        None => solver.solve(code.point_set().root(), &residual, Wanted::ShortestRow)?,
    };
    Ok(Bivariate::new((0..rows).map(|j| trimmed(code.field(), row.entry(0, j)).to_vec()).collect()))
}

/// Up to this many constraints, eliminating them one by one beats dividing them.
fn leaf_constraints(rows: usize, symbol_bytes: usize) -> usize {
    match symbol_bytes {
        1 => 1536 + 32 * rows,
        2 => 256 + 6 * rows,
        _ => 128 + 8 * rows,
    }
}

/// The last constraints need to yield only one row, which saves a factor of ℓ in their products.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Basis,
    ShortestRow,
}
