//! Symbols as labels, stored as narrowly as the field allows.

use std::fmt::Display;

use liftcode_gf::SmallField;
use serde::{Serialize, Serializer};

use crate::error::Error;

/// The labels of the field of p^k elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Alphabet {
    pub(crate) characteristic: u64,
    pub(crate) degree: u32,
}

impl Alphabet {
    pub(crate) fn of(field: &impl SmallField) -> Self {
        let characteristic = field.characteristic().expect("a small field has a small prime");
        Self { characteristic, degree: field.degree() }
    }

    pub(crate) fn order(self) -> u128 {
        u128::from(self.characteristic).pow(self.degree)
    }

    pub(crate) fn largest_label(self) -> u64 {
        (self.order() - 1) as u64
    }

    pub(crate) fn out_of_range(self, label: impl Display) -> Error {
        let (order, largest) = (self.order(), self.largest_label());
        Error::new(format_args!(
            "{label} is out of range: GF({order}) has the labels 0 to {largest}"
        ))
    }

    /// The size of the narrowest unsigned integer that holds every label.
    pub(crate) fn label_bytes(self) -> usize {
        (self.largest_label().ilog2() as usize / 8 + 1).next_power_of_two()
    }
}

/// In JSON an alphabet is its size.
impl Serialize for Alphabet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u128(self.order())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Labels {
    U8(Vec<u8>),
    U16(Vec<u16>),
    U32(Vec<u32>),
    U64(Vec<u64>),
}

/// Runs the same code on the vector of whichever width.
macro_rules! each_width {
    ($labels:expr, $vector:ident => $body:expr) => {
        match $labels {
            Labels::U8($vector) => $body,
            Labels::U16($vector) => $body,
            Labels::U32($vector) => $body,
            Labels::U64($vector) => $body,
        }
    };
}

#[allow(clippy::useless_conversion, clippy::unnecessary_cast, reason = "for the 64-bit arm only")]
impl Labels {
    pub(crate) fn with_capacity(alphabet: Alphabet, capacity: usize) -> Self {
        match alphabet.label_bytes() {
            1 => Self::U8(Vec::with_capacity(capacity)),
            2 => Self::U16(Vec::with_capacity(capacity)),
            4 => Self::U32(Vec::with_capacity(capacity)),
            _ => Self::U64(Vec::with_capacity(capacity)),
        }
    }

    pub(crate) fn of<F: SmallField>(field: &F, elements: &[F::Element]) -> Self {
        let mut labels = Self::with_capacity(Alphabet::of(field), elements.len());
        elements.iter().for_each(|&element| labels.push(field.label(element)));
        labels
    }

    /// The labels must have been read for the alphabet of `field`.
    pub(crate) fn into_elements<F: SmallField>(self, field: &F) -> Vec<F::Element> {
        self.iter().map(|label| field.element(label).expect("the reader checks labels")).collect()
    }

    pub(crate) fn len(&self) -> usize {
        each_width!(self, labels => labels.len())
    }

    #[inline]
    pub(crate) fn get(&self, position: usize) -> u64 {
        each_width!(self, labels => labels[position].into())
    }

    /// Appends a label of the alphabet.
    #[inline]
    pub(crate) fn push(&mut self, label: u64) {
        each_width!(self, labels => labels.push(label as _));
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = u64> {
        (0..self.len()).map(|position| self.get(position))
    }
}

impl Serialize for Labels {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

/// A received word or a message. In JSON it is a flat array with `null` for an erasure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    pub(crate) labels: Labels,
    /// Rising positions, whose labels mean nothing.
    pub(crate) erasures: Vec<usize>,
}

impl Word {
    /// Each symbol in turn, `None` for an erasure.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = Option<u64>> {
        let mut erasures = self.erasures.iter().peekable();
        let labels = self.labels.iter().enumerate();
        labels.map(move |(position, label)| {
            erasures.next_if_eq(&&position).is_none().then_some(label)
        })
    }
}

impl From<Labels> for Word {
    fn from(labels: Labels) -> Self {
        Self { labels, erasures: Vec::new() }
    }
}

impl Serialize for Word {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.symbols())
    }
}
