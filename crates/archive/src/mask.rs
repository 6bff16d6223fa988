//! The pseudorandom bytes that are added to a group's parity.
//!
//! Without them, a region of zeros, another group, or the group itself shifted by a few bytes would
//! consist of codewords, and lines through them would agree on wrong bytes.

/// The mask of row i and column c is `by_row[i] ^ by_diagonal[i + c]`. A shift changes the row or
/// the diagonal, so this does as well as a fresh byte for every place, with far less hashing.
pub(crate) struct ParityMask {
    by_row: Vec<u8>,
    by_diagonal: Vec<u8>,
}

impl ParityMask {
    pub(crate) fn new(key: &[u8; 32], rows: usize, width: usize) -> Self {
        let mut stream = blake3::Hasher::new_keyed(key).finalize_xof();
        let (mut by_row, mut by_diagonal) = (vec![0; rows], vec![0; rows + width]);
        stream.fill(&mut by_row);
        stream.fill(&mut by_diagonal);
        Self { by_row, by_diagonal }
    }

    /// Puts the mask on, or takes it off, the `bytes` of a parity row from `column` on.
    pub(crate) fn toggle(&self, row: usize, column: usize, bytes: &mut [u8]) {
        let (by_row, by_diagonal) = (self.by_row[row], &self.by_diagonal[row + column..]);
        bytes.iter_mut().zip(by_diagonal).for_each(|(byte, diagonal)| *byte ^= by_row ^ diagonal);
    }
}
