//! Statements of the paper, checked as they stand there.

use liftcode_lifted::gf::{Field, PrimePower};
use liftcode_lifted::{LiftedCode, in_shadow, mod_star};

use crate::support::with_field;

#[test]
fn the_shadow_is_where_binomials_do_not_vanish() {
    for p in [2, 3, 5] {
        let mut row = vec![1];
        for t in 0..130 {
            for (e, &binomial) in (0..).zip(&row) {
                assert_eq!(in_shadow(e, t, p), binomial != 0);
            }
            let inner = row.windows(2).map(|pair| (pair[0] + pair[1]) % p);
            row = [1].into_iter().chain(inner).chain([1]).collect();
        }
    }
}

#[test]
fn mod_star_keeps_the_function() {
    let field = PrimePower::new(3, 2).unwrap();
    for a in 0..100 {
        assert!(mod_star(a, 9) < 9);
        assert!((0..9).all(|x| field.pow(x, a) == field.pow(x, mod_star(a, 9))));
    }
}

#[test]
fn degrees_and_distances_meet_the_papers_bounds() {
    for q in [7u64, 9, 16, 25, 27, 64] {
        for (m, d) in (2..=4).flat_map(|m| (0..q).map(move |d| (m, d))) {
            let (degree, distance) = with_field!(q, |field| {
                let code = LiftedCode::new(field, d, m).unwrap();
                (code.univariate_degree(), code.min_distance())
            });
            assert!(degree <= d * (q.pow(m) - 1) / (q - 1));
            assert!(degree <= (d + u64::from(m)) * q.pow(m - 1), "Theorem 3.2");
            assert!(distance >= (q - d - 1) * q.pow(m - 1), "Proposition 2.14");
        }
    }
}
