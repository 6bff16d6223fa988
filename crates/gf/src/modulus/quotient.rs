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
    /// For odd p and k ≥ 5, `folds[j][i]` is digit j of x^(k+i).
    folds: Vec<[i16; MAX_ODD_DEGREE]>,
}

fn folds(p: Divisor, overflow: &[u64]) -> Vec<[i16; MAX_ODD_DEGREE]> {
    let k = overflow.len();
    let mut folds = vec![[0; MAX_ODD_DEGREE]; k];
    let mut power = overflow.to_vec();
    for i in 0..k - 1 {
        folds.iter_mut().zip(&power).for_each(|(row, &digit)| row[i] = digit as i16);
        power.rotate_right(1);
        let top = std::mem::take(&mut power[0]);
        power.iter_mut().zip(overflow).for_each(|(digit, c)| *digit = p.rem(*digit + top * c));
    }
    folds
}

impl Quotient {
    pub(crate) fn new(p: u64, modulus: &[u64]) -> Self {
        let overflow: Vec<u64> = modulus[..modulus.len() - 1].iter().map(|c| (p - c) % p).collect();
        let overflow_label = overflow.iter().rev().fold(0, |label, digit| label * p + digit);
        let divisor = Divisor::new(p);
        let folds =
            if p > 2 && overflow.len() >= 5 { folds(divisor, &overflow) } else { Vec::new() };
        Self { p: divisor, overflow, overflow_label, folds }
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
        // A constant width lets the compiler unroll or vectorise the loops.
        match self.overflow.len() {
            _ if self.p.value() == 2 => self.mul_bits(a, b),
            2 => self.mul_digits::<2>(a, b),
            3 => self.mul_digits::<3>(a, b),
            4 => self.mul_digits::<4>(a, b),
            k @ ..=8 => self.mul_short_digits::<8>(a, b, k),
            k @ ..=16 => self.mul_short_digits::<16>(a, b, k),
            k @ ..=24 => self.mul_short_digits::<24>(a, b, k),
            k => self.mul_short_digits::<MAX_ODD_DEGREE>(a, b, k),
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

    fn mul_digits<const K: usize>(&self, a: u64, b: u64) -> u64 {
        // From k = 3 on p is below 2^22, so sums of products need no reduction on the way.
        let term = |x: u64, y: u64| if K == 2 { self.p.rem(x * y) } else { x * y };
        let digits = |mut label| [(); K].map(|()| self.pop_digit(&mut label));
        let (a, b) = (digits(a), digits(b));
        let mut buffer = [[0; K]; 2];
        let product = buffer.as_flattened_mut();
        let accumulate = |sums: &mut [u64], factors: &[u64], c: u64| {
            sums.iter_mut().zip(factors).for_each(|(sum, &factor)| *sum += term(c, factor));
        };
        for (i, c) in a.into_iter().enumerate() {
            accumulate(&mut product[i..i + K], &b, c);
        }
        for i in (0..K - 1).rev() {
            let c = self.p.rem(product[i + K]);
            accumulate(&mut product[i..i + K], &self.overflow[..K], c);
        }
        self.label(product[..K].iter().copied())
    }

    /// From k = 5 on p is below 2^13, so each digit of the product is a dot product of 16-bit
    /// numbers, which every vector unit has. `N` is k, rounded up.
    fn mul_short_digits<const N: usize>(&self, mut a: u64, mut b: u64, k: usize) -> u64 {
        let dot = |x: &[i16], y: &[i16]| {
            x[..N].iter().zip(&y[..N]).map(|(&x, &y)| i32::from(x) * i32::from(y)).sum::<i32>()
                as u64
        };
        let (mut left, mut padded) = ([0; N], [[0; N]; 3]);
        let reversed = padded.as_flattened_mut();
        for i in 0..k {
            left[i] = self.pop_digit(&mut a) as i16;
            reversed[2 * N - i] = self.pop_digit(&mut b) as i16;
        }
        let coefficient = |power: usize| dot(&left, &reversed[2 * N - power..]);
        let mut high = [0; N];
        for (i, digit) in high[..k - 1].iter_mut().enumerate() {
            *digit = self.p.rem(coefficient(k + i)) as i16;
        }
        self.label((0..k).map(|j| coefficient(j) + dot(&high, &self.folds[j])))
    }

    #[inline(always)]
    fn pop_digit(&self, label: &mut u64) -> u64 {
        let digit;
        (*label, digit) = self.p.div_rem(*label);
        digit
    }

    /// The label with these digits, which may still need reducing, low digit first.
    #[inline(always)]
    fn label(&self, sums: impl DoubleEndedIterator<Item = u64>) -> u64 {
        sums.rev().fold(0, |label, sum| label * self.p.value() + self.p.rem(sum))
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
