//! Work that is spread over threads when the `parallel` feature is on.

/// Below this many element operations, waking a thread costs more than it saves.
const WORTH_A_THREAD: usize = 1 << 17;

/// How many threads a job of `work` element operations should be shared among.
pub(crate) fn threads_for(work: usize) -> usize {
    #[cfg(feature = "parallel")]
    let available = || rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    let available = || 1;
    if work < WORTH_A_THREAD { 1 } else { available().min(work / (WORTH_A_THREAD / 2)) }
}

/// Calls `job` with the index and the content of each chunk.
pub(crate) fn for_each_chunk<E: Send>(
    data: &mut [E],
    chunk_len: usize,
    threads: usize,
    job: &(dyn Fn(usize, &mut [E]) + Sync),
) {
    if threads > 1 {
        #[cfg(feature = "parallel")]
        {
            use rayon::prelude::*;
            return data.par_chunks_mut(chunk_len).enumerate().for_each(|(i, chunk)| job(i, chunk));
        }
    }
    data.chunks_mut(chunk_len).enumerate().for_each(|(i, chunk)| job(i, chunk));
}

/// Runs `first` on this thread, and `second` beside it if another thread is free.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    return rayon::join(first, second);
    #[cfg(not(feature = "parallel"))]
    return (first(), second());
}
