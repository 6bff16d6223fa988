//! Multiplicities as linear constraints.
//!
//! Q vanishes s times at (x₀, y₀) when the coefficient of εᵃηᵇ in Q(x₀ + ε, y₀ + η) is zero for
//! all a + b < s. For one b these s − b constraints form a *chain*: a power series in ε that
//! multiplying Q by p(x) multiplies by p(x₀ + ε). To keep the work in long vectors, chains are
//! grouped into *sheets* with one chain for each point, and a *plane* is the coefficient of one εᵃ
//! across a sheet. A shorter chain sits at the top of its sheet, above zeros.

use std::cmp::Reverse;
use std::ops::Range;

use liftcode_gf::Field;
use liftcode_poly::parallel;

use super::residual::Residual;
use crate::code::ReedSolomon;
use crate::received::Received;

/// The order of the planes: layer a, which holds εᵃ of each sheet, follows layer a − 1. Sheets are
/// sorted by falling height, so each layer continues the first sheets of the one before.
pub(super) struct Layout {
    /// The planes of each layer.
    pub(super) layers: Vec<Range<usize>>,
}

impl Layout {
    fn new(heights: &[usize]) -> Self {
        let mut end = 0;
        let layers = (0..heights.first().copied().unwrap_or(0)).map(|layer| {
            let start = end;
            end += heights.partition_point(|&height| height > layer);
            start..end
        });
        Self { layers: layers.collect() }
    }

    /// One constraint at each point.
    pub(super) fn flat() -> Self {
        Self::new(&[1])
    }

    pub(super) fn planes(&self) -> usize {
        self.layers.last().map_or(0, |layer| layer.end)
    }
}

/// One point above each unerased position i: at y = `ordinates[i]`, or at infinity if
/// `is_infinite(i)`.
#[derive(Clone, Copy)]
pub(crate) struct Targets<'a, E: Clone> {
    pub(crate) received: &'a Received<'a, E>,
    pub(crate) ordinates: &'a [E],
    pub(crate) is_infinite: &'a (dyn Fn(usize) -> bool + Sync),
}

/// Builds the residual at some places in the order of the tree of points.
type Recipe<'a, E> = dyn Fn(&Layout, Range<usize>) -> Residual<E> + Sync + 'a;

/// The constraints at all positions.
pub(crate) struct Constraints<'a, E> {
    pub(super) layout: Layout,
    recipe: Box<Recipe<'a, E>>,
}

impl<'a, E: Copy + Eq + Send + Sync + 'a> Constraints<'a, E> {
    /// The same `multiplicity` at all `targets`.
    pub(super) fn uniform<F: Field<Element = E>>(
        code: &'a ReedSolomon<F>,
        targets: Targets<'a, E>,
        multiplicity: usize,
        rows: usize,
    ) -> Self {
        Self::with_heights(code, targets, &(1..=multiplicity).rev().collect::<Vec<_>>(), rows)
    }

    /// Q and ∂Q/∂y vanish at all `targets`.
    pub(super) fn vertical<F: Field<Element = E>>(
        code: &'a ReedSolomon<F>,
        targets: Targets<'a, E>,
        rows: usize,
    ) -> Self {
        Self::with_heights(code, targets, &[1, 1], rows)
    }

    /// The chain of ηᵇ has the height `heights[b]` at all `targets`.
    fn with_heights<F: Field<Element = E>>(
        code: &'a ReedSolomon<F>,
        targets: Targets<'a, E>,
        heights: &[usize],
        rows: usize,
    ) -> Self {
        let (field, order) = (code.field(), code.point_set().root().indices());
        Self {
            layout: Layout::new(heights),
            recipe: Box::new(move |layout, places| {
                uniform_residual(field, layout, &order[places], targets, rows)
            }),
        }
    }

    /// Any number of points (y, multiplicity) above each position.
    pub(crate) fn weighted<F: Field<Element = E>>(
        code: &'a ReedSolomon<F>,
        points: &'a [Vec<(E, u32)>],
        rows: usize,
    ) -> Self {
        let (field, order) = (code.field(), code.point_set().root().indices());
        let heights = sheet_heights(points, rows);
        Self {
            layout: Layout::new(&heights),
            recipe: Box::new(move |layout, places| {
                weighted_residual(field, layout, &order[places], &heights, points, rows)
            }),
        }
    }

    /// The constraints that have this `residual` of one plane.
    pub(super) fn given(residual: Residual<E>) -> Self {
        Self {
            layout: Layout::flat(),
            recipe: Box::new(move |_, places| residual.restrict(places)),
        }
    }

    /// What each row gives in the constraints at some `places` in the order of the tree of points.
    pub(super) fn residual(&self, places: Range<usize>) -> Residual<E> {
        (self.recipe)(&self.layout, places)
    }

    /// The number of planes that [`weighted`](Self::weighted) allocates.
    pub(crate) fn weighted_planes(points: &[Vec<(E, u32)>], rows: usize) -> u128 {
        sheet_heights(points, rows).iter().map(|&height| height as u128).sum()
    }
}

