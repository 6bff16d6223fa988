//! Encodes a sentence with the lifted code (64, 47, 2), damages it past half the distance, and
//! list-decodes it.

use liftcode_lifted::gf::Binary8;
use liftcode_lifted::{LiftedCode, Result};

/// One character for each element of GF(64).
const ALPHABET: &[u8; 64] = b" .abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const SENTENCE: &str = "Every line through this table is a word of a Reed Solomon code.";
const ERRORS: usize = 540;

fn main() -> Result<()> {
    let code = LiftedCode::new(Binary8::new(6)?, 47, 2)?;
    println!("length {}, dimension {}", code.length(), code.dimension());
    println!("the Reed-Muller code has dimension {}", code.reed_muller_dimension());
    println!("half the distance is {}, and there are {ERRORS} errors", code.unique_radius());

    let label = |character| ALPHABET.iter().position(|&c| c == character).unwrap_or(0) as u8;
    let mut message: Vec<u8> = SENTENCE.bytes().map(label).collect();
    message.resize(code.dimension() as usize, 0);
    let mut word = code.encode(&message)?;
    for i in 0..ERRORS {
        word[i * (i + 1) / 2 % 4096] ^= 1 + (i % 63) as u8;
    }

    let text = |word: &[u8]| -> Result<String> {
        let labels = code.message(word)?.into_iter().take(SENTENCE.len());
        Ok(labels.map(|label| char::from(ALPHABET[usize::from(label)])).collect())
    };
    println!("received: {}", text(&word)?);
    for found in code.list_decoder(ERRORS)?.decode(&word)? {
        println!("decoded:  {} (distance {})", text(found.codeword())?, found.distance());
    }
    Ok(())
}
