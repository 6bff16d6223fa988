//! `liftcode info`.

mod description;
mod survey;

use std::str::FromStr;

use clap::Args;
use liftcode_gf::SmallField;
use serde::Serialize;

use self::description::Description;
use self::survey::Survey;
use crate::code::{Code, CodeCommand, Parameters};
use crate::error::{Result, Status, refuse};
use crate::options::number::{Numbers, parse_u64};
use crate::options::{CodeOptions, Global, SpaceOptions};
use crate::progress::Progress;
use crate::report::Report;

const MAX_ROWS: usize = 1 << 12;
/// About how many rows the table has when no degree is given.
const DEFAULT_ROWS: u64 = 32;

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    space: SpaceOptions,

    /// The largest degree on a line. A list or range, such as 8..14 or 128..254:8, gives a table
    /// [default: a table over all degrees]
    #[arg(short, long, value_name = "D", help_heading = "The code")]
    #[arg(display_order = 0)]
    degree: Option<Degrees>,
}

#[derive(Clone, Debug)]
enum Degrees {
    One(u64),
    Table(Numbers),
}

impl FromStr for Degrees {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        parse_u64(text).map(Self::One).or_else(|_| text.parse().map(Self::Table))
    }
}

/// What both forms of the report say about a code.
#[derive(Serialize)]
struct Summary {
    #[serde(flatten)]
    code: Parameters,
    rate: f64,
}

impl Summary {
    fn of(code: &Parameters) -> Self {
        Self { code: *code, rate: code.rate() }
    }
}

pub(crate) fn run(arguments: Arguments, global: &Global) -> Result<Status> {
    let degree = if let Some(Degrees::One(degree)) = arguments.degree { degree } else { 0 };
    CodeOptions { space: arguments.space.clone(), degree }.dispatch(global, arguments)
}

impl CodeCommand for Arguments {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status> {
        let degrees = match self.degree {
            Some(Degrees::One(_)) => {
                let modulus = code.field().modulus();
                Description::new(Summary::of(code.parameters()), modulus, global.memory_budget)
                    .write(global)?;
                return Ok(Status::Success);
            }
            Some(Degrees::Table(Numbers(degrees))) => degrees,
            None => spread_degrees(code.parameters()),
        };
        Survey {
            rows: rows(&degrees, &|degree| {
                Ok(Summary::of(code.with_degree(degree)?.parameters()))
            })?,
        }
        .write(global)?;
        Ok(Status::Success)
    }
}

fn rows(degrees: &[u64], summary: &dyn Fn(u64) -> Result<Summary>) -> Result<Vec<Summary>> {
    if degrees.len() > MAX_ROWS {
        refuse!(
            "a table has at most {MAX_ROWS} rows, not {}; give a step, as in 0..65534:256",
            degrees.len()
        );
    }
    let progress = Progress::start("counting");
    let done = progress.callback();
    let row = |(index, &degree)| {
        done(index as f64 / degrees.len() as f64);
        summary(degree)
    };
    degrees.iter().enumerate().map(row).collect()
}

/// Evenly spaced degrees, and then the largest that leaves a line some redundancy.
fn spread_degrees(code: &Parameters) -> Vec<u64> {
    let line = code.line_length().unwrap_or(code.length);
    let (step, last) = (line.div_ceil(DEFAULT_ROWS), line.saturating_sub(2));
    (step - 1..last).step_by(step as usize).chain([last]).collect()
}
