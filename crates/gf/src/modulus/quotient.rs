//! The ring F_p\[x\]/(f) on labels, without tables, for monic f of degree k ≥ 2 with p^k ≤ 2^64.

use crate::integer::Divisor;

/// 3^40 is the last power of an odd prime below 2^64.
pub(crate) const MAX_ODD_DEGREE: usize = 40;

#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    p: Divisor,
    /// The digits of x^k, that is, of x^k − f.
    overflow: Vec<u64>,
    /// The label of x^k.
    overflow_label: u64,
}

impl Quotient {
    pub(crate) fn new(p: u64, modulus: &[u64]) -> Self {
        let overflow: Vec<u64> = modulus[..modulus.len() - 1].iter().map(|c| (p - c) % p).collect();
        let overflow_label = overflow.iter().rev().fold(0, |label, digit| label * p + digit);
        Self { p: Divisor::new(p), overflow, overflow_label }
    }

    /// The label of x.
    pub(crate) fn x(&self) -> u64 {
        self.p.value()
    }

    /// p^k − 1.
    pub(crate) fn largest_label(&self) -> u64 {
        (u128::from(self.p.value()).pow(self.overflow.len() as u32) - 1) as u64
    }

    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.digitwise(a, b, |a, b| a + b)
    }

    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        self.digitwise(a, b, |a, b| a + self.p.value() - b)
    }

    /// Combines the digits by an operation whose results are below 2p.
    #[inline]
    fn digitwise(&self, mut a: u64, mut b: u64, operation: impl Fn(u64, u64) -> u64) -> u64 {
        let (mut label, mut weight) = (0u64, 1u64);
        for _ in 0..self.overflow.len() {
            let ((a_rest, a_digit), (b_rest, b_digit)) = (self.p.div_rem(a), self.p.div_rem(b));
            let digit = operation(a_digit, b_digit);
            label += weight * digit.min(digit.wrapping_sub(self.p.value()));
            (a, b, weight) = (a_rest, b_rest, weight.wrapping_mul(self.p.value()));
        }
        label
    }

    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        // A known degree unrolls the loops, and a tight bound keeps the buffers small.
        match self.overflow.len() {
            _ if self.p.value() == 2 => self.mul_bits(a, b),
            2 => self.mul_digits::<2>(a, b, 2),
            3 => self.mul_digits::<3>(a, b, 3),
            4 => self.mul_digits::<4>(a, b, 4),
            k @ ..=12 => self.mul_digits::<12>(a, b, k),
            k => self.mul_digits::<MAX_ODD_DEGREE>(a, b, k),
        }
    }

    fn mul_bits(&self, a: u64, b: u64) -> u64 {
        let k = self.overflow.len();
        (0..k).rev().fold(0, |product, bit| {
            let carry = product >> (k - 1);
            let shifted = (product ^ carry << (k - 1)) << 1;
            shifted ^ (carry * self.overflow_label) ^ ((b >> bit & 1) * a)
        })
    }

    #[inline(always)]
    fn mul_digits<const N: usize>(&self, a: u64, b: u64, k: usize) -> u64 {
        // From k = 3 on p is below 2^22, so sums of products need no reduction on the way.
        let term = |x: u64, y: u64| if N == 2 { self.p.rem(x * y) } else { x * y };
        let (a, b) = (self.digits::<N>(a, k), self.digits::<N>(b, k));
        let mut buffer = [[0; N]; 2];
        let product = buffer.as_flattened_mut();
        let accumulate = |sums: &mut [u64], factors: &[u64], c: u64| {
            sums.iter_mut().zip(factors).for_each(|(sum, &factor)| *sum += term(c, factor));
        };
        for (i, &c) in a[..k].iter().enumerate() {
            accumulate(&mut product[i..i + k], &b, c);
        }
        for i in (0..k - 1).rev() {
            let c = self.p.rem(product[i + k]);
            accumulate(&mut product[i..i + k], &self.overflow[..k], c);
        }
        product[..k].iter().rev().fold(0, |label, &sum| label * self.p.value() + self.p.rem(sum))
    }

    #[inline(always)]
    fn digits<const N: usize>(&self, mut label: u64, k: usize) -> [u64; N] {
        let mut digits = [0; N];
        for digit in &mut digits[..k] {
            (label, *digit) = self.p.div_rem(label);
        }
        digits
    }

    pub(crate) fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        power
    }

    /// Whether x has the order p^k − 1, whose prime factors are given. The ring is then a field.
    pub(crate) fn is_primitive(&self, primes: &[u64]) -> bool {
        let order = self.largest_label();
        self.pow(self.x(), order) == 1
            && primes.iter().all(|prime| self.pow(self.x(), order / prime) != 1)
    }
}

/// The monic polynomials of degree k ≥ 2 over F_p whose roots have the norm `norm`, in Conway's
/// order: x^k − a₁x^(k−1) + a₂x^(k−2) − … + (−1)^k a_k, by (a₁, …, a_k) lexicographically.
pub(crate) fn conway_order(p: u64, k: u32, norm: u64) -> impl Iterator<Item = Vec<u64>> {
    (0..p.pow(k - 1)).map(move |index| {
        let digits = (0..k - 1).map(|place| index / p.pow(place) % p);
        let unsigned = [norm].into_iter().chain(digits).chain([1]);
        unsigned.zip(0..).map(|(a, i)| if (k - i) % 2 == 1 { (p - a) % p } else { a }).collect()
    })
}
