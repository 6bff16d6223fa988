//! Benchmarks: rs.

fn main() {}
