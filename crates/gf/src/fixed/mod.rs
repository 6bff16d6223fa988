//! Fields that are fixed at compile time, with operators and the `ff` traits.

mod binary;
mod prime;

pub use binary::{Gf256, Gf65536};
pub use prime::Fp;

/// Derives the operators and the `subtle` traits that `ff::Field` asks for, for a tuple struct
/// around a label, from its `plus`, `minus` and `times`.
macro_rules! operators {
    ([$($generics:tt)*] $field:ty) => {
        $crate::fixed::operators!([$($generics)*] $field, Add add AddAssign add_assign plus);
        $crate::fixed::operators!([$($generics)*] $field, Sub sub SubAssign sub_assign minus);
        $crate::fixed::operators!([$($generics)*] $field, Mul mul MulAssign mul_assign times);
        $crate::fixed::operators!([$($generics)*] $field, Sum sum ZERO plus);
        $crate::fixed::operators!([$($generics)*] $field, Product product ONE times);

        impl<$($generics)*> std::ops::Neg for $field {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                Self(0).minus(self)
            }
        }

        impl<$($generics)*> std::fmt::Display for $field {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&self.0, f)
            }
        }

        impl<$($generics)*> subtle::ConstantTimeEq for $field {
            fn ct_eq(&self, other: &Self) -> subtle::Choice {
                subtle::ConstantTimeEq::ct_eq(&self.0, &other.0)
            }
        }

        impl<$($generics)*> subtle::ConditionallySelectable for $field {
            fn conditional_select(a: &Self, b: &Self, choice: subtle::Choice) -> Self {
                Self(subtle::ConditionallySelectable::conditional_select(&a.0, &b.0, choice))
            }
        }
    };

    ([$($generics:tt)*] $field:ty, $Op:ident $op:ident $Assign:ident $assign:ident $by:ident) => {
        $crate::fixed::operators!([$($generics)*] $field, $field, $Op $op $Assign $assign $by);
        $crate::fixed::operators!([$($generics)*] $field, &$field, $Op $op $Assign $assign $by);
    };

    ([$($generics:tt)*] $field:ty, $Fold:ident $fold:ident $unit:ident $by:ident) => {
        impl<$($generics)*> std::iter::$Fold for $field {
            fn $fold<I: Iterator<Item = Self>>(values: I) -> Self {
                values.fold(<Self as ff::Field>::$unit, Self::$by)
            }
        }

        impl<'a, $($generics)*> std::iter::$Fold<&'a Self> for $field {
            fn $fold<I: Iterator<Item = &'a Self>>(values: I) -> Self {
                values.copied().$fold()
            }
        }
    };

    (
        [$($generics:tt)*] $field:ty, $other:ty,
        $Op:ident $op:ident $Assign:ident $assign:ident $by:ident
    ) => {
        impl<$($generics)*> std::ops::$Op<$other> for $field {
            type Output = Self;

            #[inline]
            fn $op(self, other: $other) -> Self {
                self.$by(Self(other.0))
            }
        }

        impl<$($generics)*> std::ops::$Assign<$other> for $field {
            #[inline]
            fn $assign(&mut self, other: $other) {
                *self = self.$by(Self(other.0));
            }
        }
    };
}

pub(crate) use operators;
