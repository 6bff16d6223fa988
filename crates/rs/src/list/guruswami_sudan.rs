//! The Guruswami-Sudan algorithm.
//!
//! Let Q(x, y) vanish s times at each (xᵢ, rᵢ), and have (1, k − 1)-degree below s(n − τ). If f is
//! within τ of the word, Q(x, f(x)) has more zeros than its degree, so f is a root of Q.

use liftcode_gf::Field;

use crate::candidate::Candidate;
use crate::code::ReedSolomon;
use crate::error::Result;
use crate::interpolation::{Constraints, Degrees, interpolate};
use crate::options::Options;
use crate::plan::{Parameters, Plan};
use crate::received::Received;

pub(super) fn search<F: Field>(
    code: &ReedSolomon<F>,
    received: &Received<'_, F::Element>,
    plan: &Plan,
    options: &Options,
) -> Result<Vec<Candidate<F::Element>>> {
    let Parameters { multiplicity, list_size } = plan.parameters;
    let agreement = code.length() - received.erasures.len() - plan.radius();
    let (word, rows) = (&received.symbols, list_size + 1);
    let constraints = Constraints::uniform(code, received, word, |_| false, multiplicity, rows);
    let codewords = codewords_through(code, constraints, rows, multiplicity * agreement, options)?;
    let candidate = |codeword: Vec<_>| {
        let distance = received.distance(&codeword);
        Candidate::new(codeword, distance)
    };
    Ok(codewords.into_iter().map(candidate).collect())
}

/// Codewords that include all those whose points have multiplicities adding up to `score`.
pub(crate) fn codewords_through<F: Field>(
    code: &ReedSolomon<F>,
    constraints: Constraints<F::Element>,
    rows: usize,
    score: usize,
    options: &Options,
) -> Result<Vec<Vec<F::Element>>> {
    let degrees = Degrees::new((0..rows).map(|j| j * code.degree()).collect(), score);
    let q = interpolate(code, constraints, degrees, options)?;
    let roots = code.ring().y_roots(&q, code.degree())?;
    Ok(roots.iter().map(|f| code.point_set().evaluate(f)).collect())
}
