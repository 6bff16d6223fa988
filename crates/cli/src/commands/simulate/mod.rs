//! `liftcode simulate`.

mod experiment;
mod plot;
mod shard;
mod solver;
mod statistics;
mod summary;
mod trials;
mod workers;

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use liftcode_gf::SmallField;

use self::experiment::{CodeRecord, Experiment, Method, MethodOptions, Radii};
use self::plot::Plot;
use self::shard::{Shard, ShardFile};
use self::summary::Summary;
use crate::code::{Code, CodeCommand};
use crate::error::{Result, Status, refuse};
use crate::options::number::{Numbers, parse_u64};
use crate::options::{CodeOptions, Global};
use crate::output::{Output, refuse_same_file};
use crate::pattern::Pattern;
use crate::report::Report;

/// The options that describe a run. A merge takes them from its shards.
const RUN_OPTIONS: [&str; 17] = [
    "field_size",
    "degree",
    "variables",
    "points",
    "curve_degree",
    "modulus",
    "errors",
    "trials",
    "method",
    "pattern",
    "erasures",
    "shard",
    "max_radius",
    "radius",
    "close",
    "far",
    "failure_probability",
];

#[derive(Debug, Args)]
#[command(override_usage = "liftcode simulate [OPTIONS] -q <Q> -d <D> --errors <T,…>\n       \
                            liftcode simulate [OPTIONS] --merge <SHARD>...")]
pub(crate) struct Arguments {
    /// Add up the files that --shard wrote, in place of running trials
    #[arg(long, value_name = "SHARD", num_args = 1.., conflicts_with_all = RUN_OPTIONS)]
    merge: Vec<PathBuf>,

    /// Print the rows as CSV
    #[arg(long)]
    csv: bool,

    /// Also draw success against error rate in this SVG file
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    run: Option<Run>,
}

#[derive(Debug, Args)]
#[group(args = ["errors"])]
struct Run {
    /// The numbers of errors, a row for each: 500,540,600..1200:50
    #[arg(long, value_name = "T,…", required = true)]
    errors: Numbers,

    /// The number of trials in each row
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = parse_u64)]
    trials: u64,

    /// The methods, each with what counts as its success. All get the same words
    #[arg(
        long,
        value_enum,
        value_name = "METHOD,…",
        value_delimiter = ',',
        default_value = "list"
    )]
    method: Vec<Method>,

    /// Where the errors go
    #[arg(long, value_enum, default_value_t)]
    pattern: Pattern,

    /// Also erase this many symbols, at random
    #[arg(long, value_name = "E", default_value_t = 0, value_parser = parse_u64)]
    erasures: u64,

    /// Run part I of N, counted from 1, and write it as JSON for --merge. Needs --seed
    #[arg(long, value_name = "I/N", conflicts_with_all = ["csv", "plot"])]
    shard: Option<Shard>,

    #[command(flatten)]
    options: MethodOptions,

    #[command(flatten)]
    code: CodeOptions,
}

/// Where the results go. Their paths are checked first, so that a bad one costs no trials.
struct Outputs {
    csv: bool,
    plot: Option<Output>,
}

pub(crate) fn run(arguments: Arguments, global: &Global) -> Result<Status> {
    let outputs = Outputs::open(&arguments, global)?;
    match arguments.run {
        Some(run) => run.code.clone().dispatch(global, (run, outputs)),
        None => {
            let (experiment, tallies) = shard::merge(&arguments.merge, global)?;
            outputs.write(&Summary::new(experiment, tallies), global)
        }
    }
}

impl CodeCommand for (Run, Outputs) {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status> {
        let (run, outputs) = self;
        let record = CodeRecord::of(&code, run.code.space.points.is_some())?;
        let experiment = run.experiment(record, Radii::of(&code, run.erasures), global)?;
        let tallies = trials::run(&code, &experiment, run.shard.unwrap_or(Shard::WHOLE), global)?;
        match run.shard {
            Some(shard) => ShardFile { shard, experiment, tallies }.write(global)?,
            None => return outputs.write(&Summary::new(experiment, tallies), global),
        }
        Ok(Status::Success)
    }
}

impl Run {
    fn experiment(&self, code: CodeRecord, radii: Radii, global: &Global) -> Result<Experiment> {
        let Self { trials, pattern, erasures, options, .. } = *self;
        if trials == 0 {
            refuse!("--trials must be at least 1");
        }
        if self.shard.is_some() && global.seed.is_none() {
            refuse!("--shard needs --seed, the same in every shard");
        }
        let most = self.errors.0.iter().copied().max().unwrap_or(0);
        if most.saturating_add(erasures) > code.length {
            let length = code.length;
            refuse!(
                "{most} errors and {erasures} erasures do not fit; together they may be {length}"
            );
        }
        options.check_used_by(&self.method)?;
        let experiment = Experiment {
            version: env!("CARGO_PKG_VERSION").into(),
            code,
            radii,
            methods: without_repeats(&self.method),
            options,
            pattern,
            errors: without_repeats(&self.errors.0),
            erasures,
            trials,
            seed: global.seed().0,
        };
        experiment.check_memory(self.shard.unwrap_or(Shard::WHOLE).share(trials), global)?;
        Ok(experiment)
    }
}

fn without_repeats<T: Copy + Eq + std::hash::Hash>(items: &[T]) -> Vec<T> {
    let mut seen = HashSet::new();
    items.iter().copied().filter(|&item| seen.insert(item)).collect()
}

impl Outputs {
    fn open(arguments: &Arguments, global: &Global) -> Result<Self> {
        let (csv, plot) = (arguments.csv, arguments.plot.as_deref());
        if csv && global.json {
            refuse!("--csv and --json both set the form of the output; give one");
        }
        if plot.is_some() && plot == global.output() {
            refuse!("--plot and -o name the same file; give each its own");
        }
        let is_svg = |path: &Path| path.extension().is_none_or(|e| e.eq_ignore_ascii_case("svg"));
        if let Some(path) = plot.filter(|path| !is_svg(path)) {
            refuse!("--plot draws SVG, so {} should end in .svg", path.display());
        }
        for shard in &arguments.merge {
            refuse_same_file(shard, global.output())?;
            refuse_same_file(shard, plot)?;
        }
        // Only a trial opening: the report opens the file again, which a named pipe would not bear.
        if global.output().is_some_and(|path| !path.exists() || path.is_dir()) {
            Output::replacing(global.output())?;
        }
        Ok(Self { csv, plot: plot.map(|path| Output::replacing(Some(path))).transpose()? })
    }

    fn write(self, summary: &Summary, global: &Global) -> Result<Status> {
        if self.csv { summary.csv().write(global) } else { summary.write(global) }?;
        if let Some(mut output) = self.plot {
            write!(output, "{}", Plot::new(summary))?;
            output.commit()?;
        }
        Ok(Status::Success)
    }
}
