//! Protecting, recovering and reading files on disk, with peak memory.

use std::fs::File;
use std::io::{self, Read, Seek, Write};

use liftcode_archive::{Archive, Protector, recover};
use liftcode_benches::{on_threads, once, peak_memory, random_bytes, rng, selected, selected_slow};
use rand_core::Rng;
use tempfile::tempfile;

const MEGABYTE: u64 = 1_000_000;
const VARIANTS: [&str; 2] = ["2 threads", "peak memory"];

fn main() -> io::Result<()> {
    measure_size("100 MB", 100 * MEGABYTE, selected)?;
    measure_size("1 GB", 1000 * MEGABYTE, selected_slow)
}

fn measure_size(size: &str, bytes: u64, selected: fn(&str) -> bool) -> io::Result<()> {
    let cases = [
        format!("protect {size}"),
        format!("recover {size} undamaged"),
        format!("recover {size} 1% damaged"),
        format!("read 64 bytes of {size} 0.5% damaged"),
    ];
    let is_wanted =
        |case: &String| VARIANTS.iter().any(|v| selected(&format!("archive/{case}/{v}")));
    if !cases.iter().any(is_wanted) {
        return Ok(());
    }
    let [protect, undamaged, damaged, read] = &cases;

    let (file, archive, scratch) = (random_file(bytes)?, tempfile()?, tempfile()?);
    let protector = Protector::default();
    measure(protect, Some(bytes), || protector.protect_with_scratch(&file, &archive, scratch));
    drop(file);

    let measure_recovery = |case| {
        let output = tempfile()?;
        io::Result::Ok(measure(case, Some(bytes), || recover(&archive, &output)))
    };
    if is_wanted(undamaged) {
        assert!(measure_recovery(undamaged)?.is_intact());
    }
    damage_one_in_200(&archive, 0)?;
    if is_wanted(read) {
        let job = || Archive::open(&archive)?.read(bytes / 2, 64, io::sink(), &mut rng(3));
        measure(read, None, job);
    }
    if is_wanted(damaged) {
        damage_one_in_200(&archive, 1)?;
        assert!(measure_recovery(damaged)?.wrong_bytes() > archive.metadata()?.len() / 101);
    }
    Ok(())
}

fn measure<T: Send>(
    case: &str,
    bytes: Option<u64>,
    job: impl FnOnce() -> liftcode_archive::Result<T> + Send,
) -> T {
    let [time, memory] = VARIANTS.map(|variant| format!("archive/{case}/{variant}"));
    let result = peak_memory(&memory, || on_threads(2, || once(&time, bytes, job)));
    result.expect("the damage is within what the archive survives")
}

fn random_file(bytes: u64) -> io::Result<File> {
    let (mut file, mut rng) = (tempfile()?, rng(2));
    for _ in 0..bytes / MEGABYTE {
        file.write_all(&random_bytes(MEGABYTE as usize, &mut rng))?;
    }
    file.rewind().map(|()| file)
}

/// Changes random bytes, a megabyte at a time so as not to raise the peak memory.
fn damage_one_in_200(mut archive: &File, seed: u64) -> io::Result<()> {
    let (mut chunk, mut rng) = (Vec::new(), rng(seed));
    archive.rewind()?;
    while archive.take(MEGABYTE).read_to_end(&mut chunk)? > 0 {
        for _ in 0..chunk.len() / 200 {
            let position = rng.next_u32() as usize % chunk.len();
            chunk[position] ^= (rng.next_u32() % 255 + 1) as u8;
        }
        archive.seek_relative(-(chunk.len() as i64))?;
        archive.write_all(&chunk)?;
        chunk.clear();
    }
    Ok(())
}
