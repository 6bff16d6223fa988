//! GF(2^8) and GF(2^16) as element types.

use std::sync::LazyLock;

use rand_core::TryRng;
use subtle::{Choice, CtOption};

use crate::label::uniform_label;

/// Logarithms to the base x, and two periods of its powers.
struct Logarithms {
    log: Vec<u16>,
    exp: Vec<u16>,
}

impl Logarithms {
    fn new(primitive_modulus: u32) -> Self {
        let order = 1 << primitive_modulus.ilog2();
        let mut tables = Self { log: vec![0; order], exp: Vec::new() };
        let mut power = 1;
        for exponent in 0..order - 1 {
            tables.log[power as usize] = exponent as u16;
            tables.exp.push(power as u16);
            power = (power << 1).min(power << 1 ^ primitive_modulus);
        }
        tables.exp.extend_from_within(..);
        tables
    }

    #[inline]
    fn log(&self, a: impl Into<usize>) -> usize {
        self.log[a.into()].into()
    }
}

macro_rules! binary_field {
    ($(#[$doc:meta])* $name:ident($label:ty), $modulus:literal) => {
        $(#[$doc])*
        ///
        /// It uses tables, and is **not constant-time**.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name($label);

        impl $name {
            /// The element with this label.
            pub const fn new(label: $label) -> Self {
                Self(label)
            }

            /// The label, whose bits are the coefficients.
            pub const fn label(self) -> $label {
                self.0
            }

            #[inline]
            fn tables() -> &'static Logarithms {
                static TABLES: LazyLock<Logarithms> = LazyLock::new(|| Logarithms::new($modulus));
                &TABLES
            }

            #[inline]
            fn plus(self, other: Self) -> Self {
                Self(self.0 ^ other.0)
            }

            #[inline]
            fn minus(self, other: Self) -> Self {
                self.plus(other)
            }

            #[inline]
            fn times(self, other: Self) -> Self {
                other.map_logarithm(|log| log + Self::tables().log(self.0)).unless(self.0 == 0)
            }

            /// Keeps zero, and applies `map` to the logarithm of anything else.
            #[inline]
            fn map_logarithm(self, map: impl FnOnce(usize) -> usize) -> Self {
                let tables = Self::tables();
                Self(tables.exp[map(tables.log(self.0))] as $label).unless(self.0 == 0)
            }

            #[inline]
            fn unless(self, zero: bool) -> Self {
                if zero { Self(0) } else { self }
            }

            fn inverse_or_zero(self) -> Self {
                self.map_logarithm(|log| usize::from(<$label>::MAX) - log)
            }
        }

        crate::fixed::operators!([] $name);

        impl ff::Field for $name {
            const ZERO: Self = Self(0);
            const ONE: Self = Self(1);

            fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
                Ok(Self(uniform_label(<$label>::MAX.into(), rng)? as $label))
            }

            fn square(&self) -> Self {
                self.times(*self)
            }

            fn double(&self) -> Self {
                Self::ZERO
            }

            fn invert(&self) -> CtOption<Self> {
                CtOption::new(self.inverse_or_zero(), !self.is_zero())
            }

            fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
                // The period is odd, so every element is a square.
                let halve = |log| (log + log % 2 * usize::from(<$label>::MAX)) / 2;
                let root = num.times(div.inverse_or_zero()).map_logarithm(halve);
                (num.is_zero() | !div.is_zero(), root)
            }
        }
    };
}

binary_field! {
    /// An element of GF(2^8) with the Conway polynomial 0x11d, as an [`ff::Field`]. Its label is the
    /// same element of `Binary8::new(8)`.
    ///
    /// ```
    /// use liftcode_gf::Gf256;
    ///
    /// assert_eq!(Gf256::new(16) * Gf256::new(16) + Gf256::new(1), Gf256::new(28));
    /// ```
    Gf256(u8), 0x11d
}

binary_field! {
    /// An element of GF(2^16) with the Conway polynomial 0x1002d, as an [`ff::Field`]. Its label is
    /// the same element of `Binary16::new(16)`.
    Gf65536(u16), 0x1002d
}
