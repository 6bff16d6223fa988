//! Passes over a whole archive.

use std::io::{self, Read, Seek, Write};

use crate::header::HeaderCode;
use crate::source::gap_bytes;
use crate::{Archive, Error, Report, Result, locate, slots};

/// Writes the file that `archive` protects. See [`Archive::recover`].
pub fn recover(archive: impl Read + Seek, output: impl Write) -> Result<Report> {
    Archive::open(archive)?.recover(output)
}

/// What [`Archive::salvage`] writes in place of lost bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fill {
    /// Zeros, so that every other byte has passed its checksum.
    #[default]
    Zeros,
    /// The bytes as the archive holds them. Those that the damage missed are right, but nothing
    /// tells which they are.
    Stored,
}

impl<R: Read + Seek> Archive<R> {
    /// Repairs everything in memory and only reports. Lost bytes are no error here.
    pub fn check(&mut self) -> Result<Report> {
        self.scan(io::sink(), None)
    }

    /// Writes the protected file, and verifies its BLAKE3 hash.
    ///
    /// If anything is lost, the error is [`Error::Unrecoverable`], with a full report. By then
    /// `output` may hold part of the file, so write to a temporary place and keep it on success.
    pub fn recover(&mut self, output: impl Write) -> Result<Report> {
        let report = self.scan(output, None)?;
        if report.is_recovered() { Ok(report) } else { Err(Error::Unrecoverable(report.into())) }
    }

    /// Writes all that can be recovered, each byte at its own offset, and reports what is lost.
    ///
    /// The output ends early where whole groups are cut off the archive's end.
    pub fn salvage(&mut self, output: impl Write, fill: Fill) -> Result<Report> {
        self.scan(output, Some(fill))
    }

    /// Without a `fill`, writing stops at the first loss.
    fn scan(&mut self, mut output: impl Write, fill: Option<Fill>) -> Result<Report> {
        let layout = self.layout;
        // The work is bounded by the input's real length, whatever the header claims.
        let present = layout.groups_within(self.source.length());
        let mut report = self.compare_headers()?;
        let mut hasher = blake3::Hasher::new();
        self.repair_groups(0..present, |job| {
            let range = layout.file_range(job.group());
            let data = job.data(&layout);
            if let Some(repairs) = job.repairs() {
                report.repairs.add(repairs);
                hasher.update(data);
            } else {
                report.lose(range);
            }
            match (fill, job.repairs()) {
                (None, _) if !report.is_recovered() => Ok(()),
                (Some(Fill::Zeros), None) => output.write_all(&vec![0; data.len()]),
                _ => output.write_all(data),
            }
            .map_err(Error::Write)
        })?;
        output.flush().map_err(Error::Write)?;

        if present < layout.group_count() {
            report.lose(layout.file_range(layout.group(present)).start..layout.file_length);
        }
        if report.is_recovered() && hasher.finalize() != self.header.hash {
            report.hash_mismatch = true;
            report.lose(0..layout.file_length);
        }
        Ok(report)
    }

    /// A report on all but the payload.
    fn compare_headers(&mut self) -> Result<Report> {
        let expected = HeaderCode::new()?.encode(&self.header)?;
        let (length, payload_length) = (self.source.length(), self.layout.payload_length());
        let count = slots::copy_count(payload_length);
        let present = locate::copies_within(length).take(count as usize).count() as u64;
        let mut report = Report {
            extra_bytes: length.saturating_sub(slots::archive_length(payload_length)),
            damaged_headers: count - present,
            ..Report::default()
        };
        report.repairs.missing_bytes = (count - present) * expected.len() as u64;
        for k in 0..present {
            let (copy, gaps) = locate::read_copy(&mut self.source, k)?;
            let is_wrong =
                |&i: &usize| copy[i] != expected[i] && !gaps.iter().any(|gap| gap.contains(&i));
            let wrong = (0..copy.len()).filter(is_wrong).count() as u64;
            report.repairs.wrong_bytes += wrong;
            report.repairs.missing_bytes += gap_bytes(&gaps);
            report.damaged_headers += u64::from(wrong > 0 || !gaps.is_empty());
        }
        Ok(report)
    }
}
