//! List decoding at dimension 1, where the codewords are the constants.

use liftcode_gf::Field;

use crate::candidate::Candidate;
use crate::code::ReedSolomon;
use crate::received::Received;

pub(super) fn search<F: Field>(
    code: &ReedSolomon<F>,
    received: &Received<'_, F::Element>,
    radius: usize,
) -> Vec<Candidate<F::Element>> {
    let kept = (0..code.length()).filter(|&position| !received.is_erased(position));
    let mut symbols: Vec<_> = kept.map(|position| received.symbols[position]).collect();
    symbols.sort_unstable_by(|&a, &b| code.field().compare(a, b));
    let runs = symbols.chunk_by(|a, b| a == b).map(|run| (run[0], symbols.len() - run.len()));
    runs.filter(|&(_, distance)| distance <= radius)
        .map(|(symbol, distance)| Candidate::new(vec![symbol; code.length()], distance))
        .collect()
}
