//! Tests of the public API.

mod correct;
mod curves;
mod list;
mod npy;
mod oracle;
mod parameters;
mod repair;
mod support;
mod testing;
