//! Parts of an experiment, and their merge.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::experiment::Experiment;
use super::statistics::Tally;
use crate::error::{About, Error, Result, refuse};
use crate::options::Global;

/// Part `index` of `count` runs the trials index − 1, index − 1 + count, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(super) struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 1, count: 1 };

    /// How many of `trials` fall to this shard.
    pub(super) fn share(self, trials: u64) -> u64 {
        trials.saturating_sub(self.index - 1).div_ceil(self.count)
    }

    /// The number of this shard's trial `turn` in the whole experiment.
    pub(super) fn trial(self, turn: u64) -> u64 {
        self.index - 1 + turn * self.count
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let parts = text.split_once('/');
        match parts.and_then(|(index, count)| index.parse().ok().zip(count.parse().ok())) {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("expected I/N with I from 1 to N, such as 3/8".into()),
        }
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> std::result::Result<Self, String> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        format!("{}/{}", shard.index, shard.count)
    }
}

/// What `--shard` writes: JSON, with or without `--json`.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct ShardFile {
    pub(super) shard: Shard,
    pub(super) experiment: Experiment,
    /// For each number of errors in turn, one for each method.
    pub(super) tallies: Vec<Tally>,
}

impl Display for ShardFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", serde_json::to_string(self).map_err(|_| fmt::Error)?)
    }
}

impl ShardFile {
    fn read(path: &Path, global: &Global) -> Result<Self> {
        let file = File::open(path)?;
        global.check_memory("this shard", 4 * u128::from(file.metadata()?.len()))?;
        let file: Self = serde_json::from_reader(BufReader::new(file)).map_err(|error| {
            Error::new(format!("not a complete output of `simulate --shard` ({error})"))
        })?;
        let (experiment, share) = (&file.experiment, file.shard.share(file.experiment.trials));
        let sound = |tally: &Tally| {
            tally.trials() == share && tally.successes.saturating_add(tally.wrong) <= share
        };
        if !experiment.is_sound()
            || file.tallies.len() != experiment.rows()
            || !file.tallies.iter().all(sound)
        {
            refuse!("its counts do not fit its experiment; run that shard again");
        }
        Ok(file)
    }

    /// The first setting in which the two differ, with both values.
    fn difference(&self, other: &Self) -> Result<Option<String>> {
        if self.shard.count != other.shard.count {
            let (ours, theirs) = (self.shard.count, other.shard.count);
            return Ok(Some(format!("the number of shards is {ours}, not {theirs}")));
        }
        let ours = serde_json::to_value(&self.experiment)?;
        let theirs = serde_json::to_value(&other.experiment)?;
        let mut settings = ours.as_object().into_iter().flatten();
        let differing = settings.find(|&(key, value)| *value != theirs[key]);
        Ok(differing.map(|(key, value)| format!("{key} is {value}, not {}", theirs[key])))
    }
}

/// Adds up the shards in `paths`, which must be all of one experiment, each once.
pub(super) fn merge(paths: &[PathBuf], global: &Global) -> Result<(Experiment, Vec<Tally>)> {
    let read = |path: &Path| ShardFile::read(path, global).about(path.display());
    let Some((first, rest)) = paths.split_first() else {
        refuse!("--merge needs the shards' files")
    };
    let mut whole = read(first)?;
    whole.experiment.check_memory(whole.experiment.trials, global)?;
    let mut seen = BTreeMap::from([(whole.shard.index, first)]);
    for path in rest {
        let part = read(path)?;
        if let Some(difference) = part.difference(&whole)? {
            let (path, first) = (path.display(), first.display());
            refuse!("{path} is of another experiment: {difference} as in {first}");
        }
        if let Some(earlier) = seen.insert(part.shard.index, path) {
            let (shard, earlier, path) =
                (String::from(part.shard), earlier.display(), path.display());
            refuse!("shard {shard} is given twice, in {earlier} and {path}; give each shard once");
        }
        whole.tallies.iter_mut().zip(part.tallies).for_each(|(sum, tally)| sum.absorb(tally));
    }
    const SHOWN: usize = 20;
    let count = whole.shard.count;
    let missing = (1..=count).filter(|index| !seen.contains_key(index));
    let mut missing: Vec<_> = missing.take(SHOWN + 1).map(|index| index.to_string()).collect();
    if let Some(last) = missing.get_mut(SHOWN) {
        *last = "and more".into();
    }
    if !missing.is_empty() {
        refuse!("of {count} shards, these are missing: {}; give them all", missing.join(", "));
    }
    Ok((whole.experiment, whole.tallies))
}
