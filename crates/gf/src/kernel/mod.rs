//! The slice kernels.
//!
//! They come in three layers, each written once: [`simd`] says what an instruction set must offer,
//! [`packed`] does each field's arithmetic on one vector, and [`loops`] runs that over slices. A
//! field picks a combination when it is made, and a slice method is then one indirect call.

#![allow(unsafe_code)]
#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code, unused_imports))]

mod backend;
mod byte_map;
mod dispatch;
mod loops;
mod packed;
mod portable;
mod simd;
#[cfg(test)]
mod tests;
mod vectorised;

#[cfg_attr(target_arch = "x86_64", path = "x86/mod.rs")]
#[cfg_attr(not(target_arch = "x86_64"), path = "other_arch.rs")]
mod arch;

pub(crate) use arch::ring_mul;
pub use backend::Backend;
pub(crate) use backend::Supported;
pub(crate) use byte_map::{ByteMap, ByteMaps, span};
use dispatch::Kernels;
pub(crate) use dispatch::{Dispatch, backend_methods, by_kernels, slice_methods};

/// The largest degree at which two elements of a binary field share a carry-less multiplication.
const NARROW_DEGREE: u32 = 21;
