//! The slice kernels.

mod backend;

pub use backend::Backend;

/// The methods that read and choose a field's back end.
macro_rules! backend_methods {
    ($field:ident) => {
        impl $field {
            /// The back end of this field's slice methods.
            pub fn backend(&self) -> crate::Backend {
                self.backend
            }

            /// The same field on another back end, if this CPU can run it.
            pub fn with_backend(&self, backend: crate::Backend) -> Result<Self, crate::Error> {
                Ok(Self { backend: backend.checked()?, ..self.clone() })
            }
        }
    };
}

/// The items of [`Field`](crate::Field) that the fields with kernels share.
macro_rules! field_items {
    ($element:ty) => {
        type Element = $element;

        #[inline]
        fn element(&self, label: u64) -> Option<$element> {
            (label <= self.largest_label()).then_some(label as $element)
        }

        #[inline]
        fn try_label(&self, a: $element) -> Option<u64> {
            Some(a.into())
        }

        #[inline]
        fn contains(&self, a: $element) -> bool {
            u64::from(a) <= self.largest_label()
        }

        fn random<R: rand_core::Rng + ?Sized>(&self, rng: &mut R) -> $element {
            let mask = u64::MAX >> self.largest_label().leading_zeros();
            loop {
                if let Some(element) = self.element(rng.next_u64() & mask) {
                    return element;
                }
            }
        }

        #[inline]
        fn zero(&self) -> $element {
            0
        }

        #[inline]
        fn one(&self) -> $element {
            1
        }
    };
}

pub(crate) use {backend_methods, field_items};
