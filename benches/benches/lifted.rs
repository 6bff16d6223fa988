//! Benchmarks: lifted.

fn main() {}
