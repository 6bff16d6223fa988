//! Schoolbook arithmetic on labels, which shares no code with the library.

use liftcode_gf::AnyField;

/// F_p\[x\]/(modulus).
pub(crate) struct Reference {
    p: u128,
    modulus: Vec<u64>,
}

impl Reference {
    pub(crate) fn new(p: u64, modulus: Vec<u64>) -> Self {
        Self { p: p.into(), modulus }
    }

    pub(crate) fn of(field: &AnyField) -> Self {
        Self::new(field.characteristic(), field.modulus())
    }

    fn digits(&self, label: u64) -> Vec<u128> {
        let quotients = std::iter::successors(Some(u128::from(label)), |rest| Some(rest / self.p));
        quotients.take(self.modulus.len() - 1).map(|rest| rest % self.p).collect()
    }

    fn label(&self, digits: impl DoubleEndedIterator<Item = u128>) -> u64 {
        digits.rev().fold(0, |label, digit| label * self.p + digit % self.p) as u64
    }

    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.label(self.digits(a).into_iter().zip(self.digits(b)).map(|(a, b)| a + b))
    }

    /// Horner's rule on the digits of `b`.
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        let a = self.digits(a);
        let mut product = vec![0; a.len()];
        for digit in self.digits(b).into_iter().rev() {
            product.insert(0, 0);
            let top = self.p - product.pop().unwrap();
            for ((sum, a), &c) in product.iter_mut().zip(&a).zip(&self.modulus) {
                *sum = (*sum + a * digit + top * u128::from(c)) % self.p;
            }
        }
        self.label(product.into_iter())
    }

    pub(crate) fn pow(&self, a: u64, exponent: u64) -> u64 {
        match exponent {
            0 => 1,
            _ if exponent % 2 == 1 => self.mul(a, self.pow(a, exponent - 1)),
            _ => self.pow(self.mul(a, a), exponent / 2),
        }
    }

    pub(crate) fn evaluate(&self, coefficients: &[u64], x: u64) -> u64 {
        coefficients.iter().rev().fold(0, |sum, &c| self.add(self.mul(sum, x), c))
    }
}

/// The distinct prime factors, by trial division.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while divisor * divisor <= n {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            n /= divisor;
        } else {
            divisor += 1;
        }
    }
    primes.extend((n > 1).then_some(n));
    primes.dedup();
    primes
}

pub(crate) fn primes_below(bound: u64) -> impl Iterator<Item = u64> {
    (2..bound).filter(|&n| prime_factors(n) == [n])
}
