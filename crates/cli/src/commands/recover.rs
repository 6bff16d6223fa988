//! `liftcode recover`.

use clap::Args;

use crate::error::{Result, Status, refuse};
use crate::options::Global;

#[derive(Debug, Args)]
pub(crate) struct Arguments {}

pub(crate) fn run(_arguments: Arguments, _global: &Global) -> Result<Status> {
    refuse!("this build has no recover command")
}
