//! The multiplicity and the y-degree that make an interpolation problem solvable.

use std::ops::Range;

/// Multiplicities up to this are tried one by one. Past it, a closed form that is nearly the
/// smallest takes over; no machine decodes there.
const SEARCHED_MULTIPLICITIES: u128 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Parameters {
    pub(crate) multiplicity: usize,
    pub(crate) list_size: usize,
}

impl Parameters {
    /// The smallest s, and then the smallest ℓ ≥ s, for which a non-zero Q(x, y) of y-degree ℓ and
    /// (1, `weight`)-degree below s·`agreement` can vanish s times at each of the `points`.
    ///
    /// Needs `agreement`² > `points`·`weight`. Values past `usize` saturate.
    pub(crate) fn smallest(points: usize, agreement: usize, weight: usize) -> Self {
        let (n, t, w) = (points as u128, agreement as u128, weight as u128);
        // There are at least (st)²/2w + st/2 monomials, so this s always has enough.
        let sufficient = w * n.saturating_sub(t) / (t * t - n * w) + 1;
        let highest_power = |s: u128| {
            (s.saturating_mul(t) - 1).checked_div(w).unwrap_or(n.saturating_mul(s + 1)).max(s)
        };
        let searched = (1..=sufficient.min(SEARCHED_MULTIPLICITIES)).find_map(|s| {
            let too_few = |l| monomials(s * t, w, l) <= n * s * (s + 1) / 2;
            (!too_few(highest_power(s))).then(|| (s, partition_point(s..highest_power(s), too_few)))
        });
        let (s, l) = searched.unwrap_or((sufficient, highest_power(sufficient)));
        let narrow = |value| usize::try_from(value).unwrap_or(usize::MAX);
        Self { multiplicity: narrow(s), list_size: narrow(l) }
    }
}

/// The number of xⁱyʲ with j ≤ `y_degree` and i + j·`weight` < `bound`, saturating.
pub(crate) fn monomials(bound: u128, weight: u128, y_degree: u128) -> u128 {
    let Some(top) = bound.checked_sub(1) else { return 0 };
    let highest = top.checked_div(weight).map_or(y_degree, |highest| highest.min(y_degree));
    (highest + 1).saturating_mul(2 * bound - highest * weight) / 2
}

/// The first value of `range` that fails `holds`, or its end, if `holds` turns false only once.
pub(crate) fn partition_point(mut range: Range<u128>, holds: impl Fn(u128) -> bool) -> u128 {
    while range.start < range.end {
        let middle = range.start + (range.end - range.start) / 2;
        if holds(middle) {
            range.start = middle + 1;
        } else {
            range.end = middle;
        }
    }
    range.start
}
