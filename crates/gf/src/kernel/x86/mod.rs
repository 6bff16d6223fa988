//! The back ends of x86-64.

mod avx2;
mod gfni;
mod prefix;
mod transpose;
mod ymm;
mod zmm;

use std::arch::x86_64::*;

use self::avx2::Avx2;
use self::gfni::{Avx2Gfni, Avx512Gfni};
use self::ymm::HasAvx2;
use self::zmm::HasAvx512;
use super::dispatch::Choice;
use super::packed::{Bytes, Narrow, Residues, Wide, Words};
use super::vectorised::Vectorised;
use super::{Backend, Supported};
use crate::binary::Ring;
use crate::{Binary8, Binary16, Binary64, Prime32};

// These proofs leave this module only through a match on a `Supported` back end that implies them.
const AVX2: Avx2<false> = Avx2(HasAvx2(()));
const VPCLMUL: Avx2<true> = Avx2(HasAvx2(()));
const GFNI: Avx2Gfni = Avx2Gfni(HasAvx2(()), HasAvx2(()));
const AVX512: Avx512Gfni = Avx512Gfni(HasAvx512(()), HasAvx2(()));

pub(super) fn detect(backend: Backend) -> bool {
    match backend {
        Backend::Portable => true,
        Backend::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("pclmulqdq"),
        Backend::Avx2Vpclmul => detect(Backend::Avx2) && is_x86_feature_detected!("vpclmulqdq"),
        Backend::Avx2Gfni => detect(Backend::Avx2Vpclmul) && is_x86_feature_detected!("gfni"),
        Backend::Avx512Gfni => {
            detect(Backend::Avx2Gfni)
                && is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512bw")
                && is_x86_feature_detected!("avx512vl")
                && is_x86_feature_detected!("avx512vbmi")
        }
    }
}

macro_rules! kernels {
    ($packed:ident, $simd:expr) => {
        Some(const { &Vectorised::<$packed<_>>($simd) })
    };
}

pub(super) fn binary8(backend: Supported) -> Choice<Binary8> {
    match backend.get() {
        Backend::Portable => None,
        Backend::Avx2 | Backend::Avx2Vpclmul => kernels!(Bytes, AVX2),
        Backend::Avx2Gfni => kernels!(Bytes, GFNI),
        Backend::Avx512Gfni => kernels!(Bytes, AVX512),
    }
}

pub(super) fn binary16(backend: Supported) -> Choice<Binary16> {
    match backend.get() {
        Backend::Portable => None,
        Backend::Avx2 => kernels!(Words, AVX2),
        Backend::Avx2Vpclmul => kernels!(Words, VPCLMUL),
        Backend::Avx2Gfni => kernels!(Words, GFNI),
        Backend::Avx512Gfni => kernels!(Words, AVX512),
    }
}

pub(super) fn binary64(backend: Supported, narrow: bool) -> Choice<Binary64> {
    match backend.get() {
        Backend::Portable => None,
        Backend::Avx2 if narrow => kernels!(Narrow, AVX2),
        Backend::Avx2 => kernels!(Wide, AVX2),
        Backend::Avx2Vpclmul | Backend::Avx2Gfni if narrow => kernels!(Narrow, VPCLMUL),
        Backend::Avx2Vpclmul | Backend::Avx2Gfni => kernels!(Wide, VPCLMUL),
        Backend::Avx512Gfni if narrow => kernels!(Narrow, AVX512),
        Backend::Avx512Gfni => kernels!(Wide, AVX512),
    }
}

pub(super) fn prime32(backend: Supported) -> Choice<Prime32> {
    match backend.get() {
        Backend::Portable => None,
        Backend::Avx2 | Backend::Avx2Vpclmul | Backend::Avx2Gfni => kernels!(Residues, AVX2),
        Backend::Avx512Gfni => kernels!(Residues, AVX512),
    }
}

/// One product in a binary field.
#[inline]
pub(crate) fn ring_mul(backend: Supported, ring: &Ring, a: u64, b: u64) -> u64 {
    if backend.get() == Backend::Portable {
        return ring.mul(a, b);
    }
    // SAFETY: every other back end has PCLMULQDQ.
    unsafe { barrett_mul(ring, a, b) }
}

#[target_feature(enable = "pclmulqdq")]
fn barrett_mul(ring: &Ring, a: u64, b: u64) -> u64 {
    let constants = _mm_set_epi64x(ring.reciprocal as i64, ring.tail as i64);
    let (a, b) = (_mm_cvtsi64_si128((a << ring.shift) as i64), _mm_cvtsi64_si128(b as i64));
    let product = _mm_clmulepi64_si128::<0x00>(a, b);
    let quotient = _mm_xor_si128(product, _mm_clmulepi64_si128::<0x11>(product, constants));
    let remainder = _mm_xor_si128(product, _mm_clmulepi64_si128::<0x01>(quotient, constants));
    _mm_cvtsi128_si64(remainder) as u64 >> ring.shift
}

/// Methods from registers to a register, each of which is an expression in intrinsics.
macro_rules! lane_methods {
    (@type) => { Self };
    (@type $type:ty) => { $type };
    ($($vis:vis $name:ident($self:ident, $argument:ident $(: $type:ty)?) = $body:expr;)*) => {$(
        #[inline(always)]
        $vis fn $name($self, $argument: lane_methods!(@type $($type)?)) -> Self {
            // SAFETY: a register proves that the CPU has its instructions.
            Self(unsafe { $body })
        }
    )*};
}

/// Methods from two registers to two, each of which is one intrinsic.
macro_rules! unpack_methods {
    ($($vis:vis $name:ident = [$low:expr, $high:expr];)*) => {$(
        #[inline(always)]
        $vis fn $name(self, other: Self) -> [Self; 2] {
            // SAFETY: a register proves that the CPU has its instructions.
            unsafe { [Self($low(self.0, other.0)), Self($high(self.0, other.0))] }
        }
    )*};
}

use {lane_methods, unpack_methods};
