//! End-to-end tests of the `liftcode` binary.

mod archive;
mod local;
mod simulate;
mod support;
