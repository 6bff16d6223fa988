//! Decoding one codeword, by the cheapest means that gives the right checksum.

use std::sync::OnceLock;

use liftcode_gf::{Binary8, Field};
use liftcode_lifted::{ListDecoder, SweepDecoder, SweepWorkspace};
use liftcode_rs::Plan;

use crate::Result;
use crate::code::BlockCode;

const LINE_LENGTH: usize = 256;

/// The most that a list decode may cost, in nanoseconds or so, in one variable and in two. Every
/// lost group pays it once.
const LIST_COSTS: [u64; 2] = [10_000_000, 250_000_000];

/// A codeword as it was read, in the order of positions.
pub(crate) struct Received<'a> {
    pub(crate) block: u64,
    pub(crate) word: &'a [u8],
    /// In order.
    pub(crate) erasures: &'a [usize],
}

/// What it took to find a codeword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    Sweep,
    Global,
}

/// The buffers of one thread.
#[derive(Default)]
pub(crate) struct Workspace {
    message: Vec<u8>,
    syndromes: Vec<u8>,
    sweep: SweepWorkspace<u8>,
}

pub(crate) struct Decoders<'a> {
    code: &'a BlockCode,
    /// The checks of a line: row i holds xⁱ for every x.
    line_checks: Vec<u8>,
    sweep: SweepDecoder<Binary8>,
    /// For words without erasures.
    list: OnceLock<ListDecoder<Binary8>>,
}

impl<'a> Decoders<'a> {
    pub(crate) fn new(code: &'a BlockCode) -> Result<Self> {
        let field = code.lifted.field();
        let powers = |i| (0..=u8::MAX).map(move |x| field.pow(x, i));
        let line_checks = (0..255 - code.lifted.degree()).flat_map(powers).collect();
        let sweep = SweepDecoder::new(&code.lifted)?;
        Ok(Self { code, line_checks, sweep, list: OnceLock::new() })
    }

    pub(crate) fn code(&self) -> &'a BlockCode {
        self.code
    }

    /// Whether the word's `message` has its checksum, and one direction's lines pass their checks.
    /// The lines are for the parity, which the checksum does not cover.
    pub(crate) fn is_undamaged(
        &self,
        received: &Received<'_>,
        message: &[u8],
        workspace: &mut Workspace,
    ) -> bool {
        let Received { block, word, erasures } = *received;
        let (lines, syndromes) = (word.len() / LINE_LENGTH, &mut workspace.syndromes);
        syndromes.clear();
        syndromes.resize(self.line_checks.len() / LINE_LENGTH * lines, 0);
        self.code.lifted.field().mul_add_matrix(syndromes, &self.line_checks, word, lines);
        erasures.is_empty()
            && syndromes.iter().all(|&syndrome| syndrome == 0)
            && self.code.ends_with_checksum(block, message)
    }

    /// Finds the `codeword` that was written. The `suspects` are positions that may be worth erasing.
    pub(crate) fn decode(
        &self,
        received: &Received<'_>,
        suspects: &[usize],
        codeword: &mut [u8],
        workspace: &mut Workspace,
    ) -> Result<Option<Effort>> {
        if self.sweep(received, codeword, workspace)? {
            return Ok(Some(Effort::Sweep));
        }
        let mut erasures = [received.erasures, suspects].concat();
        erasures.sort_unstable();
        erasures.dedup();
        if erasures.len() > received.erasures.len()
            && self.sweep(&Received { erasures: &erasures, ..*received }, codeword, workspace)?
        {
            return Ok(Some(Effort::Sweep));
        }
        Ok(self.decode_globally(received, codeword, workspace)?.then_some(Effort::Global))
    }

    fn sweep(
        &self,
        &Received { block, word, erasures }: &Received<'_>,
        codeword: &mut [u8],
        workspace: &mut Workspace,
    ) -> Result<bool> {
        if erasures.len() > self.code.shape.rows - self.code.shape.message_rows {
            return Ok(false);
        }
        codeword.copy_from_slice(word);
        let accept = |word: &[u8]| self.code.has_checksum(block, word, &mut workspace.message);
        Ok(self.sweep.repair_until(codeword, erasures, &mut workspace.sweep, accept)?.is_some())
    }

    fn decode_globally(
        &self,
        &Received { block, word, erasures }: &Received<'_>,
        codeword: &mut [u8],
        workspace: &mut Workspace,
    ) -> Result<bool> {
        if erasures.len() as u64 >= self.code.lifted.min_distance() {
            return Ok(false);
        }
        let list = match (erasures.len(), self.list.get()) {
            (0, Some(decoder)) => decoder.decode(word),
            (0, None) => {
                // Built outside the lock: building may run other jobs of the pool on this thread.
                let decoder = self.list_decoder(0)?;
                self.list.get_or_init(|| decoder).decode(word)
            }
            (count, _) => self.list_decoder(count)?.decode_with_erasures(word, erasures),
        }?;
        let mut candidates = list.iter().map(|candidate| candidate.codeword());
        let found =
            candidates.find(|word| self.code.has_checksum(block, word, &mut workspace.message));
        Ok(found.map(|found| codeword.copy_from_slice(found)).is_some())
    }

    fn list_decoder(&self, erasures: usize) -> Result<ListDecoder<Binary8>> {
        let lifted = &self.code.lifted;
        let length = self.code.shape.rows - erasures;
        let dimension = lifted.univariate_degree() as usize + 1;
        let cost = LIST_COSTS[lifted.variables() as usize - 1];
        let radius = Plan::largest_radius(length, dimension, cost).max((length - dimension) / 2);
        Ok(ListDecoder::builder(lifted, radius).erasures(erasures).build()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A sweep mends nearly all that this step does, so archives alone would not reach it.
    #[test]
    fn global_decoding_keeps_only_the_codeword_with_the_checksum() {
        let code = BlockCode::new(2, 245, [1; 8]).unwrap();
        let mut message: Vec<u8> = (0..code.shape.data_rows()).map(|i| (i / 3) as u8).collect();
        message.extend(code.checksum(5, &message));
        let written = code.lifted.encode(&message).unwrap();
        let mut word = written.clone();
        word[..1500].iter_mut().for_each(|symbol| *symbol ^= 1);

        let (decoders, erasures) = (Decoders::new(&code).unwrap(), Vec::from_iter(0..500));
        let mut codeword = vec![0; word.len()];
        for block in [4, 5] {
            let received = Received { block, word: &word, erasures: &erasures };
            let found =
                decoders.decode_globally(&received, &mut codeword, &mut Workspace::default());
            assert_eq!(found.unwrap(), block == 5);
        }
        assert!(codeword == written);
    }
}
