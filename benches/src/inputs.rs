//! Seeded inputs, the same in every run.

use liftcode_gf::Field;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

/// A generator with a fixed stream for each seed.
pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// `length` uniform elements.
pub fn random_word<F: Field>(field: &F, length: usize, rng: &mut impl Rng) -> Vec<F::Element> {
    (0..length).map(|_| field.random(rng)).collect()
}

/// `length` uniform bytes.
pub fn random_bytes(length: usize, rng: &mut impl Rng) -> Vec<u8> {
    let mut bytes = vec![0; length];
    rng.fill_bytes(&mut bytes);
    bytes
}

/// A copy of `word` that differs from it in exactly `errors` random positions.
pub fn add_errors<F: Field>(
    field: &F,
    word: &[F::Element],
    errors: usize,
    rng: &mut impl Rng,
) -> Vec<F::Element> {
    assert!(errors <= word.len(), "a word has no more errors than symbols");
    let mut damaged = word.to_vec();
    let mut changed = 0;
    while changed < errors {
        let position = (rng.next_u64() % word.len() as u64) as usize;
        if damaged[position] == word[position] {
            damaged[position] = field.random(rng);
            changed += usize::from(damaged[position] != word[position]);
        }
    }
    damaged
}
