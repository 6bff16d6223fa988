//! Runs two jobs at once, when the feature `parallel` is on.

/// The results of both jobs, which run on two threads only if `worthwhile`.
pub(crate) fn join<A: Send, B: Send>(
    worthwhile: bool,
    left: impl FnOnce() -> A + Send,
    right: impl FnOnce() -> B + Send,
) -> (A, B) {
    match worthwhile {
        #[cfg(feature = "parallel")]
        true => rayon::join(left, right),
        _ => (left(), right()),
    }
}
