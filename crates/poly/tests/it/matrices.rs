//! Matrices in the form of a transform, against the same matrices in powers of x.

use liftcode_poly::gf::{Binary16, Field, Prime32};
use liftcode_poly::matrices::{ConvertedMatrix, MatrixSpace};
use liftcode_poly::{PointSet, PolyMatrix, PolyRing};

use crate::plain::{self, Source, entries};
use crate::points::subgroup;

/// Returns whether the points have a space.
fn check<F: Field>(ring: &PolyRing<F>, points: &[F::Element], source: &mut Source) -> bool {
    let (field, set, longest) =
        (ring.field(), PointSet::new(ring, points).unwrap(), points.len() - 1);
    assert!(MatrixSpace::new(&set, 16 * points.len() + 1).is_none());
    let Some(space) = MatrixSpace::new(&set, longest) else { return false };
    let restored = |matrix: &ConvertedMatrix<_>| entries(field, &space.restore(matrix));
    for (rows, inner) in [(1, 1), (1, 5), (5, 5), (9, 8)] {
        let a_len = 1 + source.below(longest);
        let b_len = 1 + source.below(longest + 1 - a_len);
        let mut random = |rows, len| {
            let coefficients = source.elements(field, rows * inner * len);
            PolyMatrix::from_coefficients(rows, inner, len, coefficients).unwrap()
        };
        let (a, b) = (random(rows, a_len), random(inner, b_len));
        let (left, right) = (space.convert(&a), space.convert(&b));
        assert_eq!(restored(&left), entries(field, &a), "{set:?}");
        let slopes = entries(field, &a).into_iter().map(|f| ring.hasse_derivative(&f, 1));
        assert_eq!(restored(&space.derivative(&left)), Vec::from_iter(slopes), "{set:?}: {a_len}");

        let expected = entries(field, &ring.mul_matrices(&a, &b).unwrap());
        for guess in [1, a_len, longest] {
            let product = space.product(&left, &right, &space.factor_values(guess, &right));
            assert_eq!(restored(&product), expected, "{set:?}: {a_len} by {b_len}, as {guess}");
        }

        let mut node = Some(set.root());
        while let Some(here) = node {
            let expected = here.evaluate_many(a.coefficients(), a_len);
            assert_eq!(space.evaluate(&left, here), expected, "{set:?}: {a_len}");
            node = here
                .children()
                .map(|(first, second)| if source.below(3) == 0 { first } else { second });
        }
    }
    true
}

#[test]
fn on_subgroups_and_their_parts() {
    fn on_ring<F: Field>(ring: PolyRing<F>) {
        let (field, source) = (ring.field(), &mut Source::new(1));
        for levels in [4, 7] {
            let mut points = subgroup(field, levels, source);
            if points.len() < 16 {
                continue;
            }
            check(&ring, &points, source);
            points.retain(|&x| x != field.zero() && source.below(4) > 0);
            points.extend([field.zero()]);
            check(&ring, &points, source);
        }
    }
    on_all_rings!(on_ring);
}

#[test]
fn with_entries_too_long_to_interleave() {
    fn on_field<F: Field>(field: F) {
        let source = &mut Source::new(2);
        assert!(check(&PolyRing::new(field.clone()), &subgroup(&field, 14, source), source));
    }
    on_field(Binary16::new(14).unwrap());
    on_field(Binary16::new(16).unwrap());
    on_field(Prime32::new(2013265921).unwrap());
}

#[test]
fn every_short_length_has_its_derivative() {
    let (field, mut source) = (Binary16::new(9).unwrap(), Source::new(3));
    let ring = PolyRing::new(field.clone());
    let set = PointSet::new(&ring, &plain::first_elements(&field, 512)).unwrap();
    let space = MatrixSpace::new(&set, 512).unwrap();
    for (len, columns) in (1..70).flat_map(|len| [1, 3, 9, 40].map(|columns| (len, columns))) {
        let coefficients = source.elements(&field, columns * len);
        let matrix = PolyMatrix::from_coefficients(1, columns, len, coefficients).unwrap();
        let found = space.restore(&space.derivative(&space.convert(&matrix)));
        let slopes = entries(&field, &matrix).into_iter().map(|f| ring.hasse_derivative(&f, 1));
        assert_eq!(entries(&field, &found), Vec::from_iter(slopes), "{columns} of {len}");
    }
}
