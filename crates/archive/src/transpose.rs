//! Taking the columns out of a byte matrix.

/// Tiles of this side make every access use a whole cache line.
const TILE: usize = 64;

/// The columns of a matrix, each in one piece.
#[derive(Default)]
pub(crate) struct Columns {
    bytes: Vec<u8>,
    height: usize,
}

impl Columns {
    /// Loads the matrix whose row i is row `row(i)` of `rows`, for i below `height`.
    pub(crate) fn load(
        &mut self,
        rows: &[u8],
        width: usize,
        height: usize,
        row: impl Fn(usize) -> usize,
    ) {
        self.height = height;
        let stride = self.stride();
        self.bytes.resize(width * stride, 0);
        let mut tile = [[0; TILE]; TILE];
        for top in (0..height).step_by(TILE) {
            for left in (0..width).step_by(TILE) {
                let tile_width = TILE.min(width - left);
                for (i, line) in (top..height).zip(&mut tile) {
                    let source = &rows[row(i) * width + left..][..tile_width];
                    match source.first_chunk() {
                        Some(whole) => *line = *whole,
                        None => line[..tile_width].copy_from_slice(source),
                    }
                }
                transpose_tile(&mut tile);
                for (column, line) in (left..width).zip(&tile) {
                    self.bytes[column * stride + top..][..TILE].copy_from_slice(line);
                }
            }
        }
    }

    pub(crate) fn get(&self, column: usize) -> &[u8] {
        &self.bytes[column * self.stride()..][..self.height]
    }

    /// An odd number of tiles, so that the columns fall into different cache sets.
    fn stride(&self) -> usize {
        (self.height.div_ceil(TILE) | 1) * TILE
    }
}

/// Interleaving the bytes of a matrix's two halves rotates the bits of each byte's index by one
/// place. Six rotations swap the row with the column, and each compiles to vector shuffles.
fn transpose_tile(tile: &mut [[u8; TILE]; TILE]) {
    let mut other = [[0; TILE]; TILE];
    for _ in 0..TILE.ilog2() / 2 {
        interleave_halves(tile.as_flattened(), other.as_flattened_mut());
        interleave_halves(other.as_flattened(), tile.as_flattened_mut());
    }
}

#[inline]
fn interleave_halves(source: &[u8], target: &mut [u8]) {
    let (low, high) = source.split_at(source.len() / 2);
    for ((pair, &low), &high) in target.as_chunks_mut().0.iter_mut().zip(low).zip(high) {
        *pair = [low, high];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_equal_plain_indexing() {
        let mut columns = Columns::default();
        for (width, height) in [(1, 1), (3, 200), (64, 128), (65, 63), (130, 65), (2, 64)] {
            let rows: Vec<u8> = (0..width * height).map(|i| (i * i / 7 + i) as u8).collect();
            columns.load(&rows, width, height, |i| height - 1 - i);
            for column in 0..width {
                let plain = rows[column..].iter().step_by(width).rev();
                assert!(columns.get(column).iter().eq(plain), "{width} by {height}");
            }
        }
    }
}
