//! Cleaning up after Ctrl-C.

use std::io;
use std::path::PathBuf;

/// From now on, an interrupt or a request to terminate removes `path` before it ends the process.
#[cfg(unix)]
pub(crate) fn remove_on_interrupt(path: PathBuf) -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
    // The thread stays to the end, since a signal whose handler is gone would be ignored.
    std::thread::Builder::new().stack_size(1 << 16).spawn(move || {
        for signal in signals.forever() {
            let _ = std::fs::remove_file(&path);
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    })?;
    Ok(())
}

/// Elsewhere an interrupt leaves the temporary file behind, and the final name untouched.
#[cfg(not(unix))]
pub(crate) fn remove_on_interrupt(_path: PathBuf) -> io::Result<()> {
    Ok(())
}
