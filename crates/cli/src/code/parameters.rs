//! The numbers that describe a code, free of its field's type.

use std::fmt::{self, Display};

use liftcode_rs::{Plan, johnson_radius};
use serde::Serialize;

use crate::error::{Result, refuse};
use crate::report::counted;
use crate::word::{Alphabet, Layout};

/// A radius is cheap up to this estimated cost, in the nanoseconds of [`Plan::cost`].
const CHEAP_COST: u64 = 1_000_000_000;

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Parameters {
    #[serde(rename = "field_size")]
    pub(crate) alphabet: Alphabet,
    pub(crate) degree: u64,
    pub(crate) variables: u32,
    pub(crate) curve_degree: u32,
    pub(crate) length: u64,
    pub(crate) dimension: u64,
    pub(crate) univariate_degree: u64,
    pub(crate) min_distance: u64,
    pub(crate) unique_radius: u64,
    pub(crate) list_radius: u64,
    /// At [`reed_muller_degree`](Self::reed_muller_degree).
    pub(crate) reed_muller_dimension: Option<u64>,
}

impl Parameters {
    pub(crate) fn rate(&self) -> f64 {
        self.dimension as f64 / self.length as f64
    }

    pub(crate) fn word_layout(&self) -> Layout {
        Layout { alphabet: self.alphabet, variables: self.variables }
    }

    pub(crate) fn word_bytes(&self) -> u128 {
        u128::from(self.length) * self.alphabet.label_bytes() as u128
    }

    /// q, for a code of two or more variables.
    pub(crate) fn line_length(&self) -> Option<u64> {
        (self.variables > 1).then(|| self.alphabet.order() as u64)
    }

    /// The largest r whose Reed-Muller code, of distance (q − r)·q^(m−1), has at least our distance.
    pub(crate) fn reed_muller_degree(&self) -> Option<u64> {
        self.line_length().map(|q| q - self.min_distance.div_ceil(self.length / q))
    }

    /// The unique and the list-decoding radius among the symbols that are not erased.
    pub(crate) fn radii(&self, erasures: usize) -> Result<(usize, usize)> {
        let left = self.length.saturating_sub(erasures as u64);
        let Some(list) = johnson_radius(left, self.univariate_degree) else {
            let most = self.length - self.univariate_degree - 1;
            let advice = if self.variables > 1 { "; --method sweep may fill in more" } else { "" };
            refuse!("this method takes at most {most} erasures, not {erasures}{advice}");
        };
        Ok((usize::try_from((left - self.univariate_degree - 1) / 2)?, usize::try_from(list)?))
    }

    /// How the Reed-Solomon decoder beneath would reach `radius`, if it can.
    pub(crate) fn plan(&self, erasures: usize, radius: usize) -> Option<Plan> {
        let length = usize::try_from(self.length).ok()?.checked_sub(erasures)?;
        Plan::new(length, self.univariate_degree as usize + 1, radius).ok()
    }

    /// The largest radius that is cheap and fits in `budget` bytes, and at least the unique radius.
    pub(crate) fn cheap_radius(&self, erasures: usize, budget: u64) -> usize {
        let length = self.length.saturating_sub(erasures as u64) as usize;
        let cheap = Plan::largest_radius(length, self.univariate_degree as usize + 1, CHEAP_COST);
        self.largest_radius(erasures, |plan| {
            plan.radius() <= cheap && plan.memory_bytes() <= budget
        })
    }

    /// Bisects between the unique and the list-decoding radius, as plans grow with the radius.
    pub(crate) fn largest_radius(&self, erasures: usize, accept: impl Fn(&Plan) -> bool) -> usize {
        let (mut low, mut high) = self.radii(erasures).unwrap_or_default();
        while low < high {
            let middle = high - (high - low) / 2;
            if self.plan(erasures, middle).is_some_and(|plan| accept(&plan)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        low
    }

    /// The code's name without its degree.
    pub(crate) fn family(&self) -> String {
        let (q, variables) = (self.alphabet.order(), counted(self.variables.into(), "variable"));
        match (self.variables, self.curve_degree) {
            (1, _) => format!("Reed-Solomon code over GF({q})"),
            (_, 1) => format!("Lifted Reed-Solomon code over GF({q}) in {variables}"),
            (_, curve) => format!(
                "Reed-Solomon code over GF({q}) lifted along curves of degree {curve} in {variables}"
            ),
        }
    }
}

impl Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, degree {}", self.family(), self.degree)
    }
}
