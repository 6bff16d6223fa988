//! Errors and exit statuses.

use std::fmt::{self, Display};
use std::process::ExitCode;
use std::{io, iter};

use liftcode_lifted as lifted;
use liftcode_rs as rs;

use crate::report::note;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// How a command that ran to its end turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Found or accepted: exit status 0.
    Success,
    /// Nothing found, rejected or unrecoverable: exit status 1.
    Failure,
}

impl Status {
    pub(crate) fn success_if(success: bool) -> Self {
        if success { Self::Success } else { Self::Failure }
    }
}

/// Why a command stopped early. `?` converts the error of any library.
#[derive(Debug)]
pub(crate) enum Error {
    /// Bad usage, bad input or over a limit: exit status 2.
    Refused(String),
    /// Whoever read our output has had enough, which needs no message.
    ClosedPipe,
}

impl Error {
    /// A refusal. The message names the value, the rule and what would work.
    pub(crate) fn new(message: impl Display) -> Self {
        Self::Refused(message.to_string())
    }

    /// Puts `subject`, such as the name of a file, before the message.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        match self {
            Self::Refused(message) => Self::Refused(format!("{subject}: {message}")),
            Self::ClosedPipe => Self::ClosedPipe,
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(message) => f.write_str(message),
            Self::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}

impl<E: std::error::Error + 'static> From<E> for Error {
    fn from(error: E) -> Self {
        convert(&error)
    }
}

fn convert(error: &(dyn std::error::Error + 'static)) -> Error {
    let closed = iter::successors(Some(error), |error| error.source())
        .filter_map(|error| error.downcast_ref::<io::Error>())
        .any(|error| error.kind() == io::ErrorKind::BrokenPipe);
    let over_budget = matches!(error.downcast_ref(), Some(rs::Error::OverBudget { .. }))
        || matches!(error.downcast_ref(), Some(lifted::Error::OverBudget { .. }));
    match (closed, over_budget) {
        (true, _) => Error::ClosedPipe,
        (_, true) => Error::new(format_args!("{error} (--memory-budget sets the budget)")),
        _ => Error::new(error),
    }
}

/// [`Error::about`] for results.
pub(crate) trait About<T> {
    fn about(self, subject: impl Display) -> Result<T>;
}

impl<T, E: Into<Error>> About<T> for std::result::Result<T, E> {
    fn about(self, subject: impl Display) -> Result<T> {
        self.map_err(|error| error.into().about(subject))
    }
}

/// Returns a refusal with a formatted message.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::error::Error::Refused(format!($($message)*)))
    };
}
pub(crate) use refuse;

/// Prints the error, if any, and picks the exit status.
pub(crate) fn exit_code(outcome: Result<Status>) -> ExitCode {
    match outcome {
        Ok(Status::Success) | Err(Error::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Status::Failure) => ExitCode::from(1),
        Err(Error::Refused(message)) => {
            note(format_args!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
