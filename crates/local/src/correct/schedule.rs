//! How many lines a correction may read, and what their votes must show.
//!
//! The *damage* of a line is twice its errors plus its erasures. The lines through a point share
//! no other point, so the radius bounds their total damage.

use crate::parameters::whole_part;
use crate::statistics::{Bound, sample_size};

/// A radius that could need more lines than this is refused.
const MAX_LINES: u64 = 1 << 22;

/// How a [`Corrector`](crate::Corrector) chooses what to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sampling {
    /// Distinct random lines, until the vote is safe. It never reads a symbol twice. This is the
    /// default, except for curve lifts.
    Adaptive,
    /// The paper's ⌈4 ln 6/ε²⌉ independent lines and weighted majority, where the radius is
    /// 1 − 2ε times its limit. It takes more lines if the failure probability needs them.
    Paper,
    /// A fixed number of independent random curves of the code's curve degree C. Any C queries
    /// of a curve are uniform and independent, so they say nothing about the position, and
    /// nothing depends on the answers. This is the default when C > 1.
    Private,
}

#[derive(Clone, Debug)]
pub(super) struct Schedule {
    pub(super) sampling: Sampling,
    /// The most lines to read.
    pub(super) lines: u64,
    /// The weight of a clean line.
    pub(super) full_weight: f64,
    /// The lead over all other values that the winner needs, for each line read.
    pub(super) lead_per_line: f64,
    /// What the radius says about the damage of the lines through a point.
    pub(super) damage: Bound,
    pub(super) failure_probability: f64,
}

/// What the schedule needs to know about the code.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) length: u64,
    pub(super) lines_through_a_point: u64,
    pub(super) full_weight: usize,
}

impl Schedule {
    /// `None` if the radius leaves no room.
    pub(super) fn new(
        shape: Shape,
        sampling: Sampling,
        radius: f64,
        failure_probability: f64,
    ) -> Option<Self> {
        let population = shape.lines_through_a_point;
        let total = whole_part(2.0 * radius, shape.length);
        let full_weight = shape.full_weight as f64;
        // On average the right value gains at least `gap` on the others with each line.
        let gap = full_weight - total / population as f64;
        if gap <= 0.0 {
            return None;
        }
        // Asking for a part of that gain keeps a stray vote from winning among failed lines.
        let lead_per_line = if sampling == Sampling::Paper { 0.0 } else { gap / 4.0 };
        // A line's gain lies within ±full_weight, which this maps to [0, 1].
        let scaled = |gain: f64| 0.5 - gain / (2.0 * full_weight);
        let enough = |failure| sample_size(scaled(gap), scaled(lead_per_line), failure);
        let lines = match sampling {
            Sampling::Adaptive => enough(failure_probability / 4.0).min(population),
            Sampling::Private => enough(failure_probability),
            Sampling::Paper => {
                let epsilon = gap / (2.0 * full_weight);
                let count = (4.0 * libm::log(6.0) / (epsilon * epsilon)).ceil() as u64;
                count.max(enough(failure_probability))
            }
        };
        let damage = Bound::Total { total, population };
        (lines <= MAX_LINES).then_some(Self {
            sampling,
            lines,
            full_weight,
            lead_per_line,
            damage,
            failure_probability,
        })
    }
}
