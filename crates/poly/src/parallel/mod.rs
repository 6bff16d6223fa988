//! Forks work onto rayon's pool, when the feature is on and the work repays it.

/// The number of elements in a job from which it is worth waking a second thread.
const WORTH_FORKING: usize = 1 << 15;

/// The number of threads that share a job on this many elements.
pub(crate) fn shares(elements: usize) -> usize {
    #[cfg(feature = "parallel")]
    let threads = rayon::current_num_threads;
    #[cfg(not(feature = "parallel"))]
    let threads = || 1;
    if elements < WORTH_FORKING { 1 } else { threads() }
}

/// The one place that rayon is instantiated, whatever the field.
fn fork(left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
    #[cfg(feature = "parallel")]
    rayon::join(left, right);
    #[cfg(not(feature = "parallel"))]
    {
        left();
        right();
    }
}

/// Runs two halves of a job on `elements` elements.
pub(crate) fn join<A: Send, B: Send>(
    elements: usize,
    mut left: impl FnMut() -> A + Send,
    mut right: impl FnMut() -> B + Send,
) -> (A, B) {
    if shares(elements) == 1 {
        return (left(), right());
    }
    let (mut a, mut b) = (None, None);
    fork(&mut || a = Some(left()), &mut || b = Some(right()));
    a.zip(b).expect("both halves have run")
}

/// Calls `task` with the index and the contents of each chunk of `data`. The whole job is on
/// `elements` elements.
pub(crate) fn for_each_chunk<T: Send>(
    elements: usize,
    data: &mut [T],
    chunk: usize,
    task: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    fn run<T: Send>(
        first: usize,
        elements: usize,
        data: &mut [T],
        chunk: usize,
        task: &(dyn Fn(usize, &mut [T]) + Sync),
    ) {
        let half = data.len().div_ceil(chunk) / 2;
        if half == 0 || shares(elements) == 1 {
            return (first..).zip(data.chunks_mut(chunk)).for_each(|(i, part)| task(i, part));
        }
        let (left, right) = data.split_at_mut(half * chunk);
        fork(&mut || run(first, elements / 2, left, chunk, task), &mut || {
            run(first + half, elements / 2, right, chunk, task);
        });
    }
    run(0, elements, data, chunk.max(1), task);
}

/// The results of `task` on 0, …, `count` − 1. The whole job is on `elements` elements.
pub(crate) fn map<T: Default + Send>(
    elements: usize,
    count: usize,
    task: &(dyn Fn(usize) -> T + Sync),
) -> Vec<T> {
    let mut results: Vec<T> = (0..count).map(|_| T::default()).collect();
    for_each_chunk(elements, &mut results, 1, &|index, slot| slot[0] = task(index));
    results
}
