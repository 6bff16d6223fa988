//! Corrects and list-decodes words of 2^48 symbols, which exist only as closures.
//!
//! Run with `cargo run --release -p liftcode-local --example huge_word`.

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};

use liftcode_local::gf::{Binary8, Field};
use liftcode_local::lifted::LiftedCode;
use liftcode_local::{Corrector, LocalListDecoder};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

const POSITION: u64 = 0x1234_5678_9abc;

fn main() -> Result<(), Box<dyn Error>> {
    let field = Binary8::new(4)?;
    let code = LiftedCode::new(field.clone(), 3, 12)?;
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let report = |queries: u64| {
        let fraction = queries as f64 / code.length() as f64;
        println!("  read {queries} of {} symbols, a fraction of {fraction:.1e}", code.length());
    };

    // Two cubic polynomials in the hexadecimal digits x₀ … x₁₁ of a position.
    let x = |position: u64, i: u32| (position >> (4 * i) & 15) as u8;
    let first = |at| field.mul(field.mul(x(at, 0), x(at, 5)), x(at, 11)) ^ x(at, 3);
    let second = |at| field.pow(x(at, 7), 3) ^ field.mul(x(at, 1), x(at, 9)) ^ 6;

    println!("A codeword with 25% errors:");
    let noisy = |at| first(at) ^ u8::from(at == POSITION || noise(at).is_multiple_of(4));
    let symbol = Corrector::new(&code, 0.26)?.correct(&noisy, POSITION, rng)?;
    println!("  received {}, corrected to {:?}", noisy(POSITION), symbol.value());
    assert_eq!(symbol.value(), Some(first(POSITION)));
    report(symbol.queries());

    println!("Each symbol from one of two codewords, so both are past half the distance:");
    let mixed = |at| if noise(at).is_multiple_of(2) { first(at) } else { second(at) };
    let list = LocalListDecoder::new(&code, 0.48)?.decode(&mixed, rng)?;
    let mut values = Vec::new();
    for oracle in list.oracles() {
        values.push(oracle.symbol(POSITION)?.value());
    }
    println!(
        "  the codewords have {} and {}, the oracles {values:?}",
        first(POSITION),
        second(POSITION)
    );
    assert!([first(POSITION), second(POSITION)].iter().all(|&value| values.contains(&Some(value))));
    report(list.queries());
    Ok(())
}

/// A fixed random number for each position.
fn noise(position: u64) -> u64 {
    let mut hasher = DefaultHasher::new();
    position.hash(&mut hasher);
    hasher.finish()
}
