//! One interface to the global decoders of both kinds of code.

use clap::ValueEnum;
use liftcode_gf::SmallField;
use liftcode_lifted as lifted;
use liftcode_rs::{self as rs, Candidate};
use serde::Serialize;

use super::{Code, Kind};
use crate::error::Result;
use crate::options::Global;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Method {
    /// Every codeword within the radius, up to the Johnson radius
    #[default]
    List,
    /// The one codeword within half the distance
    Unique,
    /// Decode line after line: far past the Johnson radius on random errors, with no guarantee
    Sweep,
}

pub(crate) enum Decoder<F: SmallField> {
    List(lifted::ListDecoder<F>),
    Unique(lifted::UniqueDecoder<F>),
    Sweep(lifted::SweepDecoder<F>),
    ReedSolomonList(rs::ListDecoder<F>),
    ReedSolomonUnique(rs::UniqueDecoder<F>),
}

impl<F: SmallField> Code<F> {
    /// Only the list decoder depends on `radius` and `erasures`.
    pub(crate) fn decoder(
        &self,
        method: Method,
        radius: usize,
        erasures: usize,
        global: &Global,
        progress: impl Fn(f64) + Send + Sync + 'static,
    ) -> Result<Decoder<F>> {
        let budget = global.memory_budget;
        Ok(match (method, &self.kind) {
            (Method::List, Kind::Lifted(code)) => {
                let builder = lifted::ListDecoder::builder(code, radius).erasures(erasures);
                Decoder::List(builder.memory_budget(budget).progress(progress).build()?)
            }
            (Method::Unique, Kind::Lifted(code)) => Decoder::Unique(code.unique_decoder()?),
            (Method::Sweep, _) => {
                let builder = lifted::SweepDecoder::builder(self.lifted()?);
                Decoder::Sweep(builder.memory_budget(budget).progress(progress).build()?)
            }
            (Method::List, Kind::ReedSolomon(_)) => {
                let code = self.reed_solomon_within_budget(global)?;
                let builder = rs::ListDecoder::builder(&code, radius).erasures(erasures);
                Decoder::ReedSolomonList(builder.memory_budget(budget).progress(progress).build()?)
            }
            (Method::Unique, Kind::ReedSolomon(_)) => Decoder::ReedSolomonUnique(
                self.reed_solomon_within_budget(global)?.unique_decoder(),
            ),
        })
    }
}

impl<F: SmallField> Decoder<F> {
    pub(crate) fn decode(
        &self,
        word: &[F::Element],
        erasures: &[usize],
    ) -> Result<Vec<Candidate<F::Element>>> {
        Ok(match self {
            Self::List(decoder) => decoder.decode_with_erasures(word, erasures)?,
            Self::Unique(decoder) => Vec::from_iter(decoder.decode_with_erasures(word, erasures)?),
            Self::Sweep(decoder) => Vec::from_iter(decoder.decode_with_erasures(word, erasures)?),
            Self::ReedSolomonList(decoder) => decoder.decode_with_erasures(word, erasures)?,
            Self::ReedSolomonUnique(decoder) => {
                Vec::from_iter(decoder.decode_with_erasures(word, erasures)?)
            }
        })
    }
}
