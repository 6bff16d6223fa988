//! Architectures that have only the portable back end.

use super::dispatch::Choice;
use super::{Backend, Supported};
use crate::binary::Ring;
use crate::{Binary8, Binary16, Binary64, Prime32};

pub(super) fn detect(backend: Backend) -> bool {
    backend == Backend::Portable
}

pub(super) fn binary8(_: Supported) -> Choice<Binary8> {
    None
}

pub(super) fn binary16(_: Supported) -> Choice<Binary16> {
    None
}

pub(super) fn binary64(_: Supported, _narrow: bool) -> Choice<Binary64> {
    None
}

pub(super) fn prime32(_: Supported) -> Choice<Prime32> {
    None
}

#[inline]
pub(crate) fn ring_mul(_: Supported, ring: &Ring, a: u64, b: u64) -> u64 {
    ring.mul(a, b)
}
