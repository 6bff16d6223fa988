//! The two relations on exponents from Section 2.4 of the paper.

/// Whether e ≤ₚ t: every base-`p` digit of `e` is at most that of `t`.
///
/// For a prime p these are the e for which x^e occurs in (x + 1)^t, by Lucas' theorem. A base
/// below 2 has no digits, and then this is e ≤ t.
///
/// ```
/// use liftcode_lifted::in_shadow;
///
/// assert!(in_shadow(0b1001, 0b1101, 2));
/// assert!(!in_shadow(0b0010, 0b1101, 2));
/// ```
pub fn in_shadow(mut e: u64, mut t: u64, p: u64) -> bool {
    while p >= 2 && e > 0 && e % p <= t % p {
        (e, t) = (e / p, t / p);
    }
    e == 0 || (p < 2 && e <= t)
}

/// a mod* q: 0 for a = 0, and otherwise the number in 1, …, q − 1 that is congruent to `a` modulo
/// q − 1. Then x^a and x^(a mod* q) are the same function on F_q. For q below 2 it is 0.
///
/// ```
/// use liftcode_lifted::mod_star;
///
/// assert_eq!([0, 15, 16, 30].map(|a| mod_star(a, 16)), [0, 15, 1, 15]);
/// ```
pub fn mod_star(a: u64, q: u64) -> u64 {
    if a == 0 || q < 2 { 0 } else { (a - 1) % (q - 1) + 1 }
}
