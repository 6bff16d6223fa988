//! The line sweep on random errors and erasures, on one thread.

use std::cell::LazyCell;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use liftcode_benches::{add_errors, iter_on_threads, random_word, rng};
use liftcode_gf::{Binary8, Prime32, SmallField};
use liftcode_lifted::{LiftedCode, SweepDecoder};

/// Near the threshold the time varies from word to word, so each case goes round several.
const WORDS: usize = 8;

/// A code (q, d, m), its errors and erasures, and whether the sweep gets through them.
struct Case {
    code: (u32, u64, u32),
    errors: usize,
    erasures: usize,
    succeeds: bool,
}

const fn errors(code: (u32, u64, u32), errors: usize) -> Case {
    Case { code, errors, erasures: 0, succeeds: true }
}

const CASES: [Case; 11] = [
    errors((256, 239, 2), 0),
    errors((256, 239, 2), 600),
    errors((256, 239, 2), 2097),
    errors((256, 239, 2), 5000),
    Case { erasures: 2000, ..errors((256, 239, 2), 2000) },
    Case { succeeds: false, ..errors((256, 239, 2), 32768) },
    errors((256, 223, 2), 7500),
    errors((256, 254, 2), 128),
    errors((64, 47, 2), 1000),
    errors((64, 47, 3), 60000),
    errors((257, 240, 2), 5000),
];

fn sweep(criterion: &mut Criterion) {
    for case in &CASES {
        match case.code.0 {
            q if q.is_power_of_two() => bench(criterion, Binary8::new(q.ilog2()).unwrap(), case),
            p => bench(criterion, Prime32::new(p).unwrap(), case),
        }
    }
}

fn bench<F: SmallField>(criterion: &mut Criterion, field: F, case: &Case) {
    let &Case { code: (q, d, m), errors, erasures, succeeds } = case;
    let code = LiftedCode::new(field.clone(), d, m).unwrap();
    let setup = LazyCell::new(|| {
        let (decoder, rng) = (SweepDecoder::new(&code).unwrap(), &mut rng(6));
        let mut damaged = || {
            let sent = code.encode(&random_word(&field, code.dimension() as usize, rng)).unwrap();
            let word = add_errors(&field, &sent, errors + erasures, rng);
            let wrong: Vec<_> = (0..sent.len()).filter(|&i| word[i] != sent[i]).collect();
            let erased: Vec<_> = (0..erasures).map(|i| wrong[i * wrong.len() / erasures]).collect();
            let found = decoder.decode_with_erasures(&word, &erased).unwrap();
            assert!(found.map(|found| found.into_codeword()) == succeeds.then_some(sent));
            (word, erased)
        };
        let words: Vec<_> = (0..WORDS).map(|_| damaged()).collect();
        (decoder, words)
    });
    let erased = if erasures > 0 { format!(" erasures={erasures}") } else { String::new() };
    let outcome = if succeeds { "" } else { " (gives up)" };
    let mut group = criterion.benchmark_group("sweep");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    let id = format!("({q}, {d}, {m}) errors={errors}{erased}{outcome}/1 thread");
    group.bench_function(id, |bencher| {
        let (decoder, words) = &*setup;
        let mut words = words.iter().cycle();
        iter_on_threads(bencher, 1, || {
            words.next().map(|(word, erased)| decoder.decode_with_erasures(word, erased))
        });
    });
    group.finish();
}

criterion_group!(benches, sweep);
criterion_main!(benches);
