//! Matrix transposition.

/// The side of the square that is turned in one piece.
const TILE: usize = 16;

/// `target[j * target_stride + i] = source[i * source_stride + j]`, for each row i and column j.
pub(crate) fn transpose<E: Copy>(
    source: &[E],
    source_stride: usize,
    target: &mut [E],
    target_stride: usize,
    [rows, columns]: [usize; 2],
) {
    for top in (0..rows).step_by(TILE) {
        for left in (0..columns).step_by(TILE) {
            let source = &source[top * source_stride + left..];
            let target = &mut target[left * target_stride + top..];
            if top + TILE <= rows && left + TILE <= columns {
                transpose_tile(source, source_stride, target, target_stride);
                continue;
            }
            for i in 0..TILE.min(rows - top) {
                for j in 0..TILE.min(columns - left) {
                    target[j * target_stride + i] = source[i * source_stride + j];
                }
            }
        }
    }
}

/// Four perfect shuffles swap the row and column bits of an index, and compile to vector unpacks.
#[inline]
fn transpose_tile<E: Copy>(
    source: &[E],
    source_stride: usize,
    target: &mut [E],
    target_stride: usize,
) {
    let mut tile = [source[0]; TILE * TILE];
    for (i, row) in tile.chunks_exact_mut(TILE).enumerate() {
        row.copy_from_slice(&source[i * source_stride..][..TILE]);
    }
    let mut spare = tile;
    for _ in 0..TILE.ilog2() / 2 {
        shuffle(&tile, &mut spare);
        shuffle(&spare, &mut tile);
    }
    for (j, row) in tile.chunks_exact(TILE).enumerate() {
        target[j * target_stride..][..TILE].copy_from_slice(row);
    }
}

#[inline(never)]
fn shuffle<E: Copy>(source: &[E; TILE * TILE], target: &mut [E; TILE * TILE]) {
    let half = source.len() / 2;
    for i in 0..half {
        target[2 * i] = source[i];
        target[2 * i + 1] = source[half + i];
    }
}
