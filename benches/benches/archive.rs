//! Benchmarks: archive.

fn main() {}
