//! Cutting a stream of unknown length into the groups that [`Layout`](crate::layout::Layout) gives.

use std::io::Read;
use std::mem;

use crate::layout::{Group, Shape};
use crate::{Error, Result};

/// Replaces `buffer` by the next `limit` bytes of `input`, or by all that is left.
pub(crate) fn read_up_to(input: impl Read, limit: usize, buffer: &mut Vec<u8>) -> Result<()> {
    buffer.clear();
    buffer.reserve_exact(limit);
    input.take(limit as u64).read_to_end(buffer).map(drop).map_err(Error::Read)
}

/// Reads one group ahead, since the last group takes in what would not make a group of its own.
pub(crate) struct Splitter<R> {
    input: R,
    shape: Shape,
    depth: usize,
    next_block: u64,
    /// The data of the next group, or `None` after the last.
    ahead: Option<Vec<u8>>,
}

impl<R: Read> Splitter<R> {
    pub(crate) fn new(mut input: R, shape: Shape, depth: usize) -> Result<Self> {
        let mut ahead = Vec::new();
        read_up_to(&mut input, depth * shape.data_rows(), &mut ahead)?;
        Ok(Self { input, shape, depth, next_block: 0, ahead: Some(ahead) })
    }

    /// Replaces `data` by the bytes of the next group, without padding.
    pub(crate) fn next_group(&mut self, data: &mut Vec<u8>) -> Result<Option<Group>> {
        let Some(mut ahead) = self.ahead.take() else { return Ok(None) };
        mem::swap(data, &mut ahead);
        let full = self.depth * self.shape.data_rows();
        // A terminal would go on after the end of the input.
        let limit = if data.len() == full { full } else { 0 };
        read_up_to(&mut self.input, limit, &mut ahead)?;
        if ahead.len() > full - self.shape.data_rows() {
            self.ahead = Some(ahead);
        } else {
            data.extend(ahead);
        }
        let width = self.shape.blocks(data.len() as u64);
        let group = Group { first_block: self.next_block, width: width as usize };
        self.next_block += width;
        Ok(Some(group))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::Layout;

    #[test]
    fn a_stream_splits_as_the_layout_says() {
        let shape = Shape { rows: 64, message_rows: 19 };
        for (depth, length) in (1..5).flat_map(|depth| (0..50).map(move |length| (depth, length))) {
            let file: Vec<u8> = (0..length).collect();
            let layout = Layout { shape, depth: depth as u64, file_length: length.into() };
            let mut splitter = Splitter::new(&file[..], shape, depth).unwrap();
            let mut data = Vec::new();
            for expected in (0..layout.group_count()).map(|index| layout.group(index)) {
                let group = splitter.next_group(&mut data).unwrap().unwrap();
                assert_eq!(
                    (group.first_block, group.width),
                    (expected.first_block, expected.width)
                );
                assert!(data.iter().map(|&byte| u64::from(byte)).eq(layout.file_range(expected)));
            }
            assert!(splitter.next_group(&mut data).unwrap().is_none());
        }
    }
}
