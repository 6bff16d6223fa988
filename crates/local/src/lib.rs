#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;
pub mod npy;
mod oracle;

pub use error::{Error, Result};
pub use liftcode_gf as gf;
pub use liftcode_lifted as lifted;
pub use liftcode_poly as poly;
pub use liftcode_rs as rs;
pub use oracle::{Counted, Oracle, ReadError, TryFn};
