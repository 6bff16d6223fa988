//! Wu's algorithm: interpolate the error locator instead of the message.
//!
//! The key equation leaves two polynomials Λ₁ and Λ₂, of which every locator of at most τ errors is
//! a combination aΛ₁ + bΛ₂ with coprime a and b, deg a ≤ τ − L and deg b ≤ τ + L − N − 1. At each
//! error the fraction a/b takes the known value −Λ₂/Λ₁, infinity included. So a/b is a root of any
//! Q that vanishes σ times at those values and has weighted degree below στ.
//!
//! Where Guruswami-Sudan needs multiplicity s, this needs σ = ℓ − s, which is far less at high rate.

use liftcode_gf::Field;
use liftcode_poly::{Bivariate, PolyRing, parallel};

use crate::candidate::Candidate;
use crate::code::ReedSolomon;
use crate::error::Result;
use crate::interpolation::{Constraints, Degrees, interpolate};
use crate::key_equation::{KeyEquation, pade};
use crate::options::Options;
use crate::plan::{Parameters, Plan};
use crate::received::Received;

/// Needs L ≤ τ and L + τ > N, so that both degree bounds are at least zero.
pub(super) fn search<F: Field>(
    code: &ReedSolomon<F>,
    received: &Received<'_, F::Element>,
    equation: &KeyEquation<'_, F>,
    plan: &Plan,
    options: &Options,
) -> Result<Vec<Candidate<F::Element>>> {
    let (field, ring, radius) = (code.field(), code.ring(), plan.radius());
    let Parameters { multiplicity, list_size } = plan.parameters;
    let a_degree = radius - equation.fewest_errors();
    let b_degree = radius + equation.fewest_errors() - equation.checks() - 1;

    let invert = || {
        let mut values = code.point_set().evaluate(equation.shortest());
        field.invert_slice(&mut values);
        values
    };
    let (inverses, mut ratios) =
        parallel::join(code.length(), invert, || code.point_set().evaluate(equation.previous()));
    field.mul_pointwise(&mut ratios, &inverses);
    field.scale(&mut ratios, field.neg(field.one()));
    let is_infinite = |position: usize| inverses[position] == field.zero();
    let constraints =
        Constraints::uniform(code, received, &ratios, is_infinite, multiplicity, list_size + 1);

    let monomial_degrees = (0..=list_size).map(|j| j * a_degree + (list_size - j) * b_degree);
    let degrees = Degrees::new(monomial_degrees.collect(), multiplicity * radius);
    let q = interpolate(code, constraints, degrees, options)?;

    let mut list = Vec::new();
    for [a, b] in rational_roots(ring, &q, list_size, a_degree, b_degree)? {
        // The combination is a recurrence only if b is short enough for the degree that a gives it.
        if !a.is_empty() && (b.is_empty() || b.len() + a_degree <= a.len() + b_degree) {
            let (first, second) = parallel::join(
                radius,
                || ring.mul(&a, equation.shortest()),
                || ring.mul(&b, equation.previous()),
            );
            list.extend(equation.correct(&ring.add(&first, &second)));
        }
    }
    Ok(list)
}

/// Pairs (a, b) within the degree bounds, among them each coprime one with Σ Qⱼ·aʲ·b^(ℓ − j) = 0.
fn rational_roots<F: Field>(
    ring: &PolyRing<F>,
    q: &Bivariate<F::Element>,
    y_degree: usize,
    a_degree: usize,
    b_degree: usize,
) -> Result<Vec<[Vec<F::Element>; 2]>> {
    let zero = ring.field().zero();
    let precision = a_degree + b_degree + 1;
    let mut roots = Vec::new();
    for mut series in ring.series_roots(q, precision)? {
        series.resize(precision, zero);
        let fraction = pade(ring, &series, a_degree)?;
        roots.push([fraction.numerator, fraction.denominator]);
    }

    // If b(0) = 0 then b/a is the power series. That takes a root of Q/xᵛ at infinity above x = 0.
    let valuation = |f: &Vec<_>| f.iter().position(|&c| c != zero).unwrap_or(usize::MAX);
    let lowest = q.y_coefficients().iter().map(valuation).min();
    if q.y_coefficients().get(y_degree).map(valuation) != lowest {
        let mut flipped = q.y_coefficients().to_vec();
        flipped.resize(y_degree + 1, Vec::new());
        flipped.reverse();
        for mut series in ring.series_roots(&Bivariate::new(flipped), precision)? {
            series.resize(precision, zero);
            if series[0] == zero {
                let fraction = pade(ring, &series, b_degree)?;
                roots.push([fraction.denominator, fraction.numerator]);
            }
        }
    }
    Ok(roots)
}
