//! List decoding of lifted codes, and building their decoders.
//!
//! Random errors on a large plane are decoded and proved complete line by line. A word halfway
//! between two codewords defeats that, so its rows show the cost of interpolation.

use std::cell::LazyCell;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use liftcode_benches::{
    add_errors, iter_on_threads, on_threads, once, peak_memory, random_word, rng, scaling,
    scaling_ids, selected, selected_slow,
};
use liftcode_gf::{Binary8, Field};
use liftcode_lifted::{LiftedCode, ListDecoder};

/// q, d and m.
type Parameters = (u32, u64, u32);

#[derive(Clone, Copy)]
enum Damage {
    Random,
    TwoCodewords,
}

fn code((q, degree, variables): Parameters) -> LiftedCode<Binary8> {
    LiftedCode::new(Binary8::new(q.ilog2()).unwrap(), degree, variables).unwrap()
}

fn row(parameters: Parameters, errors: usize, damage: Damage) -> String {
    let pattern = match damage {
        Damage::Random => "random",
        Damage::TwoCodewords => "toward another codeword",
    };
    format!("lifted/{parameters:?} errors={errors} {pattern}")
}

/// A damaged word, and the codewords that its list must hold.
struct Case {
    word: Vec<u8>,
    expected: Vec<Vec<u8>>,
}

impl Case {
    fn new(code: &LiftedCode<Binary8>, errors: usize, damage: Damage) -> Self {
        let (field, mut rng) = (code.field(), rng(1));
        let sent = code.encode(&random_word(field, code.dimension() as usize, &mut rng)).unwrap();
        if let Damage::Random = damage {
            return Self { word: add_errors(field, &sent, errors, &mut rng), expected: vec![sent] };
        }
        // The other codeword differs by a polynomial in x₁ with d roots.
        let mut other = sent.clone();
        let slice = code.length() as usize / field.order().unwrap() as usize;
        for (x, symbols) in (0..=u8::MAX).zip(other.chunks_mut(slice)) {
            let value = (0..code.degree() as u8).fold(1, |y, root| field.mul(y, x ^ root));
            symbols.iter_mut().for_each(|symbol| *symbol ^= value);
        }
        let mut differing: Vec<usize> = (0..sent.len()).filter(|&i| sent[i] != other[i]).collect();
        let keys = random_word(field, sent.len(), &mut rng);
        differing.sort_by_key(|&i| keys[i]);
        let mut word = sent.clone();
        differing[..errors].iter().for_each(|&i| word[i] = other[i]);
        Self { word, expected: vec![sent, other] }
    }

    fn decode(&self, decoder: &ListDecoder<Binary8>) {
        let list = decoder.decode(&self.word).unwrap();
        let is_listed = |codeword| list.iter().any(|found| found.codeword() == codeword);
        assert!(self.expected.iter().all(is_listed), "a codeword is missing from the list");
    }
}

fn short_decodes(c: &mut Criterion) {
    for (parameters, errors, damage) in [
        ((16, 8, 2), 66, Damage::Random),
        ((16, 11, 3), 590, Damage::Random),
        ((64, 47, 2), 540, Damage::Random),
        ((64, 47, 2), 544, Damage::TwoCodewords),
    ] {
        let prepared = LazyCell::new(|| {
            let code = code(parameters);
            (Case::new(&code, errors, damage), code.list_decoder(errors).unwrap())
        });
        let id = |variant| format!("{}/{variant}", row(parameters, errors, damage));
        let mut group = c.benchmark_group("lifted");
        group.sampling_mode(SamplingMode::Flat).sample_size(10);
        group.bench_function(id("1 thread").trim_start_matches("lifted/"), |bencher| {
            let (case, decoder) = &*prepared;
            iter_on_threads(bencher, 1, || case.decode(decoder));
        });
        group.finish();
        if selected(&id("build")) {
            build(&id("build"), parameters, errors);
        }
    }
}

/// Times a decoder from nothing: the field, the code and all their tables.
fn build(id: &str, parameters: Parameters, errors: usize) -> ListDecoder<Binary8> {
    on_threads(1, || once(id, None, || code(parameters).list_decoder(errors).unwrap()))
}

fn long_decodes(_: &mut Criterion) {
    let parameters = (256, 191, 2);
    for (errors, damage) in
        [(8255, Damage::Random), (8632, Damage::Random), (8632, Damage::TwoCodewords)]
    {
        let row = row(parameters, errors, damage);
        let [built, memory] = ["build", "peak memory"].map(|variant| format!("{row}/{variant}"));
        let is_wanted = if let Damage::Random = damage { selected } else { selected_slow };
        if !scaling_ids(&row).iter().chain([&built, &memory]).any(|id| is_wanted(id)) {
            continue;
        }
        let case = Case::new(&code(parameters), errors, damage);
        let decoder = build(&built, parameters, errors);
        if selected(&memory) {
            peak_memory(&memory, || on_threads(1, || case.decode(&decoder)));
        }
        scaling(&row, || case.decode(&decoder));
    }
}

criterion_group!(benches, short_decodes, long_decodes);
criterion_main!(benches);
