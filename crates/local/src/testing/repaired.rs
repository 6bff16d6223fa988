//! A candidate under correction, as one fixed function.

use std::cell::RefCell;
use std::collections::HashMap;

use liftcode_gf::SmallField;

use crate::list::Candidate;
use crate::random::Generator;
use crate::reader::Source;
use crate::{Corrector, Result};

/// Which of a candidate's symbols are corrected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repair {
    /// Only where it has none. That is cheap, and enough unless it is wrong somewhere.
    Erasures,
    Everything,
}

/// Each position is corrected at most once, so that the tests see a function and not a process.
pub(super) struct Repaired<'a, 'w, F: SmallField> {
    candidate: &'a Candidate<'w, F>,
    corrector: &'a Corrector<F>,
    repair: Repair,
    corrected: RefCell<HashMap<u64, Option<F::Element>>>,
    rng: RefCell<Generator>,
}

impl<'a, 'w, F: SmallField> Repaired<'a, 'w, F> {
    pub(super) fn new(
        candidate: &'a Candidate<'w, F>,
        corrector: &'a Corrector<F>,
        repair: Repair,
        rng: Generator,
    ) -> Self {
        Self { candidate, corrector, repair, corrected: RefCell::default(), rng: rng.into() }
    }

    /// For a uniform `position`, an unbiased estimate of the distance from `word`, in [0, 1].
    pub(super) fn distance_sample(
        &self,
        word: &dyn Source<F::Element>,
        position: u64,
    ) -> Result<f64> {
        if self.repair == Repair::Erasures
            && let Some(rate) = self.candidate.error_rate_near(position)?
        {
            return Ok(rate);
        }
        let (ours, received) = (self.fetch(&[position])?[0], word.fetch(&[position])?[0]);
        Ok(if ours.is_some() && ours == received { 0.0 } else { 1.0 })
    }

    fn corrected(&self, position: u64) -> Result<Option<F::Element>> {
        if let Some(&known) = self.corrected.borrow().get(&position) {
            return Ok(known);
        }
        let value = self.corrector.poll(self.candidate, position, &mut self.rng.borrow_mut())?;
        self.corrected.borrow_mut().insert(position, value);
        Ok(value)
    }
}

impl<F: SmallField> Source<F::Element> for Repaired<'_, '_, F> {
    fn fetch(&self, positions: &[u64]) -> Result<Vec<Option<F::Element>>> {
        let mut symbols = match self.repair {
            Repair::Erasures => self.candidate.fetch(positions)?,
            Repair::Everything => vec![None; positions.len()],
        };
        for (symbol, &position) in symbols.iter_mut().zip(positions) {
            if symbol.is_none() {
                *symbol = self.corrected(position)?;
            }
        }
        Ok(symbols)
    }
}
