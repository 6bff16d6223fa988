//! `correct`, `local-list` and `test`.
