//! `liftcode test`.

use std::fmt::{self, Display};
use std::num::NonZeroU64;

use clap::Args;
use liftcode_gf::SmallField;
use liftcode_local::{LineTester, TolerantTester};
use serde::Serialize;

use super::local_word::{LocalWord, cost};
use crate::code::{Code, CodeCommand};
use crate::error::{Result, Status};
use crate::options::Global;
use crate::options::number::parse_fraction;
use crate::progress::Progress;
use crate::random::Seed;
use crate::report::Report;

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// Run the tolerant test, which accepts a word with at most this fraction of errors
    #[arg(long, value_name = "FRACTION", value_parser = parse_fraction, requires = "far")]
    close: Option<f64>,

    /// Reject a word this far from every codeword. Without --close, this is the line test, which
    /// may reject any word that is no codeword
    #[arg(long, value_name = "FRACTION", value_parser = parse_fraction, default_value = "0.01")]
    far: f64,

    /// Check this many lines, not as many as --failure-probability needs
    #[arg(long, value_name = "N", conflicts_with = "close")]
    lines: Option<NonZeroU64>,

    #[command(flatten)]
    input: LocalWord,
}

#[derive(Serialize)]
struct Tested {
    accept: bool,
    queries: u64,
    close: Option<f64>,
    far: f64,
    /// The proved bound. It is 0 for a line test that reads the whole word.
    failure_probability: f64,
    length: u64,
    seed: Seed,
}

pub(crate) fn run(arguments: Arguments, global: &Global) -> Result<Status> {
    arguments.input.code.clone().dispatch(global, arguments)
}

impl CodeCommand for Arguments {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status> {
        let Self { close, far, lines, input } = self;
        let (code, seed, wanted) = (code.lifted()?, global.seed(), input.failure_probability);
        let rng = &mut seed.generator(0);
        let (verdict, failure_probability) = if let Some(close) = close {
            let progress = Progress::start("testing");
            let tester = TolerantTester::builder(code, close, far)
                .failure_probability(wanted)
                .memory_budget(global.memory_budget)
                .progress(progress.callback())
                .build()?;
            (input.read(code, global, |word| tester.test(word, rng))?, wanted)
        } else {
            let mut builder = LineTester::builder(code, far).failure_probability(wanted);
            if let Some(lines) = lines {
                builder = builder.lines(lines);
            }
            let tester = builder.build()?;
            (input.read(code, global, |word| tester.test(word, rng))?, tester.failure_probability())
        };
        let (accept, queries, length) = (verdict.accepted(), verdict.queries(), code.length());
        Tested { accept, queries, close, far, failure_probability, length, seed }.write(global)?;
        Ok(Status::success_if(accept))
    }
}

impl Display for Tested {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (far, chance) = (self.far, self.failure_probability);
        match (self.accept, self.close) {
            (false, None) => writeln!(f, "Rejected: the word is no codeword."),
            (true, None) if chance == 0.0 && self.queries == self.length => {
                writeln!(f, "Accepted: the word is a codeword.")
            }
            (true, _) => writeln!(
                f,
                "Accepted. A word at distance {far} or more passes with probability \
                 at most {chance:.1e}."
            ),
            (false, Some(close)) => writeln!(
                f,
                "Rejected. A word within distance {close} fails with probability \
                 at most {chance:.1e}."
            ),
        }?;
        writeln!(f, "{}", cost(self.queries, self.length))
    }
}
