//! Repairing one group, codeword by codeword.

use std::io::{Read, Seek};

use crate::Result;
use crate::columns::Columns;
use crate::decode::{Decoders, Effort, Received, Workspace};
use crate::layout::{Group, Layout};
use crate::report::Repairs;
use crate::source::{Gaps, Source, gap_bytes};

/// One group on its way from stored rows to checked data.
#[derive(Default)]
pub(crate) struct Job {
    group: Group,
    rows: Vec<u8>,
    gaps: Gaps,
    words: Columns,
    /// Transposing the rows a second time is quicker than picking these out of the words.
    messages: Columns,
    workspace: Workspace,
    repairs: Option<Repairs>,
}

impl Job {
    pub(crate) fn group(&self) -> Group {
        self.group
    }

    /// What was repaired, or `None` if the group is lost.
    pub(crate) fn repairs(&self) -> Option<Repairs> {
        self.repairs
    }

    /// The group's part of the file. It is right unless the group is lost.
    pub(crate) fn data(&self, layout: &Layout) -> &[u8] {
        let range = layout.file_range(self.group);
        &self.rows[..(range.end - range.start) as usize]
    }

    pub(crate) fn load<R: Read + Seek>(
        &mut self,
        source: &mut Source<R>,
        layout: &Layout,
        group: Group,
    ) -> Result<()> {
        let shape = layout.shape;
        self.group = group;
        self.rows.resize(shape.rows * group.width, 0);
        self.gaps.clear();
        for rows in [0..shape.body_rows(), shape.body_rows()..shape.rows] {
            let offset = layout.row_offset(group, rows.start);
            let part = rows.start * group.width..rows.end * group.width;
            source.read_payload(offset, &mut self.rows, part, &mut self.gaps)?;
        }
        Ok(())
    }

    pub(crate) fn repair(&mut self, decoders: &Decoders<'_>) -> Result<()> {
        let (code, width) = (decoders.code(), self.group.width);
        let is_zero = |(_, row): &(usize, &[u8])| row.iter().all(|&byte| byte == 0);
        let zero_rows = self.rows.chunks_exact(width).enumerate().filter(is_zero);
        let suspects: Vec<usize> = zero_rows.map(|(row, _)| code.position(row)).collect();
        code.toggle_mask(self.group, &mut self.rows);
        self.words.load(code.lifted.field(), &self.rows, width, code.shape.rows, |position| {
            code.row(position)
        });
        self.messages.load(
            code.lifted.field(),
            &self.rows,
            width,
            code.shape.message_rows,
            |row| row,
        );

        self.repairs = None;
        let mut repairs = Repairs { missing_bytes: gap_bytes(&self.gaps), ..Repairs::default() };
        let mut codeword = vec![0; code.shape.rows];
        for (column, block) in (0..width).zip(self.group.first_block..) {
            let word = self.words.get(column);
            let mut erasures: Vec<usize> =
                erased_rows(&self.gaps, width, column).map(|row| code.position(row)).collect();
            erasures.sort_unstable();
            let received = Received { block, word, erasures: &erasures };
            if decoders.is_undamaged(&received, self.messages.get(column), &mut self.workspace) {
                continue;
            }
            // A codeword holds every `width`-th byte, so with one the whole group is lost.
            let Some(effort) =
                decoders.decode(&received, &suspects, &mut codeword, &mut self.workspace)?
            else {
                return Ok(());
            };

            for position in differences(word, &codeword) {
                self.rows[code.row(position) * width + column] = codeword[position];
                repairs.wrong_bytes += u64::from(erasures.binary_search(&position).is_err());
            }
            match effort {
                Effort::Global => repairs.decoded_blocks += 1,
                Effort::Sweep => repairs.swept_blocks += 1,
            }
        }
        self.repairs = Some(repairs);
        Ok(())
    }
}

/// The rows whose byte in `column` falls in a gap.
fn erased_rows(gaps: &Gaps, width: usize, column: usize) -> impl Iterator<Item = usize> {
    let rows_before = move |offset: usize| offset.saturating_sub(column).div_ceil(width);
    gaps.iter().flat_map(move |gap| rows_before(gap.start)..rows_before(gap.end))
}

/// The positions at which two words differ. Their length is a multiple of 16.
fn differences(a: &[u8], b: &[u8]) -> impl Iterator<Item = usize> {
    let chunks = a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0).enumerate();
    let unequal = chunks.filter(|(_, (a, b))| a != b);
    unequal.flat_map(|(i, (a, b))| (0..16).filter(|&j| a[j] != b[j]).map(move |j| 16 * i + j))
}
