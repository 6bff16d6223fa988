//! The generator behind every query.

use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};

/// One concrete type keeps the algorithms from being compiled for each caller's generator. It is
/// cryptographic, because private queries depend on it.
pub(crate) type Generator = ChaCha20Rng;

/// A generator seeded with 256 bits of `rng`.
pub(crate) fn fork(rng: &mut (impl Rng + ?Sized)) -> Generator {
    let mut seed = [0; 32];
    rng.fill_bytes(&mut seed);
    Generator::from_seed(seed)
}

/// An exactly uniform integer below `bound`, which must be positive.
pub(crate) fn below(bound: u64, rng: &mut Generator) -> u64 {
    let mask = u64::MAX >> bound.leading_zeros();
    loop {
        let draw = rng.next_u64() & mask;
        if draw < bound {
            return draw;
        }
    }
}
