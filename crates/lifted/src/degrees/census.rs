//! The size and the largest member of a degree set, without listing it.
//!
//! docs/codes.md gives the argument behind [`of_lift`].

use std::collections::BTreeMap;

use super::Shape;
use crate::{Error, Result};

/// The limit on the steps of one count, which keeps every constructor well under a second.
const MAX_STEPS: u64 = 1 << 25;

/// The steps charged for one transition, besides one for each demand that it updates.
const TRANSITION_STEPS: u64 = 4;

/// The number of exponents in a set, and the largest of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Census {
    pub(super) count: u64,
    pub(super) largest: u64,
}

impl Census {
    fn merge(&mut self, other: Self) {
        self.count += other.count;
        self.largest = self.largest.max(other.largest);
    }
}

/// The exponents whose base-q digits add up to at most `total`, by inclusion and exclusion over
/// the digits that would overflow.
pub(super) fn of_total_degree(shape: &Shape, total: u64) -> Census {
    let m = u128::from(shape.m);
    let count = (0..=u128::from(total / shape.q)).fold(0u64, |count, overflows| {
        let rest = u128::from(total) - overflows * u128::from(shape.q);
        // The terms may pass 2^64, but their alternating sum does not.
        let term = binomial(m, overflows).wrapping_mul(binomial(rest + m, m)) as u64;
        if overflows % 2 == 0 { count.wrapping_add(term) } else { count.wrapping_sub(term) }
    });
    Census { count, largest: shape.top_heavy(total, shape.q - 1) }
}

/// Exact up to C(128, 64), the largest that a length below 2^64 can ask for.
fn binomial(n: u128, k: u128) -> u128 {
    (1..=k).fold(1, |value, i| value / i * (n - k + i) + value % i * (n - k + i) / i)
}

/// The exponents from which curves of degree `curve_degree` reach none of the `gaps`.
///
/// Multiply the place sums of an exponent by the curve degree and carry in base p, the top place
/// into the lowest. If every place gets a carry, all residues are reached. Otherwise the places
/// without one *cut* the circle into stretches, and a gap is reached exactly if it is at most the
/// carried digits on each stretch. So for each possible first cut we walk once around the circle.
pub(super) fn of_lift(shape: &Shape, gaps: &[u64], curve_degree: u32) -> Result<Census> {
    let mut walk = Walk { shape, curve_degree: curve_degree.into(), steps: 0, digits: Vec::new() };
    walk.charge(shape.largest_place_sum().saturating_mul(TRANSITION_STEPS * 8))?;
    walk.digits = place_censuses(shape);
    let mut census = Census::default();
    for cut in 0..shape.s {
        census.merge(walk.around(cut, gaps)?);
    }
    Ok(census)
}

/// For each place sum, the ways in which m digits at the lowest place make it.
fn place_censuses(shape: &Shape) -> Vec<Census> {
    let p = shape.p as usize;
    let mut ways = vec![0u64; shape.largest_place_sum() as usize + 1];
    ways[0] = 1;
    for _ in 0..shape.m {
        // Multiply by (1 − x^p)/(1 − x).
        (1..ways.len()).for_each(|i| ways[i] += ways[i - 1]);
        (p..ways.len()).rev().for_each(|i| ways[i] -= ways[i - p]);
    }
    let census = |(sum, count)| Census { count, largest: shape.top_heavy(sum, shape.p - 1) };
    (0..).zip(ways).map(census).collect()
}

/// What the places walked so far leave to the others.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    carry: u64,
    /// For each gap still in reach: its digits yet to come, and whether it exceeds the carried
    /// digits since the last cut. Sorted.
    demands: Vec<(u64, bool)>,
}

impl State {
    /// Becomes `previous`, moved on by a place that ends with `digit` and passes on `carry`.
    fn follow(&mut self, previous: &Self, digit: u64, carry: u64, p: u64) {
        self.carry = carry;
        self.demands.clear();
        self.demands.extend(
            (previous.demands.iter())
                .map(|&(rest, exceeds)| (rest / p, rest % p + u64::from(exceeds) > digit))
                .filter(|&(_, exceeds)| carry > 0 || !exceeds),
        );
        // Of two gaps with the same future, the one that is easier to reach decides.
        self.demands.sort_unstable();
        self.demands.dedup_by_key(|demand| demand.0);
    }
}

struct Walk<'a> {
    shape: &'a Shape,
    curve_degree: u64,
    digits: Vec<Census>,
    steps: u64,
}

impl Walk<'_> {
    fn charge(&mut self, steps: u64) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS { Err(Error::TooManySteps { steps: MAX_STEPS }) } else { Ok(()) }
    }

    /// The exponents that reach no gap, and whose lowest place without a carry into it is `cut`.
    fn around(&mut self, cut: u32, gaps: &[u64]) -> Result<Census> {
        let Shape { p, s, .. } = *self.shape;
        let demands = gaps.iter().map(|&gap| (self.shape.rotated(gap, cut), false)).collect();
        let start = (State { carry: 0, demands }, Census { count: 1, largest: 0 });
        let mut states = BTreeMap::from([start]);
        for walked in 0..s {
            let place = (cut + walked) % s;
            let must_carry = (place + 1) % s < cut;
            // The places still to come must use the carry up.
            states = self.step(&states, place, must_carry, p.pow(s - walked))?;
        }
        Ok(states.get(&State::default()).copied().unwrap_or_default())
    }

    /// Moves on by one place, which with its carry must stay below `bound`.
    fn step(
        &mut self,
        states: &BTreeMap<State, Census>,
        place: u32,
        must_carry: bool,
        bound: u64,
    ) -> Result<BTreeMap<State, Census>> {
        let (p, unit) = (self.shape.p, self.shape.p.pow(place));
        let mut successors = BTreeMap::<State, Census>::new();
        let mut next = State::default();
        for (state, before) in states {
            let sums = (bound - state.carry).div_ceil(self.curve_degree);
            let sums = sums.min(self.digits.len() as u64);
            self.charge(sums * (TRANSITION_STEPS + state.demands.len() as u64))?;
            for (sum, here) in (0..sums).zip(&self.digits) {
                let value = sum * self.curve_degree + state.carry;
                if must_carry && value < p {
                    continue;
                }
                next.follow(state, value % p, value / p, p);
                let census = Census {
                    count: before.count * here.count,
                    largest: before.largest + here.largest * unit,
                };
                match successors.get_mut(&next) {
                    Some(known) => known.merge(census),
                    None => drop(successors.insert(next.clone(), census)),
                }
            }
        }
        Ok(successors)
    }
}
