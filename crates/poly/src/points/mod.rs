//! Evaluation and interpolation on a set of points.

use std::sync::{Arc, OnceLock};

use liftcode_gf::Field;

use crate::{Error, PolyRing, Result};

/// Distinct points, prepared for evaluation and interpolation.
#[derive(Clone, Debug)]
pub struct PointSet<F: Field>(Arc<Shared<F>>);

#[derive(Debug)]
struct Shared<F: Field> {
    ring: PolyRing<F>,
    points: Vec<F::Element>,
    order: Vec<usize>,
    vanishing: OnceLock<Vec<F::Element>>,
    weights: OnceLock<Vec<F::Element>>,
}

impl<F: Field> PointSet<F> {
    /// Prepares distinct `points`.
    pub fn new(ring: &PolyRing<F>, points: &[F::Element]) -> Result<Self> {
        if points.is_empty() {
            return Err(Error::NoPoints);
        }
        ring.check_elements(points)?;
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by(|&i, &j| ring.field.compare(points[i], points[j]));
        if let Some(pair) = order.windows(2).find(|pair| points[pair[0]] == points[pair[1]]) {
            return Err(Error::RepeatedPoint { first: pair[0], second: pair[1] });
        }
        let (vanishing, weights) = Default::default();
        let (ring, points) = (ring.clone(), points.to_vec());
        Ok(Self(Arc::new(Shared { ring, points, order, vanishing, weights })))
    }

    /// The points.
    pub fn points(&self) -> &[F::Element] {
        &self.0.points
    }

    /// The values of f.
    pub fn evaluate(&self, f: &[F::Element]) -> Vec<F::Element> {
        self.0.ring.horner_at_all(f, self.points())
    }

    /// The polynomial with these values.
    pub fn interpolate(&self, values: &[F::Element]) -> Result<Vec<F::Element>> {
        let (ring, points) = (&self.0.ring, self.points());
        if values.len() != points.len() {
            return Err(Error::WrongValueCount { expected: points.len(), found: values.len() });
        }
        let mut terms = values.to_vec();
        ring.field.mul_pointwise(&mut terms, self.weights());
        let ones = vec![ring.field.one(); points.len()];
        let mut sums = ring.zeros(points.len());
        for sum in sums.iter_mut() {
            *sum = ring.field.dot(&terms, &ones);
            ring.field.mul_pointwise(&mut terms, points);
        }
        sums.reverse();
        Ok(crate::ring::suffix(&ring.mul(&sums, self.vanishing()), points.len()).to_vec())
    }

    /// The vanishing polynomial.
    pub fn vanishing(&self) -> &[F::Element] {
        self.0.vanishing.get_or_init(|| self.0.ring.from_roots(self.points()))
    }

    /// The barycentric weights.
    pub fn weights(&self) -> &[F::Element] {
        self.0.weights.get_or_init(|| {
            let mut weights = self.evaluate(&self.0.ring.hasse_derivative(self.vanishing(), 1));
            self.0.ring.field.invert_slice(&mut weights);
            weights
        })
    }

    /// The root of a binary tree on the points.
    pub fn root(&self) -> PointNode<'_, F> {
        PointNode { set: &self.0, indices: &self.0.order }
    }
}

/// A node of the tree on a point set.
#[derive(Debug)]
pub struct PointNode<'a, F: Field> {
    set: &'a Shared<F>,
    indices: &'a [usize],
}

impl<F: Field> Clone for PointNode<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Copy for PointNode<'_, F> {}

impl<'a, F: Field> PointNode<'a, F> {
    /// The indices of its points.
    pub fn indices(&self) -> &'a [usize] {
        self.indices
    }

    /// Its halves.
    pub fn children(&self) -> Option<(Self, Self)> {
        let (left, right) = self.indices.split_at(self.indices.len() / 2);
        (!left.is_empty())
            .then_some((Self { indices: left, ..*self }, Self { indices: right, ..*self }))
    }

    /// The values of each polynomial of `len` coefficients.
    pub fn evaluate_many(&self, polys: &[F::Element], len: usize) -> Vec<F::Element> {
        let points: Vec<_> = self.indices.iter().map(|&i| self.set.points[i]).collect();
        polys.chunks(len.max(1)).flat_map(|f| self.set.ring.horner_at_all(f, &points)).collect()
    }
}
