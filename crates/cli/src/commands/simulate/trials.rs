//! Runs the trials of a shard: encode, damage, and give the word to each method.

use std::sync::atomic::{AtomicU64, Ordering};

use liftcode_gf::SmallField;

use super::experiment::{Experiment, Method};
use super::shard::Shard;
use super::solver::{Solver, Transmission};
use super::statistics::{Tally, Trial};
use super::workers;
use crate::code::{Code, Encoder, Parameters};
use crate::error::{About, Result};
use crate::options::Global;
use crate::pattern::Damage;
use crate::progress::Progress;
use crate::random::Seed;

/// Roughly what one trial holds, with its encoding and any decoding but a list's, in words.
const WORDS_PER_TRIAL: u128 = 64;

/// For each number of errors in turn, a tally for each method.
pub(super) fn run<F: SmallField>(
    code: &Code<F>,
    experiment: &Experiment,
    shard: Shard,
    global: &Global,
) -> Result<Vec<Tally>> {
    let (methods, parameters) = (&experiment.methods, code.parameters());
    if methods.iter().any(|method| matches!(method, Method::List | Method::Unique)) {
        parameters.radii(experiment.erasures as usize)?;
    }
    let progress = Progress::start("simulating");
    let (report, done) = (progress.callback(), AtomicU64::new(0));
    let turns = shard.share(experiment.trials);
    let total = turns as f64 * experiment.errors.len() as f64;

    // Building for the hardest row first refuses what is too much before any trial is spent.
    let build = |method: Method, radius: usize| {
        Solver::new(method, radius, code, experiment, global)
            .about(format_args!("--method {method}"))
    };
    let radii = experiment.errors.iter().map(|&errors| list_radius(experiment, errors));
    let mut radius = radii.max().unwrap_or(0);
    let mut solvers = methods.iter().map(|&m| build(m, radius)).collect::<Result<Vec<_>>>()?;
    let encoder = code.encoder(global, |_| ())?;

    let mut tallies = Vec::with_capacity(experiment.rows());
    let list = methods.iter().position(|&method| method == Method::List);
    for &errors in &experiment.errors {
        if let Some(list) = list.filter(|_| radius != list_radius(experiment, errors)) {
            radius = list_radius(experiment, errors);
            solvers[list] = build(Method::List, radius)?;
        }
        let damage = Damage { errors, erasures: experiment.erasures, pattern: experiment.pattern };
        let bytes = trial_bytes(parameters, damage, list.map(|_| radius));
        let at_once = (u128::from(global.memory_budget) / bytes) as usize;
        let mut row = workers::run(turns, at_once, methods.len(), &|turn| {
            let number = shard.trial(turn);
            let trials = trial(code, &encoder, damage, &solvers, Seed(experiment.seed), number);
            report((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / total);
            trials
        })?;
        list.into_iter().for_each(|list| row[list].radius = Some(radius as u64));
        tallies.extend(row);
    }
    Ok(tallies)
}

/// Everything random comes from the generator of `number`, and each method gets its own copy. So
/// the result does not depend on the thread, the shard, the other rows or the other methods.
fn trial<F: SmallField>(
    code: &Code<F>,
    encoder: &Encoder<F>,
    damage: Damage,
    solvers: &[Solver<F>],
    seed: Seed,
    number: u64,
) -> Result<Vec<Trial>> {
    let mut rng = seed.generator(number);
    let sent = encoder.encode(&code.random_message(&mut rng))?;
    let mut received = sent.clone();
    let erasures = damage.apply(code, &mut received, &mut rng)?;
    let transmission = Transmission { sent, received, erasures };
    solvers.iter().map(|solver| solver.attempt(&transmission, &mut rng.clone())).collect()
}

/// The number of errors, if that is allowed. Otherwise no allowed radius reaches the sent codeword,
/// and the decoder gets the cheapest one that is of any use.
fn list_radius(experiment: &Experiment, errors: u64) -> usize {
    let radii = experiment.radii;
    let largest =
        radii.list_radius.unwrap_or(0).min(experiment.options.max_radius.unwrap_or(errors));
    (if errors <= largest { errors } else { largest.min(radii.unique_radius.unwrap_or(0)) })
        as usize
}

fn trial_bytes(code: &Parameters, damage: Damage, list_radius: Option<usize>) -> u128 {
    let plan = list_radius.and_then(|radius| code.plan(damage.erasures as usize, radius));
    let list_bytes = plan.map_or(0, |plan| plan.memory_bytes());
    WORDS_PER_TRIAL * code.word_bytes() + damage.memory_bytes(code) + u128::from(list_bytes)
}
