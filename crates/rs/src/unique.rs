//! Decoding up to half the minimum distance.

use liftcode_gf::Field;
use liftcode_poly::parallel;

use crate::candidate::Candidate;
use crate::code::ReedSolomon;
use crate::error::Result;
use crate::key_equation::KeyEquation;
use crate::received::Received;

/// Corrects e errors and f erasures whenever 2e + f ≤ n − k, in time quasi-linear in n.
///
/// What it returns is always a codeword within that bound. It takes no memory budget: its memory
/// grows as n log n at most.
#[derive(Clone, Debug)]
pub struct UniqueDecoder<F: Field> {
    code: ReedSolomon<F>,
}

impl<F: Field> UniqueDecoder<F> {
    pub(crate) fn new(code: &ReedSolomon<F>) -> Self {
        Self { code: code.clone() }
    }

    /// The code.
    pub fn code(&self) -> &ReedSolomon<F> {
        &self.code
    }

    /// The most errors that it corrects in a word without erasures.
    pub fn radius(&self) -> usize {
        self.code.unique_radius()
    }

    /// The codeword within [`radius`](Self::radius) of `word`, if there is one.
    pub fn decode(&self, word: &[F::Element]) -> Result<Option<Candidate<F::Element>>> {
        self.decode_with_erasures(word, &[])
    }

    /// The codeword with 2e + f ≤ n − k, if there is one. The f `erasures` are positions, in any
    /// order, whose symbols are ignored.
    pub fn decode_with_erasures(
        &self,
        word: &[F::Element],
        erasures: &[usize],
    ) -> Result<Option<Candidate<F::Element>>> {
        let received = Received::new(&self.code, word, erasures)?;
        if received.erasures.len() > self.code.redundancy() {
            return Ok(None);
        }
        parallel::session(self.code.is_long(), || {
            let equation = KeyEquation::solve(&self.code, &received)?;
            let within_reach = 2 * equation.fewest_errors() <= equation.checks();
            Ok(if within_reach { equation.correct(equation.shortest()) } else { None })
        })
    }
}
