//! The time and peak memory of commands.

use std::fs::File;
use std::hash::{DefaultHasher, Hasher};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;
use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Measurement {
    pub seconds: f64,
    /// The kernel counts a child from its start as a copy of this process, so it is never less
    /// than the few MiB that this one has needed.
    pub peak_bytes: f64,
    /// A hash of standard output.
    pub output: u64,
}

/// Runs the commands in turn, `runs` times over, and keeps each one's quickest run.
pub fn in_turn<const N: usize>(runs: u32, mut commands: [Command; N]) -> Result<[Measurement; N]> {
    let mut best = [Measurement { seconds: f64::INFINITY, peak_bytes: 0.0, output: 0 }; N];
    for _ in 0..runs {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let run = once(command)?;
            if run.seconds < best.seconds {
                *best = run;
            }
        }
    }
    Ok(best)
}

pub fn once(command: &mut Command) -> Result<Measurement> {
    let output = NamedTempFile::new()?;
    command.stdin(Stdio::null()).stdout(output.reopen()?);
    // Cargo's library path would slow every start, and Python must buffer as it does by default.
    command.env_remove("LD_LIBRARY_PATH").env_remove("PYTHONUNBUFFERED");
    let start = Instant::now();
    let ended = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(ended.status.success(), "{command:?} ended with {}", ended.status);
    Ok(Measurement { seconds, peak_bytes: ended.rusage.maxrss as f64, output: hash(output.reopen()?)? })
}

fn hash(file: File) -> Result<u64> {
    let (mut reader, mut hasher) = (BufReader::new(file), DefaultHasher::new());
    while let chunk @ [_, ..] = reader.fill_buf()? {
        hasher.write(chunk);
        let length = chunk.len();
        reader.consume(length);
    }
    Ok(hasher.finish())
}
