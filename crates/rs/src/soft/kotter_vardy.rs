//! Kötter and Vardy's rounding of weights to multiplicities.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Multiplicities;
use crate::error::{Error, Result};

/// Raises the multiplicity m with the largest weight/(m + 1), the best score for its m + 1 new
/// constraints, until the next step would pass `constraints`. Ties go to the earlier candidate.
pub(super) fn assign<E: Copy>(
    candidates: &[Vec<(E, f64)>],
    mut constraints: u128,
) -> Result<Multiplicities<E>> {
    // Positive floats are ordered like their bits.
    let priority = |weight: f64, m: u32| (weight / (f64::from(m) + 1.0)).to_bits();
    let mut queue = BinaryHeap::new();
    for (position, above) in candidates.iter().enumerate() {
        for (index, &(_, weight)) in above.iter().enumerate() {
            if !weight.is_finite() || weight < 0.0 {
                return Err(Error::InvalidWeight { position, weight });
            } else if weight > 0.0 {
                queue.push((priority(weight, 0), Reverse((position, index))));
            }
        }
    }
    let mut multiplicities: Multiplicities<E> =
        candidates.iter().map(|above| above.iter().map(|&(y, _)| (y, 0)).collect()).collect();
    while let Some((_, Reverse((position, index)))) = queue.pop() {
        let m = &mut multiplicities[position][index].1;
        let Some(left) = constraints.checked_sub(u128::from(*m) + 1) else { break };
        constraints = left;
        *m += 1;
        queue.push((priority(candidates[position][index].1, *m), Reverse((position, index))));
    }
    Ok(multiplicities)
}
