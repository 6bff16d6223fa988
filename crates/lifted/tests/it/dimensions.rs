//! Dimensions, degrees and radii against reference values, closed forms and a plain count.

use liftcode_lifted::gf::{Binary16, Binary64, Prime64, PrimePower, SmallField};
use liftcode_lifted::{LiftedCode, mod_star};

use crate::support::{all_codewords, binary_code, order, rows, with_field};

#[test]
fn reference_vectors() {
    let rows = rows(include_str!("../data/dimensions.jsonl"));
    assert_eq!(rows.len(), 61);
    for (q, d, m, row) in rows {
        with_field!(q, |field| {
            let code = LiftedCode::new(field, d, m).unwrap();
            assert_eq!(row["dimension"], code.dimension(), "{row}");
            assert_eq!(row["univariate_degree"], code.univariate_degree(), "{row}");
        });
    }
}

#[test]
fn parameters_of_the_documented_codes() {
    for ((q, d, m), expected, paper_radius) in [
        ((16, 8, 2), [256, 46, 45, 136, 69], Some(53)),
        ((16, 11, 3), [4096, 434, 364, 2944, 623], Some(264)),
        ((64, 47, 2), [4096, 1312, 1176, 3040, 567], Some(511)),
        ((256, 191, 2), [65536, 20608, 18528, 49024, 8854], Some(8632)),
        ((256, 239, 2), [65536, 40000, 28920, 61408, 2097], Some(1948)),
        ((256, 254, 2), [65536, 58975, 32640, 65278, 129], None),
    ] {
        let code = binary_code(q, d, m);
        let (rm, degree) = (code.reed_muller_dimension(), code.univariate_degree());
        assert_eq!([code.length(), code.dimension(), rm, degree, code.list_radius()], expected);
        assert_eq!(code.paper_radius(), paper_radius);
        assert!((code.unique_radius()..=code.list_radius()).contains(&code.cheap_radius()));
    }
}

#[test]
fn dimensions_that_sk_depir_publishes() {
    for (s, c, dimension) in [
        (8, 8, 3121),
        (9, 7, 17200),
        (10, 6, 103_556),
        (11, 6, 455_434),
        (12, 6, 1_965_739),
        (13, 5, 11_926_435),
    ] {
        let code = LiftedCode::along_curves(Binary16::new(s).unwrap(), (1 << s) - 2, 2, c).unwrap();
        assert_eq!(code.dimension(), dimension);
    }
}

/// Whether no curve takes x^t above the degree, by walking t's digits with the set of residues.
fn passes<F: SmallField>(code: &LiftedCode<F>, t: u64) -> bool {
    let (p, q) = (code.field().characteristic().unwrap(), order(code.field()));
    let mut reached: u128 = 1;
    for digit in 0..code.variables() * code.field().degree() {
        let weight = p.pow(digit % code.field().degree());
        for _ in 0..t / p.pow(digit) % p * u64::from(code.curve_degree()) {
            let residues = (0..q).filter(|r| reached >> r & 1 == 1);
            reached = residues.fold(reached, |set, r| set | 1 << mod_star(r + weight, q));
        }
    }
    reached >> code.degree() <= 1
}

#[test]
fn counting_agrees_with_listing_and_with_a_walk_on_residues() {
    for (q, m) in [(4, 4), (8, 3), (9, 3), (16, 2), (25, 2), (27, 2), (32, 2), (64, 1), (81, 1)] {
        for (d, c) in (q / 2 - 1..q).flat_map(|d| [1, 2, 3].map(|c| (d, c))) {
            with_field!(q, |field| {
                let code = LiftedCode::along_curves(field, d, m, c).unwrap();
                let degrees: Vec<u64> = (0..code.length()).filter(|&t| passes(&code, t)).collect();
                assert_eq!(code.monomials().unwrap(), degrees, "{code:?}");
                assert_eq!(code.dimension(), degrees.len() as u64, "{code:?}");
                assert_eq!(Some(&code.univariate_degree()), degrees.last(), "{code:?}");
                assert!((0..=code.length()).filter(|&t| code.has_degree(t)).eq(degrees));
            });
        }
    }
}

#[test]
fn reed_muller_codes_of_every_degree() {
    for (q, m) in [(2, 6), (3, 4), (4, 3), (9, 2), (7, 1)] {
        for degree in 0..=u64::from(m) * (q - 1) {
            with_field!(q, |field| {
                let code = LiftedCode::reed_muller(field, degree, m).unwrap();
                let total = |t: u64| (0..m).map(|i| t / q.pow(i) % q).sum::<u64>();
                let degrees: Vec<u64> =
                    (0..code.length()).filter(|&t| total(t) <= degree).collect();
                assert_eq!(code.monomials().unwrap(), degrees);
                assert_eq!(code.dimension(), degrees.len() as u64);
                assert_eq!(Some(&code.univariate_degree()), degrees.last());
            });
        }
    }
}

/// With d = q − 2 the constraints are the lines of the affine plane, whose p-rank is C(p+1, 2)^s.
#[test]
fn huge_planes_match_the_rank_of_their_lines() {
    fn check(field: impl SmallField) {
        let (p, s, q) = (field.characteristic().unwrap(), field.degree(), order(&field));
        let code = LiftedCode::new(field, q - 2, 2).unwrap();
        assert_eq!(code.dimension(), q * q - (p * (p + 1) / 2).pow(s), "{code:?}");
    }
    check(Binary64::new(31).unwrap());
    check(Prime64::new(4_294_967_291).unwrap());
    for (p, s) in [(3, 20), (251, 4), (1621, 3), (65521, 2)] {
        check(PrimePower::new(p, s).unwrap());
    }
}

#[test]
fn lengths_near_the_limit() {
    let binary = Binary64::new(1).unwrap();
    assert_eq!(LiftedCode::reed_muller(binary.clone(), 31, 63).unwrap().dimension(), 1 << 62);
    assert_eq!(LiftedCode::new(binary, 1, 63).unwrap().dimension(), 1 << 63);

    let p = u64::MAX - 58;
    let line = LiftedCode::new(Prime64::new(p).unwrap(), p - 3, 1).unwrap();
    assert_eq!((line.dimension(), line.min_distance(), line.list_radius()), (p - 2, 3, 1));

    let code = LiftedCode::new(Binary64::new(9).unwrap(), 500, 7).unwrap();
    assert!(code.has_degree(code.univariate_degree()));
    assert!(code.univariate_degree() <= 500 * ((code.length() - 1) / 511));
    assert!(code.dimension() > code.reed_muller_dimension());
    assert!(code.message_position(code.dimension() - 1).unwrap() < code.length());
}

#[test]
fn the_lightest_codeword_of_tiny_codes_meets_the_distance() {
    for (q, d, m) in [(4, 2, 2), (4, 1, 3), (8, 1, 2), (8, 3, 1)] {
        let code = binary_code(q, d, m);
        let weight = |word: &Vec<u8>| word.iter().filter(|&&c| c != 0).count() as u64;
        let lightest = all_codewords(&code)[1..].iter().map(weight).min().unwrap();
        assert_eq!(lightest, code.min_distance(), "{code:?}");
    }
}
