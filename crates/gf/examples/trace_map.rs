//! Arithmetic in GF(16), and the points of its plane in the cyclic order φ(1), φ(ω), φ(ω²), ….

use liftcode_gf::{Binary8, Error, Extension, Field};

fn main() -> Result<(), Error> {
    let field = Binary8::new(4)?;
    let mut row = [1, 2, 3, 4];
    field.mul_add(&mut row, &[5, 6, 7, 8], 9);
    println!("in GF(16), [1, 2, 3, 4] + 9·[5, 6, 7, 8] = {row:?}");

    let extension = Extension::new(&field, 2)?;
    println!("ω has the minimal polynomial {:?} over GF(16)", extension.minimal_polynomial());
    for j in 0..6 {
        let position = extension.power_position(j);
        let z = extension.phi_inverse(position)?;
        println!("ω^{j} = {z:2} in GF(256) is the point ({}, {})", position / 16, position % 16);
    }
    Ok(())
}
