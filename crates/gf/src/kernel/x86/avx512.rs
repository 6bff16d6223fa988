//! The back end on AVX-512.

use std::arch::x86_64::*;

use super::ymm::{HasAvx2, Ymm};
use super::zmm::{HasAvx512, Zmm};
use crate::kernel::byte_map::ByteMap;
use crate::kernel::simd::{Simd, Word};

/// The proof that the CPU has AVX-512, AVX2 and VPCLMULQDQ.
#[derive(Clone, Copy)]
pub(super) struct Avx512(pub(super) HasAvx512, pub(super) HasAvx2);

#[inline(never)]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,vpclmulqdq")]
fn with_avx512<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

impl Simd for Avx512 {
    type Register = Zmm;

    #[inline(always)]
    fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { with_avx512(kernel) }
    }

    #[inline(always)]
    fn cpu(self) -> HasAvx512 {
        self.0
    }

    #[inline(always)]
    fn sum_maps(self, maps: [&ByteMap; 4]) -> [Zmm; 2] {
        // SAFETY: `self` proves that the CPU has AVX-512.
        unsafe {
            let sum = _mm512_zextsi256_si512(Ymm::sum_maps(self.1, maps).0);
            [
                Zmm(_mm512_shuffle_i32x4::<0x00>(sum, sum)),
                Zmm(_mm512_shuffle_i32x4::<0x55>(sum, sum)),
            ]
        }
    }

    #[inline(always)]
    fn clmul(self, Zmm(a): Zmm, Zmm(b): Zmm) -> [Zmm; 2] {
        // SAFETY: `self` proves that the CPU has AVX-512 and VPCLMULQDQ.
        unsafe {
            [
                Zmm(_mm512_clmulepi64_epi128::<0x00>(a, b)),
                Zmm(_mm512_clmulepi64_epi128::<0x11>(a, b)),
            ]
        }
    }

    #[inline(always)]
    fn transpose<E: Word>(
        self,
        dst: &mut [E],
        dst_stride: usize,
        src: &[E],
        src_stride: usize,
        shape: [usize; 2],
    ) {
        super::transpose::transpose(self.1, dst, dst_stride, src, src_stride, shape);
    }
}
