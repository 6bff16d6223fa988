//! `liftcode correct`.

use std::fmt::{self, Display};

use clap::{Args, ValueEnum};
use liftcode_gf::SmallField;
use liftcode_local::Corrector;
use serde::Serialize;

use super::local_word::{LocalWord, cost, value_table};
use crate::code::{Code, CodeCommand};
use crate::error::{Result, Status};
use crate::options::Global;
use crate::options::number::{Numbers, parse_fraction};
use crate::progress::Progress;
use crate::random::Seed;
use crate::report::Report;

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The positions to correct, counted from 0: 5,17,100..110
    #[arg(long, value_name = "I,J,…")]
    at: Numbers,

    /// The fraction of errors to allow for; an erasure is half an error. A smaller one reads less
    /// [default: 90% of the limit (q-1-d)/(2(q-1)), or 50% along curves]
    #[arg(long, value_name = "FRACTION", value_parser = parse_fraction)]
    radius: Option<f64>,

    /// Take --at as indices into the message, and decode those symbols
    #[arg(long)]
    message: bool,

    /// How to choose what to read [default: adaptive, or private along curves]
    #[arg(long, value_enum)]
    sampling: Option<Sampling>,

    #[command(flatten)]
    input: LocalWord,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Sampling {
    /// Distinct random lines, until the vote is safe
    Adaptive,
    /// The paper's fixed number of random lines
    Paper,
    /// A fixed number of random curves; any --curve-degree queries say nothing of the position
    Private,
}

impl From<Sampling> for liftcode_local::Sampling {
    fn from(sampling: Sampling) -> Self {
        match sampling {
            Sampling::Adaptive => Self::Adaptive,
            Sampling::Paper => Self::Paper,
            Sampling::Private => Self::Private,
        }
    }
}

#[derive(Serialize)]
struct Corrected {
    values: Vec<Option<u64>>,
    queries: u64,
    at: Vec<u64>,
    message: bool,
    length: u64,
    radius: f64,
    seed: Seed,
}

pub(crate) fn run(arguments: Arguments, global: &Global) -> Result<Status> {
    arguments.input.code.clone().dispatch(global, arguments)
}

impl CodeCommand for Arguments {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status> {
        let code = code.lifted()?;
        let radius = self.radius.unwrap_or_else(|| Corrector::default_radius(code));
        let mut builder =
            Corrector::builder(code, radius).failure_probability(self.input.failure_probability);
        if let Some(sampling) = self.sampling {
            builder = builder.sampling(sampling.into());
        }
        let corrector = builder.build()?;

        let (Numbers(at), seed, message) = (self.at, global.seed(), self.message);
        let (mut values, mut queries) = (Vec::new(), 0);
        self.input.read(code, global, |word| {
            let progress = Progress::start("correcting");
            let report_progress = progress.callback();
            for (turn, &index) in at.iter().enumerate() {
                let rng = &mut seed.generator(turn as u64);
                let symbol = match message {
                    true => corrector.decode(word, index, rng)?,
                    false => corrector.correct(word, index, rng)?,
                };
                values.push(symbol.value().map(|value| code.field().label(value)));
                queries += symbol.queries();
                report_progress(values.len() as f64 / at.len() as f64);
            }
            Ok(())
        })?;

        let status = Status::success_if(!values.contains(&None));
        let length = code.length();
        Corrected { values, queries, at, message, length, radius, seed }.write(global)?;
        Ok(status)
    }
}

impl Display for Corrected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let index_name = if self.message { "message index" } else { "position" };
        f.write_str(&value_table(index_name, &self.at, &[("value".into(), &self.values)]))?;
        if self.values.contains(&None) {
            let percent = 100.0 * self.radius;
            writeln!(f, "? marks a failure: the word seems to have over {percent:.3}% errors.")?;
        }
        writeln!(f, "{}", cost(self.queries, self.length))
    }
}
