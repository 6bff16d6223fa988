#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod error;
mod field;
mod integer;
mod modulus;
mod plain;

pub use error::Error;
pub use field::{Field, SmallField};
