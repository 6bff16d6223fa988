//! Which decoded lines to believe.
//!
//! A line with too many errors has nearly uniform syndromes. With r checks and f erasures it then
//! seems to have e errors with probability C(q − f, e)·(q − 1)^e / q^(r − f), which is about 1/e!
//! at the full radius. A line's *level* is the number of halvings that this probability stays under.

use super::pass::Decoded;

const LEVELS: usize = 41;

#[derive(Clone, Debug)]
pub(super) struct Trust {
    /// The number of error counts that a line can have.
    width: usize,
    levels: Vec<u8>,
}

impl Trust {
    pub(super) fn new(order: usize, checks: usize) -> Self {
        let (q, width) = (order as f64, checks / 2 + 1);
        let mut levels = vec![0; (checks + 1) * width];
        for (erasures, row) in levels.chunks_exact_mut(width).enumerate() {
            // Products and quotients alone, since they round alike on every CPU.
            let mut chance_without_slack = 1.0;
            for (errors, level) in row.iter_mut().enumerate().take((checks - erasures) / 2 + 1) {
                let slack = (checks - erasures - 2 * errors).min(LEVELS);
                let chance = (0..slack).fold(chance_without_slack, |chance, _| chance / q);
                *level =
                    (1..LEVELS).take_while(|&k| chance * (1u64 << k) as f64 <= 1.0).count() as u8;
                let free = (order - erasures - errors) as f64;
                chance_without_slack *= free * (q - 1.0) / ((errors + 1) as f64 * q * q);
            }
        }
        Self { width, levels }
    }

    #[inline]
    pub(super) fn level(&self, line: &Decoded) -> usize {
        usize::from(self.levels[line.erasures * self.width + line.errors])
    }

    /// The lowest level to believe in a class where `attempted` lines gave `decoded`.
    ///
    /// From the safest level down, a level is believed if chance would hardly put a line there, or
    /// if it holds over four times the lines that chance would.
    pub(super) fn lowest_level(&self, decoded: &[Decoded], attempted: usize) -> usize {
        let mut counts = [0; LEVELS];
        decoded.iter().for_each(|line| counts[self.level(line)] += 1);
        let mut suspects = attempted;
        for (level, &count) in counts.iter().enumerate().rev().filter(|&(_, &count)| count > 0) {
            let by_chance = suspects as f64 / (1u64 << level) as f64;
            if (count as f64) < 1.0 + 4.0 * (by_chance - 1.0 / 32.0) {
                return level + 1;
            }
            suspects -= count;
        }
        0
    }
}
