//! Options that several commands share.

mod code;
mod global;
pub(crate) mod number;

pub(crate) use code::{CodeOptions, SpaceOptions};
pub(crate) use global::Global;
