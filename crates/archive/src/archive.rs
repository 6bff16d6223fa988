//! An open archive.

use std::fmt;
use std::io::{Read, Seek};
use std::ops::Range;

use crate::code::BlockCode;
use crate::decode::Decoders;
use crate::layout::Layout;
use crate::repair::Job;
use crate::source::Source;
use crate::{Header, Result, locate, pipeline};

/// An archive, perhaps damaged, to [check](Self::check), [recover](Self::recover),
/// [salvage](Self::salvage) or [read](Self::read) from. It is never written to.
///
/// Bytes that are cut off, or for which the system reports a bad sector, count as erasures.
pub struct Archive<R> {
    pub(crate) source: Source<R>,
    pub(crate) header: Header,
    pub(crate) code: BlockCode,
    pub(crate) layout: Layout,
    progress: Box<dyn Fn(f64) + Send + Sync>,
}

impl<R> Archive<R> {
    /// What the archive records about its code and its file.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The number of bytes read from the archive so far, those of the header included.
    pub fn bytes_touched(&self) -> u64 {
        self.source.touched()
    }

    /// Calls `progress` with the fraction done, after each group that is decoded.
    #[must_use]
    pub fn progress(self, progress: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Box::new(progress), ..self }
    }
}

impl<R: Read + Seek> Archive<R> {
    /// Finds and checks the header of the archive that starts at offset 0 of `input`.
    ///
    /// Pass a file as it is: buffering would only slow the many short reads of [`Self::read`].
    pub fn open(input: R) -> Result<Self> {
        let mut source = Source::new(input)?;
        let header = locate::find_header(&mut source)?;
        let code = BlockCode::new(header.variables, header.degree, header.salt)?;
        let layout = header.layout(code.shape);
        Ok(Self { source, header, code, layout, progress: Box::new(|_| ()) })
    }

    /// Reads and repairs these groups, and gives each to `take` in order.
    pub(crate) fn repair_groups(
        &mut self,
        groups: Range<u64>,
        mut take: impl FnMut(&Job) -> Result<()>,
    ) -> Result<()> {
        let Self { source, code, layout, progress, .. } = self;
        let decoders = Decoders::new(code)?;
        let (mut unread, mut done) = (groups.clone(), 0.0);
        pipeline::run(
            3 * layout.depth as usize * code.shape.rows,
            |job: &mut Job| {
                let Some(index) = unread.next() else { return Ok(false) };
                job.load(source, layout, layout.group(index)).map(|()| true)
            },
            |job| job.repair(&decoders),
            |job| {
                done += 1.0;
                progress(done / (groups.end - groups.start) as f64);
                take(job)
            },
        )
    }
}

impl<R> fmt::Debug for Archive<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Archive").field("header", &self.header).finish_non_exhaustive()
    }
}
