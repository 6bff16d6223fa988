//! Benchmarks: local.

fn main() {}
