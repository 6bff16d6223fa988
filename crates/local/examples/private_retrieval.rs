//! Retrieves one record of a file from 255 servers, of which no two together learn which.
//!
//! Run with `cargo run --release -p liftcode-local --example private_retrieval -- FILE RECORD`.
//! Without arguments it retrieves a record of its own executable.
//!
//! The file is cut into as many records as a message has symbols, and byte j of every record is
//! encoded into codeword j. Each server holds all the codewords. The client draws one random
//! conic through the position of its record, and asks each server for one other point of it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::error::Error;
use std::io::Read;
use std::{env, fs};

use liftcode_local::gf::Binary8;
use liftcode_local::lifted::LiftedCode;
use liftcode_local::{Corrector, Oracle};
use rand_chacha::ChaCha20Rng;
use rand_core::SeedableRng;

const CURVE_DEGREE: u32 = 2;
/// The codewords are held in memory, and are a few times as large as the file.
const MAX_FILE_BYTES: u64 = 64 << 20;

const STATEMENT: &str = "\
Hidden:     which record was wanted, from any 2 of the 255 servers together. What they see is
            uniformly random, as long as the client's seed is secret and used once.
Not hidden: the record's index from any 3 servers that pool their queries, or from anyone who
            watches 3 of the connections; the file, which every server holds; that a retrieval
            took place, and the size of a record; other records, from the client.
Not caught: a server that lies. With degree q - 2 a conic has no symbol to spare.
This is a demonstration. The field arithmetic is not constant-time, and it has had no audit.";

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args_os().skip(1);
    let path = arguments.next().map_or_else(env::current_exe, |path| Ok(path.into()))?;
    let wanted: usize = arguments.next().map_or(Ok(0), |text| text.to_string_lossy().parse())?;
    let mut file = Vec::new();
    fs::File::open(&path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut file)?;
    if file.is_empty() || file.len() as u64 > MAX_FILE_BYTES {
        return Err(format!("the file must have from 1 to {MAX_FILE_BYTES} bytes").into());
    }

    let code = LiftedCode::along_curves(Binary8::new(8)?, 254, 2, CURVE_DEGREE)?;
    let width = file.len().div_ceil(code.dimension() as usize);
    let records = file.len().div_ceil(width);
    let expected =
        file.chunks(width).nth(wanted).ok_or(format!("RECORD must be below {records}"))?;

    // Row p of the table holds symbol p of every codeword.
    let mut messages = file.clone();
    messages.resize(code.dimension() as usize * width, 0);
    let mut table = vec![0; code.length() as usize * width];
    code.encoder()?.encode_interleaved(&messages, &mut table)?;
    let server = |position: u64| table[position as usize * width..][..width].to_vec();

    // A radius of 0 trusts the servers, and takes one curve. The same seed draws the same curve
    // for every byte of the record, so each server is asked once.
    let corrector = Corrector::new(&code, 0.0)?;
    let mut seed = [0; 32];
    getrandom::fill(&mut seed).map_err(|error| error.to_string())?;
    let retrieve = |word: &dyn Oracle<u8>| {
        corrector.decode(word, wanted as u64, &mut ChaCha20Rng::from_seed(seed))
    };

    // No query depends on an answer, so a dry run lists them all. Server t gets the t-th.
    let asked = RefCell::new(Vec::new());
    let _ = retrieve(&|position| {
        asked.borrow_mut().push(position);
        0
    })?;
    let asked = asked.into_inner();
    let answers: HashMap<_, _> = asked.iter().map(|&at| (at, server(at))).collect();

    let record_byte = |byte: usize| -> Result<u8, Box<dyn Error>> {
        let symbol = retrieve(&|position| answers[&position][byte])?;
        Ok(symbol.value().ok_or("the answers do not decode")?)
    };
    let record = (0..expected.len()).map(record_byte).collect::<Result<Vec<_>, _>>()?;
    assert_eq!(record, expected);

    println!("{}: {records} records of {width} bytes", path.display());
    println!("Asked {} servers for one row each: {:?} and so on", asked.len(), &asked[..4]);
    println!("Downloaded {} of the file's {} bytes", asked.len() * width, file.len());
    println!("Record {wanted} starts: {}\n", record[..record.len().min(48)].escape_ascii());
    println!("{STATEMENT}");
    Ok(())
}
