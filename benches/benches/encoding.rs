//! Benchmarks: encoding.

fn main() {}
