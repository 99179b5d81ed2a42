//! Signals. They end the process at once, until there may be a draft to remove first.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// The signal that has come, or 0.
static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From now on Ctrl-C and `kill` wait for [`obey`], and a file that grows too large is an ordinary error.
pub fn catch() -> io::Result<()> {
    #[cfg(unix)]
    flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
    for signal in [SIGINT, SIGTERM] {
        flag::register_usize(signal, Arc::clone(&CAUGHT), signal as usize)?;
    }
    Ok(())
}

/// If a signal has come, cleans up and ends the process as the signal would have.
pub fn obey<Guard>(clean_up: impl FnOnce() -> Guard) {
    let signal = CAUGHT.load(SeqCst) as i32;
    if signal != 0 {
        let _guard = clean_up();
        let _ = low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal);
    }
}
