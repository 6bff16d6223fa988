//! The archive crate, through its public API.

mod arbitrary;
mod beyond_repair;
mod damage;
mod format;
mod read;
mod round_trip;
mod support;
