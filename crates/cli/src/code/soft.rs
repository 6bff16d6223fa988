//! One interface to the soft decoders of both kinds of code.

use liftcode_gf::SmallField;
use liftcode_lifted as lifted;
use liftcode_rs::{self as rs, SoftList};

use super::{Code, Kind};
use crate::error::Result;
use crate::options::Global;

/// What is known about each position, with symbols of type `S`.
#[derive(Debug, PartialEq)]
pub(crate) enum SoftInput<S> {
    Multiplicities(Vec<Vec<(S, u32)>>),
    Weights(Vec<Vec<(S, f64)>>),
    Candidates { sets: Vec<Vec<S>>, agreement: usize },
}

impl SoftInput<u64> {
    /// The labels must have been read for the alphabet of `field`.
    fn into_elements<F: SmallField>(self, field: &F) -> SoftInput<F::Element> {
        fn map<A, B>(rows: Vec<Vec<A>>, f: impl Fn(A) -> B) -> Vec<Vec<B>> {
            rows.into_iter().map(|row| row.into_iter().map(&f).collect()).collect()
        }
        let element = |label| field.element(label).expect("the reader checks labels");
        match self {
            Self::Multiplicities(rows) => {
                SoftInput::Multiplicities(map(rows, |(y, m)| (element(y), m)))
            }
            Self::Weights(rows) => SoftInput::Weights(map(rows, |(y, w)| (element(y), w))),
            Self::Candidates { sets, agreement } => {
                SoftInput::Candidates { sets: map(sets, element), agreement }
            }
        }
    }
}

impl<F: SmallField> Code<F> {
    pub(crate) fn decode_soft(
        &self,
        input: SoftInput<u64>,
        max_list_size: Option<usize>,
        global: &Global,
        progress: impl Fn(f64) + Send + Sync + 'static,
    ) -> Result<SoftList<F::Element>> {
        // The two decoders have the same methods, but no trait in common.
        macro_rules! decode {
            ($builder:expr) => {{
                let mut builder = $builder.memory_budget(global.memory_budget).progress(progress);
                if let Some(size) = max_list_size {
                    builder = builder.max_list_size(size);
                }
                let decoder = builder.build()?;
                Ok(match input.into_elements(&self.field) {
                    SoftInput::Multiplicities(rows) => decoder.decode_multiplicities(&rows)?,
                    SoftInput::Weights(rows) => decoder.decode_weights(&rows)?,
                    SoftInput::Candidates { sets, agreement } => {
                        decoder.recover(&sets, agreement)?
                    }
                })
            }};
        }
        match &self.kind {
            Kind::Lifted(code) => decode!(lifted::SoftDecoder::builder(code)),
            Kind::ReedSolomon(_) => {
                decode!(rs::SoftDecoder::builder(&self.reed_solomon_within_budget(global)?))
            }
        }
    }
}
