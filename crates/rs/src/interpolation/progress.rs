//! The part of an interpolation that is done.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::options::Options;

/// About the part of a decode that interpolation takes.
const SHARE_OF_DECODE: f64 = 0.9;

/// Counts the constraints that are met, on any threads.
pub(super) struct Progress<'a> {
    options: &'a Options,
    /// One thread reports at a time, so that the fractions never fall.
    turn: Mutex<()>,
    done: AtomicUsize,
    total: usize,
}

impl<'a> Progress<'a> {
    pub(super) fn new(options: &'a Options, total: usize) -> Self {
        Self { options, turn: Mutex::new(()), done: AtomicUsize::new(0), total: total.max(1) }
    }

    pub(super) fn advance(&self, constraints: usize) {
        self.done.fetch_add(constraints, Ordering::Relaxed);
        if let Ok(_turn) = self.turn.try_lock() {
            let done = self.done.load(Ordering::Relaxed);
            self.options.report(SHARE_OF_DECODE * done as f64 / self.total as f64);
        }
    }
}
