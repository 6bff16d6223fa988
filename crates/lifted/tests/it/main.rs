//! The integration tests of lifted codes.

mod soft;
mod sweep;
