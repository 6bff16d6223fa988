//! Fresh memory, in a process with several busy threads.

use std::hint::black_box;

/// The smallest page of common systems.
const PAGE_BYTES: usize = 4096;

/// Writes to each page of `data` without reading it. Every element must equal `zero`, and still does
/// afterwards.
///
/// A large vector of zeros has no memory yet. If it is read first, as a sum is, the system maps a
/// shared page, and must interrupt the other threads to replace that page at the first write.
pub fn claim_zeros<E: Copy>(data: &mut [E], zero: E) {
    // The compiler would drop a store that it knows to change nothing.
    let zero = black_box(zero);
    let step = (PAGE_BYTES / size_of::<E>().max(1)).max(1);
    data.iter_mut().step_by(step).for_each(|element| *element = zero);
}
