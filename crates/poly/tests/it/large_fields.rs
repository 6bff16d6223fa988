use liftcode_poly::PolyRing;
use liftcode_poly::gf::FfField;

use crate::{arithmetic, plain, points, products};

#[test]
fn a_field_of_255_bits_takes_every_algorithm() {
    let field = FfField::<bls12_381::Scalar>::new();
    plain::rings(field).into_iter().for_each(products::check_products);
    products::check_long(field, &[(1500, 1100)]);
    arithmetic::check_roots(PolyRing::new(field));
    points::check_sets(&PolyRing::new(field), 7);
}
