//! `protect`, `recover` and `read`.
