#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod binary;
mod error;
mod field;
mod integer;
mod kernel;
mod modulus;
mod plain;
mod prime32;

pub use binary::{Binary8, Binary16, Binary64};
pub use error::Error;
pub use field::{Field, SmallField};
pub use kernel::Backend;
pub use prime32::Prime32;
