//! Cleaning up after Ctrl-C.

use std::io;
use std::path::PathBuf;

/// From now on, an interrupt or a request to terminate removes `path` before it ends the process.
#[cfg(unix)]
pub(crate) fn remove_on_interrupt(path: PathBuf) -> io::Result<()> {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    // Under `nohup`, which takes the terminal away, a hangup must stay ignored.
    let hangup = io::stderr().is_terminal().then_some(SIGHUP);
    let caught = [SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hangup);
    let mut signals = signal_hook::iterator::Signals::new(caught)?;
    // The thread stays to the end, since a signal whose handler is gone would be ignored.
    std::thread::Builder::new().stack_size(1 << 16).spawn(move || {
        // Past the limit on file sizes the write fails, and is reported as on a full disk.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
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
