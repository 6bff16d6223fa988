//! Benchmarks: transforms.

fn main() {}
