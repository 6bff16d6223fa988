//! Single timings and peak memory.
//!
//! Each is printed as a line of JSON for `cargo xtask bench`, whose options come through the
//! environment.

use std::time::Instant;
use std::{env, fs, hint};

use serde_json::{Value, json};

/// Whether the case `id` is to run: under `cargo bench`, if it contains the filter.
///
/// Guard costly setup for [`once`] and [`peak_memory`] with it.
pub fn selected(id: &str) -> bool {
    let filter = env::var("LIFTCODE_BENCH_FILTER")
        .ok()
        .or_else(|| env::args().nth(1).filter(|argument| !argument.starts_with('-')));
    env::args().any(|argument| argument == "--bench")
        && filter.is_none_or(|filter| id.contains(&filter))
}

/// [`selected`], for a case of many seconds, which `cargo xtask bench --quick` skips.
pub fn selected_slow(id: &str) -> bool {
    selected(id) && env::var_os("LIFTCODE_BENCH_QUICK").is_none()
}

/// Times one run of `job`, for cases of seconds and for building decoders. With `bytes`, the
/// table shows a rate. The job always runs, and is recorded if `id` is [`selected`].
pub fn once<T>(id: &str, bytes: Option<u64>, job: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = hint::black_box(job());
    record(id, &json!({ "id": id, "seconds": start.elapsed().as_secs_f64(), "bytes": bytes }));
    result
}

/// Measures the peak resident size of the whole process while `job` runs, where Linux's `/proc`
/// gives it. The job always runs, and is recorded if `id` is [`selected`].
///
/// Drop the inputs of earlier cases first. The allocator may keep some of what they freed, so the
/// figure is an upper bound.
pub fn peak_memory<T>(id: &str, job: impl FnOnce() -> T) -> T {
    const RESET_PEAK: &str = "5";
    let was_reset = fs::write("/proc/self/clear_refs", RESET_PEAK).is_ok();
    let result = hint::black_box(job());
    match peak_resident_bytes() {
        Some(peak) if was_reset => record(id, &json!({ "id": id, "memory": peak })),
        _ => eprintln!("{id}: this system does not report peak memory"),
    }
    result
}

fn peak_resident_bytes() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
}

fn record(id: &str, record: &Value) {
    if selected(id) {
        println!("{record}");
    }
}
