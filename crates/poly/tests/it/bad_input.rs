use liftcode_poly::gf::{Binary8, Binary16, Prime32};
use liftcode_poly::{Bivariate, Error, PointSet, PolyMatrix, PolyRing};

use crate::plain::{self, Source};

#[test]
fn errors_name_the_value_and_the_rule() {
    let ring = PolyRing::new(Binary8::new(4).unwrap());
    let set = PointSet::new(&ring, &[1, 2, 3]).unwrap();
    let row = PolyMatrix::from_coefficients(1, 2, 1, vec![1, 2]).unwrap();
    let outside = ring.roots(&[1, 16, 1]).unwrap_err();
    assert_eq!(ring.div_rem(&[1], &[0, 0]), Err(Error::DivisionByZero));
    assert_eq!(ring.inverse_series(&[0, 1], 3), Err(Error::NotInvertible));
    assert_eq!(ring.roots(&[0]), Err(Error::ZeroPolynomial));
    assert!(matches!(&outside, Error::NotInField { index: 1, value, .. } if value == "16"));
    assert_eq!(ring.y_roots(&Bivariate::new(vec![vec![0]]), 3), Err(Error::ZeroPolynomial));
    let product = ring.mul_matrices(&row, &row);
    assert!(matches!(product, Err(Error::ShapeMismatch { columns: 2, rows: 1, .. })));
    assert_eq!(PointSet::new(&ring, &[]).unwrap_err(), Error::NoPoints);
    assert_eq!(PointSet::new(&ring, &[1, 16]).unwrap_err(), outside);
    assert_eq!(set.interpolate(&[1, 16, 0]), Err(outside));
    let message = set.interpolate(&[1]).unwrap_err().to_string();
    assert_eq!(message, "expected 3 values, one for each point, and found 1");
}

#[test]
fn a_precision_over_the_budget_is_refused_with_one_that_fits() {
    let ring = PolyRing::new(Binary16::new(16).unwrap()).with_memory_budget(1 << 16);
    let Err(Error::PrecisionTooLarge { largest, .. }) = ring.inverse_series(&[1, 1], usize::MAX)
    else {
        panic!("the precision was accepted");
    };
    assert_eq!(ring.inverse_series(&[1, 1], largest).unwrap(), vec![1; largest]);
    let q = Bivariate::new(vec![vec![1], vec![1, 1]]);
    assert!(matches!(ring.series_roots(&q, usize::MAX), Err(Error::PrecisionTooLarge { .. })));
}

#[test]
fn arbitrary_points_are_accepted_exactly_when_distinct_and_in_the_field() {
    let mut source = Source::new(15);
    for round in 0..400 {
        let bound = 1 + source.below(20);
        let mut labels: Vec<u8> = (0..bound as u8).collect();
        source.shuffle(&mut labels);
        labels.truncate(source.below(bound + 1));
        labels.extend((0..source.below(3)).map(|_| source.below(bound) as u8));
        let distinct = labels.iter().enumerate().all(|(i, x)| !labels[..i].contains(x));
        let valid = |order| distinct && labels.iter().max().is_some_and(|&x| x < order);
        let binary = &plain::rings(Binary8::new(4).unwrap())[round % 3];
        assert_eq!(PointSet::new(binary, &labels).is_ok(), valid(16), "{labels:?}");
        let prime = &plain::rings(Prime32::new(17).unwrap())[round % 3];
        let points: Vec<u32> = labels.iter().map(|&x| x.into()).collect();
        assert_eq!(PointSet::new(prime, &points).is_ok(), valid(17), "{labels:?}");
    }
}

#[test]
fn arbitrary_shapes_are_accepted_exactly_when_they_fit() {
    let (ring, mut source) = (PolyRing::new(Binary8::new(4).unwrap()), Source::new(16));
    let sizes = [0, 1, 2, 3, 1 << 32, usize::MAX];
    for _ in 0..500 {
        let [rows, columns, len] = [0; 3].map(|_| sizes[source.below(sizes.len())]);
        let count = source.below(5);
        let fits =
            rows.checked_mul(columns).is_some_and(|n| n as u128 * len as u128 == count as u128);
        let matrix = PolyMatrix::from_coefficients(rows, columns, len, vec![1; count]);
        assert_eq!(matrix.is_ok(), fits);
        if let Ok(matrix) = matrix {
            assert_eq!(ring.mul_matrices(&matrix, &matrix).is_ok(), rows == columns);
        }
    }
}

#[test]
fn values_outside_the_field_leave_gcds_within_their_lengths() {
    use liftcode_poly::{Strategy, Tuning};

    let (mut source, tuning) = (Source::new(16), Tuning::all(Strategy::QuasiLinear));
    for round in 0..120 {
        let ring = PolyRing::new(Binary16::new(1 + round % 15).unwrap()).with_tuning(tuning);
        let len = 2 + source.below(200);
        let mut junk = |len| (0..len).map(|_| source.below(1 << 16) as u16).collect::<Vec<_>>();
        let (a, b) = (junk(len), junk(len - 1));
        assert_eq!(ring.half_gcd(&a, &b, len / 3).rows(), 2);
        assert!(ring.gcd(&a, &b).len() <= len);
    }
}
