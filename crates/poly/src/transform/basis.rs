//! Bases of GF(2^k) over GF(2), for the additive transform.

use liftcode_gf::Field;

/// A basis β₀, β₁, … of a binary field.
///
/// Its normalised subspace polynomials are X₀ = x/γ₀ and Xₗ = (Xₗ₋₁² + Xₗ₋₁)/γₗ, where the *twist*
/// γₗ makes Xₗ(βₗ) = 1. Only the first of each `group` of twists can differ from 1.
#[derive(Clone, Debug)]
pub(crate) struct Basis<E> {
    vectors: Vec<E>,
    twists: Vec<Twist<E>>,
    group: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Twist<E> {
    pub(super) factor: E,
    pub(super) inverse: E,
}

impl<E: Copy> Basis<E> {
    /// The basis with the fewest twists: a Cantor basis of the largest subfield whose degree is a
    /// power of two, times the powers of the field's generator.
    pub(crate) fn standard<F: Field<Element = E>>(field: &F) -> Self {
        let degree = field.degree() as usize;
        let group = 1 << degree.trailing_zeros();
        let element = |label| field.element(label).expect("the label has fewer than k bits");
        // Each vector c of a Cantor basis solves c² + c = the one before, which is linear in c.
        let mut images = Echelon::default();
        for label in (0..degree).map(|i| 1 << i) {
            let x = element(label);
            images.insert(field.try_label(field.add(field.mul(x, x), x)).unwrap_or(0), label);
        }
        let cantor = std::iter::successors(Some(1), |&label| Some(images.reduce(label, 0).1));
        let mut vectors: Vec<E> = cantor.take(group).map(element).collect();
        for i in group..degree {
            vectors.push(field.mul(vectors[i - group], element(2)));
        }
        Self::with_group(field, vectors, group)
    }

    /// Any basis, in the order given.
    pub(crate) fn new<F: Field<Element = E>>(field: &F, vectors: Vec<E>) -> Self {
        Self::with_group(field, vectors, 1)
    }

    fn with_group<F: Field<Element = E>>(field: &F, vectors: Vec<E>, group: usize) -> Self {
        let mut images = vectors.clone();
        let twist = |level: usize| {
            let factor = images[level];
            let inverse = field.inv(factor).expect("the vectors are independent");
            for image in &mut images[level..] {
                let x = field.mul(*image, inverse);
                *image = field.add(field.mul(x, x), x);
            }
            Twist { factor, inverse }
        };
        Self { twists: (0..vectors.len()).map(twist).collect(), vectors, group }
    }

    pub(crate) fn vectors(&self) -> &[E] {
        &self.vectors
    }

    pub(super) fn twist(&self, level: usize) -> Twist<E> {
        self.twists[level]
    }

    pub(super) fn group(&self) -> usize {
        self.group
    }
}

/// Gaussian elimination on bit vectors. Each carries a tag that undergoes the same sums.
#[derive(Default)]
pub(crate) struct Echelon {
    rows: Vec<(u64, u64)>,
}

impl Echelon {
    /// Subtracts rows from a tagged vector. What remains is zero if it lies in their span.
    pub(crate) fn reduce(&self, vector: u64, tag: u64) -> (u64, u64) {
        self.rows.iter().fold((vector, tag), |(vector, tag), &(row, row_tag)| {
            if vector ^ row < vector { (vector ^ row, tag ^ row_tag) } else { (vector, tag) }
        })
    }

    /// Adds a vector, and tells whether it enlarged the span.
    pub(crate) fn insert(&mut self, vector: u64, tag: u64) -> bool {
        let row = self.reduce(vector, tag);
        if row.0 != 0 {
            self.rows.push(row);
        }
        row.0 != 0
    }
}
