//! The back ends on AVX2.

use std::arch::x86_64::*;

use super::ymm::{HasAvx2, Ymm};
use crate::kernel::byte_map::ByteMap;
use crate::kernel::simd::{Simd, Word};

/// The proof that the CPU has AVX2 and PCLMULQDQ, and VPCLMULQDQ if the parameter says so.
#[derive(Clone, Copy)]
pub(super) struct Avx2<const VPCLMUL: bool>(pub(super) HasAvx2);

#[inline(never)]
#[target_feature(enable = "avx2,pclmulqdq")]
fn with_pclmul<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

#[inline(never)]
#[target_feature(enable = "avx2,vpclmulqdq")]
fn with_vpclmul<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

impl<const VPCLMUL: bool> Simd for Avx2<VPCLMUL> {
    type Register = Ymm;

    #[inline(always)]
    fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { if VPCLMUL { with_vpclmul(kernel) } else { with_pclmul(kernel) } }
    }

    #[inline(always)]
    fn cpu(self) -> HasAvx2 {
        self.0
    }

    #[inline(always)]
    fn sum_maps(self, maps: [&ByteMap; 4]) -> [Ymm; 2] {
        let sum = Ymm::sum_maps(self.0, maps);
        sum.unzip128(sum)
    }

    #[inline(always)]
    fn clmul(self, a: Ymm, b: Ymm) -> [Ymm; 2] {
        [self.clmul_words::<0x00>(a.0, b.0), self.clmul_words::<0x11>(a.0, b.0)]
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
        super::transpose::transpose(self.0, dst, dst_stride, src, src_stride, shape);
    }
}

impl<const VPCLMUL: bool> Avx2<VPCLMUL> {
    #[inline(always)]
    fn clmul_words<const WORDS: i32>(self, a: __m256i, b: __m256i) -> Ymm {
        // SAFETY: `self` proves that the CPU has these instructions.
        Ymm(unsafe {
            if VPCLMUL {
                _mm256_clmulepi64_epi128::<WORDS>(a, b)
            } else {
                let high = (_mm256_extracti128_si256::<1>(a), _mm256_extracti128_si256::<1>(b));
                let low = (_mm256_castsi256_si128(a), _mm256_castsi256_si128(b));
                _mm256_set_m128i(
                    _mm_clmulepi64_si128::<WORDS>(high.0, high.1),
                    _mm_clmulepi64_si128::<WORDS>(low.0, low.1),
                )
            }
        })
    }
}
