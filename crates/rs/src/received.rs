//! Checks on input, and the received word that passed them.

use std::borrow::Cow;

use liftcode_gf::Field;

use crate::code::ReedSolomon;
use crate::error::{Error, Result};

/// A word of the right length, with zero at each erased position.
pub(crate) struct Received<'a, E: Clone> {
    pub(crate) symbols: Cow<'a, [E]>,
    /// Sorted and distinct.
    pub(crate) erasures: Vec<usize>,
}

impl<'a, E: Copy + Eq> Received<'a, E> {
    pub(crate) fn new<F: Field<Element = E>>(
        code: &ReedSolomon<F>,
        word: &'a [E],
        erasures: &[usize],
    ) -> Result<Self> {
        let length = code.length();
        check_length("word", length, word.len())?;
        let mut erasures = erasures.to_vec();
        erasures.sort_unstable();
        erasures.dedup();
        let mut symbols = Cow::Borrowed(word);
        for &position in &erasures {
            let symbol = symbols.to_mut().get_mut(position);
            *symbol.ok_or(Error::ErasureOutOfRange { position, length })? = code.field().zero();
        }
        check_symbols(code.field(), "word", &symbols)?;
        Ok(Self { symbols, erasures })
    }

    pub(crate) fn is_erased(&self, position: usize) -> bool {
        self.erasures.binary_search(&position).is_ok()
    }

    /// The number of unerased positions where `codeword` differs.
    pub(crate) fn distance(&self, codeword: &[E]) -> usize {
        let differing = self.symbols.iter().zip(codeword).filter(|(a, b)| a != b).count();
        differing - self.erasures.iter().filter(|&&i| self.symbols[i] != codeword[i]).count()
    }
}

pub(crate) fn check_length(what: &'static str, expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::WrongLength { what, expected, found }) }
}

pub(crate) fn check_symbols<F: Field>(
    field: &F,
    what: &'static str,
    symbols: &[F::Element],
) -> Result<()> {
    // A pass without an early exit vectorises.
    if symbols.iter().fold(true, |valid, &symbol| valid & field.contains(symbol)) {
        return Ok(());
    }
    symbols.iter().enumerate().try_for_each(|(i, &symbol)| check_symbol(field, what, i, symbol))
}

pub(crate) fn check_symbol<F: Field>(
    field: &F,
    what: &'static str,
    position: usize,
    symbol: F::Element,
) -> Result<()> {
    if field.contains(symbol) {
        return Ok(());
    }
    let order = field.order().map_or_else(|| "the order".to_owned(), |order| order.to_string());
    Err(Error::SymbolOutOfRange { what, position, value: format!("{symbol:?}"), order })
}
