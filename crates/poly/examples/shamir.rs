//! Splits a secret into shares of which any three recover it, and finds the share that was forged.

use liftcode_poly::gf::Prime32;
use liftcode_poly::{PointSet, PolyRing};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PolyRing::new(Prime32::new(65537)?);
    // The secret is the constant term. In real use the other two are random.
    let polynomial = [1234, 166, 94];
    let holders = PointSet::new(&ring, &[1, 2, 3, 4, 5])?;
    let mut shares = holders.evaluate(&polynomial);
    println!("shares: {shares:?}");

    let recovered = PointSet::new(&ring, &holders.points()[..3])?.interpolate(&shares[..3])?;
    println!("the first three give the secret {}", recovered[0]);

    // Halfway through Euclid's algorithm, a cofactor vanishes on the wrong shares.
    shares[3] = 42;
    let steps = ring.half_gcd(holders.vanishing(), &holders.interpolate(&shares)?, 4);
    println!("forged: the share of holder {:?}", ring.roots(steps.entry(1, 1))?);
    Ok(())
}
