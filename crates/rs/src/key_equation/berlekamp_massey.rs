//! The Berlekamp-Massey algorithm, arranged so that its only inner loop is a multiply-add.

use liftcode_gf::Field;

use super::Recurrences;

/// Up to this many bytes of zeros are quicker to multiply than to skip.
const SHORT_GAP_BYTES: usize = 128;

/// A polynomial Λ with its discrepancies, which are updated with it and so need no dot product.
///
/// For N terms, entry N − t holds Λₜ and entry N + 2 + j holds Σₜ Λₜ·Sⱼ₊ₜ. Multiplying Λ by x then
/// moves both down by one. Entry N + 1 lets the zero polynomial start the recursion.
struct Register<'a, E> {
    entries: &'a mut [E],
    degree: usize,
    /// The discrepancies before this entry are zero.
    front: usize,
}

impl<E: Copy + Eq> Register<'_, E> {
    fn terms(&self) -> usize {
        self.entries.len() / 2 - 1
    }

    /// The end of the discrepancies that the sequence determines.
    fn end(&self) -> usize {
        self.entries.len() - self.degree
    }

    /// Cancels the front discrepancy with `factor`·x^shift·`other`, where the shift lines the two
    /// fronts up.
    fn cancel<F: Field<Element = E>>(&mut self, field: &F, other: &Self, factor: E) {
        let (shift, constant) = (other.front - self.front, self.terms());
        self.degree = self.degree.max(other.degree + shift);
        let coefficients = constant - shift - other.degree..constant - shift + 1;
        let discrepancies = self.front..self.end().max(self.front + 1);
        let mut add = |start: usize, end: usize| {
            let source = &other.entries[start + shift..end + shift];
            field.mul_add(&mut self.entries[start..end], source, factor);
        };
        if (discrepancies.start - coefficients.end) * size_of::<E>() <= SHORT_GAP_BYTES {
            add(coefficients.start, discrepancies.end);
        } else {
            add(coefficients.start, coefficients.end);
            add(discrepancies.start, discrepancies.end);
        }
        self.front += 1;
    }

    fn polynomial(&self, zero: E) -> Vec<E> {
        match &self.entries[self.terms() - self.degree..=self.terms()] {
            [leading, ..] if *leading == zero => Vec::new(),
            coefficients => super::reversed(coefficients),
        }
    }
}

pub(super) fn recurrences<F: Field>(field: &F, sequence: &[F::Element]) -> Recurrences<F::Element> {
    let (terms, zero) = (sequence.len(), field.zero());
    let mut entries = vec![zero; 4 * (terms + 1)];
    let (first, second) = entries.split_at_mut(2 * (terms + 1));
    first[terms] = field.one();
    first[terms + 2..].copy_from_slice(sequence);
    second[terms + 1] = field.one();
    let mut current = Register { entries: first, degree: 0, front: terms + 2 };
    let mut previous = Register { entries: second, degree: 0, front: terms + 1 };

    // Minus the inverse of the previous register's front discrepancy.
    let mut scale = field.neg(field.one());
    while current.front < current.end() {
        let discrepancy = current.entries[current.front];
        if discrepancy == zero {
            current.front += 1;
            continue;
        }
        if current.front > previous.front {
            std::mem::swap(&mut current, &mut previous);
            scale = field.neg(field.inv(discrepancy).unwrap_or(discrepancy));
        }
        let factor = field.mul(current.entries[current.front], scale);
        current.cancel(field, &previous, factor);
    }
    Recurrences { shortest: current.polynomial(zero), previous: previous.polynomial(zero) }
}
