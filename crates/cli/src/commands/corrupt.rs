//! `liftcode corrupt`.

use std::path::PathBuf;

use clap::Args;
use liftcode_gf::SmallField;
use serde::Serialize;

use crate::code::{Code, CodeCommand};
use crate::error::{Result, Status};
use crate::options::number::parse_u64;
use crate::options::{CodeOptions, Global, SpaceOptions};
use crate::pattern::{Damage, Pattern};
use crate::random::Seed;
use crate::report::print_json;
use crate::word::{Formats, Labels, Word};

/// Not the generator of `encode --random`, so that with one seed the errors do not follow the message.
const GENERATOR: u64 = 1;

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The file to read, or - for standard input
    word: PathBuf,

    /// Change exactly this many symbols
    #[arg(long, value_name = "T", value_parser = parse_u64, required_unless_present = "erasures")]
    errors: Option<u64>,

    /// Erase this many other symbols, at random positions
    #[arg(long, value_name = "E", value_parser = parse_u64)]
    erasures: Option<u64>,

    /// Where the errors go
    #[arg(long, value_enum, default_value_t)]
    pattern: Pattern,

    #[command(flatten)]
    space: SpaceOptions,

    /// The largest degree on a line. Only the pattern `toward` needs it
    #[arg(short, long, value_name = "D", value_parser = parse_u64, help_heading = "The code")]
    #[arg(required_if_eq_any = ["toward", "towards", "codeword"].map(|name| ("pattern", name)))]
    #[arg(display_order = 0)]
    degree: Option<u64>,

    #[command(flatten)]
    formats: Formats,
}

/// The word is left out when it goes to a file.
#[derive(Serialize)]
struct Corrupted {
    errors: u64,
    erasures: usize,
    pattern: Pattern,
    seed: Seed,
    #[serde(skip_serializing_if = "Option::is_none")]
    word: Option<Word>,
}

pub(crate) fn run(arguments: Arguments, global: &Global) -> Result<Status> {
    let options =
        CodeOptions { space: arguments.space.clone(), degree: arguments.degree.unwrap_or(0) };
    options.dispatch(global, &arguments)
}

impl CodeCommand for &Arguments {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status> {
        let (field, parameters, seed) = (code.field(), code.parameters(), global.seed());
        let (errors, erasures) = (self.errors.unwrap_or(0), self.erasures.unwrap_or(0));
        let damage = Damage { errors, erasures, pattern: self.pattern };
        global.check_memory("corrupting this word", damage.memory_bytes(parameters))?;
        let output = self.formats.create_unless_json(global, parameters.word_layout())?;
        let word =
            self.formats.read_word(&self.word, parameters.alphabet, code.length(), global)?;

        let mut symbols = word.labels.into_elements(field);
        let rng = &mut seed.generator(GENERATOR);
        let erasures = damage.apply_beside(&word.erasures, &code, &mut symbols, rng)?;
        let word = Word { labels: Labels::of(field, &symbols), erasures };

        let erasures = word.erasures.len();
        let mut report = Corrupted { errors, erasures, pattern: self.pattern, seed, word: None };
        match output {
            Some(output) => output.write(&word)?,
            None => report.word = Some(word),
        }
        if global.json {
            print_json(&report)?;
        }
        Ok(Status::Success)
    }
}
