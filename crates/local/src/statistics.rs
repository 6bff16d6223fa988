//! Sample sizes, and a test that stays valid when it is stopped at any time.
//!
//! Logarithms come from `libm`, so that a seed gives the same queries on every platform.

/// The samples after which the mean of variables in [0, 1], each with expectation `mean`, lies at
/// `threshold` or beyond with probability at most `failure`. The bound is Chernoff's, which
/// Hoeffding proved for such variables, drawn with or without replacement.
pub(crate) fn sample_size(mean: f64, threshold: f64, failure: f64) -> u64 {
    let term = |a: f64, b: f64| if a > 0.0 { a * libm::log(a / b) } else { 0.0 };
    let divergence = term(threshold, mean) + term(1.0 - threshold, 1.0 - mean);
    trials(divergence, failure)
}

/// The independent trials, each with chance `success`, that all fail with probability at most
/// `failure`.
pub(crate) fn repetitions(success: f64, failure: f64) -> u64 {
    trials(-libm::log1p(-success), failure)
}

/// The least positive N with exp(−N · rate) ≤ failure.
fn trials(rate: f64, failure: f64) -> u64 {
    if rate > 0.0 { ((-libm::log(failure) / rate).ceil() as u64).max(1) } else { u64::MAX }
}

/// Pairs of the share of its capital that a gambler stakes on each sample, and his starting
/// capital. The boldest wins fastest on a clear case, and the timid ones survive a close one.
const GAMBLERS: [(f64, f64); 4] = [(1.0, 0.5), (0.5, 0.25), (0.125, 0.125), (0.031_25, 0.125)];

/// The claim that non-negative samples have a small mean, under a sequential test.
///
/// Gamblers bet that each sample exceeds the claimed mean. If the claim is true their capital is
/// a supermartingale that starts at 1, so by Ville's inequality it *ever* reaches 1/`level` with
/// probability at most `level`. Feeding lower bounds in place of the samples only lowers it.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    bound: Bound,
    capital: [f64; GAMBLERS.len()],
    goal: f64,
    refuted: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Bound {
    /// Samples are independent, with at most this mean.
    Mean(f64),
    /// Samples are drawn without replacement from `population` values of sum at most `total`.
    Total { total: f64, population: u64 },
}

impl Claim {
    /// A claim that, if true, is refuted with probability at most `level`.
    pub(crate) fn new(bound: Bound, level: f64) -> Self {
        let capital = GAMBLERS.map(|(_, capital)| capital);
        Self { bound, capital, goal: 1.0 / level, refuted: false }
    }

    pub(crate) fn is_refuted(&self) -> bool {
        self.refuted
    }

    pub(crate) fn observe(&mut self, sample: f64) {
        let (mean, impossible) = match &mut self.bound {
            Bound::Mean(mean) => (*mean, *mean <= 0.0 && sample > *mean),
            Bound::Total { total, population } => {
                let mean = *total / *population as f64;
                *total -= sample;
                *population -= 1;
                (mean, *total < 0.0)
            }
        };
        if mean > 0.0 && !self.refuted {
            for (capital, (stake, _)) in self.capital.iter_mut().zip(GAMBLERS) {
                *capital *= 1.0 - stake + stake * sample / mean;
            }
        }
        self.refuted |= impossible || self.capital.iter().sum::<f64>() >= self.goal;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The exact probability that the claim falls within `steps` samples, when `ones` of the
    /// `left` values are 1 and the others 0.
    fn chance_of_refuting(claim: &Claim, ones: u32, left: u32, replace: bool, steps: u32) -> f64 {
        if claim.is_refuted() || steps == 0 {
            return f64::from(u8::from(claim.is_refuted()));
        }
        let taken = u32::from(!replace);
        let branch = |sample: u32, ways: u32| {
            let mut next = claim.clone();
            next.observe(sample.into());
            let (ones, rest) = (ones - sample * taken, left - taken);
            f64::from(ways) / f64::from(left)
                * chance_of_refuting(&next, ones, rest, replace, steps - 1)
        };
        let outcomes = [(1, ones), (0, left - ones)];
        outcomes.into_iter().filter(|&(_, ways)| ways > 0).map(|(s, ways)| branch(s, ways)).sum()
    }

    #[test]
    fn a_true_claim_falls_no_more_often_than_its_level() {
        for (ones, level) in [(2, 0.2), (4, 0.05), (7, 0.1), (7, 0.3)] {
            let total = Bound::Total { total: ones.into(), population: 16 };
            for (bound, replace) in [(Bound::Mean(f64::from(ones) / 16.0), true), (total, false)] {
                let chance = chance_of_refuting(&Claim::new(bound, level), ones, 16, replace, 16);
                assert!(level / 20.0 < chance && chance <= level, "{bound:?}: {chance}");
            }
        }
    }

    #[test]
    fn a_false_total_falls_by_the_last_sample() {
        let claim = Claim::new(Bound::Total { total: 6.0, population: 12 }, 1e-9);
        assert!(chance_of_refuting(&claim, 7, 12, false, 12) > 1.0 - 1e-12);
    }

    #[test]
    fn sample_sizes_match_closed_forms() {
        // The tail at 1/2 is (4p(1 − p))^(N/2), and 0.64^(31/2) < 0.001 < 0.64^(30/2).
        assert_eq!(sample_size(0.2, 0.5, 0.001), 31);
        assert_eq!(sample_size(0.8, 0.5, 0.001), 31);
        assert_eq!(sample_size(0.0, 0.5, 1e-50), 1);
        assert_eq!(sample_size(0.5, 0.5, 0.1), u64::MAX);
        assert_eq!(repetitions(0.5, 0.001), 10);
    }
}
