//! `liftcode encode`.

use std::path::PathBuf;

use clap::Args;
use liftcode_gf::SmallField;
use serde::Serialize;

use crate::code::{Code, CodeCommand};
use crate::error::{Result, Status};
use crate::options::{CodeOptions, Global};
use crate::progress::Progress;
use crate::random::Seed;
use crate::report::print_json;
use crate::word::{Expected, Formats, Input, Labels, Word};

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// A file of as many symbols as the code's dimension, or - for standard input
    #[arg(required_unless_present = "random")]
    message: Option<PathBuf>,

    /// Encode a uniformly random message
    #[arg(long, conflicts_with = "message")]
    random: bool,

    #[command(flatten)]
    code: CodeOptions,

    #[command(flatten)]
    formats: Formats,
}

/// The symbols are left out when the codeword goes to a file.
#[derive(Serialize)]
struct Encoded {
    length: u64,
    dimension: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<Seed>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<Labels>,
    #[serde(skip_serializing_if = "Option::is_none")]
    codeword: Option<Word>,
}

pub(crate) fn run(arguments: Arguments, global: &Global) -> Result<Status> {
    arguments.code.dispatch(global, &arguments)
}

impl CodeCommand for &Arguments {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status> {
        let (field, parameters) = (code.field(), code.parameters());
        let output = self.formats.create_unless_json(global, parameters.word_layout())?;
        let expected = Expected::message(parameters.alphabet, code.dimension());
        let read = |path| Input::open(path)?.read(self.formats.input(), expected, global);
        let given = self.message.as_deref().map(read).transpose()?;
        let seed = global.seed();

        let progress = Progress::start("encoding");
        let encoder = code.encoder(global, progress.callback())?;
        let message = match given {
            Some(message) => message.labels.into_elements(field),
            None => code.random_message(&mut seed.generator(0)),
        };
        let codeword = encoder.encode(&message)?;
        drop((encoder, progress));

        let codeword = Word::from(Labels::of(field, &codeword));
        let (length, dimension, seed) =
            (code.length(), code.dimension(), self.random.then_some(seed));
        let mut report = Encoded { length, dimension, seed, message: None, codeword: None };
        match output {
            Some(output) => output.write(&codeword)?,
            None => {
                (report.message, report.codeword) =
                    (Some(Labels::of(field, &message)), Some(codeword))
            }
        }
        if global.json {
            print_json(&report)?;
        }
        Ok(Status::Success)
    }
}
