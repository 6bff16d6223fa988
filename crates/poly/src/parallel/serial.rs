//! What stands in for the pool without the feature `parallel`.

use super::Job;

pub(super) fn threads() -> usize {
    1
}

pub(super) fn enter(job: Job<'_>) {
    job();
}

pub(super) fn fork(left: Job<'_>, right: Job<'_>) {
    left();
    right();
}
