//! A borrowed list of polynomials.

use std::ops::Range;

/// `count` polynomials of `len` coefficients each, which start `stride` apart.
#[derive(Clone, Copy)]
pub(crate) struct Entries<'a, E> {
    pub(crate) data: &'a [E],
    pub(crate) count: usize,
    pub(crate) stride: usize,
    pub(crate) len: usize,
}

impl<'a, E: Copy> Entries<'a, E> {
    pub(crate) fn single(f: &'a [E]) -> Self {
        Self { data: f, count: 1, stride: f.len(), len: f.len() }
    }

    /// Polynomials of `len` > 0 coefficients, back to back.
    pub(crate) fn packed(data: &'a [E], len: usize) -> Self {
        Self { data, count: data.len() / len, stride: len, len }
    }

    pub(crate) fn get(&self, index: usize) -> &'a [E] {
        &self.data[index * self.stride..][..self.len]
    }

    /// A non-empty range of the polynomials.
    pub(crate) fn select(self, range: Range<usize>) -> Self {
        Self { data: &self.data[range.start * self.stride..], count: range.len(), ..self }
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = &'a [E]> {
        (0..self.count).map(move |index| self.get(index))
    }

    /// The number of coefficients in all.
    pub(crate) fn size(&self) -> usize {
        self.count * self.len
    }

    /// The same polynomials, without the trailing zeros that all of them have.
    pub(crate) fn trimmed(self, zero: E) -> Self
    where
        E: Eq,
    {
        let len = self.iter().fold(0, |len, f| {
            len + f[len..].iter().rposition(|&c| c != zero).map_or(0, |degree| degree + 1)
        });
        Self { len, ..self }
    }

    /// A copy in which each polynomial is filled up to `stride` coefficients.
    pub(crate) fn to_padded(self, stride: usize, zero: E) -> Vec<E> {
        let mut copy = Vec::with_capacity(self.count * stride);
        for (index, f) in self.iter().enumerate() {
            copy.extend_from_slice(f);
            copy.resize((index + 1) * stride, zero);
        }
        copy
    }
}
