//! Bad and oversized input gets an error, and nothing panics.

use liftcode_lifted::gf::{Binary8, Binary64, Prime64, PrimePower, SmallField};
use liftcode_lifted::{
    Encoder, Error, LiftedCode, ListDecoder, UniqueDecoder, in_shadow, mod_star,
};
use rand_core::Rng;

use crate::support::{below, binary_code, order, rng};

/// A number near zero, near `pivot`, near the end of the range, or of any size.
fn awkward(pivot: u64, rng: &mut impl Rng) -> u64 {
    let small = below(4, rng) as u64;
    match below(8, rng) {
        0..=2 => small,
        3 | 4 => pivot.wrapping_sub(small),
        5 => u64::MAX - small,
        6 => rng.next_u64() % pivot.max(1),
        _ => rng.next_u64() >> below(64, rng),
    }
}

/// Calls everything that takes a number, within a budget that only tiny codes fit.
fn exercise<F: SmallField>(code: &LiftedCode<F>, rng: &mut impl Rng) {
    const BUDGET: u64 = 1 << 18;
    assert!((1..=code.length()).contains(&code.dimension()), "{code:?}");
    assert!(code.dimension() <= code.univariate_degree() + 1, "{code:?}");
    assert!(code.has_degree(code.univariate_degree()), "{code:?}");
    assert!((code.unique_radius()..=code.list_radius()).contains(&code.cheap_radius()), "{code:?}");
    assert!(code.reed_muller_dimension() <= code.length());
    assert!(code.paper_radius().is_none_or(|radius| radius <= code.list_radius()), "{code:?}");

    let index = awkward(code.length(), rng);
    let position = code.point(index).and_then(|point| code.position(&point));
    assert_eq!(position.ok(), (index < code.length()).then_some(index));

    let radius = awkward(code.list_radius(), rng) as usize;
    assert_eq!(code.plan(radius).is_ok(), radius as u64 <= code.list_radius(), "{code:?}");
    let erasures = awkward(code.min_distance(), rng) as usize;
    let list = ListDecoder::builder(code, radius).erasures(erasures).memory_budget(BUDGET).build();
    assert!(list.is_err() || list.is_ok_and(|list| list.memory_bytes() <= BUDGET));
    let unique = UniqueDecoder::builder(code).memory_budget(BUDGET).build();
    let encoder = Encoder::builder(code).memory_budget(BUDGET).build();
    for refusal in [unique.err(), encoder.err()].into_iter().flatten() {
        assert!(matches!(refusal, Error::OverBudget { .. }), "{refusal}");
    }
}

fn construct_arbitrarily<F: SmallField>(field: &F, seed: u64) -> usize {
    let (q, mut rng, mut made) = (field.order().unwrap() as u64, rng(seed), 0);
    for _ in 0..16 {
        let most = u128::from(u64::MAX).ilog(field.order().unwrap());
        let (degree, m) = (awkward(q, &mut rng), awkward(u64::from(most) + 1, &mut rng) as u32);
        let list: Vec<u64> = (0..below(5, &mut rng)).map(|_| awkward(q, &mut rng)).collect();
        let codes = [
            LiftedCode::new(field.clone(), degree, m),
            LiftedCode::reed_muller(field.clone(), degree, m),
            LiftedCode::along_curves(field.clone(), degree, m, awkward(q, &mut rng) as u32),
            LiftedCode::lift(field.clone(), &list, m),
            LiftedCode::from_degrees(field.clone(), m, &list),
        ];
        for code in codes.iter().flatten() {
            exercise(code, &mut rng);
            made += 1;
        }
    }
    made
}

#[test]
fn arbitrary_parameters_never_panic() {
    let mut made = 0;
    for k in [1, 2, 3, 8, 21, 31, 63, 64] {
        made += construct_arbitrarily(&Binary64::new(k).unwrap(), k.into());
    }
    for p in [3, 257, 4_294_967_291, u64::MAX - 58] {
        made += construct_arbitrarily(&Prime64::new(p).unwrap(), p);
    }
    for (p, k) in [(3, 2), (5, 3), (3, 40), (4_294_967_291, 2)] {
        made += construct_arbitrarily(&PrimePower::new(p, k).unwrap(), p);
    }
    assert!(made > 100, "{made}");
}

