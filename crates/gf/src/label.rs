//! Elements that are their own labels.

use rand_core::TryRng;

/// A uniform number from 0 to `largest`, which is positive, by rejection on the low bits.
pub(crate) fn uniform_label<R: TryRng + ?Sized>(
    largest: u64,
    rng: &mut R,
) -> Result<u64, R::Error> {
    let mask = u64::MAX >> largest.leading_zeros();
    loop {
        let label = rng.try_next_u64()? & mask;
        if label <= largest {
            return Ok(label);
        }
    }
}

/// The items of [`Field`](crate::Field) that all fields share whose element is its own `u64` label.
/// The type supplies `largest_label`.
macro_rules! u64_label_items {
    () => {
        type Element = u64;

        #[inline]
        fn element(&self, label: u64) -> Option<u64> {
            self.contains(label).then_some(label)
        }

        #[inline]
        fn try_label(&self, a: u64) -> Option<u64> {
            Some(a)
        }

        #[inline]
        fn contains(&self, a: u64) -> bool {
            a <= self.largest_label()
        }

        fn random<R: rand_core::Rng + ?Sized>(&self, rng: &mut R) -> u64 {
            let Ok(label) = crate::label::uniform_label(self.largest_label(), rng);
            label
        }

        #[inline]
        fn zero(&self) -> u64 {
            0
        }

        #[inline]
        fn one(&self) -> u64 {
            1
        }
    };
}

pub(crate) use u64_label_items;
