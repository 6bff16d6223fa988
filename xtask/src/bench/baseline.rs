//! Saved results, to compare later runs with.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::measurement::Measurement;
use crate::Result;
use crate::shell::{read, target_dir, write};

pub(super) struct Baseline {
    path: PathBuf,
    costs: BTreeMap<String, f64>,
}

impl Baseline {
    /// The baseline of this name, which is empty if it was never saved.
    pub(super) fn open(name: &str) -> Result<Self> {
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c)) {
            return Err(
                format!("a baseline's name has letters, digits and -_. only: {name:?}").into()
            );
        }
        let path = target_dir().join(format!("bench/baselines/{name}.json"));
        let text = if path.exists() { read(&path)? } else { "{}".into() };
        let costs = serde_json::from_str(&text)
            .map_err(|error| format!("{} is no baseline ({error}); delete it", path.display()))?;
        Ok(Self { path, costs })
    }

    pub(super) fn existing(name: &str) -> Result<Self> {
        let baseline = Self::open(name)?;
        if baseline.costs.is_empty() {
            return Err(format!("no baseline {name:?}; make it with --save-baseline {name}").into());
        }
        Ok(baseline)
    }

    /// Adds the results, and keeps the cases that they lack.
    pub(super) fn save(&mut self, results: &[Measurement]) -> Result {
        let costs =
            results.iter().filter_map(|result| Some((result.id.clone(), result.figure.cost()?)));
        self.costs.extend(costs);
        write(&self.path, &serde_json::to_string_pretty(&self.costs)?)
    }

    /// The new time or memory, as a multiple of the old.
    pub(super) fn ratio(&self, result: &Measurement) -> Option<f64> {
        Some(result.figure.cost()? / self.costs.get(&result.id)?)
    }
}
