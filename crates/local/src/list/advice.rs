//! The plane oracle A of Section 4, and the screening of advice.

use std::rc::Rc;

use liftcode_gf::SmallField;

use super::plan::SCREEN_LEVEL;
use super::planes::{AdviceLine, PLANES_AT_ONCE, PlaneCodeword, PlaneList, Planes};
use crate::Result;
use crate::random::Generator;
use crate::reader::{Source, disagreements};
use crate::statistics::{Bound, Claim};

/// The oracle A_{ℓ,g}: at x, the value of the one codeword on the list of the plane through ℓ and
/// x that equals g on ℓ. If there is none, or several, it gives an erasure.
pub(crate) struct PlaneOracle<'w, F: SmallField> {
    planes: Rc<Planes<'w, F>>,
    line: Rc<AdviceLine<F>>,
    advice: Vec<F::Element>,
    /// The screening probes that it answered.
    pub(super) answers: u64,
}

impl<'w, F: SmallField> PlaneOracle<'w, F> {
    /// Draws an advice line, and returns its oracles that pass both screens, best first.
    ///
    /// The advice is read off the lists of random planes through the line. A plane is far
    /// likelier than a line to have its fair share of errors, and has fewer chance codewords.
    pub(crate) fn draw(
        planes: &Rc<Planes<'w, F>>,
        max_errors: f64,
        rng: &mut Generator,
    ) -> Result<Vec<Self>> {
        let (plan, order) = (planes.route.plan, planes.space.order());
        let line = Rc::new(planes.random_line(rng)?);
        let probes = planes.random_planes(&line, plan.probes as usize, rng)?;
        let mut seen = Vec::new();
        let mut oracles = Vec::new();
        for advice in probes.iter().flat_map(|list| list.iter()).map(|h| &h.symbols[..order]) {
            if seen.contains(&advice) {
                continue;
            }
            seen.push(advice);
            let (planes, line) = (Rc::clone(planes), Rc::clone(&line));
            let mut oracle = Self { planes, line, advice: advice.to_vec(), answers: 0 };
            oracle.answers = probes.iter().filter_map(|list| oracle.choose(list)).count() as u64;
            let mut close = oracle.closeness(max_errors, SCREEN_LEVEL);
            probes.iter().for_each(|list| close.observe(oracle.fewest_errors(list)));
            if oracle.answers >= plan.min_answers && !close.is_refuted() {
                oracles.push(oracle);
            }
        }
        oracles.sort_by_key(|oracle| std::cmp::Reverse(oracle.answers));
        Ok(oracles)
    }

    /// Whether `samples` fresh planes show that no codeword with this advice is within
    /// `max_errors`. It says so wrongly with probability at most `level`.
    pub(super) fn is_far(
        &self,
        max_errors: f64,
        samples: usize,
        level: f64,
        rng: &mut Generator,
    ) -> Result<bool> {
        let mut close = self.closeness(max_errors, level);
        for _ in 0..samples.div_ceil(PLANES_AT_ONCE) {
            for list in self.planes.random_planes(&self.line, PLANES_AT_ONCE, rng)? {
                close.observe(self.fewest_errors(&list));
            }
            if close.is_refuted() {
                break;
            }
        }
        Ok(close.is_refuted())
    }

    /// The fraction of wrong symbols on the plane through `position`, off the advice line, if
    /// the oracle answers on that plane.
    pub(super) fn error_rate_near(&self, position: u64) -> Result<Option<f64>> {
        let order = self.planes.space.order();
        let list = self.planes.decode_at(&self.line, &[position])?.pop().and_then(|(_, list)| list);
        let errors = list.and_then(|list| self.choose(&list).map(|found| found.errors));
        Ok(errors.map(|errors| errors as f64 / (order * order - order) as f64))
    }

    /// The claim that the codeword with this advice has at most `max_errors`. The planes through
    /// the line share out those that are not on it.
    fn closeness(&self, max_errors: f64, level: f64) -> Claim {
        let (length, order) = (self.planes.space.length() as f64, self.advice.len() as f64);
        let planes = (length - order) / (order * order - order);
        Claim::new(Bound::Mean((max_errors - self.errors_on_line() as f64) / planes), level)
    }

    /// The fewest errors off the line that a codeword with this advice can have on a plane.
    fn fewest_errors(&self, list: &PlaneList<F::Element>) -> f64 {
        let off_list =
            (self.planes.route.plan.plane_radius + 1).saturating_sub(self.errors_on_line());
        self.matches(list).map(|found| found.errors).fold(off_list, usize::min) as f64
    }

    fn errors_on_line(&self) -> usize {
        disagreements(&self.line.symbols, &self.advice)
    }

    fn matches<'l>(
        &self,
        list: &'l [PlaneCodeword<F::Element>],
    ) -> impl Iterator<Item = &'l PlaneCodeword<F::Element>> {
        list.iter().filter(|found| found.symbols.starts_with(&self.advice))
    }

    fn choose<'l>(
        &self,
        list: &'l [PlaneCodeword<F::Element>],
    ) -> Option<&'l PlaneCodeword<F::Element>> {
        let mut matches = self.matches(list);
        matches.next().filter(|_| matches.next().is_none())
    }
}

impl<F: SmallField> Source<F::Element> for PlaneOracle<'_, F> {
    fn fetch(&self, positions: &[u64]) -> Result<Vec<Option<F::Element>>> {
        let mut symbols = Vec::with_capacity(positions.len());
        // In batches, so that no more planes are held than the store allows.
        for positions in positions.chunks(PLANES_AT_ONCE) {
            for (location, list) in self.planes.decode_at(&self.line, positions)? {
                symbols.push(match &list {
                    Some(list) => self.choose(list).map(|found| found.symbols[location.offset]),
                    None => Some(self.advice[location.offset]),
                });
            }
        }
        Ok(symbols)
    }
}
