//! The signals and the files that a command is started with.

#![allow(unsafe_code, reason = "process control, for which there are no safe calls")]

/// Keeps a write past `ulimit -f`, and refused memory, from ending the process by a signal. Lets a request to
/// stop end it even as process 1.
pub fn prepare_process() {
    crate::memory::watch_other_refusals();
    #[cfg(unix)]
    crate::signals::obey_as_first_process();
    #[cfg(unix)]
    // SAFETY: ignoring a signal installs no handler.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN)
    };
}

/// Before `main`, Rust puts `/dev/null` in the place of a closed standard output, and all output would be lost
/// in silence. This runs earlier, and puts a file there that cannot be written.
// SAFETY: the section lists functions of this type, and this one needs nothing but the C library.
#[cfg(target_os = "linux")]
#[unsafe(link_section = ".init_array")]
#[used]
static KEEP_OUTPUT_CLOSED: extern "C" fn() = {
    extern "C" fn keep_output_closed() {
        // SAFETY: the path is a C string, and the only file that is replaced is known to be closed.
        unsafe {
            if libc::fcntl(libc::STDOUT_FILENO, libc::F_GETFD) == -1 {
                libc::dup2(libc::open(c"/dev/null".as_ptr(), libc::O_RDONLY), libc::STDOUT_FILENO);
            }
        }
    }
    keep_output_closed
};