#[test]
fn the_relations_on_exponents_take_any_numbers() {
    let mut rng = rng(1);
    for _ in 0..2000 {
        let [e, t, p] = [9, 27, 3].map(|pivot| awkward(pivot, &mut rng));
        assert!(in_shadow(t, t, p) && (!in_shadow(e, t, p) || e <= t));
        assert!(mod_star(e, p) <= e.min(p.saturating_sub(1)));
    }
}

#[test]
fn a_count_that_would_take_long_is_refused() {
    let field = Binary64::new(31).unwrap();
    let code = LiftedCode::along_curves(field.clone(), order(&field) - 2, 2, 30_001);
    assert!(matches!(code, Err(Error::TooManySteps { .. })));
}

#[test]
fn a_code_over_the_budget_is_refused_with_its_size() {
    let code = binary_code(256, 239, 6);
    let refusals = [code.encoder().err(), code.unique_decoder().err(), code.list_decoder(9).err()];
    for refusal in refusals.into_iter().chain([code.monomials().err()]) {
        let Some(Error::OverBudget { needed, budget, largest_radius: None, .. }) = refusal else {
            panic!("{refusal:?}");
        };
        assert!(budget == 4 << 30 && needed > code.dimension());
    }
    let unlimited = Encoder::builder(&code).memory_budget(u64::MAX).build();
    let Err(Error::WordTooLong { length, largest, .. }) = unlimited else { panic!() };
    assert_eq!((length, largest), (1 << 48, 1 << 32));
}

#[test]
fn a_radius_over_the_budget_names_the_largest_that_fits() {
    let code = binary_code(64, 47, 2);
    let build = |radius| ListDecoder::builder(&code, radius).memory_budget(64 << 20).build();
    let Err(Error::OverBudget { largest_radius: Some(largest), .. }) = build(567) else {
        panic!("the Johnson radius needs more than 64 MiB");
    };
    assert!(build(largest).is_ok() && build(largest + 1).is_err());
}

#[test]
fn messages_name_the_value_the_rule_and_the_remedy() {
    let (field, code) = (Binary8::new(2).unwrap(), binary_code(4, 2, 2));
    let (encoder, decoder) = (code.encoder().unwrap(), code.list_decoder(3).unwrap());
    let refusals = [
        LiftedCode::new(field.clone(), 4, 2).err(),
        LiftedCode::new(field.clone(), 2, 0).err(),
        LiftedCode::new(field.clone(), 2, 32).err(),
        LiftedCode::reed_muller(field.clone(), 7, 2).err(),
        LiftedCode::along_curves(field.clone(), 2, 2, 0).err(),
        LiftedCode::lift(field.clone(), &[], 2).err(),
        LiftedCode::lift(field.clone(), &[0, 1, 3], 2).err(),
        LiftedCode::from_degrees(field.clone(), 2, &[0, 1]).err(),
        LiftedCode::from_degrees(field, 2, &[0, 16]).err(),
        code.encode(&[0; 6]).err(),
        code.encode(&[0, 0, 4, 0, 0, 0, 0]).err(),
        code.message_position(7).err(),
        code.position(&[1]).err(),
        encoder.encode_into(&[0; 7], &mut [0; 15]).err(),
        encoder.encode_batch(&[0; 8], &mut [0; 16]).err(),
        encoder.parity_interleaved(&[0; 14], &mut [0; 16]).err(),
        code.list_decoder(4).err(),
        decoder.decode_with_erasures(&[0; 16], &[16]).err(),
        decoder.decode_with_erasures(&[0; 16], &[1, 2, 3]).err(),
        binary_code(256, 239, 4).encoder().err(),
    ];
    let lines = refusals.map(|refusal| refusal.expect("each of these is refused").to_string());
    crate::snapshots::check("refusals", &lines);
}
