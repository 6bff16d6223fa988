use liftcode_poly::PolyRing;
use liftcode_poly::gf::{FfField, Field, Prime32};
use rand_core::Rng;

use crate::{arithmetic, plain, points, products};

#[test]
fn a_field_of_255_bits_takes_every_algorithm() {
    let field = FfField::<bls12_381::Scalar>::new();
    plain::rings(field).into_iter().for_each(products::check_products);
    products::check_long(field, &[(1500, 1100)]);
    arithmetic::check_roots(PolyRing::new(field));
    points::check_sets(&PolyRing::new(field), 7);
}

/// A prime field that hides its order, as one of more than 2^64 elements would.
#[derive(Clone, Debug)]
struct Opaque(Prime32);

macro_rules! forward {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {
        $(fn $name(&self, $($argument: $type),*) -> $output { self.0.$name($($argument),*) })*
    };
}

impl Field for Opaque {
    type Element = u32;

    fn characteristic(&self) -> Option<u64> {
        None
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> u32 {
        self.0.random(rng)
    }

    forward! {
        degree() -> u32;
        two_adic_root() -> (u32, u32);
        element(label: u64) -> Option<u32>;
        try_label(a: u32) -> Option<u64>;
        contains(a: u32) -> bool;
        zero() -> u32;
        one() -> u32;
        add(a: u32, b: u32) -> u32;
        sub(a: u32, b: u32) -> u32;
        mul(a: u32, b: u32) -> u32;
        inv(a: u32) -> Option<u32>;
    }
}

#[test]
fn large_fields_multiply_past_their_roots_of_unity() {
    // The first has roots of unity of order 2, and the second of order 2^9.
    for p in [2147483647, 2147483137] {
        let field = Opaque(Prime32::new(p).unwrap());
        plain::rings(field.clone()).into_iter().for_each(products::check_products);
        products::check_long(field, &[(5000, 3193), (700, 4000)]);
    }
}
