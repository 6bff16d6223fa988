//! Tests of the public interface.

mod encoding;
mod exhaustive;
mod faults;
mod large;
mod plans;
mod refusals;
mod snapshots;
mod soft;
mod support;
#[cfg(feature = "parallel")]
mod threads;
mod vectors;
