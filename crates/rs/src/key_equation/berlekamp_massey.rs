//! The Berlekamp-Massey algorithm, arranged so that its only inner loop is a multiply-add.

use liftcode_gf::Field;

use super::Recurrences;

/// A polynomial Λ with its discrepancies, which are updated with it and so need no dot product.
struct Register<E> {
    coefficients: Vec<E>,
    degree: usize,
    /// Entry j + 1 is Σₜ Λₜ·Sⱼ₊ₜ. Entry 0 lets the zero polynomial start the recursion.
    discrepancies: Vec<E>,
    /// The discrepancies before this entry are zero.
    front: usize,
}

impl<E: Copy> Register<E> {
    /// Cancels the front discrepancy with `factor`·x^shift·`other`, where the shift lines the two
    /// fronts up.
    fn cancel<F: Field<Element = E>>(&mut self, field: &F, other: &Self, factor: E) {
        let shift = other.front - self.front;
        let terms = other.degree + 1;
        self.degree = self.degree.max(other.degree + shift);
        field.mul_add(
            &mut self.coefficients[shift..][..terms],
            &other.coefficients[..terms],
            factor,
        );
        self.front += 1;
        let end = self.discrepancies.len() - self.degree;
        if self.front < end {
            let source = &other.discrepancies[self.front + shift..end + shift];
            field.mul_add(&mut self.discrepancies[self.front..end], source, factor);
        }
    }
}

pub(super) fn recurrences<F: Field>(field: &F, sequence: &[F::Element]) -> Recurrences<F::Element> {
    let register = |front| {
        let zeros = vec![field.zero(); sequence.len() + 1];
        Register { coefficients: zeros.clone(), degree: 0, discrepancies: zeros, front }
    };
    let (mut current, mut previous) = (&mut register(1), &mut register(0));
    current.coefficients[0] = field.one();
    current.discrepancies[1..].copy_from_slice(sequence);
    previous.discrepancies[0] = field.one();

    // Minus the inverse of the previous register's front discrepancy.
    let mut scale = field.neg(field.one());
    while current.front + current.degree <= sequence.len() {
        let discrepancy = current.discrepancies[current.front];
        if discrepancy == field.zero() {
            current.front += 1;
            continue;
        }
        if current.front > previous.front {
            std::mem::swap(&mut current, &mut previous);
            scale = field.neg(field.inv(discrepancy).unwrap_or(discrepancy));
        }
        current.cancel(field, previous, field.mul(current.discrepancies[current.front], scale));
    }

    let polynomial = |register: &mut Register<_>| {
        let mut coefficients = std::mem::take(&mut register.coefficients);
        let is_zero = coefficients[register.degree] == field.zero();
        coefficients.truncate(if is_zero { 0 } else { register.degree + 1 });
        coefficients
    };
    Recurrences { shortest: polynomial(current), previous: polynomial(previous) }
}
