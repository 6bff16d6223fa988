//! Seeded generators that give the same numbers on every CPU.

use std::hash::{BuildHasher, RandomState};

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use serde::Serialize;

pub(crate) type Generator = ChaCha8Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Seed(pub(crate) u64);

impl Seed {
    /// A seed from the operating system, below 2^53 so that every JSON reader keeps it exact.
    pub(crate) fn fresh() -> Self {
        Self(RandomState::new().hash_one(0) >> 11)
    }

    /// The generator with this index, such as that of a trial. They are independent.
    pub(crate) fn generator(self, index: u64) -> Generator {
        let mut generator = Generator::seed_from_u64(self.0);
        generator.set_stream(index);
        generator
    }
}

/// A uniform number below `bound`, which must not be zero.
pub(crate) fn below(bound: u64, rng: &mut Generator) -> u64 {
    // Lemire's method: the high half of a product, unless the low half shows a biased draw.
    loop {
        let product = u128::from(rng.next_u64()) * u128::from(bound);
        let low = product as u64;
        if low >= bound || low >= bound.wrapping_neg() % bound {
            return (product >> 64) as u64;
        }
    }
}
