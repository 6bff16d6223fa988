//! The algorithm of Roth and Ruckenstein, which finds one term of a root at a time.

use std::rc::Rc;

use liftcode_gf::Field;

use super::Truncated;
use crate::PolyRing;

/// A prefix f of t terms, with Q(x, f + xᵗy).
///
/// Row j of `table` holds the coefficient of yʲ without its factor x^(j·t), so that nothing moves
/// when t grows. The whole is a multiple of x^`valuation`, and is known modulo x^`known`.
#[derive(Clone)]
struct Branch<E> {
    prefix: Vec<E>,
    table: Vec<E>,
    stride: usize,
    valuation: usize,
    known: usize,
}

impl<E: Copy + Eq> Branch<E> {
    /// The number of rows that do not vanish modulo x^`known` for their factor alone.
    fn live_rows(&self) -> usize {
        let rows = self.table.len() / self.stride;
        if self.prefix.is_empty() { rows } else { rows.min(self.known.div_ceil(self.prefix.len())) }
    }

    /// Advances the valuation to the first non-zero coefficient of a power of x, and leaves that
    /// polynomial in y in `lowest`. It is empty if the known terms have run out.
    fn find_lowest(&mut self, zero: E, lowest: &mut Vec<E>) {
        lowest.clear();
        while self.valuation < self.known {
            for (j, row) in self.table.chunks(self.stride).enumerate() {
                let Some(index) = self.valuation.checked_sub(j * self.prefix.len()) else { break };
                if row[index] != zero {
                    lowest.resize(j, zero);
                    lowest.push(row[index]);
                }
            }
            if !lowest.is_empty() {
                return;
            }
            self.valuation += 1;
        }
    }

    /// Substitutes `term` + x·y for y, by repeated synthetic division.
    fn push<F: Field<Element = E>>(&mut self, field: &F, term: E) {
        let (t, rows) = (self.prefix.len(), self.live_rows());
        for first in (1..rows).take_while(|_| term != field.zero()) {
            // This pass completes row `first` − 1, which is about to gain that power of x.
            let end = self.known.saturating_sub(first - 1);
            for j in (first..rows).rev() {
                let range = self.valuation.saturating_sub(j * t)..end.saturating_sub(j * t);
                if !range.is_empty() {
                    let (lower, upper) = self.table.split_at_mut(j * self.stride);
                    let target = &mut lower[(j - 1) * self.stride + t..];
                    field.mul_add(&mut target[range.clone()], &upper[range], term);
                }
            }
        }
        self.prefix.push(term);
    }
}

impl<F: Field> PolyRing<F> {
    /// The branches of Q, in quadratic time.
    pub(super) fn roth_ruckenstein(
        &self,
        q: &Truncated<F::Element>,
        wanted: usize,
    ) -> Vec<Vec<F::Element>> {
        let (field, known) = (&self.field, q.known);
        let mut table = self.zeros(q.rows.len() * known);
        for (target, row) in table.chunks_mut(known).zip(&q.rows) {
            target[..row.len()].copy_from_slice(row);
        }
        let root = Branch { prefix: Vec::new(), table, stride: known, valuation: 0, known };
        // Siblings share their parent's table until their turn, so only one path is held.
        let mut pending = vec![(Rc::new(root), None)];
        let (mut finished, mut lowest) = (Vec::new(), Vec::new());
        while let Some((parent, term)) = pending.pop() {
            let mut branch = Rc::unwrap_or_clone(parent);
            if let Some(term) = term {
                branch.push(field, term);
            }
            loop {
                branch.find_lowest(field.zero(), &mut lowest);
                let missing = wanted - branch.prefix.len();
                if missing == 0 || lowest.is_empty() {
                    finished.push(branch.prefix);
                    break;
                }
                branch.known = branch.known.min(branch.valuation + (lowest.len() - 1) * missing);
                if let [constant, slope] = lowest[..] {
                    branch.push(field, field.neg(field.mul(constant, self.reciprocal(slope))));
                    continue;
                }
                let (parent, terms) = (Rc::new(branch), self.roots_of_nonzero(&lowest));
                pending.extend(terms.into_iter().rev().map(|term| (parent.clone(), Some(term))));
                break;
            }
        }
        finished
    }
}
