//! Each method, built once for a row, and the judgement of its answer.

use std::time::Instant;

use liftcode_gf::SmallField;
use liftcode_local::{Corrector, LineTester, LocalListDecoder, TolerantTester};

use super::experiment::{Experiment, Method};
use super::statistics::{Outcome, Trial};
use crate::code::{self, Code, Decoder};
use crate::error::{Result, refuse};
use crate::options::Global;
use crate::random::{Generator, below};

const DEFAULT_FAR: f64 = 0.01;
const DEFAULT_FAILURE_PROBABILITY: f64 = 0.001;

/// A codeword, and what became of it.
pub(super) struct Transmission<E> {
    pub(super) sent: Vec<E>,
    pub(super) received: Vec<E>,
    pub(super) erasures: Vec<usize>,
}

impl<E: Copy + Eq> Transmission<E> {
    /// The word for a local method, and three random positions to ask it about. They are damaged
    /// ones if there are any, since reading the word would get the others right.
    fn local_view(&self, rng: &mut Generator) -> (Vec<Option<E>>, [usize; 3]) {
        let mut word: Vec<_> = self.received.iter().copied().map(Some).collect();
        self.erasures.iter().for_each(|&position| word[position] = None);
        let damaged = || (0..word.len()).filter(|&i| word[i] != Some(self.sent[i]));
        let choices = match damaged().count() {
            0 => word.len(),
            count => count,
        };
        let draws = [(); 3].map(|()| below(choices as u64, rng) as usize);
        let positions = draws.map(|draw| damaged().nth(draw).unwrap_or(draw));
        (word, positions)
    }
}

pub(super) enum Solver<F: SmallField> {
    Global(Decoder<F>),
    Correct(Corrector<F>),
    LocalList(LocalListDecoder<F>),
    LineTest(LineTester<F>),
    TolerantTest(TolerantTester<F>),
}

impl<F: SmallField> Solver<F> {
    /// Only the list decoder depends on `list_radius`.
    pub(super) fn new(
        method: Method,
        list_radius: usize,
        code: &Code<F>,
        experiment: &Experiment,
        global: &Global,
    ) -> Result<Self> {
        let (options, budget) = (experiment.options, global.memory_budget);
        let chance = options.failure_probability.unwrap_or(DEFAULT_FAILURE_PROBABILITY);
        let (far, erasures) = (options.far.unwrap_or(DEFAULT_FAR), experiment.erasures as usize);
        let decoder = |method| code.decoder(method, list_radius, erasures, global, |_| ());
        Ok(match (method, options.radius, options.close) {
            (Method::List, ..) => Self::Global(decoder(code::Method::List)?),
            (Method::Unique, ..) => Self::Global(decoder(code::Method::Unique)?),
            (Method::Sweep, ..) => Self::Global(decoder(code::Method::Sweep)?),
            (Method::Correct, radius, _) => {
                let code = code.lifted()?;
                let radius = radius.unwrap_or_else(|| Corrector::default_radius(code));
                Self::Correct(Corrector::builder(code, radius).failure_probability(chance).build()?)
            }
            (Method::LocalList, None, _) => {
                refuse!("--method local-list needs --radius, a fraction such as 0.4")
            }
            (Method::LocalList, Some(radius), _) => {
                let builder = LocalListDecoder::builder(code.lifted()?, radius);
                Self::LocalList(builder.failure_probability(chance).memory_budget(budget).build()?)
            }
            (Method::Test, _, None) => {
                let builder = LineTester::builder(code.lifted()?, far);
                Self::LineTest(builder.failure_probability(chance).build()?)
            }
            (Method::Test, _, Some(close)) => {
                let builder = TolerantTester::builder(code.lifted()?, close, far);
                Self::TolerantTest(
                    builder.failure_probability(chance).memory_budget(budget).build()?,
                )
            }
        })
    }

    pub(super) fn attempt(
        &self,
        transmission: &Transmission<F::Element>,
        rng: &mut Generator,
    ) -> Result<Trial> {
        let Transmission { sent, received, erasures } = transmission;
        let (word, positions) = match self {
            Self::Global(_) => Default::default(),
            _ => transmission.local_view(rng),
        };
        let start = Instant::now();
        let (answer, queries) = match self {
            Self::Global(decoder) => {
                let list = decoder.decode(received, erasures)?;
                (list.iter().map(|found| found.codeword() == sent).max(), 0)
            }
            Self::Correct(corrector) => {
                let symbol = corrector.correct(&word, positions[0] as u64, rng)?;
                (symbol.value().map(|value| value == sent[positions[0]]), symbol.queries())
            }
            Self::LocalList(decoder) => {
                let list = decoder.decode(&word, rng)?;
                let mut answer = None;
                for oracle in list.oracles() {
                    let mut symbols = Vec::new();
                    for position in positions {
                        symbols.push(oracle.symbol(position as u64)?.value());
                    }
                    let symbols: Option<Vec<_>> = symbols.into_iter().collect();
                    answer = answer.max(symbols.map(|found| found == positions.map(|i| sent[i])));
                }
                (answer, list.queries())
            }
            Self::LineTest(tester) => {
                let verdict = tester.test(&word, rng)?;
                (verdict.accepted().then_some(true), verdict.queries())
            }
            Self::TolerantTest(tester) => {
                let verdict = tester.test(&word, rng)?;
                (verdict.accepted().then_some(true), verdict.queries())
            }
        };
        Ok(Trial { seconds: start.elapsed().as_secs_f64(), outcome: Outcome::of(answer), queries })
    }
}