fn uniform_residual<F: Field>(
    field: &F,
    layout: &Layout,
    positions: &[usize],
    Targets { received, ordinates, is_infinite }: Targets<'_, F::Element>,
    rows: usize,
) -> Residual<F::Element> {
    let orders = layout.layers[0].len();
    let mut residual = Residual::zeros(field, rows, layout.planes(), positions.len());
    parallel::claim_zeros(&mut residual.data, field.zero());
    let ordinates: Vec<_> = positions.iter().map(|&i| ordinates[i]).collect();

    let mut infinite = Vec::new();
    for (point, &position) in positions.iter().enumerate() {
        if received.is_erased(position) {
            continue;
        } else if is_infinite(position) {
            infinite.push(point);
        } else {
            residual.plane_mut(0, 0)[point] = field.one();
        }
    }
    // Sheet b holds ηᵇ of (y₀ + η)ʲ, and each row is the one before times y₀ + η.
    for row in 1..rows {
        let (before, after) = residual.adjacent_rows_mut(row);
        let (length, sheets) = (ordinates.len(), orders.min(row + 1));
        after[length..sheets * length].copy_from_slice(&before[..(sheets - 1) * length]);
        let planes = after.chunks_exact_mut(length).zip(before.chunks_exact(length));
        for (plane, source) in planes.take(sheets) {
            field.mul_add_pointwise(plane, source, &ordinates);
        }
    }
    // At infinity the monomial yʲ, made homogeneous, is η^(ℓ − j).
    for point in infinite {
        for (sheet, row) in (0..orders).zip((0..rows).rev()) {
            residual.plane_mut(row, sheet)[point] = field.one();
        }
    }
    residual
}

fn weighted_residual<F: Field>(
    field: &F,
    layout: &Layout,
    positions: &[usize],
    heights: &[usize],
    points: &[Vec<(F::Element, u32)>],
    rows: usize,
) -> Residual<F::Element> {
    let mut residual = Residual::zeros(field, rows, layout.planes(), positions.len());
    for (point, &position) in positions.iter().enumerate() {
        let above = &points[position];
        let powers: Vec<_> = above.iter().map(|&(y, s)| expansions(field, y, s, rows)).collect();
        for (sheet, chain) in chains(above, rows).into_iter().enumerate() {
            let plane = layout.layers[heights[sheet] - chain.height].start + sheet;
            for (row, &value) in powers[chain.candidate][chain.order].iter().enumerate() {
                residual.plane_mut(row, plane)[point] = value;
            }
        }
    }
    residual
}

struct Chain {
    height: usize,
    candidate: usize,
    /// The power b of η.
    order: usize,
}

/// The chains above one position, by falling height. Those past the y-degree hold for every Q.
fn chains<E>(above: &[(E, u32)], rows: usize) -> Vec<Chain> {
    let mut chains = Vec::new();
    for (candidate, &(_, multiplicity)) in above.iter().enumerate() {
        let s = multiplicity as usize;
        chains.extend((0..s.min(rows)).map(|order| Chain { height: s - order, candidate, order }));
    }
    chains.sort_by_key(|chain| Reverse(chain.height));
    chains
}

fn sheet_heights<E>(points: &[Vec<(E, u32)>], rows: usize) -> Vec<usize> {
    let mut heights = Vec::new();
    for above in points {
        let chains = chains(above, rows);
        heights.resize(heights.len().max(chains.len()), 0);
        for (height, chain) in heights.iter_mut().zip(chains) {
            *height = chain.height.max(*height);
        }
    }
    heights
}

/// Entry `[b][j]` is the coefficient of ηᵇ in (y + η)ʲ.
fn expansions<F: Field>(
    field: &F,
    y: F::Element,
    orders: u32,
    rows: usize,
) -> Vec<Vec<F::Element>> {
    let mut table = vec![vec![field.zero(); rows]; rows.min(orders as usize)];
    for b in 0..table.len() {
        table[b][b] = field.one();
        for j in b + 1..rows {
            let carried = if b == 0 { field.zero() } else { table[b - 1][j - 1] };
            table[b][j] = field.add(field.mul(table[b][j - 1], y), carried);
        }
    }
    table
}
