//! Reed-Solomon decoding of random errors, with the decoder already built.

use std::cell::LazyCell;

use criterion::{Criterion, criterion_group, criterion_main};
use liftcode_benches::{
    add_errors, iter_on_threads, on_threads, once, peak_memory, random_word, rng, scaling,
    scaling_ids, selected, selected_slow,
};
use liftcode_gf::{Binary8, Binary16, Binary64, Field, Prime32};
use liftcode_rs::{ListDecoder, ReedSolomon, SoftDecoder};

const BABY_BEAR: u32 = 2_013_265_921;

/// A random codeword and a copy of it with `errors` errors.
fn transmission<F: Field>(code: &ReedSolomon<F>, errors: usize) -> [Vec<F::Element>; 2] {
    let rng = &mut rng(1);
    let message = random_word(code.field(), code.dimension(), rng);
    let codeword = code.encode_polynomial(&message).unwrap();
    let word = add_errors(code.field(), &codeword, errors, rng);
    [codeword, word]
}

fn decode_and_check<F: Field>(decoder: &ListDecoder<F>, [codeword, word]: &[Vec<F::Element>; 2]) {
    assert_eq!(decoder.decode(word).unwrap()[0].codeword(), codeword);
}

/// Building covers the field, the code and the decoder. Some tables wait for the first decode, so
/// that is timed too.
fn prepare<F: Field>(
    case: &str,
    errors: usize,
    code: impl Fn() -> ReedSolomon<F> + Sync,
) -> (ListDecoder<F>, [Vec<F::Element>; 2]) {
    let words = transmission(&code(), errors);
    let decoder = on_threads(1, || {
        let build = || code().list_decoder(errors).unwrap();
        let decoder = once(&format!("rs/{case}/build"), None, build);
        let first = || {
            once(&format!("rs/{case}/first decode"), None, || decode_and_check(&decoder, &words))
        };
        peak_memory(&format!("rs/{case}/peak memory"), first);
        decoder
    });
    (decoder, words)
}

fn list_case<F: Field>(
    c: &mut Criterion,
    case: &str,
    errors: usize,
    code: impl Fn() -> ReedSolomon<F> + Sync,
) {
    let prepared = LazyCell::new(|| prepare(case, errors, code));
    c.bench_function(&format!("rs/{case}/1 thread"), |bencher| {
        let (decoder, words) = &*prepared;
        iter_on_threads(bencher, 1, || decode_and_check(decoder, words));
    });
}

/// A case long enough to gain from a second thread.
fn long_case<F: Field>(
    case: &str,
    errors: usize,
    is_wanted: fn(&str) -> bool,
    code: impl Fn() -> ReedSolomon<F> + Sync,
) {
    let row = format!("rs/{case}");
    if scaling_ids(&row).iter().any(|id| is_wanted(id)) {
        let (decoder, words) = prepare(case, errors, code);
        scaling(&row, || decode_and_check(&decoder, &words));
    }
}

fn list(c: &mut Criterion) {
    for (k, errors) in [(64, 115), (64, 125), (128, 70)] {
        let code = || ReedSolomon::full(Binary8::new(8).unwrap(), k).unwrap();
        list_case(c, &format!("n=256 k={k} errors={errors}"), errors, code);
    }
    let code = || ReedSolomon::full(Prime32::new(257).unwrap(), 64).unwrap();
    list_case(c, "GF(257) n=257 k=64 errors=115", 115, code);

    let quarter_rate =
        |bits| move || ReedSolomon::full(Binary16::new(bits).unwrap(), 1 << (bits - 2)).unwrap();
    list_case(c, "n=1024 k=256 errors=460", 460, quarter_rate(10));
    list_case(c, "n=4096 k=1024 errors=1843", 1843, quarter_rate(12));
    long_case("n=65536 k=16384 errors=26000", 26000, selected, quarter_rate(16));
    long_case("n=65536 k=16384 errors=29491", 29491, selected, quarter_rate(16));

    long_case("BabyBear n=65536 k=16384 errors=29491", 29491, selected, || {
        let field = Prime32::new(BABY_BEAR).unwrap();
        let (bits, root) = field.two_adic_root();
        let points: Vec<_> = (0..1 << 16).map(|i| field.pow(root, i << (bits - 16))).collect();
        ReedSolomon::new(field, &points, 16384).unwrap()
    });
    long_case("n=1048576 k=262144 errors=471859", 471_859, selected_slow, || {
        ReedSolomon::full(Binary64::new(20).unwrap(), 1 << 18).unwrap()
    });
}

/// The classical code on the non-zero elements, at half its distance.
fn unique_case<F: Field>(c: &mut Criterion, field: F, dimension: usize) {
    let length = field.order().unwrap() as usize - 1;
    let errors = (length - dimension) / 2;
    let prepared = LazyCell::new(|| {
        let points: Vec<_> = (1..=length as u64).filter_map(|label| field.element(label)).collect();
        let code = ReedSolomon::new(field.clone(), &points, dimension).unwrap();
        let [codeword, word] = transmission(&code, errors);
        let decoder = code.unique_decoder();
        assert_eq!(decoder.decode(&word).unwrap().unwrap().codeword(), codeword);
        (decoder, word)
    });
    let id = format!("rs/unique n={length} k={dimension} errors={errors}/1 thread");
    c.bench_function(&id, |bencher| {
        let (decoder, word) = &*prepared;
        iter_on_threads(bencher, 1, || decoder.decode(word));
    });
}

fn unique(c: &mut Criterion) {
    unique_case(c, Binary8::new(8).unwrap(), 223);
    unique_case(c, Binary16::new(16).unwrap(), 32767);
}

/// Two candidates at each position, one of them right.
fn soft(c: &mut Criterion) {
    let code = ReedSolomon::full(Binary8::new(8).unwrap(), 64).unwrap();
    let [right, wrong] = transmission(&code, 256);
    let sets: Vec<_> = right.iter().zip(&wrong).map(|(&a, &b)| vec![a, b]).collect();
    let weights: Vec<_> = sets.iter().map(|set| vec![(set[0], 0.45), (set[1], 0.55)]).collect();
    let decoder = SoftDecoder::new(&code);
    c.bench_function("rs/Kötter-Vardy n=256 k=64, two candidates/1 thread", |bencher| {
        iter_on_threads(bencher, 1, || {
            assert!(!decoder.decode_weights(&weights).unwrap().entries().is_empty())
        });
    });
    c.bench_function("rs/list recovery n=256 k=64, two candidates/1 thread", |bencher| {
        iter_on_threads(bencher, 1, || {
            assert!(!decoder.recover(&sets, 220).unwrap().entries().is_empty())
        });
    });
}

criterion_group!(benches, list, unique, soft);
criterion_main!(benches);
