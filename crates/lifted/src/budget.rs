//! What every builder takes: a memory budget and a progress callback.

use std::fmt;
use std::sync::Arc;

use crate::{Error, Result};

/// The memory budget, in bytes, unless the caller gives another.
pub(crate) const DEFAULT_BUDGET: u64 = crate::rs::DEFAULT_MEMORY_BUDGET;

/// Refuses a job on whole words of `length` symbols that takes `bytes_per_symbol` for each, if
/// that is over `budget` or its positions do not fit a `u32`. Returns the bytes needed.
pub(crate) fn check_budget(length: u64, bytes_per_symbol: u64, budget: u64) -> Result<u64> {
    let needed = length.saturating_mul(bytes_per_symbol);
    let largest = (usize::MAX as u64).min(1 << 32);
    if needed > budget {
        Err(Error::OverBudget { needed, budget, largest_radius: None })
    } else if length > largest {
        Err(Error::WordTooLong { length, largest })
    } else {
        Ok(needed)
    }
}

/// The caller's callback for the fraction done, if there is one.
#[derive(Clone, Default)]
pub(crate) struct Progress(Option<Arc<dyn Fn(f64) + Send + Sync>>);

impl Progress {
    pub(crate) fn new(callback: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    pub(crate) fn report(&self, fraction: f64) {
        if let Some(callback) = &self.0 {
            callback(fraction);
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}
