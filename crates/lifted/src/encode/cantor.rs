//! Cantor's basis of GF(2^16), in which the subspace basis is reached by additions alone.
//!
//! With v₀ = 1 and vᵢ₊₁² + vᵢ₊₁ = vᵢ, the subspace polynomial Wᵢ is x² + x composed with itself
//! i times. So Wᵢ′ = 1, W_(t+j) = W_j ∘ W_t, and W_t = x^(2^t) + x if t is a power of two.
//! Data is laid out in rows, as in [`crate::subspace`].

use crate::gf::{Binary16, Field};

/// v₀, …, v₁₅.
pub(super) fn basis(field: &Binary16) -> Vec<u16> {
    let descend = |top: u16| -> Vec<u16> {
        std::iter::successors(Some(top), |&v| Some(field.mul(v, v) ^ v)).take(16).collect()
    };
    // The last of these is the trace of the first, and the trace is not zero on a whole basis.
    let mut chains = (0..16).map(|bit| descend(1 << bit));
    let mut basis = chains.find(|chain| chain[15] == 1).expect("the trace is onto");
    basis.reverse();
    basis
}

/// From monomials to the subspace basis, where only the first `used` elements may be non-zero.
///
/// It expands in powers of W_t, and then converts the inner and the outer polynomials.
pub(super) fn expand(field: &Binary16, rows: &mut [u16], width: usize, used: usize) {
    let Some(block) = inner_block(rows.len(), width) else { return };
    taylor_expand(field, rows, width, block, used);
    for inner in rows.chunks_mut(block).take(used.div_ceil(block)) {
        expand(field, inner, width, block);
    }
    expand(field, rows, block, used.next_multiple_of(block));
}

/// Undoes [`expand`].
pub(super) fn collect(field: &Binary16, rows: &mut [u16], width: usize, used: usize) {
    let Some(block) = inner_block(rows.len(), width) else { return };
    collect(field, rows, block, used.next_multiple_of(block));
    for inner in rows.chunks_mut(block).take(used.div_ceil(block)) {
        collect(field, inner, width, block);
    }
    taylor_collect(field, rows, width, block, used);
}

/// Adds to a polynomial in the subspace basis its derivative, on the first `len` elements only.
/// They hold its remainder modulo the subspace polynomial of that size.
pub(super) fn add_derivative(field: &Binary16, rows: &mut [u16], width: usize, len: usize) {
    for row in 1..rows.len() / width {
        let (start, run) = (row * width, width << row.trailing_zeros());
        if start - run < len {
            let (below, above) = rows.split_at_mut(start);
            let run_used = run.min(len);
            field.add_slice(&mut below[start - run..][..run_used], &above[..run_used]);
        }
    }
}

/// The elements in 2^t rows, for the largest power of two t with 2^t below the number of rows.
/// Up to two rows, the bases agree.
fn inner_block(len: usize, width: usize) -> Option<usize> {
    let t = (len / width).ilog2().checked_sub(1)?.checked_ilog2()?;
    Some(width << (1 << t))
}

/// Divides by the power x^half + x^shift of W_t, and goes on with the remainder and the quotient.
fn taylor_expand(field: &Binary16, rows: &mut [u16], width: usize, block: usize, used: usize) {
    let half = rows.len() / 2;
    if half < block || used == 0 {
        return;
    }
    let (low, high) = rows.split_at_mut(half);
    if used > half {
        let shift = half / block * width;
        fold_top(field, high, shift);
        fold_down(field, &mut low[shift..], high, used - half);
    }
    if half > block {
        taylor_expand(field, low, width, block, used.min(half));
        taylor_expand(field, high, width, block, used.saturating_sub(half));
    }
}

fn taylor_collect(field: &Binary16, rows: &mut [u16], width: usize, block: usize, used: usize) {
    let half = rows.len() / 2;
    if half < block || used == 0 {
        return;
    }
    let (low, high) = rows.split_at_mut(half);
    if half > block {
        taylor_collect(field, low, width, block, used.min(half));
        taylor_collect(field, high, width, block, used.saturating_sub(half));
    }
    if used > half {
        let shift = half / block * width;
        fold_down(field, &mut low[shift..], high, used - half);
        fold_top(field, high, shift);
    }
}

/// Adds the last `shift` elements of the quotient to its first.
fn fold_top(field: &Binary16, quotient: &mut [u16], shift: usize) {
    let (rest, top) = quotient.split_at_mut(quotient.len() - shift);
    field.add_slice(&mut rest[..shift], top);
}

/// Adds as much of the quotient as is `used`, and fits, to the remainder.
fn fold_down(field: &Binary16, remainder: &mut [u16], quotient: &[u16], used: usize) {
    let len = remainder.len().min(used);
    field.add_slice(&mut remainder[..len], &quotient[..len]);
}
