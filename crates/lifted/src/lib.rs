#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod bridge;
mod budget;
mod code;
mod decode;
mod degrees;
mod encode;
mod error;
mod monomials;
mod points;
mod radii;
mod shadow;
mod soft;
mod subspace;
mod sweep;
mod word;

pub use code::LiftedCode;
pub use decode::{ListDecoder, ListDecoderBuilder, UniqueDecoder, UniqueDecoderBuilder};
pub use encode::{Encoder, EncoderBuilder};
pub use error::{Error, Result};
pub use liftcode_gf as gf;
pub use liftcode_poly as poly;
pub use liftcode_rs as rs;
pub use liftcode_rs::{Algorithm, Candidate, Plan, Scored, SoftList};
pub use shadow::{in_shadow, mod_star};
pub use soft::{SoftDecoder, SoftDecoderBuilder};
pub use sweep::{SweepDecoder, SweepDecoderBuilder, SweepWorkspace};
