//! The code that the options name: a lifted code or, with `-m 1`, a Reed-Solomon code.

mod decoder;
mod dispatch;
mod parameters;
mod soft;

use liftcode_gf::SmallField;
use liftcode_lifted::{self as lifted, LiftedCode};
use liftcode_rs::{ReedSolomon, johnson_radius};

pub(crate) use self::decoder::{Decoder, Method};
pub(crate) use self::dispatch::CodeCommand;
pub(crate) use self::parameters::Parameters;
pub(crate) use self::soft::SoftInput;
use crate::error::{Result, refuse};
use crate::options::Global;
use crate::random::Generator;
use crate::word::Alphabet;

/// What a Reed-Solomon code's points, tables and transforms take, in symbols for each point.
const REED_SOLOMON_SYMBOLS_A_POINT: u128 = 48;

/// Instant to make at any size. The work starts with an encoder or a decoder.
#[derive(Clone, Debug)]
pub(crate) struct Code<F: SmallField> {
    field: F,
    kind: Kind<F>,
    parameters: Parameters,
}

#[derive(Clone, Debug)]
enum Kind<F: SmallField> {
    Lifted(LiftedCode<F>),
    /// On the given points, or on the whole field.
    ReedSolomon(Option<Vec<F::Element>>),
}

impl<F: SmallField> Code<F> {
    fn new_lifted(field: F, degree: u64, variables: u32, curve_degree: u32) -> Result<Self> {
        let code = match curve_degree {
            1 => LiftedCode::new(field.clone(), degree, variables)?,
            _ => LiftedCode::along_curves(field.clone(), degree, variables, curve_degree)?,
        };
        let mut parameters = Parameters {
            alphabet: Alphabet::of(&field),
            degree,
            variables,
            curve_degree,
            length: code.length(),
            dimension: code.dimension(),
            univariate_degree: code.univariate_degree(),
            min_distance: code.min_distance(),
            unique_radius: code.unique_radius(),
            list_radius: code.list_radius(),
            reed_muller_dimension: None,
        };
        if let Some(degree) = parameters.reed_muller_degree() {
            let reed_muller = LiftedCode::reed_muller(field.clone(), degree, variables)?;
            parameters.reed_muller_dimension = Some(reed_muller.dimension());
        }
        Ok(Self { field, kind: Kind::Lifted(code), parameters })
    }

    fn new_reed_solomon(field: F, degree: u64, points: Option<Vec<F::Element>>) -> Result<Self> {
        let alphabet = Alphabet::of(&field);
        let length = points.as_ref().map_or(alphabet.order(), |points| points.len() as u128);
        let Ok(length) = u64::try_from(length) else {
            refuse!("a code has fewer than 2^64 positions; choose some with --points");
        };
        if degree >= length {
            refuse!(
                "with {length} points the degree must be from 0 to {}, not {degree}",
                length - 1
            );
        }
        let parameters = Parameters {
            alphabet,
            degree,
            variables: 1,
            curve_degree: 1,
            length,
            dimension: degree + 1,
            univariate_degree: degree,
            min_distance: length - degree,
            unique_radius: (length - degree - 1) / 2,
            list_radius: johnson_radius(length, degree).unwrap_or(0),
            reed_muller_dimension: None,
        };
        Ok(Self { field, kind: Kind::ReedSolomon(points), parameters })
    }

    /// The code of another degree on the same points.
    pub(crate) fn with_degree(&self, degree: u64) -> Result<Self> {
        let (field, Parameters { variables, curve_degree, .. }) =
            (self.field.clone(), self.parameters);
        match &self.kind {
            Kind::Lifted(_) => Self::new_lifted(field, degree, variables, curve_degree),
            Kind::ReedSolomon(points) => Self::new_reed_solomon(field, degree, points.clone()),
        }
    }

    pub(crate) fn field(&self) -> &F {
        &self.field
    }

    pub(crate) fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    pub(crate) fn length(&self) -> u64 {
        self.parameters.length
    }

    pub(crate) fn dimension(&self) -> u64 {
        self.parameters.dimension
    }

    /// The lifted code, for algorithms that work along its lines.
    pub(crate) fn lifted(&self) -> Result<&LiftedCode<F>> {
        match &self.kind {
            Kind::Lifted(code) => Ok(code),
            Kind::ReedSolomon(_) => refuse!(
                "this works along lines, so it needs -m 2 or more; \
                 for a Reed-Solomon code use `decode` with the method list or unique"
            ),
        }
    }

    /// The Reed-Solomon code of this dimension on our points, or on the whole field.
    pub(crate) fn reed_solomon(&self, dimension: u64) -> Result<ReedSolomon<F>> {
        let (field, dimension) = (self.field.clone(), usize::try_from(dimension)?);
        Ok(match &self.kind {
            Kind::ReedSolomon(Some(points)) => ReedSolomon::new(field, points, dimension)?,
            _ => ReedSolomon::full(field, dimension)?,
        })
    }

    fn reed_solomon_within_budget(&self, global: &Global) -> Result<ReedSolomon<F>> {
        let bytes = self.parameters.word_bytes() * REED_SOLOMON_SYMBOLS_A_POINT;
        global.check_memory(format_args!("a code on {} points", self.length()), bytes)?;
        self.reed_solomon(self.dimension())
    }

    /// Call it once an encoder or a decoder has shown that the code fits in memory.
    pub(crate) fn random_message(&self, rng: &mut Generator) -> Vec<F::Element> {
        (0..self.dimension()).map(|_| self.field.random(rng)).collect()
    }

    pub(crate) fn message(&self, codeword: &[F::Element]) -> Result<Vec<F::Element>> {
        match &self.kind {
            Kind::Lifted(code) => Ok(code.message(codeword)?),
            Kind::ReedSolomon(_) => Ok(codeword[..self.dimension() as usize].to_vec()),
        }
    }

    pub(crate) fn encoder(
        &self,
        global: &Global,
        progress: impl Fn(f64) + Send + Sync + 'static,
    ) -> Result<Encoder<F>> {
        Ok(match &self.kind {
            Kind::Lifted(code) => {
                let builder = lifted::Encoder::builder(code).memory_budget(global.memory_budget);
                Encoder::Lifted(builder.progress(progress).build()?)
            }
            Kind::ReedSolomon(_) => Encoder::ReedSolomon(self.reed_solomon_within_budget(global)?),
        })
    }
}

pub(crate) enum Encoder<F: SmallField> {
    Lifted(lifted::Encoder<F>),
    ReedSolomon(ReedSolomon<F>),
}

impl<F: SmallField> Encoder<F> {
    pub(crate) fn encode(&self, message: &[F::Element]) -> Result<Vec<F::Element>> {
        Ok(match self {
            Self::Lifted(encoder) => encoder.encode(message)?,
            Self::ReedSolomon(code) => code.encode(message)?,
        })
    }
}
