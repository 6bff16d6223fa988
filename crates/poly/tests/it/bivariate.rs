use liftcode_poly::gf::{Binary8, Binary16, Field, Prime32};
use liftcode_poly::{Bivariate, PolyRing, Strategy, Tuning};

use crate::plain::{self, Poly, Source};

/// `cofactor` times the product of y − f over the `roots` f.
fn with_roots<F: Field>(
    ring: &PolyRing<F>,
    cofactor: Vec<Poly<F>>,
    roots: &[Poly<F>],
) -> Bivariate<F::Element> {
    let times_root = |mut rows: Vec<Poly<F>>, f: &Poly<F>| {
        rows.insert(0, Vec::new());
        for j in 1..rows.len() {
            rows[j - 1] = ring.sub(&rows[j - 1], &ring.mul(&rows[j], f));
        }
        rows
    };
    Bivariate::new(roots.iter().fold(cofactor, times_root))
}

/// Roots that are repeated, that part after a few terms, and that part at the last.
fn check_planted<F: Field>(ring: &PolyRing<F>, len: usize) {
    let (field, mut source) = (ring.field(), Source::new(12));
    let f = source.poly(field, len);
    let parting = |at: usize| ring.add(&f, &[vec![field.zero(); at], vec![field.one()]].concat());
    let cases = [
        vec![f.clone(), source.poly(field, len), Vec::new()],
        vec![f.clone(), parting(1), parting(3)],
        vec![f.clone(), f.clone(), parting(len / 2), f.clone()],
        vec![f.clone(), parting(len - 1), parting(len), parting(len + 2)],
    ];
    let reference = ring.clone().with_tuning(Tuning::default().root_finding(Strategy::Quadratic));
    for planted in cases {
        // x·y² + x² has no root among the power series, but Q(0, y) takes it for a double one.
        let (zero, one) = (field.zero(), field.one());
        let cofactor = vec![vec![zero, zero, one], Vec::new(), vec![zero, one]];
        let q = with_roots(ring, cofactor, &planted);
        let found = ring.y_roots(&q, len - 1).unwrap();
        assert!(found.iter().all(|f| planted.contains(f) && f.len() <= len), "{ring:?}");
        assert!(
            planted.iter().all(|f| f.len() > len || found.iter().filter(|&g| g == f).count() == 1)
        );

        let prefixes = ring.series_roots(&q, len).unwrap();
        assert_eq!(prefixes, reference.series_roots(&q, len).unwrap(), "{ring:?}");
        assert!(prefixes.len() <= planted.len() + 2);
        for f in planted {
            assert!(prefixes.contains(&plain::trimmed(field, &f[..f.len().min(len)])), "{ring:?}");
        }
    }
}

#[test]
fn planted_roots_are_found_however_close() {
    fn check<F: Field>(ring: PolyRing<F>) {
        check_planted(&ring, 9);
    }
    on_all_rings!(check);
    check_planted(&PolyRing::new(Binary16::new(16).unwrap()), 1500);
    check_planted(&PolyRing::new(Prime32::new(2013265921).unwrap()), 700);
}

#[test]
fn roots_equal_an_exhaustive_search() {
    fn check<F: Field>(ring: PolyRing<F>) {
        let (field, mut source) = (ring.field(), Source::new(13));
        let labels = plain::first_elements(field, 3);
        let extend = |all: Vec<Poly<F>>, _| {
            all.iter().flat_map(|f| labels.iter().map(|&c| [&f[..], &[c]].concat())).collect()
        };
        let all: Vec<Poly<F>> = (0..3).fold(vec![Vec::new()], extend);
        for _ in 0..200 {
            let lengths = [source.below(5), source.below(4), 1 + source.below(3)];
            let cofactor = lengths.iter().map(|&len| source.poly(field, len)).collect();
            let planted: Vec<_> = (0..source.below(4)).map(|_| source.elements(field, 3)).collect();
            let q = with_roots(&ring, cofactor, &planted);
            let roots = all.iter().filter(|f| ring.substitute_y(&q, f).is_empty());
            let expected: Vec<_> = roots.map(|f| plain::trimmed(field, f)).collect();
            assert_eq!(ring.y_roots(&q, 2).unwrap(), expected, "{ring:?}: {q:?}");

            let slow = ring.clone().with_tuning(Tuning::all(Strategy::Quadratic));
            let precision = source.below(12);
            assert_eq!(ring.series_roots(&q, precision), slow.series_roots(&q, precision), "{q:?}");
        }
    }
    plain::rings(Binary8::new(1).unwrap()).into_iter().for_each(check);
    plain::rings(Prime32::new(3).unwrap()).into_iter().for_each(check);
}

#[test]
fn a_root_that_is_no_polynomial_is_a_series_root() {
    // y = 1 + x·y² gives the Catalan numbers.
    for ring in plain::rings(Prime32::new(65537).unwrap()) {
        let q = Bivariate::new(vec![vec![1], vec![65536], vec![0, 1]]);
        assert_eq!(ring.series_roots(&q, 8).unwrap(), [[1, 1, 2, 5, 14, 42, 132, 429]]);
        assert!(ring.y_roots(&q, usize::MAX).unwrap().is_empty());
    }
}

#[test]
fn shifts_and_hasse_derivatives_agree() {
    let (ring, mut source) = (PolyRing::new(Prime32::new(3).unwrap()), Source::new(14));
    let q = Bivariate::new([9, 0, 7, 8, 2].map(|len| source.poly(ring.field(), len)).to_vec());
    assert_eq!(
        [(1, 0), (1, 1), (1, 7)].map(|(x, y)| q.weighted_degree(x, y)),
        [8, 10, 29].map(Some)
    );
    assert_eq!(Bivariate::<u32>::new(vec![Vec::new()]).weighted_degree(1, 1), None);
    let shifted = ring.shift_bivariate(&q, 2, 1);
    for (i, j) in (0..60).map(|index| (index / 6, index % 6)) {
        let derivative = ring.hasse_derivative_bivariate(&q, i, j);
        let coefficient = shifted.y_coefficients().get(j).and_then(|row| row.get(i));
        assert_eq!(
            ring.evaluate(&ring.substitute_y(&derivative, &[1]), 2),
            *coefficient.unwrap_or(&0)
        );
    }
}
