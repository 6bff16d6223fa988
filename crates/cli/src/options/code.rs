//! The options that name a code.

use std::path::PathBuf;

use clap::Args;

use super::number::{parse_power, parse_u64};

/// Everything about a code but its degree.
#[derive(Clone, Debug, Args)]
pub(crate) struct SpaceOptions {
    /// The size of the field, a prime power: 256 or 2^8
    #[arg(short = 'q', long, value_name = "Q", value_parser = parse_power, help_heading = "The code")]
    #[arg(display_order = 0)]
    pub(crate) field_size: u128,

    /// The number of variables. With 1 the code is plain Reed-Solomon of dimension d+1
    #[arg(short = 'm', long, value_name = "M", default_value_t = 2, help_heading = "The code")]
    pub(crate) variables: u32,

    /// With -m 1: a file of evaluation points [default: the whole field, in label order]
    #[arg(long, value_name = "FILE", help_heading = "The code")]
    pub(crate) points: Option<PathBuf>,

    /// Lift along all curves of at most this degree; 1 means lines
    #[arg(long, value_name = "C", default_value_t = 1, help_heading = "The code")]
    pub(crate) curve_degree: u32,

    /// Another defining polynomial: 0x11b, "x^8+x^4+x^3+x+1", or its value at x = p
    /// [default: the Conway polynomial]
    #[arg(long, value_name = "POLYNOMIAL", help_heading = "The code")]
    pub(crate) modulus: Option<String>,
}

#[derive(Clone, Debug, Args)]
pub(crate) struct CodeOptions {
    #[command(flatten)]
    pub(crate) space: SpaceOptions,

    /// The largest degree on a line
    #[arg(short, long, value_name = "D", value_parser = parse_u64, help_heading = "The code")]
    #[arg(display_order = 0)]
    pub(crate) degree: u64,
}
