//! Tests of the public API.

mod constructors;
mod extension;
mod fields;
mod fixed;
mod laws;
mod moduli;
mod reference;
mod slices;
mod vectors;

use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// Compares `lines` with the snapshot `name`.
fn check(name: &str, lines: impl IntoIterator<Item = String>) {
    insta::assert_snapshot!(name, lines.into_iter().collect::<Vec<_>>().join("\n"), name);
}
