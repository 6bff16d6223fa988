//! Systematic encoding: batches of short codewords, and curve lifts of up to 2^28 symbols.

use std::cell::LazyCell;

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use liftcode_benches::{
    iter_on_threads, on_threads, once, peak_memory, random_bytes, random_word, rng, selected,
    selected_slow,
};
use liftcode_gf::{Binary8, Binary16, Field};
use liftcode_lifted::{Encoder, LiftedCode};

const BATCH: usize = 64;
const BUDGET: u64 = 8 << 30;
const CHECKED_CURVES: usize = 200;

type Method = fn(&Encoder<Binary8>, &[u8], &mut [u8]) -> liftcode_lifted::Result<()>;

fn batches(c: &mut Criterion) {
    let mut group = c.benchmark_group("encoding");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    for degree in [191, 239, 245] {
        let code = LiftedCode::new(Binary8::new(8).unwrap(), degree, 2).unwrap();
        let (dimension, length) = (code.dimension() as usize, code.length() as usize);
        let encoder = LazyCell::new(|| code.encoder().unwrap());
        let methods: [(&str, Method, usize, usize); 4] = [
            ("one message", Encoder::encode_into, 1, length),
            ("batch", Encoder::encode_batch, BATCH, length),
            ("interleaved", Encoder::encode_interleaved, BATCH, length),
            ("parity only", Encoder::parity_interleaved, BATCH, length - dimension),
        ];
        for (variant, method, count, each) in methods {
            group.throughput(Throughput::Bytes((count * dimension) as u64));
            group.bench_function(format!("(256, {degree}, 2) on 1 thread/{variant}"), |bencher| {
                let (encoder, messages) = (&*encoder, random_bytes(count * dimension, &mut rng(1)));
                let mut output = vec![0; count * each];
                iter_on_threads(bencher, 1, || method(encoder, &messages, &mut output).unwrap());
            });
        }
    }
    group.finish();
}

/// With d = q − 2, the one check on a curve is that the symbols along it add up to zero.
fn check_curves(code: &LiftedCode<Binary16>, codeword: &[u16]) {
    let (field, mut rng) = (code.field(), rng(2));
    for _ in 0..CHECKED_CURVES {
        let curve =
            [(); 2].map(|()| random_word(field, code.curve_degree() as usize + 1, &mut rng));
        let symbol = |t: u16| {
            let point = curve.each_ref().map(|f| f.iter().fold(0, |y, &c| field.mul(y, t) ^ c));
            codeword[code.position(&point).unwrap() as usize]
        };
        let sum = (0..=code.degree() as u16 + 1).map(symbol).fold(0, |sum, c| sum ^ c);
        assert_eq!(sum, 0, "a curve fails its check");
    }
}

fn curve_lifts(_: &mut Criterion) {
    for (bits, curve_degree) in [(10, 6), (12, 6), (14, 5)] {
        let case = format!("q=2^{bits} C={curve_degree} n=2^{} on 2 threads", 2 * bits);
        let ids =
            ["prepare", "encode", "peak memory"].map(|step| format!("encoding/{case}/{step}"));
        let is_wanted = if bits > 12 { selected_slow } else { selected };
        if !ids.iter().any(|id| is_wanted(id)) {
            continue;
        }
        let [prepare, encode, memory] = &ids;
        let field = Binary16::new(bits).unwrap();
        let code =
            LiftedCode::along_curves(field.clone(), (1 << bits) - 2, 2, curve_degree).unwrap();
        let message = random_word(&field, code.dimension() as usize, &mut rng(1));
        let job = || {
            let builder = Encoder::builder(&code).memory_budget(BUDGET);
            let encoder = once(prepare, None, || builder.build().unwrap());
            once(encode, None, || encoder.encode(&message).unwrap())
        };
        let codeword = peak_memory(memory, || on_threads(2, job));
        check_curves(&code, &codeword);
        assert!(code.message(&codeword).unwrap() == message, "the message does not read back");
    }
}

criterion_group!(benches, batches, curve_lifts);
criterion_main!(benches);
