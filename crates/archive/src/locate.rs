//! Finding the header in a damaged archive.

use std::array;
use std::io::{Read, Seek};

use crate::header::{self, COPY_BYTES, Header, HeaderCode, HeaderCopy, MAGIC};
use crate::source::{Gaps, Source};
use crate::{Error, Result, slots};

/// The most copies that vote on the header's bytes.
const VOTERS: usize = 15;

/// Random bytes match so much of the magic in one of 60 million copies.
const TRACE_OF_MAGIC: usize = 4;

/// Reads copy `k` of the header.
pub(crate) fn read_copy<R: Read + Seek>(
    source: &mut Source<R>,
    k: u64,
) -> Result<(HeaderCopy, Gaps)> {
    let (mut copy, mut gaps) = ([0; COPY_BYTES], Gaps::new());
    source.read(slots::copy_offset(k), &mut copy, 0..COPY_BYTES, &mut gaps)?;
    Ok((copy, gaps))
}

/// The copies whose first byte is within the input.
pub(crate) fn copies_within(length: u64) -> impl Iterator<Item = u64> + Clone {
    (0..).take_while(move |&k| slots::copy_offset(k) < length)
}

/// A vote among copies from all over the archive outlasts heavy scattered damage, and outvotes a
/// stray header of another archive. If bursts took most of them, any one copy will do.
pub(crate) fn find_header<R: Read + Seek>(source: &mut Source<R>) -> Result<Header> {
    let code = HeaderCode::new()?;
    let copies = copies_within(source.length());
    let step = copies.clone().count().div_ceil(VOTERS).max(1);
    let voters = copies.clone().step_by(step).map(|k| Ok(read_copy(source, k)?.0));
    let voters = voters.collect::<Result<Vec<_>>>()?;
    if let Some(header) = code.decode(&vote(&voters))? {
        return Ok(header);
    }

    let mut has_trace = false;
    for k in copies {
        let (copy, _) = read_copy(source, k)?;
        if let Some(header) = code.decode(&copy)? {
            return Ok(header);
        }
        has_trace |= copy.iter().zip(&MAGIC).filter(|(a, b)| a == b).count() >= TRACE_OF_MAGIC;
    }

    // A later version may keep no more of the header than the magic and the version.
    let marked = voters.iter().filter(|copy| copy.starts_with(&MAGIC));
    if let Some(version @ 1..) = marked.map(|copy| header::claimed_version(copy)).min() {
        header::check_version(version)?;
    }
    Err(if has_trace { Error::HeaderLost } else { Error::NotAnArchive })
}

/// The commonest value of each byte.
fn vote(copies: &[HeaderCopy]) -> HeaderCopy {
    array::from_fn(|i| {
        let values = || copies.iter().map(|copy| copy[i]);
        values().max_by_key(|&value| values().filter(|&other| other == value).count()).unwrap_or(0)
    })
}
