//! Splices the codewords of two messages together, and gets both messages back.

use liftcode_rs::ReedSolomon;
use liftcode_rs::gf::Binary8;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let code = ReedSolomon::full(Binary8::new(8)?, 16)?;
    let (first, second) = (code.encode(b"meet me at dawn.")?, code.encode(b"stay away today!")?);
    let word = [&first[..100], &second[100..]].concat();

    let decoder = code.list_decoder(170)?;
    let (s, l) = (decoder.plan().multiplicity(), decoder.plan().list_size());
    println!(
        "Half the distance is {}; radius 170 takes (s, l) = ({s}, {l}).",
        code.unique_radius()
    );
    for candidate in decoder.decode(&word)? {
        let message = code.message(candidate.codeword())?;
        println!("{} errors: {}", candidate.distance(), String::from_utf8_lossy(&message));
    }
    Ok(())
}
