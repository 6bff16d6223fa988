#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod field;
mod plain;

pub use field::{Field, SmallField};
