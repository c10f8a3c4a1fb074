//! Running one command within limits, and leaving nothing of it behind.
//!
//! One `poll` waits for output, for the command's end, for the deadline and for an interrupt.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};
use std::sync::{LazyLock, Once};
use std::thread;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{Errno, retry_on_intr};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

use crate::{Breakdown, Limits};

/// Once written to, this stays readable, and so wakes every `poll` from then on.
static INTERRUPT: LazyLock<io::Result<(PipeReader, PipeWriter)>> = LazyLock::new(io::pipe);
static INTERRUPTED: Once = Once::new();

/// Ends every command that an [`Implementation`](crate::Implementation) is running, now or later.
/// Their observations fail with [`io::ErrorKind::Interrupted`].
///
/// Each command has a process group of its own, which Ctrl-C does not reach, so call this then.
pub fn interrupt() {
    if let Ok((_, writer)) = &*INTERRUPT {
        // One byte always fits in an empty pipe.
        INTERRUPTED.call_once(|| drop({ writer }.write_all(&[0])));
    }
}

pub(crate) fn is_interrupted() -> bool {
    INTERRUPTED.is_completed()
}

/// What a command wrote, and its exit code or why it has none.
pub(super) struct Captured {
    pub exit: Result<i32, Breakdown>,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

impl Captured {
    pub fn not_started(why: impl Display) -> Self {
        let exit = Err(Breakdown::NotStarted(why.to_string()));
        Self { exit, stdout: Vec::new(), stderr: Vec::new() }
    }
}

pub(super) fn capture(mut command: Command, limits: Limits) -> io::Result<Captured> {
    let (ended, end_signal) = io::pipe()?;
    command.stdout(Stdio::piped()).stderr(Stdio::piped()).process_group(0);
    let mut child = match command.spawn() {
        Ok(child) => child,
        Err(error) => return Ok(Captured::not_started(error)),
    };
    let leader = Pid::from_child(&child);
    let mut streams = [Stream::new(child.stdout.take()), Stream::new(child.stderr.take())];

    let watched = thread::scope(|scope| {
        let waiter = thread::Builder::new().spawn_scoped(scope, move || {
            // NOWAIT leaves the leader unreaped, so its id cannot pass to a stranger before the kill.
            let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
            let _ = retry_on_intr(|| waitid(WaitId::Pid(leader), options));
            drop(end_signal);
        });
        let watched = waiter.and_then(|_| watch(&mut streams, &ended, limits));
        // Either may find nothing left to kill. The second is for a leader that changed its group.
        let _ = kill_process_group(leader, Signal::KILL);
        let _ = child.kill();
        watched
    });
    let status = child.wait()?;

    let exit = match (watched?, status.code()) {
        (Some(limit), _) => Err(limit),
        (None, Some(code)) => Ok(code),
        (None, None) => Err(Breakdown::Signal(status.signal().unwrap_or_default())),
    };
    let [stdout, stderr] = streams.map(|stream| stream.bytes);
    Ok(Captured { exit, stdout, stderr })
}

/// Collects output until the command has ended, or has passed the limit that is returned.
fn watch(streams: &mut [Stream; 2], ended: &PipeReader, limits: Limits) -> io::Result<Option<Breakdown>> {
    let (interrupt, _) = INTERRUPT.as_ref().map_err(|error| io::Error::from(error.kind()))?;
    let start = Instant::now();
    let mut had_ended = false;
    loop {
        let time_left = limits.time.saturating_sub(start.elapsed());
        let mut waits = vec![PollFd::new(interrupt, PollFlags::IN), PollFd::new(ended, PollFlags::IN)];
        let pipes = streams.iter().filter_map(|stream| stream.pipe.as_ref());
        waits.extend(pipes.map(|pipe| PollFd::new(pipe, PollFlags::IN)));
        match poll(&mut waits, Some(&poll_timeout(time_left))) {
            Err(Errno::INTR) => continue,
            result => result?,
        };

        let ready: Vec<bool> = waits.iter().map(|wait| !wait.revents().is_empty()).collect();
        let (is_interrupted, has_ended, has_output) = (ready[0], ready[1], &ready[2..]);
        if is_interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        // A process that the command left running may hold the pipes open for ever. But all that the
        // command wrote is in them by the time it ends, so one more look that finds nothing is enough.
        if had_ended && !has_output.contains(&true) {
            return Ok(None);
        }
        had_ended = has_ended;
        let open = streams.iter_mut().filter(|stream| stream.pipe.is_some());
        for (stream, _) in open.zip(has_output).filter(|(_, ready)| **ready) {
            stream.read()?;
            if stream.bytes.len() > limits.output {
                return Ok(Some(Breakdown::OutputLimit));
            }
        }
        if time_left.is_zero() && !has_ended {
            return Ok(Some(Breakdown::TimeLimit));
        }
    }
}

/// Some systems count a timeout in 32-bit milliseconds, so a long wait is made of several.
fn poll_timeout(time_left: Duration) -> Timespec {
    Timespec::try_from(time_left.min(Duration::from_secs(3600))).unwrap_or_default()
}

struct Stream {
    /// `None` once it is closed.
    pipe: Option<File>,
    bytes: Vec<u8>,
}

impl Stream {
    fn new(pipe: Option<impl Into<OwnedFd>>) -> Self {
        Self { pipe: pipe.map(|pipe| File::from(pipe.into())), bytes: Vec::new() }
    }

    /// Reads once, which does not block after `poll` has found the pipe ready.
    fn read(&mut self) -> io::Result<()> {
        let mut buffer = [0; 1 << 14];
        match self.pipe.as_mut().map_or(Ok(0), |pipe| pipe.read(&mut buffer))? {
            0 => self.pipe = None,
            count => self.bytes.extend_from_slice(&buffer[..count]),
        }
        Ok(())
    }
}
