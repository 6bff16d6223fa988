//! The laws that every field obeys.

use liftcode_gf::{Field, SmallField};

use crate::reference::Reference;
use crate::{rng, slices};

/// The whole suite, slice methods included.
pub(crate) fn check_field<F: Field>(field: &F) {
    let samples = samples(field);
    for (index, &a) in samples.iter().enumerate() {
        check_element(field, a);
        for (&b, &c) in samples.iter().zip(samples.iter().cycle().skip(index + 1)) {
            check_triple(field, a, b, c);
        }
    }
    check_constants(field);
    slices::check_slices(field);
}

/// The suite, and the meaning of labels.
pub(crate) fn check_small_field<F: SmallField>(field: &F) {
    check_field(field);
    let reference = Reference::new(field.characteristic().unwrap(), field.modulus());
    let samples = samples(field);
    for (&a, &b) in samples.iter().flat_map(|a| samples[..10].iter().map(move |b| (a, b))) {
        let (x, y) = (field.label(a), field.label(b));
        assert_eq!(field.try_label(a), Some(x));
        assert_eq!(field.label(field.add(a, b)), reference.add(x, y), "{field:?}: {x} + {y}");
        assert_eq!(field.label(field.mul(a, b)), reference.mul(x, y), "{field:?}: {x} · {y}");
        assert_eq!(field.compare(a, b), x.cmp(&y));
    }
}

/// The elements at the edges, then random ones.
fn samples<F: Field>(field: &F) -> Vec<F::Element> {
    let largest = field.order().map_or(u64::MAX, |order| (order - 1) as u64);
    let edges =
        [0, 1, largest, largest - 1, largest / 2].map(|label| field.element(label).unwrap());
    let mut rng = rng(1);
    let random = (0..18).map(|_| field.random(&mut rng));
    edges.into_iter().chain([field.neg(field.one())]).chain(random).collect()
}

fn check_element<F: Field>(field: &F, a: F::Element) {
    let (zero, one) = (field.zero(), field.one());
    assert!(field.contains(a));
    assert_eq!([field.add(a, zero), field.mul(a, one), field.sub(a, zero)], [a; 3], "{field:?}");
    assert_eq!([field.add(a, field.neg(a)), field.mul(a, zero)], [zero; 2], "{field:?}: {a:?}");
    assert_eq!(field.inv(a).map(|b| field.mul(a, b)), (a != zero).then_some(one), "{field:?}");
    if let Some(label) = field.try_label(a) {
        assert_eq!(field.element(label), Some(a));
    }
    let (mut power, mut multiple) = (one, zero);
    for n in 0..9 {
        assert_eq!((field.pow(a, n), field.mul(field.integer(n), a)), (power, multiple));
        (power, multiple) = (field.mul(power, a), field.add(multiple, a));
    }
    let half = field.pow(a, u64::MAX / 2);
    assert_eq!(field.pow(a, u64::MAX), field.mul(a, field.mul(half, half)), "{field:?}: {a:?}");
    // Fermat's little theorem, by Horner's rule on the limbs of the order.
    let to_the_order = field.order_limbs().into_iter().rev().fold(one, |power, limb| {
        field.mul(field.pow(field.pow(power, 1 << 32), 1 << 32), field.pow(a, limb))
    });
    assert_eq!(to_the_order, a, "{field:?}");
}

fn check_triple<F: Field>(field: &F, a: F::Element, b: F::Element, c: F::Element) {
    let (add, mul) = (|a, b| field.add(a, b), |a, b| field.mul(a, b));
    let equations = [
        (add(a, b), add(b, a)),
        (mul(a, b), mul(b, a)),
        (add(add(a, b), c), add(a, add(b, c))),
        (mul(mul(a, b), c), mul(a, mul(b, c))),
        (mul(a, add(b, c)), add(mul(a, b), mul(a, c))),
        (add(field.sub(a, b), b), a),
    ];
    for (law, (left, right)) in equations.into_iter().enumerate() {
        assert_eq!(left, right, "{field:?}: law {law} on {a:?}, {b:?}, {c:?}");
        assert!(field.contains(left));
    }
    assert_eq!(field.compare(a, b), field.compare(b, a).reverse());
    assert_eq!(field.compare(a, b).is_eq(), a == b);
}

fn check_constants<F: Field>(field: &F) {
    assert_eq!([field.zero(), field.one()].map(|a| field.try_label(a)), [Some(0), Some(1)]);
    if let Some(p) = field.characteristic() {
        assert_eq!(field.integer(p), field.zero());
        assert_eq!(field.order(), Some(u128::from(p).pow(field.degree())));
    }
    if let Some(order) = field.order().and_then(|order| u64::try_from(order).ok()) {
        assert_eq!([field.element(order), field.element(u64::MAX)], [None; 2], "{field:?}");
    }
    let (s, root) = field.two_adic_root();
    assert_eq!(s, field.order_limbs()[0].wrapping_sub(1).trailing_zeros(), "{field:?}");
    match s {
        0 => assert_eq!(root, field.one()),
        _ => assert_eq!(field.pow(root, 1 << (s - 1)), field.neg(field.one()), "{field:?}"),
    }
    check_uniformity(field);
}

/// The upper half of the labels gets its share of the draws, within six standard deviations.
fn check_uniformity<F: Field>(field: &F) {
    let Some(order) = field.order() else { return };
    let mut rng = rng(2);
    let labels = (0..900).map(|_| field.try_label(field.random(&mut rng)).unwrap());
    let high = labels.filter(|&label| u128::from(label) >= order / 2).count();
    let expected = 900.0 * order.div_ceil(2) as f64 / order as f64;
    assert!((high as f64 - expected).abs() < 90.0, "{field:?}: {high} high labels of 900");
}
