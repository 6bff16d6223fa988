//! Number theory on 64-bit integers.

/// The first twelve primes. As Miller-Rabin bases they decide primality for every `u64`.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub(crate) const fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

pub(crate) const fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1 % modulus;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, modulus);
        }
        base = mul_mod(base, base, modulus);
        exponent >>= 1;
    }
    power
}

/// Exact, and `const` so that a fixed field can check its characteristic when it is compiled.
pub(crate) const fn is_prime(n: u64) -> bool {
    let mut index = 0;
    while index < SMALL_PRIMES.len() {
        let base = SMALL_PRIMES[index];
        if n < 2 || n.is_multiple_of(base) {
            return n == base;
        }
        if !is_strong_probable_prime(n, base) {
            return false;
        }
        index += 1;
    }
    true
}

const fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let mut twos = (n - 1).trailing_zeros();
    let mut power = pow_mod(base, (n - 1) >> twos, n);
    if power == 1 {
        return true;
    }
    while twos > 1 && power != n - 1 {
        power = mul_mod(power, power, n);
        twos -= 1;
    }
    power == n - 1
}

/// The distinct primes that divide `n`, in rising order. 0 and 1 have none.
pub(crate) fn prime_factors(n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let divisor = proper_divisor(n);
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// A proper divisor of the composite `n`.
fn proper_divisor(n: u64) -> u64 {
    const TRIAL_LIMIT: u64 = 256;
    (2..TRIAL_LIMIT)
        .find(|&divisor| n.is_multiple_of(divisor))
        .or_else(|| Some(n.isqrt()).filter(|root| root * root == n))
        .or_else(|| (1..n).find_map(|shift| pollard_rho(n, shift)))
        .expect("some shift splits a composite")
}

/// Pollard's rho on x² + `shift`, with one gcd for each batch of steps.
fn pollard_rho(n: u64, shift: u64) -> Option<u64> {
    let step =
        |x: u64| ((u128::from(x) * u128::from(x) + u128::from(shift)) % u128::from(n)) as u64;
    let (mut slow, mut fast) = (2, 2);
    let mut batch = 64;
    loop {
        let start = (slow, fast);
        let mut product = 1;
        for _ in 0..batch {
            (slow, fast) = (step(slow), step(step(fast)));
            product = mul_mod(product, slow.abs_diff(fast), n);
        }
        match gcd(product, n) {
            1 => {}
            divisor if divisor < n => return Some(divisor),
            _ if batch == 1 => return None,
            // The batch swallowed every factor: go through it again step by step.
            _ => ((slow, fast), batch) = (start, 1),
        }
    }
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The least generator of the units modulo the prime `p`.
pub(crate) fn primitive_root(p: u64) -> u64 {
    let primes = prime_factors(p - 1);
    (1..p)
        .find(|&g| primes.iter().all(|prime| pow_mod(g, (p - 1) / prime, p) != 1))
        .expect("the units of a prime field are cyclic")
}

/// Division by a fixed number below 2^63, without a division instruction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisor {
    value: u64,
    reciprocal: u64,
}

impl Divisor {
    pub(crate) fn new(value: u64) -> Self {
        Self { value, reciprocal: u64::MAX / value }
    }

    #[inline]
    pub(crate) fn value(self) -> u64 {
        self.value
    }

    #[inline]
    pub(crate) fn div_rem(self, n: u64) -> (u64, u64) {
        // The estimate is the quotient, or one less.
        let estimate = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n - estimate * self.value;
        (estimate + u64::from(rest >= self.value), rest.min(rest.wrapping_sub(self.value)))
    }

    #[inline]
    pub(crate) fn rem(self, n: u64) -> u64 {
        self.div_rem(n).1
    }
}
