#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod archive;
mod code;
mod columns;
mod decode;
mod error;
mod header;
mod layout;
mod lines;
mod locate;
mod mask;
mod pipeline;
mod protect;
mod read;
mod recover;
mod repair;
mod report;
mod sink;
mod slots;
mod source;
mod split;
mod strength;

pub use archive::Archive;
pub use error::{Error, Result};
pub use header::Header;
pub use liftcode_local::{self as local, gf, lifted, rs};
pub use liftcode_rs::poly;
pub use protect::{Protector, ProtectorBuilder, protect};
pub use read::ReadMethod;
pub use recover::{Fill, recover};
pub use report::Report;
pub use strength::Strength;
