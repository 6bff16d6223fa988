//! The line sweep: decodes the lines of one direction after another and writes the corrections back.
//!
//! `rounds` drives it. A `pass` decodes one parallel `class` with the `line` code and batched
//! `locator`s, `trust` picks the lines to believe, and the others go to a `ballot`.

mod ballot;
mod builder;
mod class;
mod decoder;
mod line;
mod locator;
mod pass;
mod rounds;
mod slices;
mod space;
#[cfg(test)]
mod tests;
mod trust;

pub use self::builder::SweepDecoderBuilder;
pub use self::decoder::{SweepDecoder, SweepWorkspace};
