//! Global decoding: decode in the Reed-Solomon code of degree D over F_{q^m}, then filter.

mod big;
mod list;
mod shortcut;
mod unique;

use std::sync::Arc;

use self::big::{BigDecoder, ListOptions};
pub use self::list::{ListDecoder, ListDecoderBuilder};
pub use self::unique::{UniqueDecoder, UniqueDecoderBuilder};
use crate::gf::SmallField;
use crate::{Candidate, Error, LiftedCode, Result, rs};

impl<F: SmallField> LiftedCode<F> {
    /// The list decoder with these options, or else the unique decoder, over the big field.
    fn big_decoder(&self, list: Option<ListOptions>) -> Result<Arc<dyn BigDecoder>> {
        let (length, largest) = (self.length(), rs::MAX_LENGTH as u64);
        if length > largest {
            return Err(Error::WordTooLong { length, largest });
        }
        big::build(self.bridge()?.big_field(), self.univariate_degree() as usize + 1, list)
    }

    /// The codewords among what `decoder` finds, by distance and then by labels. The word and the
    /// erasures must have been checked.
    fn decode_through(
        &self,
        decoder: &dyn BigDecoder,
        word: &[F::Element],
        erasures: &[usize],
    ) -> Result<Vec<Candidate<F::Element>>> {
        let (field, bridge) = (self.field(), self.bridge()?);
        let found =
            decoder.decode(&bridge.big_word(field, word), &bridge.big_indices(erasures)?)?;
        let mut list: Vec<_> = (found.iter())
            .filter_map(|big| Some(Candidate::new(self.filter(big.codeword())?, big.distance())))
            .collect();
        list.sort_by(|a, b| {
            let [x, y] = [a, b].map(|c| c.codeword().iter().map(|&symbol| field.label(symbol)));
            a.distance().cmp(&b.distance()).then_with(|| x.cmp(y))
        });
        Ok(list)
    }
}
