//! The test that decides which exponents belong to a lift, and the list of those that pass.

use super::Shape;

/// A test on the place sums of an exponent. Lowering a sum never makes it fail.
#[derive(Clone, Debug)]
pub(super) enum Rule {
    /// The base-q digits add up to at most this.
    TotalDegree(u64),
    /// No gap of the base code is reached. For each gap, s thresholds: it is reached exactly if,
    /// counting from each place in turn, the place sums are worth at least that threshold.
    Avoid(Vec<u64>),
}

impl Rule {
    pub(super) fn avoiding(shape: &Shape, gaps: &[u64], curve_degree: u32) -> Self {
        let threshold = |gap, place| shape.rotated(gap, place).div_ceil(curve_degree.into());
        let thresholds = |&gap| (0..shape.s).map(move |place| threshold(gap, place));
        Self::Avoid(gaps.iter().flat_map(thresholds).collect())
    }

    pub(super) fn admits(&self, shape: &Shape, sums: &[u64]) -> bool {
        let mut worth = shape.total(sums);
        match self {
            Self::TotalDegree(total) => worth <= *total,
            Self::Avoid(thresholds) => {
                let top = shape.q / shape.p;
                let mut worths = [0; 64];
                for (slot, &sum) in worths.iter_mut().zip(sums) {
                    *slot = worth;
                    worth = (worth - sum) / shape.p + sum * top;
                }
                let reached = |gap: &[u64]| gap.iter().zip(&worths).all(|(need, has)| has >= need);
                !thresholds.chunks(sums.len()).any(reached)
            }
        }
    }

    /// Calls `visit` once with each exponent that passes, in no particular order.
    pub(super) fn for_each(&self, shape: &Shape, visit: &mut dyn FnMut(u64)) {
        self.extend(shape, &mut vec![0; shape.s as usize], 0, visit);
    }

    /// Tries every sum at `place` and beyond. The sums there are zero before and after.
    fn extend(&self, shape: &Shape, sums: &mut [u64], place: usize, visit: &mut dyn FnMut(u64)) {
        if place == sums.len() {
            return spread(shape, sums, 1, 0, visit);
        }
        loop {
            self.extend(shape, sums, place + 1, visit);
            sums[place] += 1;
            if sums[place] > shape.largest_place_sum() || !self.admits(shape, sums) {
                break;
            }
        }
        sums[place] = 0;
    }
}

/// Visits `t` plus each exponent with these place sums, the first place being worth `unit`.
fn spread(shape: &Shape, sums: &[u64], unit: u64, t: u64, visit: &mut dyn FnMut(u64)) {
    match sums {
        [] => visit(t),
        [0, rest @ ..] => spread(shape, rest, unit * shape.p, t, visit),
        [sum, rest @ ..] => share(shape, *sum, shape.m, unit, t, &mut |t| {
            spread(shape, rest, unit * shape.p, t, visit);
        }),
    }
}

/// Visits `t` plus each way to share `sum` among `digits` digits worth `unit`, `unit`·q, ….
fn share(shape: &Shape, sum: u64, digits: u32, unit: u64, t: u64, visit: &mut dyn FnMut(u64)) {
    if digits == 1 || sum == 0 {
        return visit(t + sum * unit);
    }
    let least = sum.saturating_sub(u64::from(digits - 1) * (shape.p - 1));
    for digit in least..=sum.min(shape.p - 1) {
        share(shape, sum - digit, digits - 1, unit * shape.q, t + digit * unit, visit);
    }
}
