//! Words and messages in files: text, `.npy` and raw bytes.

mod labels;

pub(crate) use labels::{Alphabet, Labels, Word};
