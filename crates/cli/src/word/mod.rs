//! Words and messages in files: text, `.npy` and raw bytes.

mod collector;
mod format;
mod labels;
mod read;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub(crate) use collector::Expected;
pub(crate) use format::{Format, Formats, has_extension};
pub(crate) use labels::{Alphabet, Labels, Word};
pub(crate) use read::Input;
pub(crate) use text::Polynomial;
pub(crate) use write::{Layout, WordOutput};
