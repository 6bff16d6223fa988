//! Everything that decides an experiment's counts. Shards must agree on all of it.

use std::fmt::{self, Display};

use clap::{Args, ValueEnum};
use liftcode_gf::SmallField;
use serde::{Deserialize, Serialize};

use crate::code::Code;
use crate::error::{Result, refuse};
use crate::options::Global;
use crate::options::number::{parse_fraction, parse_u64};
use crate::pattern::Pattern;
use crate::report::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Method {
    /// The list holds the sent codeword
    List,
    /// Decoding to half the distance returns the sent codeword
    Unique,
    /// The line sweep returns the sent codeword
    Sweep,
    /// Local correction returns the sent symbol at a damaged position
    Correct,
    /// One oracle of the local list returns the sent symbols at three damaged positions
    LocalList,
    /// The line test, or with --close the tolerant test, accepts
    Test,
}

impl Method {
    pub(super) fn is_local(self) -> bool {
        matches!(self, Self::Correct | Self::LocalList | Self::Test)
    }
}

impl Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

/// The options that only some methods take.
#[derive(Clone, Copy, Debug, Args, Serialize, Deserialize)]
#[command(next_help_heading = "The methods")]
pub(super) struct MethodOptions {
    /// For list: the largest radius to decode at. Up to it, the radius is the number of errors
    /// [default: the Johnson radius]
    #[arg(long, value_name = "T", value_parser = parse_u64)]
    pub(super) max_radius: Option<u64>,

    /// For correct and local-list: the fraction of errors to allow for
    #[arg(long, value_name = "FRACTION", value_parser = parse_fraction)]
    pub(super) radius: Option<f64>,

    /// For test: run the tolerant test, which accepts up to this fraction of errors
    #[arg(long, value_name = "FRACTION", value_parser = parse_fraction, requires = "far")]
    pub(super) close: Option<f64>,

    /// For test: reject a word this far from every codeword [default: 0.01]
    #[arg(long, value_name = "FRACTION", value_parser = parse_fraction)]
    pub(super) far: Option<f64>,

    /// For the local methods: how often they may fail within their radius [default: 0.001]
    #[arg(long, value_name = "P", value_parser = parse_fraction)]
    pub(super) failure_probability: Option<f64>,
}

impl MethodOptions {
    /// Refuses an option that none of `methods` would read.
    pub(super) fn check_used_by(&self, methods: &[Method]) -> Result<()> {
        use Method::{Correct, List, LocalList, Test};
        let options: [(_, _, &[Method]); 4] = [
            ("--max-radius", self.max_radius.is_some(), &[List]),
            ("--radius", self.radius.is_some(), &[Correct, LocalList]),
            ("--far", self.far.is_some(), &[Test]),
            (
                "--failure-probability",
                self.failure_probability.is_some(),
                &[Correct, LocalList, Test],
            ),
        ];
        for (option, given, readers) in options {
            if given && !readers.iter().any(|reader| methods.contains(reader)) {
                let readers =
                    readers.iter().map(Method::to_string).collect::<Vec<_>>().join(" or ");
                refuse!("{option} is for --method {readers}; add that method or leave it out");
            }
        }
        Ok(())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Experiment {
    /// Another release may draw its random numbers differently.
    pub(super) version: String,
    #[serde(flatten)]
    pub(super) code: CodeRecord,
    #[serde(flatten)]
    pub(super) radii: Radii,
    pub(super) methods: Vec<Method>,
    #[serde(flatten)]
    pub(super) options: MethodOptions,
    pub(super) pattern: Pattern,
    pub(super) errors: Vec<u64>,
    pub(super) erasures: u64,
    pub(super) trials: u64,
    pub(super) seed: u64,
}

impl Experiment {
    pub(super) fn rows(&self) -> usize {
        self.errors.len().saturating_mul(self.methods.len())
    }

    /// Whether there is something to count, and the damage fits in a word.
    pub(super) fn is_sound(&self) -> bool {
        let fits = |&errors: &u64| errors.saturating_add(self.erasures) <= self.code.length;
        self.rows() > 0 && self.trials > 0 && self.code.length > 0 && self.errors.iter().all(fits)
    }

    /// Refuses if the times of this many `trials` in each row do not fit in memory.
    pub(super) fn check_memory(&self, trials: u64, global: &Global) -> Result<()> {
        const BYTES_PER_ROW: u128 = 512;
        let bytes = self.rows() as u128 * (BYTES_PER_ROW + 16 * u128::from(trials));
        let what = format_args!("{} of {trials} trials", counted(self.rows() as u64, "row"));
        global.check_memory(format_args!("keeping {what}"), bytes)
    }

    /// The damage in words, apart from the number of errors.
    pub(super) fn damage(&self) -> String {
        let errors = match self.pattern {
            Pattern::Random => "Random errors",
            Pattern::Burst => "A burst of errors",
            Pattern::Lines => "Errors on whole lines",
            Pattern::Toward => "Errors toward another codeword",
        };
        match self.erasures {
            0 => errors.into(),
            erasures => format!("{errors} and {}", counted(erasures, "erasure")),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct CodeRecord {
    /// The field size, degree, variables and curve degree, in words.
    code: String,
    pub(super) length: u64,
    dimension: u64,
    modulus: Vec<u64>,
    /// The FNV-1a hash of the labels of `--points`.
    points_hash: Option<String>,
}

impl CodeRecord {
    pub(super) fn of<F: SmallField>(code: &Code<F>, has_points: bool) -> Result<Self> {
        let field = code.field();
        let hash = |points: &[F::Element]| {
            let bytes = points.iter().flat_map(|&point| field.label(point).to_le_bytes());
            let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
            format!("{:016x}", bytes.fold(0xcbf2_9ce4_8422_2325, step))
        };
        Ok(Self {
            code: code.parameters().to_string(),
            length: code.length(),
            dimension: code.dimension(),
            modulus: field.modulus(),
            points_hash: if has_points { Some(hash(code.reed_solomon(1)?.points())) } else { None },
        })
    }
}

impl Display for CodeRecord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, length {}", self.code, self.length)
    }
}

/// The errors that global decoding is sure to correct beside the experiment's erasures.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Radii {
    pub(super) unique_radius: Option<u64>,
    pub(super) paper_radius: Option<u64>,
    pub(super) list_radius: Option<u64>,
}

impl Radii {
    pub(super) fn of<F: SmallField>(code: &Code<F>, erasures: u64) -> Self {
        let radii = code.parameters().radii(erasures as usize).ok();
        let lifted = code.lifted().ok().filter(|_| erasures == 0);
        Self {
            unique_radius: radii.map(|(unique, _)| unique as u64),
            paper_radius: lifted.and_then(|code| code.paper_radius()),
            list_radius: radii.map(|(_, list)| list as u64),
        }
    }
}
