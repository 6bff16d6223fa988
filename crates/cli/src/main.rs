//! The `liftcode` command.

fn main() {}
