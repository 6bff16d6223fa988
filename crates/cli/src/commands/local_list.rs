//! `liftcode local-list`.

use std::fmt::{self, Display};

use clap::Args;
use liftcode_gf::SmallField;
use liftcode_local::LocalListDecoder;
use serde::Serialize;

use super::local_word::{LocalWord, cost, value_table};
use crate::code::{Code, CodeCommand};
use crate::error::{Result, Status};
use crate::options::Global;
use crate::options::number::{Numbers, parse_fraction};
use crate::progress::Progress;
use crate::random::Seed;
use crate::report::{Report, counted};

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The fraction of errors to allow for; an erasure counts as an error
    #[arg(long, value_name = "FRACTION", value_parser = parse_fraction)]
    radius: f64,

    /// The positions to read in each codeword, counted from 0: 5,17,100..110
    #[arg(long, value_name = "I,J,…")]
    at: Numbers,

    /// Take --at as indices into the message
    #[arg(long)]
    message: bool,

    #[command(flatten)]
    input: LocalWord,
}

#[derive(Serialize)]
struct Listed {
    oracles: Vec<Values>,
    queries: u64,
    at: Vec<u64>,
    message: bool,
    length: u64,
    radius: f64,
    seed: Seed,
}

#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
struct Values {
    values: Vec<Option<u64>>,
}

pub(crate) fn run(arguments: Arguments, global: &Global) -> Result<Status> {
    arguments.input.code.clone().dispatch(global, arguments)
}

impl CodeCommand for Arguments {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status> {
        let Self { radius, at: Numbers(at), message, input } = self;
        let code = code.lifted()?;
        let progress = Progress::start("list decoding");
        let report_progress = progress.callback();
        let report_search = progress.callback();
        let decoder = LocalListDecoder::builder(code, radius)
            .failure_probability(input.failure_probability)
            .memory_budget(global.memory_budget)
            .progress(move |done| report_search(done / 2.0))
            .build()?;
        let position = |&index: &u64| match message {
            true => code.message_position(index),
            false => code.point(index).map(|_| index),
        };
        let positions = at.iter().map(position).collect::<liftcode_lifted::Result<Vec<_>>>()?;

        let seed = global.seed();
        let (mut oracles, queries) = input.read(code, global, |word| {
            let list = decoder.decode(word, &mut seed.generator(0))?;
            let mut oracles = Vec::new();
            for oracle in list.oracles() {
                let mut values = Vec::new();
                for &position in &positions {
                    values.push(oracle.symbol(position)?.value().map(|x| code.field().label(x)));
                    let done = oracles.len() as f64 + values.len() as f64 / positions.len() as f64;
                    report_progress(0.5 + 0.5 * done / list.oracles().len() as f64);
                }
                oracles.push(Values { values });
            }
            Ok((oracles, list.queries()))
        })?;
        drop(progress);

        oracles.sort();
        let status = Status::success_if(!oracles.is_empty());
        let length = code.length();
        Listed { oracles, queries, at, message, length, radius, seed }.write(global)?;
        Ok(status)
    }
}

impl Display for Listed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = counted(self.oracles.len() as u64, "codeword");
        writeln!(f, "Found {found} for the radius {}.", self.radius)?;
        if !self.oracles.is_empty() {
            let numbered = self.oracles.iter().zip(1..);
            let columns: Vec<_> = numbered
                .map(|(oracle, number)| (format!("codeword {number}"), &oracle.values[..]))
                .collect();
            let index_name = if self.message { "message index" } else { "position" };
            f.write_str(&value_table(index_name, &self.at, &columns))?;
        }
        writeln!(f, "{}", cost(self.queries, self.length))
    }
}
