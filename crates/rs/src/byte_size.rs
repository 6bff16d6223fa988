//! Amounts of memory, for messages.

use std::fmt;

/// A number of bytes that prints in binary units, as errors about memory budgets do.
///
/// ```
/// assert_eq!(liftcode_rs::ByteSize(3 << 29).to_string(), "1.5 GiB");
/// assert_eq!(liftcode_rs::ByteSize(1000).to_string(), "1000 bytes");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSize(pub u128);

impl fmt::Display for ByteSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
        let power = (self.0.max(1).ilog2() as usize / 10).min(UNITS.len() - 1);
        let value = format!("{:.1}", self.0 as f64 / 1024f64.powi(power as i32));
        f.pad(&format!("{} {}", value.trim_end_matches(".0"), UNITS[power]))
    }
}
