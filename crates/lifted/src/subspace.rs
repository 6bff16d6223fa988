//! The additive FFT of Lin, Chung and Han, on many polynomials at once.
//!
//! Data is one row for each coefficient or point, and one column for each polynomial, so that
//! every step is a slice kernel however short the polynomials are.
//!
//! For a basis v₀, v₁, …, let Wᵢ vanish on the span of v₀, …, vᵢ₋₁, with Wᵢ(vᵢ) = 1. Row j stands
//! for the point Σ vᵢ, or the *subspace basis* polynomial Π Wᵢ, over the bits i of j.

use crate::gf::Field;

/// The bytes that are transformed layer by layer, because they fit the first-level cache.
const BLOCK_BYTES: usize = 16 << 10;

type Edit<'a, F> = &'a mut dyn FnMut(usize, &mut [<F as Field>::Element]);

/// Transforms on the span of the first vectors of a basis, in characteristic 2.
#[derive(Clone, Debug)]
pub(crate) struct Subspace<F: Field> {
    field: F,
    layers: Vec<Layer<F::Element>>,
}

/// What the transforms need of one Wᵢ.
#[derive(Clone, Debug)]
struct Layer<E> {
    /// Wᵢ is (x^(2^i) + Σ lower\[j\]·x^(2^j)) / norm.
    lower: Vec<E>,
    norm: E,
    /// Wᵢ at the first point of each block of 2^(i+1) rows.
    twiddles: Vec<E>,
}

impl<F: Field> Subspace<F> {
    pub(crate) fn new(field: &F, basis: &[F::Element]) -> Self {
        let mut monic = vec![field.one()];
        let mut images = basis.to_vec();
        let mut layers = Vec::new();
        for i in 0..basis.len() {
            let norm = images[i];
            let scale = field.inv(norm).expect("a basis is independent");
            let twiddles = span(field, images[i + 1..].iter().map(|&v| field.mul(v, scale)));
            layers.push(Layer { lower: monic[..i].to_vec(), norm, twiddles });
            // The next monic polynomial is W·(W + norm).
            images.iter_mut().for_each(|v| *v = field.mul(*v, field.add(*v, norm)));
            let mut next = vec![field.zero()];
            next.extend(monic.iter().map(|&c| field.mul(c, c)));
            field.mul_add(&mut next[..=i], &monic, norm);
            monic = next;
        }
        Self { field: field.clone(), layers }
    }

    /// From the subspace basis to values.
    pub(crate) fn evaluate(&self, rows: &mut [F::Element], width: usize) {
        self.walk(rows, width, 0, [true, false], &mut |_, _| ());
    }

    /// Undoes [`evaluate`](Self::evaluate).
    pub(crate) fn interpolate(&self, rows: &mut [F::Element], width: usize) {
        self.walk(rows, width, 0, [false, true], &mut |_, _| ());
    }

    /// Evaluates, lets `edit` change the values, and interpolates. `edit` gets each run of rows in
    /// turn while it is in the cache, after the index of its first row.
    pub(crate) fn edit_values(&self, rows: &mut [F::Element], width: usize, edit: Edit<'_, F>) {
        self.walk(rows, width, 0, [true, true], edit);
    }

    /// Evaluates on the way `down` and interpolates on the way `up`. `rows` is the `block`-th run
    /// of its size.
    fn walk(
        &self,
        rows: &mut [F::Element],
        width: usize,
        block: usize,
        [down, up]: [bool; 2],
        edit: Edit<'_, F>,
    ) {
        let height = (rows.len() / width).ilog2() as usize;
        let is_leaf = height <= 1 || size_of_val(rows) <= BLOCK_BYTES;
        let layers = if is_leaf { 0..height } else { height - 1..height };
        for i in layers.clone().rev().filter(|_| down) {
            self.field.butterflies(rows, width << i, self.twiddles(i, height, block));
        }
        if is_leaf {
            edit(block << height, rows);
        } else {
            let (low, high) = rows.split_at_mut(rows.len() / 2);
            self.walk(low, width, 2 * block, [down, up], edit);
            self.walk(high, width, 2 * block + 1, [down, up], edit);
        }
        for i in layers.filter(|_| up) {
            self.field.inverse_butterflies(rows, width << i, self.twiddles(i, height, block));
        }
    }

    fn twiddles(&self, layer: usize, height: usize, block: usize) -> &[F::Element] {
        let count = 1 << (height - 1 - layer);
        &self.layers[layer].twiddles[block * count..][..count]
    }

    /// From monomials to the subspace basis: divides by the largest Wᵢ, then treats the remainder
    /// and the quotient alike.
    pub(crate) fn expand(&self, rows: &mut [F::Element], width: usize) {
        let Some(i) = (rows.len() / width).ilog2().checked_sub(1) else { return };
        let layer = &self.layers[i as usize];
        self.reduce_quarter(rows, width, layer, 3);
        self.reduce_quarter(rows, width, layer, 2);
        let (low, high) = rows.split_at_mut(rows.len() / 2);
        self.scale(high, layer.norm);
        self.expand(low, width);
        self.expand(high, width);
    }

    /// Undoes [`expand`](Self::expand).
    pub(crate) fn collect(&self, rows: &mut [F::Element], width: usize) {
        let Some(i) = (rows.len() / width).ilog2().checked_sub(1) else { return };
        let layer = &self.layers[i as usize];
        let (low, high) = rows.split_at_mut(rows.len() / 2);
        self.collect(low, width);
        self.collect(high, width);
        self.scale(high, self.field.inv(layer.norm).expect("a basis is independent"));
        self.reduce_quarter(rows, width, layer, 2);
        self.reduce_quarter(rows, width, layer, 3);
    }

    /// Subtracts the lower terms of the monic Wᵢ, times a quarter of `rows` that is part of the
    /// quotient. They have at most half its degree, so they fall wholly below that quarter.
    fn reduce_quarter(
        &self,
        rows: &mut [F::Element],
        width: usize,
        layer: &Layer<F::Element>,
        quarter: usize,
    ) {
        let len = rows.len() / 4;
        let (below, rest) = rows.split_at_mut(quarter * len);
        for (j, &c) in layer.lower.iter().enumerate() {
            let target = &mut below[(quarter - 2) * len + (width << j)..][..len];
            self.field.mul_add(target, &rest[..len], c);
        }
    }

    fn scale(&self, rows: &mut [F::Element], c: F::Element) {
        if c != self.field.one() {
            self.field.scale(rows, c);
        }
    }
}

/// The sums of all subsets of `vectors`, the one at index j over the bits of j.
pub(crate) fn span<F: Field>(
    field: &F,
    vectors: impl Iterator<Item = F::Element>,
) -> Vec<F::Element> {
    let mut sums = vec![field.zero()];
    for vector in vectors {
        let known = sums.len();
        sums.extend_from_within(..);
        sums[known..].iter_mut().for_each(|sum| *sum = field.add(*sum, vector));
    }
    sums
}
