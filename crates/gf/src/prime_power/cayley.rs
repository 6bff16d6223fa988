//! Whole tables of sums, differences and products, for fields whose labels are bytes.

use super::tables::Tables;

pub(super) const LARGEST_ORDER: u64 = 256;

/// Full width, so that a byte needs no bounds check. Only the corner in use is ever read.
type Square = Box<[[u8; 256]; 256]>;

pub(super) struct Cayley {
    sums: Square,
    differences: Square,
    products: Square,
    logarithms: Tables,
}

fn tabulate(order: usize, operation: impl Fn(u64, u64) -> u64) -> Square {
    let mut rows = vec![[0; 256]; 256];
    for (a, row) in (0..).zip(&mut rows[..order]) {
        (0..).zip(&mut row[..order]).for_each(|(b, entry)| *entry = operation(a, b) as u8);
    }
    rows.try_into().expect("there are 256 rows")
}

#[inline(always)]
fn look_up(square: &Square, a: u64, b: u64) -> u64 {
    square[usize::from(a as u8)][usize::from(b as u8)].into()
}

impl Cayley {
    pub(super) fn new(order: usize, logarithms: Tables) -> Self {
        Self {
            sums: tabulate(order, |a, b| logarithms.add(a, b)),
            differences: tabulate(order, |a, b| logarithms.sub(a, b)),
            products: tabulate(order, |a, b| logarithms.mul(a, b)),
            logarithms,
        }
    }

    #[inline(always)]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        look_up(&self.sums, a, b)
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: u64, b: u64) -> u64 {
        look_up(&self.differences, a, b)
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        look_up(&self.products, a, b)
    }

    /// a^`exponent`, for a ≠ 0.
    pub(super) fn pow(&self, a: u64, exponent: u64) -> u64 {
        self.logarithms.pow(a, exponent)
    }
}
