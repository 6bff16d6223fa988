//! How a field's slice methods reach the kernels of its back end.

use std::panic::RefUnwindSafe;

use super::portable::{MulAdd, Portable};
use super::{NARROW_DEGREE, Supported, arch};
use crate::{Binary8, Binary16, Binary64, Field, Prime32, plain};

/// Passes the signatures of the slice methods, on elements `$e`, to the macro `$each`.
macro_rules! slice_methods {
    ($each:ident, $e:ty) => {
        $each! {
            add_slice(dst: &mut [$e], src: &[$e]);
            sub_slice(dst: &mut [$e], src: &[$e]);
            scale(dst: &mut [$e], c: $e);
            mul_add(dst: &mut [$e], src: &[$e], c: $e);
            dot(a: &[$e], b: &[$e]) -> $e;
            mul_pointwise(dst: &mut [$e], src: &[$e]);
            mul_differences(dst: &mut [$e], src: &[$e], c: $e);
            mul_add_pointwise(dst: &mut [$e], a: &[$e], b: &[$e]);
            combine_rows(dst: &mut [$e], rows: &[$e], stride: usize, c: &[$e]);
            update_rows(rows: &mut [$e], stride: usize, src: &[$e], c: &[$e]);
            mul_add_matrix(dst: &mut [$e], a: &[$e], b: &[$e], width: usize);
            mul_add_matrix_pointwise(dst: &mut [$e], a: &[$e], b: &[$e], shape: [usize; 3]);
            transpose(
                dst: &mut [$e], dst_stride: usize, src: &[$e], src_stride: usize, shape: [usize; 2]
            );
            butterflies(data: &mut [$e], half: usize, twiddles: &[$e]);
            inverse_butterflies(data: &mut [$e], half: usize, twiddles: &[$e]);
        }
    };
}

macro_rules! plain_by_default {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        fn $name(&self, field: &F, $($argument: $type),*) $(-> $result)? {
            plain::$name(field, $($argument),*)
        }
    )*};
}

/// The slice methods of [`Field`] on one back end.
pub(crate) trait Kernels<F: Field>: Send + Sync + RefUnwindSafe {
    slice_methods!(plain_by_default, F::Element);
}

/// Vector kernels, if the back end has any.
pub(super) type Choice<F> = Option<&'static dyn Kernels<F>>;

/// A back end with its kernels for one field, which `new` picks by the field's largest label.
#[derive(Clone)]
pub(crate) struct Dispatch<F: 'static> {
    pub(crate) backend: Supported,
    pub(crate) kernels: &'static dyn Kernels<F>,
}

fn dispatch<F: MulAdd>(backend: Supported, choice: Choice<F>) -> Dispatch<F> {
    Dispatch { backend, kernels: choice.unwrap_or(&Portable) }
}

impl Dispatch<Binary8> {
    pub(crate) fn new(backend: Supported, _largest: u64) -> Self {
        dispatch(backend, arch::binary8(backend))
    }
}

impl Dispatch<Binary16> {
    pub(crate) fn new(backend: Supported, _largest: u64) -> Self {
        dispatch(backend, arch::binary16(backend))
    }
}

impl Dispatch<Binary64> {
    pub(crate) fn new(backend: Supported, largest: u64) -> Self {
        dispatch(backend, arch::binary64(backend, largest >> NARROW_DEGREE == 0))
    }
}

impl Dispatch<Prime32> {
    pub(crate) fn new(backend: Supported, largest: u64) -> Self {
        // The vector butterflies are those of odd characteristic.
        dispatch(backend, arch::prime32(backend).filter(|_| largest > 1))
    }
}

/// The methods that read and choose the back end of a type with a field `dispatch`.
macro_rules! backend_methods {
    ($field:ident) => {
        impl $field {
            /// The back end of this field's slice methods.
            pub fn backend(&self) -> crate::Backend {
                self.dispatch.backend.get()
            }

            /// The same field on another back end, if this CPU can run it.
            pub fn with_backend(&self, backend: crate::Backend) -> Result<Self, crate::Error> {
                let dispatch =
                    Dispatch::<Self>::new(Supported::new(backend)?, self.largest_label());
                Ok(Self { dispatch, ..self.clone() })
            }
        }
    };
}

/// Implements the methods that [`slice_methods`] lists by the kernels of a field `dispatch`.
macro_rules! by_kernels {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $result)? {
            self.dispatch.kernels.$name(self, $($argument),*)
        }
    )*};
}

pub(crate) use {backend_methods, by_kernels, slice_methods};
