//! The map from a word to its syndromes.

use liftcode_gf::Field;

use super::{reversed, trimmed};
use crate::code::ReedSolomon;
use crate::error::Result;

/// A check matrix of up to this many bytes stays in cache, and beats the transforms.
const MATRIX_BYTES: usize = 1 << 17;

/// What a code prepares to compute Sⱼ = Σ vᵢrᵢxᵢʲ for j < n − k.
pub(crate) enum SyndromeMap<E> {
    /// Row i holds vᵢxᵢʲ.
    Matrix(Vec<E>),
    /// The syndromes are the expansion of R/G in 1/x, where R interpolates the word. This holds the
    /// expansion of xⁿ/G, which is just 1 on a whole field or subgroup.
    Series(Vec<E>),
}

impl<E: Copy + Eq> SyndromeMap<E> {
    pub(crate) fn new<F: Field<Element = E>>(code: &ReedSolomon<F>) -> Result<Self> {
        let (field, points, checks) = (code.field(), code.point_set(), code.redundancy());
        if code.length().saturating_mul(checks) > MATRIX_BYTES / size_of::<E>().max(1) {
            let series = code.ring().inverse_series(&reversed(points.vanishing()), checks);
            return Ok(Self::Series(series?));
        }
        let mut matrix = vec![field.zero(); code.length() * checks];
        let mut column = points.weights().to_vec();
        for j in 0..checks {
            for (row, &entry) in matrix.chunks_exact_mut(checks).zip(&column) {
                row[j] = entry;
            }
            field.mul_pointwise(&mut column, points.points());
        }
        Ok(Self::Matrix(matrix))
    }

    pub(crate) fn apply<F: Field<Element = E>>(
        &self,
        code: &ReedSolomon<F>,
        word: &[E],
    ) -> Result<Vec<E>> {
        let (field, checks) = (code.field(), code.redundancy());
        let mut syndromes = vec![field.zero(); checks];
        match self {
            Self::Matrix(_) if checks == 0 => {}
            Self::Matrix(matrix) => field.combine_rows(&mut syndromes, matrix, checks, word),
            Self::Series(series) => {
                let mut interpolant = code.point_set().interpolate(word)?;
                interpolant.resize(code.length(), field.zero());
                let top = reversed(&interpolant[code.dimension()..]);
                let product = code.ring().mul_truncated(&top, trimmed(field, series), checks);
                syndromes[..product.len()].copy_from_slice(&product);
            }
        }
        Ok(syndromes)
    }
}
