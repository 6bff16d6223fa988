//! Polynomial arithmetic: transforms, products, the half-gcd and root finding.

use std::cell::LazyCell;

use criterion::{Criterion, criterion_group, criterion_main};
use liftcode_benches::{iter_on_threads, on_threads, once, random_word, rng, selected};
use liftcode_gf::{Binary8, Binary16, Field, Prime32};
use liftcode_poly::{Bivariate, PointSet, PolyMatrix, PolyRing};

const BABY_BEAR: u32 = 2013265921;

fn binary(degree: u32) -> PolyRing<Binary16> {
    PolyRing::new(Binary16::new(degree).expect("the degree fits 16 bits"))
}

fn bytes() -> PolyRing<Binary8> {
    PolyRing::new(Binary8::new(8).expect("the degree fits 8 bits"))
}

fn prime(p: u32) -> PolyRing<Prime32> {
    PolyRing::new(Prime32::new(p).expect("p is a prime below 2^31"))
}

fn random<F: Field>(ring: &PolyRing<F>, len: usize, seed: u64) -> Vec<F::Element> {
    random_word(ring.field(), len, &mut rng(seed))
}

/// Times `job` on one thread. Its input is made only if the case is run.
fn case<I: Sync, T>(
    c: &mut Criterion,
    name: &str,
    input: impl FnOnce() -> I,
    job: impl Fn(&I) -> T + Sync,
) {
    let input = LazyCell::new(input);
    c.bench_function(&format!("transforms/{name}/1 thread"), |bencher| {
        let input = &*input;
        iter_on_threads(bencher, 1, || job(input));
    });
}

/// The subgroup of order n, or the first n labels where the field has none.
fn points<F: Field>(ring: &PolyRing<F>, n: usize) -> PointSet<F> {
    let (field, (adicity, root)) = (ring.field(), ring.field().two_adic_root());
    let point = |i| match adicity.checked_sub(n.ilog2()) {
        Some(spare) => field.pow(root, i << spare),
        None => field.element(i).expect("the field has n elements"),
    };
    PointSet::new(ring, &(0..n as u64).map(point).collect::<Vec<_>>()).expect("they are distinct")
}

fn evaluation<F: Field>(c: &mut Criterion, name: &str, ring: &PolyRing<F>, n: usize) {
    let input = || (points(ring, n), random(ring, n, 1));
    case(c, &format!("evaluate {name} n={n}"), input, |(set, f)| set.evaluate(f));
    case(c, &format!("interpolate {name} n={n}"), input, |(set, values)| set.interpolate(values));
}

fn product<F: Field>(c: &mut Criterion, name: &str, ring: &PolyRing<F>, n: usize) {
    let input = || [1, 2].map(|seed| random(ring, n, seed));
    case(c, &format!("multiply {name} n={n}"), input, |[a, b]| ring.mul(a, b));
}

fn matrix_product<F: Field>(c: &mut Criterion, name: &str, ring: &PolyRing<F>, m: usize, n: usize) {
    let matrix = |seed| PolyMatrix::from_coefficients(m, m, n, random(ring, m * m * n, seed));
    let input = || [1, 2].map(|seed| matrix(seed).expect("the coefficients fill the matrix"));
    let name = format!("multiply {m}×{m} matrices {name} n={n}");
    case(c, &name, input, |[a, b]| ring.mul_matrices(a, b));
}

/// Root finding on (y − f) times a random cofactor, of the degrees that list decoding gives.
fn root_finding<F: Field>(
    c: &mut Criterion,
    name: &str,
    ring: &PolyRing<F>,
    degree: usize,
    n: usize,
) {
    let input = || {
        let f = random(ring, n, 0);
        let mut rows = vec![Vec::new()];
        for j in 0..degree {
            let row = random(ring, (degree - 1 - j) * n + n / 3, 1 + j as u64);
            rows[j] = ring.sub(&rows[j], &ring.mul(&row, &f));
            rows.push(row);
        }
        Bivariate::new(rows)
    };
    let name = format!("series roots {name} y-degree={degree} precision={n}");
    case(c, &name, input, |q| ring.series_roots(q, n));
}

fn transforms(c: &mut Criterion) {
    let (gf256, gf65536, baby_bear) = (bytes(), binary(16), prime(BABY_BEAR));
    evaluation(c, "GF(2^8)", &gf256, 256);
    evaluation(c, "GF(2^16)", &gf65536, 4096);
    evaluation(c, "GF(2^16)", &gf65536, 65536);
    evaluation(c, "BabyBear", &baby_bear, 65536);

    product(c, "GF(2^16)", &gf65536, 32768);
    product(c, "BabyBear", &baby_bear, 32768);
    product(c, "GF(2^31−1)", &prime(i32::MAX as u32), 32768);
    matrix_product(c, "GF(2^16)", &gf65536, 5, 4096);
    matrix_product(c, "GF(2^16)", &gf65536, 19, 1024);

    let input = || [random(&gf65536, 32769, 1), random(&gf65536, 32768, 2)];
    case(c, "half-gcd GF(2^16) n=32768", input, |[a, b]| gf65536.half_gcd(a, b, 16384));
    root_finding(c, "GF(2^8)", &gf256, 4, 64);
    root_finding(c, "GF(2^16)", &gf65536, 4, 16384);

    for (threads, variant) in [(1, "1 thread"), (2, "2 threads")] {
        let id = format!("transforms/multiply GF(2^12) n=16777216/{variant}");
        if selected(&id) {
            let ring = binary(12);
            let [a, b] = [1, 2].map(|seed| random(&ring, 1 << 24, seed));
            on_threads(threads, || once(&id, None, || ring.mul(&a, &b)));
        }
    }
}

criterion_group!(benches, transforms);
criterion_main!(benches);
