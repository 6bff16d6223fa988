//! The slice kernels, on every back end of this CPU.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use liftcode_benches::{random_word, rng};
use liftcode_gf::{Backend, Binary8, Binary16, Binary64, Prime32, SmallField};

const KIB: usize = 1024;

/// One field on each back end.
struct Variants<F> {
    name: &'static str,
    fields: Vec<(Backend, F)>,
}

macro_rules! variants {
    ($name:literal, $field:expr) => {{
        let field = $field.expect("the field exists");
        let on = |backend| (backend, field.with_backend(backend).expect("it is available"));
        Variants { name: $name, fields: Backend::available().into_iter().map(on).collect() }
    }};
}

impl<F: SmallField> Variants<F> {
    /// Times `kernel` on a target and a source of `kib` KiB, which is also what the rate counts.
    /// Both start on a cache line, so that the allocator does not decide the result.
    fn time(
        &self,
        criterion: &mut Criterion,
        operation: &str,
        kib: usize,
        kernel: impl Fn(&F, &mut [F::Element], &[F::Element]),
    ) {
        let len = kib * KIB / size_of::<F::Element>();
        let mut group = criterion.benchmark_group("kernels");
        group.throughput(Throughput::Bytes((kib * KIB) as u64));
        for (backend, field) in &self.fields {
            let id = format!("{operation} {} {kib} KiB/{backend}", self.name);
            group.bench_function(id, |bencher| {
                let mut buffer = random_word(field, 2 * len + 64, &mut rng(1));
                let start = buffer.as_ptr().align_offset(64);
                let (dst, src) = buffer[start..][..2 * len].split_at_mut(len);
                // A zero factor would in time clear the target, and zeros are quick in tables.
                src.iter_mut().filter(|a| **a == field.zero()).for_each(|a| *a = field.one());
                bencher.iter(|| kernel(field, black_box(&mut *dst), black_box(src)));
            });
        }
    }

    fn mul_add(&self, criterion: &mut Criterion, kib: usize) {
        self.time(criterion, "mul_add", kib, |field, dst, src| field.mul_add(dst, src, src[0]));
    }

    fn pointwise_and_butterflies(&self, criterion: &mut Criterion) {
        self.time(criterion, "mul_pointwise", 4, |field, dst, src| field.mul_pointwise(dst, src));
        for half in [1, 256] {
            self.time(criterion, &format!("butterflies half={half}"), 4, |field, dst, src| {
                field.butterflies(dst, half, &src[..src.len() / (2 * half)]);
            });
        }
    }
}

fn kernels(criterion: &mut Criterion) {
    let bytes = variants!("GF(2^8)", Binary8::new(8));
    let words = variants!("GF(2^16)", Binary16::new(16));
    let carryless = variants!("GF(2^20)", Binary64::new(20));
    let prime = variants!("BabyBear", Prime32::new(2_013_265_921));

    bytes.mul_add(criterion, 4);
    bytes.mul_add(criterion, 64);
    words.mul_add(criterion, 4);
    words.mul_add(criterion, 64);
    carryless.mul_add(criterion, 4);
    prime.mul_add(criterion, 4);

    bytes.pointwise_and_butterflies(criterion);
    words.pointwise_and_butterflies(criterion);
    carryless.pointwise_and_butterflies(criterion);
    prime.pointwise_and_butterflies(criterion);
}

criterion_group!(benches, kernels);
criterion_main!(benches);
