//! `liftcode decode`.

mod listing;
mod picture;
mod soft_file;

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use liftcode_gf::SmallField;

use self::listing::{Entry, Listing, Search};
use crate::code::{Code, CodeCommand, Method, Parameters, SoftInput};
use crate::error::{Result, Status, refuse};
use crate::options::number::parse_u64;
use crate::options::{CodeOptions, Global};
use crate::output::refuse_same_file;
use crate::progress::Progress;
use crate::report::{Report, counted, note};
use crate::word::{
    Expected, Format, Formats, Input, Labels, Layout, Word, WordOutput, has_extension,
};

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The received word, or a JSON object of soft input; - for standard input
    word: PathBuf,

    /// The radius: how many wrong symbols to allow, beside erasures [default: a cheap radius]
    #[arg(long, value_name = "T", value_parser = parse_u64)]
    errors: Option<u64>,

    /// How to decode
    #[arg(long, value_enum, default_value_t)]
    method: Method,

    /// What of the best codeword goes to -o, or else to standard output [default with -o: message]
    #[arg(long, value_enum, value_name = "PART")]
    write: Option<Part>,

    /// Write this entry of the list, counted from 1, in place of the first
    #[arg(long, value_name = "I", value_parser = clap::value_parser!(u32).range(1..))]
    pick: Option<u32>,

    /// For soft input: the bound on the list. A larger one costs more and lowers the threshold
    #[arg(long, value_name = "L")]
    max_list_size: Option<usize>,

    #[command(flatten)]
    code: CodeOptions,

    #[command(flatten)]
    formats: Formats,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Part {
    Message,
    Codeword,
}

pub(crate) fn run(arguments: Arguments, global: &Global) -> Result<Status> {
    arguments.code.dispatch(global, &arguments)
}

impl CodeCommand for &Arguments {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status> {
        self.check_size(code.parameters(), global)?;
        let output = self.open_output(code.parameters(), global)?;
        let input = Input::open(&self.word)?;
        let listing = if self.formats.input() == Format::Text && input.is_json_object() {
            self.decode_soft(&code, input, global)?
        } else {
            let expected = Expected::word(code.parameters().alphabet, code.length());
            self.decode(&code, input.read(self.formats.input(), expected, global)?, global)?
        };
        self.deliver(listing, output, global)
    }
}

impl Arguments {
    fn decode<F: SmallField>(
        &self,
        code: &Code<F>,
        word: Word,
        global: &Global,
    ) -> Result<Listing> {
        let (parameters, erasures) = (code.parameters(), word.erasures.len());
        let radius = self.radius(parameters, erasures, global)?;
        let received = picture::fits(parameters).then(|| word.clone());

        let progress = Progress::start("decoding");
        let decoder =
            code.decoder(self.method, radius.unwrap_or(0), erasures, global, progress.callback())?;
        let found = decoder.decode(&word.labels.into_elements(code.field()), &word.erasures)?;
        let nearest = found.first().map(|candidate| candidate.distance());
        let radius = radius.or(nearest).unwrap_or(parameters.unique_radius as usize);
        // Any other codeword is at least the distance from the one that a sweep finds.
        let is_alone = |distance| ((distance + radius + erasures) as u64) < parameters.min_distance;
        let complete = self.method != Method::Sweep || nearest.is_some_and(is_alone);

        let mut list = Vec::new();
        for candidate in found.iter().filter(|candidate| candidate.distance() <= radius) {
            list.push(entry(code, candidate.codeword(), Some(candidate.distance()), None)?);
        }
        let search = Search::Hard { method: self.method, radius, erasures };
        Ok(Listing { code: *parameters, received, search, complete, list })
    }

    fn decode_soft<F: SmallField>(
        &self,
        code: &Code<F>,
        input: Input,
        global: &Global,
    ) -> Result<Listing> {
        if self.method != Method::List {
            refuse!("soft input is list-decoded; leave out --method");
        }
        let input = soft_file::read(input, code.parameters(), self.errors, global.memory_budget)?;
        let is_recovery = matches!(input, SoftInput::Candidates { .. });
        let progress = Progress::start("decoding");
        let found = code.decode_soft(input, self.max_list_size, global, progress.callback())?;

        // In list recovery a score counts the positions that agree.
        let distance = |score: u64| is_recovery.then(|| (code.length() - score) as usize);
        let mut list = Vec::new();
        for scored in found.entries() {
            list.push(entry(
                code,
                scored.codeword(),
                distance(scored.score()),
                Some(scored.score()),
            )?);
        }
        let search =
            Search::Soft { threshold: found.threshold(), radius: distance(found.threshold()) };
        Ok(Listing { code: *code.parameters(), received: None, search, complete: true, list })
    }

