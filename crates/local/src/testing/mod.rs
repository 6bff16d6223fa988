//! Local tests: is the word a codeword, and is it near one?

mod line;
mod repaired;
mod tolerant;

pub use line::{LineTester, LineTesterBuilder};
pub use tolerant::{TolerantTester, TolerantTesterBuilder};
