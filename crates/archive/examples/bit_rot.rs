//! Protects this program's own binary, damages the archive, and gets the binary back.

use std::io::Cursor;
use std::{env, fs};

use liftcode_archive::{Archive, protect};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = fs::read(env::current_exe()?)?;
    let mut stored = Vec::new();
    protect(&file[..], Cursor::new(&mut stored))?;
    println!("{} bytes became {}", file.len(), stored.len());

    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..stored.len() / 200 {
        let position = rng.next_u64() as usize % stored.len();
        stored[position] = rng.next_u32() as u8;
    }

    let mut archive = Archive::open(Cursor::new(stored))?;
    let mut start = Vec::new();
    archive.read(0, 4, &mut start, &mut rng)?;
    assert_eq!(start, file[..4]);
    println!("read {start:02x?}, touching {} bytes", archive.bytes_touched());

    let mut recovered = Vec::new();
    let report = archive.recover(&mut recovered)?;
    assert_eq!(recovered, file);
    println!("recovered: {report}");
    Ok(())
}
