//! The checked, counted view of a caller's word.

use std::cell::Cell;

use liftcode_gf::SmallField;

use crate::space::Space;
use crate::{Error, Oracle, Result};

/// A function on F_q^m with erasures: a caller's word, or one that an algorithm derives from it.
pub(crate) trait Source<E> {
    fn fetch(&self, positions: &[u64]) -> Result<Vec<Option<E>>>;
}

type Read<'w, E> = dyn Fn(&[u64]) -> Result<Vec<Option<E>>> + 'w;

/// Hides the oracle's type, so that the algorithms are compiled once for each field.
pub(crate) struct Reader<'w, E> {
    read: Box<Read<'w, E>>,
    queries: Cell<u64>,
}

impl<'w, E: Copy + std::fmt::Debug> Reader<'w, E> {
    pub(crate) fn new<F: SmallField<Element = E>>(
        space: &Space<F>,
        word: &'w (impl Oracle<E> + ?Sized),
    ) -> Result<Self> {
        if let Some(found) = word.length().filter(|&found| found != space.length()) {
            return Err(Error::WrongLength { expected: space.length(), found });
        }
        let (field, order) = (space.field().clone(), space.order() as u128);
        let read = move |positions: &[u64]| {
            let mut symbols = vec![None; positions.len()];
            // An oracle of this crate reports one of our own errors, which needs no wrapping.
            word.read(positions, &mut symbols)
                .map_err(|error| error.downcast().map_or_else(Error::Read, |ours| *ours))?;
            for (&position, symbol) in positions.iter().zip(&symbols) {
                if let Some(value) = symbol.filter(|&value| !field.contains(value)) {
                    return Err(Error::SymbolOutOfRange {
                        position,
                        value: format!("{value:?}"),
                        order,
                    });
                }
            }
            Ok(symbols)
        };
        Ok(Self { read: Box::new(read), queries: Cell::new(0) })
    }

    pub(crate) fn queries(&self) -> u64 {
        self.queries.get()
    }
}

impl<E> Source<E> for Reader<'_, E> {
    fn fetch(&self, positions: &[u64]) -> Result<Vec<Option<E>>> {
        self.queries.set(self.queries.get() + positions.len() as u64);
        (self.read)(positions)
    }
}

/// The symbols with zero in place of each erasure.
pub(crate) fn filled<F: SmallField>(field: &F, symbols: &[Option<F::Element>]) -> Vec<F::Element> {
    symbols.iter().map(|symbol| symbol.unwrap_or(field.zero())).collect()
}

/// The positions at which `received` is erased or differs from `codeword`.
pub(crate) fn disagreements<E: Copy + Eq>(received: &[Option<E>], codeword: &[E]) -> usize {
    received.iter().zip(codeword).filter(|&(&symbol, &value)| symbol != Some(value)).count()
}
