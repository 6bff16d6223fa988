//! Finds a transform whose domain holds some given points, and the slot of each.

use liftcode_gf::Field;

use crate::PolyRing;
use crate::transform::{Basis, Echelon, Transform, ceil_log2};

/// A transform wins while its domain has at most 2^this times as many points as the set.
const LOG_SPARSEST: usize = 4;

/// A transform and the slots of two or more `points`. In a multiplicative domain, zero gets the
/// number after the last slot.
pub(super) fn find<F: Field>(
    ring: &PolyRing<F>,
    points: &[F::Element],
) -> Option<(Transform<F>, Vec<usize>)> {
    let levels = ring.log_capacity().min(points.len().ilog2() as usize + LOG_SPARSEST);
    if ceil_log2(points.len() - 1) > levels || levels == 0 {
        return None;
    }
    match ring.is_binary() {
        true => find_subspace(&ring.field, points, levels),
        false if is_geometric(&ring.field, points) => find_progression(&ring.field, points, levels),
        false => find_subgroup(&ring.field, points, levels),
    }
}

fn find_subspace<F: Field>(
    field: &F,
    points: &[F::Element],
    most_levels: usize,
) -> Option<(Transform<F>, Vec<usize>)> {
    let degree = field.degree() as usize;
    let label = |x| field.try_label(x).unwrap_or(0);
    // Starting from the least label, a run of consecutive labels gets consecutive slots.
    let offset = *points.iter().min_by_key(|&&x| label(x))?;
    let differences = || points.iter().map(|&x| label(x) ^ label(offset));

    let (mut span, mut vectors) = (Echelon::default(), Vec::new());
    let mut covered = 0u64;
    for difference in differences() {
        // `covered` has the single bits that are known to lie in the span.
        if difference & !covered != 0 && span.insert(difference, 0) {
            vectors.push(difference);
            if vectors.len() > most_levels {
                return None;
            }
            let bits = (0..degree).map(|i| 1 << i);
            covered = bits.filter(|&bit| span.reduce(bit, 0).0 == 0).sum();
        }
    }
    let rank = vectors.len();
    let standard = Basis::standard(field);
    let basis = if standard.vectors()[..rank].iter().all(|&v| span.reduce(label(v), 0).0 == 0) {
        standard
    } else {
        vectors.extend((0..degree).map(|i| 1 << i).filter(|&bit| span.insert(bit, 0)));
        Basis::new(field, vectors.into_iter().filter_map(|v| field.element(v)).collect())
    };

    let coordinates = coordinate_tables(basis.vectors().iter().map(|&v| label(v)), degree);
    let slot = |difference: u64| {
        let bytes = coordinates.iter().zip(difference.to_le_bytes());
        bytes.fold(0, |slot, (table, byte)| slot ^ table[usize::from(byte)]) as usize
    };
    Some((Transform::additive(field, basis, offset, rank), differences().map(slot).collect()))
}

/// For each byte of a label, the coordinates of its values in a basis.
fn coordinate_tables(basis: impl Iterator<Item = u64>, degree: usize) -> Vec<[u64; 256]> {
    let mut echelon = Echelon::default();
    for (i, vector) in basis.enumerate() {
        echelon.insert(vector, 1 << i);
    }
    let mut tables = vec![[0; 256]; degree.div_ceil(8)];
    for bit in 0..degree {
        let (table, half) = (&mut tables[bit / 8], 1 << (bit % 8));
        let coordinates = echelon.reduce(1 << bit, 0).1;
        (0..half).for_each(|byte| table[half + byte] = table[byte] ^ coordinates);
    }
    tables
}

fn is_geometric<F: Field>(field: &F, points: &[F::Element]) -> bool {
    field.inv(points[0]).filter(|_| points[1] != field.zero()).is_some_and(|inverse| {
        let mut next = points[..points.len() - 1].to_vec();
        field.scale(&mut next, field.mul(points[1], inverse));
        next == points[1..]
    })
}

/// A slot with its bits reversed is a discrete logarithm, so two points settle all others.
fn find_progression<F: Field>(
    field: &F,
    points: &[F::Element],
    most_levels: usize,
) -> Option<(Transform<F>, Vec<usize>)> {
    let (transform, slots) = find_subgroup(field, &points[..2], most_levels)?;
    let reverse = |n: usize| n.reverse_bits() >> (usize::BITS as usize - transform.log_size());
    let (first, step) = (reverse(slots[0]), reverse(slots[1]).wrapping_sub(reverse(slots[0])));
    let slots =
        (0..points.len()).map(|i| reverse(first.wrapping_add(step.wrapping_mul(i)))).collect();
    Some((transform, slots))
}

fn find_subgroup<F: Field>(
    field: &F,
    points: &[F::Element],
    most_levels: usize,
) -> Option<(Transform<F>, Vec<usize>)> {
    const CHUNK: usize = 512;
    let zero = field.zero();
    let offset = *points.iter().find(|&&x| x != zero)?;

    // On a coset of the subgroup of order 2^r, and nowhere else, x^(2^r) is the same.
    let mut levels = 1;
    for chunk in points.chunks(CHUNK) {
        let (mut powers, mut copy, mut expected) = (chunk.to_vec(), chunk.to_vec(), offset);
        for level in 1.. {
            copy.copy_from_slice(&powers);
            field.mul_pointwise(&mut powers, &copy);
            expected = field.mul(expected, expected);
            if level >= levels && powers.iter().all(|&x| x == expected || x == zero) {
                levels = level;
                break;
            }
            if level == most_levels {
                return None;
            }
        }
    }
    let is_subgroup = field.pow(offset, 1 << levels) == field.one();
    let transform =
        Transform::multiplicative(field, if is_subgroup { field.one() } else { offset }, levels);

    // From the top down, x^(2^l) tells in which half of its block a point lies.
    let mut slots = vec![0; points.len()];
    for (chunk, slots) in points.chunks(CHUNK).zip(slots.chunks_mut(CHUNK)) {
        let mut powers = chunk.to_vec();
        for level in 1..levels {
            powers.extend_from_within((level - 1) * chunk.len()..);
            let (lower, square) = powers[(level - 1) * chunk.len()..].split_at_mut(chunk.len());
            field.mul_pointwise(square, lower);
        }
        for (level, powers) in powers.chunks(chunk.len()).enumerate().rev() {
            let twiddles = transform.twiddles(level);
            for (slot, &power) in slots.iter_mut().zip(powers) {
                *slot = 2 * *slot + usize::from(power != twiddles[*slot]);
            }
        }
        slots
            .iter_mut()
            .zip(chunk)
            .filter(|(_, x)| **x == zero)
            .for_each(|(slot, _)| *slot = 1 << levels);
    }
    Some((transform, slots))
}
