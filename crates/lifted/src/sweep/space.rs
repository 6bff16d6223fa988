//! The space F_q^m as positions: sums of points, and translates of a word.

/// The shape of F_q^m. The base-p digits of a position are its coordinates over F_p, so points
/// add digit by digit.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Space {
    pub(super) characteristic: usize,
    /// q, the number of points on a line.
    pub(super) order: usize,
    /// q^m.
    pub(super) length: usize,
}

impl Space {
    /// The number of lines in a parallel class.
    pub(super) fn lines(&self) -> usize {
        self.length / self.order
    }

    /// The number of parallel classes.
    pub(super) fn directions(&self) -> usize {
        (self.length - 1) / (self.order - 1)
    }

    #[inline]
    pub(super) fn add(&self, a: usize, b: usize) -> usize {
        if self.characteristic == 2 { a ^ b } else { self.digitwise(a, b, 1) }
    }

    #[inline]
    pub(super) fn sub(&self, a: usize, b: usize) -> usize {
        if self.characteristic == 2 { a ^ b } else { self.digitwise(a, b, self.characteristic - 1) }
    }

    /// a + factor · b.
    fn digitwise(&self, mut a: usize, mut b: usize, factor: usize) -> usize {
        let p = self.characteristic;
        let (mut sum, mut weight) = (0, 1);
        while b > 0 {
            sum += (a % p + b % p * factor) % p * weight;
            (a, b, weight) = (a / p, b / p, weight * p);
        }
        sum + a * weight
    }

    /// `dst[i] = src[i + shift]`, where the sum is that of points and the length is a power of p.
    pub(super) fn translate<E: Copy>(&self, dst: &mut [E], src: &[E], shift: usize) {
        let p = self.characteristic;
        if shift == 0 {
            dst.copy_from_slice(src);
        } else if p == 2 && src.len() >= GROUP {
            translate_binary(dst, src, shift);
        } else if src.len() == p {
            let (front, back) = dst.split_at_mut(p - shift);
            front.copy_from_slice(&src[shift..]);
            back.copy_from_slice(&src[..shift]);
        } else {
            let size = src.len() / p;
            for (digit, block) in dst.chunks_exact_mut(size).enumerate() {
                let start = (digit + shift / size) % p * size;
                self.translate(block, &src[start..][..size], shift % size);
            }
        }
    }
}

/// Binary translation moves whole groups of this many symbols, and shuffles within each.
const GROUP: usize = 16;

fn translate_binary<E: Copy>(dst: &mut [E], src: &[E], shift: usize) {
    let (dst, src) = (dst.as_chunks_mut().0, src.as_chunks().0);
    // A shuffle that is known at compile time becomes a few vector instructions.
    macro_rules! by_low_bits {
        ($($low:literal)*) => {
            match shift % GROUP {
                $($low => shuffle_groups::<E, $low>(dst, src, shift / GROUP),)*
                _ => shuffle_groups::<E, 0>(dst, src, shift / GROUP),
            }
        };
    }
    by_low_bits!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
}

#[inline(never)]
fn shuffle_groups<E: Copy, const LOW: usize>(
    dst: &mut [[E; GROUP]],
    src: &[[E; GROUP]],
    high: usize,
) {
    for (index, group) in dst.iter_mut().enumerate() {
        let source = &src[index ^ high];
        for i in 0..GROUP {
            group[i] = source[i ^ LOW];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Space;

    #[test]
    fn translation_is_addition_of_points() {
        for (p, digits) in [(2, 1), (2, 3), (2, 6), (3, 3), (7, 1), (5, 2)] {
            let length = usize::pow(p, digits);
            let space = Space { characteristic: p, order: p, length };
            let points: Vec<usize> = (0..length).collect();
            let mut moved = points.clone();
            for shift in 0..length {
                space.translate(&mut moved, &points, shift);
                for (point, &sum) in moved.iter().enumerate() {
                    for weight in (0..digits).map(|digit| p.pow(digit)) {
                        assert_eq!(sum / weight % p, (point / weight + shift / weight) % p);
                    }
                    assert_eq!((space.add(point, shift), space.sub(sum, shift)), (sum, point));
                }
            }
        }
    }
}