    /// Refuses, before a long word is read, a code that is over the budget at every radius.
    fn check_size(&self, code: &Parameters, global: &Global) -> Result<()> {
        match code.plan(0, 0).filter(|_| self.method != Method::Sweep) {
            Some(plan) => global.check_memory("decoding this code", plan.memory_bytes().into()),
            None => Ok(()),
        }
    }

    /// The radius to search. A sweep needs none.
    fn radius(&self, code: &Parameters, erasures: usize, global: &Global) -> Result<Option<usize>> {
        if self.max_list_size.is_some() {
            refuse!("--max-list-size is for soft input; for a word, give the radius with --errors");
        }
        let asked = self.errors.map(|errors| errors.min(usize::MAX as u64) as usize);
        if self.method == Method::Sweep {
            return Ok(asked.map(|radius| radius.min(code.length as usize)));
        }
        let (unique, list) = code.radii(erasures)?;
        let beside = match erasures {
            0 => String::new(),
            _ => format!(" beside {}", counted(erasures as u64, "erasure")),
        };
        let sweep = if code.variables > 1 { ", or --method sweep on random errors" } else { "" };
        Ok(Some(match (self.method, asked) {
            (Method::Unique, Some(radius)) if radius > unique => refuse!(
                "unique decoding reaches {unique} errors{beside}, not {radius}; \
                 --method list reaches {list}"
            ),
            (_, Some(radius)) if radius > list => refuse!(
                "list decoding reaches {list} errors{beside}, the Johnson radius, not {radius}; \
                 use --errors {list} or less{sweep}"
            ),
            (_, Some(radius)) => radius,
            (Method::Unique, None) => unique,
            (_, None) => code.cheap_radius(erasures, global.memory_budget),
        }))
    }

    /// Where the message or codeword goes, unless the report is all that is wanted.
    fn open_output(&self, code: &Parameters, global: &Global) -> Result<Option<WordOutput>> {
        // Repairing a word in place is fine; replacing it with anything else would lose it.
        if self.write != Some(Part::Codeword) {
            refuse_same_file(&self.word, global.output())?;
        }
        let saves_report = global.json && has_extension(global.output(), "json");
        let wants_data = self.write.is_some() || self.pick.is_some();
        if !wants_data && (saves_report || !global.names_output()) {
            return Ok(None);
        }
        let layout = match self.write {
            Some(Part::Codeword) => code.word_layout(),
            _ => Layout::flat(code.alphabet),
        };
        self.formats.create_unless_json(global, layout)
    }

    fn deliver(
        &self,
        listing: Listing,
        output: Option<WordOutput>,
        global: &Global,
    ) -> Result<Status> {
        let found = listing.list.len();
        let Some(output) = output else {
            listing.write(global)?;
            return Ok(Status::success_if(found > 0));
        };
        if found > 0 {
            let pick = self.pick.map_or(1, |pick| pick as usize);
            let Some(entry) = listing.list.get(pick - 1) else {
                refuse!("--pick must be from 1 to {found}, the length of the list, not {pick}");
            };
            output.write(if self.write == Some(Part::Codeword) {
                &entry.codeword
            } else {
                &entry.message
            })?;
            if found > 1 && self.pick.is_none() {
                note(format_args!("wrote the first of {found} codewords; --pick chooses another"));
            }
        }
        match global.output() {
            Some(_) => listing.print(global)?,
            None if found == 0 => note(listing.outcome()),
            None => {}
        }
        Ok(Status::success_if(found > 0))
    }
}

fn entry<F: SmallField>(
    code: &Code<F>,
    codeword: &[F::Element],
    distance: Option<usize>,
    score: Option<u64>,
) -> Result<Entry> {
    let message = Labels::of(code.field(), &code.message(codeword)?).into();
    Ok(Entry { distance, score, codeword: Labels::of(code.field(), codeword).into(), message })
}
