//! Seeded arbitrary and mutated input: nothing panics, hangs or comes back wrong.

use std::io::Cursor;

use liftcode_archive::{Archive, Error, Fill, Protector, Strength};
use rand_core::Rng;

use crate::support::*;

/// Uses the reader in every way, and returns whether it recovered the file.
fn exercise(bytes: &[u8], file: &[u8], rng: &mut impl Rng) -> bool {
    let Ok(mut archive) = Archive::open(Cursor::new(bytes)) else { return false };
    let mut salvaged = Vec::new();
    let report = archive.salvage(&mut salvaged, Fill::Zeros).unwrap();
    assert!(salvaged.len() < 32 << 20, "a short input must not give a long output");
    assert!(!report.is_recovered() || salvaged == file);

    let (offset, length) = (below(file.len() + 2, rng), below(20, rng));
    let mut part = Vec::new();
    match archive.read(offset as u64, length as u64, &mut part, rng) {
        Ok(_) if report.is_recovered() => assert_eq!(part, file[offset..][..length]),
        Ok(_) | Err(Error::Unrecoverable(_) | Error::RangeOutOfBounds { .. }) => {}
        Err(error) => panic!("{error}"),
    }
    report.is_recovered()
}

fn mutate(bytes: &mut Vec<u8>, rng: &mut impl Rng) {
    let start = below(bytes.len() + 1, rng);
    let span = below(bytes.len() - start + 1, rng) >> below(8, rng);
    let range = start..start + span;
    match below(7, rng) {
        0 => scatter(&mut bytes[range], below(30, rng) as f64 / 100.0, rng.next_u64()),
        1 => rng.fill_bytes(&mut bytes[range]),
        2 => bytes[range].fill(0),
        3 => bytes.truncate(bytes.len() - span),
        4 => drop(bytes.drain(range)),
        5 => drop(bytes.splice(start..start, random_bytes(span, rng.next_u64()))),
        _ => bytes.copy_within(range, 0),
    }
}

#[test]
fn arbitrary_bytes() {
    let (mut rng, start) = (rng(1), Sample::random(1).archive);
    for _ in 0..300 {
        let mut bytes = start[..below(64, &mut rng)].to_vec();
        bytes.extend(random_bytes(below(5000, &mut rng) >> below(12, &mut rng), rng.next_u64()));
        assert!(!exercise(&bytes, &[], &mut rng));
    }
}

#[test]
fn mutated_archives() {
    let mut rng = rng(2);
    for (length, trials) in [(0, 60), (700, 150), (LARGE, 8)] {
        let sample = Sample::random(length);
        let survivors = (0..trials).filter(|_| {
            let mut bytes = sample.archive.clone();
            (0..=below(2, &mut rng)).for_each(|_| mutate(&mut bytes, &mut rng));
            exercise(&bytes, &sample.file, &mut rng)
        });
        assert!((1..trials).contains(&survivors.count()), "both outcomes are to be tried");
    }
}

#[test]
fn every_truncation() {
    let (sample, mut rng) = (Sample::random(3), rng(3));
    for length in (0..=512).step_by(4) {
        let recovered = exercise(&sample.archive[..length], &sample.file, &mut rng);
        assert_eq!(recovered, length >= 512 - 64, "{length} bytes");
    }
}

#[test]
fn intact_headers_with_arbitrary_fields() {
    let (sample, mut rng) = (Sample::random(700), rng(4));
    for _ in 0..200 {
        let mut bytes = sample.archive.clone();
        forge_header(&mut bytes, |fields| {
            for _ in 0..=below(2, &mut rng) {
                let values = [0, 1, 2, 251, 255, rng.next_u32() as u8];
                fields[8 + below(17, &mut rng)] = values[below(values.len(), &mut rng)];
            }
        });
        exercise(&bytes, &sample.file, &mut rng);
    }
}

#[test]
fn sizes_in_a_header_are_checked() {
    let forged = |offset: usize, value: &[u8]| {
        let edit = |fields: &mut [u8]| fields[offset..][..value.len()].copy_from_slice(value);
        recovered(&Sample::random(700).damaged(|archive| forge_header(archive, edit))).unwrap_err()
    };
    let errors = [
        forged(8, &[0]),
        forged(8, &[2]),
        forged(10, &[16]),
        forged(11, &[9]),
        forged(12, &[255]),
        forged(14, &[0, 0]),
        forged(11, &[2, 245, 0, 255, 255]),
        forged(16, &u64::MAX.to_le_bytes()),
        forged(16, &(1u64 << 60).to_le_bytes()),
    ];
    check("forged_headers", &errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn a_newer_version_may_keep_only_the_magic() {
    let newer = [&Sample::random(1).archive[..8], &[7, 0], &random_bytes(5000, 5)].concat();
    assert!(matches!(recovered(&newer), Err(Error::NewerVersion { found: 7, supported: 1, .. })));
}

#[test]
fn arbitrary_options() {
    let mut rng = rng(6);
    for _ in 0..100 {
        let depth = (rng.next_u64() >> below(64, &mut rng) >> below(32, &mut rng)) as usize;
        let strength = Strength::ALL[below(4, &mut rng)];
        let builder = Protector::builder().strength(strength).memory_budget(rng.next_u64());
        assert_eq!(builder.depth(depth).build().is_ok(), (1..=256).contains(&depth));
        assert_eq!(strength.to_string().parse::<Strength>().unwrap(), strength);
        assert!(String::from_utf8_lossy(&depth.to_le_bytes()).parse::<Strength>().is_err());
    }
}
