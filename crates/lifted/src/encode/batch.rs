//! Many messages with one encoder, back to back or interleaved.

use super::Encoder;
use crate::gf::SmallField;
use crate::transpose::transpose;
use crate::word::check_length;
use crate::{Error, Result};

impl<F: SmallField> Encoder<F> {
    /// Encodes `messages` that stand back to back, into `codewords` that do too.
    ///
    /// A batch runs on the calling thread, apart from very long products, so give each thread its
    /// own. At length 2^16 in characteristic 2, batches of 64 or more are several times faster than
    /// single messages.
    ///
    /// # Errors
    /// Unless `messages` is c·K elements of the field and `codewords` has length c·n.
    pub fn encode_batch(&self, messages: &[F::Element], codewords: &mut [F::Element]) -> Result<()> {
        let (dimension, length) = (self.code.dimension() as usize, self.code.length() as usize);
        self.check_batch(messages, "codeword buffer", codewords.len(), length)?;
        for (message, codeword) in messages.chunks(dimension).zip(codewords.chunks_mut(length)) {
            self.scatter(message, &self.parity(message, &|_| ()), codeword);
        }
        Ok(())
    }

    /// Encodes c interleaved `messages` into c interleaved `codewords`: symbol i of the j-th
    /// stands at index i·c + j.
    ///
    /// # Errors
    /// Unless `messages` is c·K elements of the field and `codewords` has length c·n.
    pub fn encode_interleaved(
        &self,
        messages: &[F::Element],
        codewords: &mut [F::Element],
    ) -> Result<()> {
        let length = self.code.length() as usize;
        let count = self.check_batch(messages, "codeword buffer", codewords.len(), length)?;
        let mut parity = vec![self.code.field().zero(); count * self.parity_len()];
        self.parity_interleaved(messages, &mut parity)?;
        let rows = messages.chunks(count.max(1)).chain(parity.chunks(count.max(1)));
        for (row, &position) in rows.zip(&self.tables.positions) {
            codewords[position as usize * count..][..count].copy_from_slice(row);
        }
        Ok(())
    }

    /// Writes only the `parity` of c interleaved `messages`: the n − K rows of c symbols that
    /// follow the K rows of the messages in the [cyclic order](crate::LiftedCode::cyclic_position).
    ///
    /// This is the fastest form, for callers who store codewords in that order.
    ///
    /// # Errors
    /// Unless `messages` is c·K elements of the field and `parity` has length c·(n − K).
    pub fn parity_interleaved(
        &self,
        messages: &[F::Element],
        parity: &mut [F::Element],
    ) -> Result<()> {
        let (dimension, len) = (self.code.dimension() as usize, self.parity_len());
        let count = self.check_batch(messages, "parity buffer", parity.len(), len)?;
        let mut message = vec![self.code.field().zero(); dimension];
        for column in (0..count).filter(|_| len > 0) {
            transpose(&messages[column..], count, &mut message, dimension, [dimension, 1]);
            transpose(&self.parity(&message, &|_| ()), len, &mut parity[column..], count, [1, len]);
        }
        Ok(())
    }

    /// The number of messages, once they and the output, of `each` symbols a message, are checked.
    fn check_batch(
        &self,
        messages: &[F::Element],
        output: &'static str,
        found: usize,
        each: usize,
    ) -> Result<usize> {
        let dimension = self.code.dimension();
        if !messages.len().is_multiple_of(dimension as usize) {
            return Err(Error::PartialBatch { found: messages.len(), dimension });
        }
        let count = messages.len() / dimension as usize;
        check_length(output, found, (count as u64).saturating_mul(each as u64))?;
        self.code.check_symbols(messages)?;
        Ok(count)
    }
}
