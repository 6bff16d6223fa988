//! Loops over slices, in forms that the compiler turns into vector code.

/// Makes `buffer` hold `len` copies of `value`, keeping its allocation.
pub(super) fn refill<T: Copy>(buffer: &mut Vec<T>, len: usize, value: T) {
    buffer.clear();
    buffer.resize(len, value);
}

/// The longest run that [`count_in_run`] takes.
pub(super) const COUNTED_RUN: usize = 128;

/// The number of true `flags`. A count in one byte keeps every lane of a vector busy.
#[inline]
pub(super) fn count_in_run(flags: impl Iterator<Item = bool>) -> usize {
    flags.fold(0, |count, flag| count + u8::from(flag)).into()
}

/// `dst[i] = src[i]` wherever `chosen[i]`.
pub(super) fn copy_where<E: Copy>(dst: &mut [E], src: &[E], chosen: &[bool]) {
    for ((dst, &src), &chosen) in dst.iter_mut().zip(src).zip(chosen) {
        *dst = std::hint::select_unpredictable(chosen, src, *dst);
    }
}
