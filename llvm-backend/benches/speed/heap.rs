//! A compiled program's peak memory, against the bound that docs/compiler.md gives.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

use crate::measure::once;

const MIB: f64 = (1 << 20) as f64;

pub fn heading() {
    println!("\n### Memory, against three times what is alive plus 16 MiB\n");
    println!("| Program | Collections | Most alive | Peak | Share of the bound |\n|---|--:|--:|--:|--:|");
}

/// Prints a row if the program collects at all, and fails if it passes the bound.
pub fn row(name: &str, mut program: Command) -> Result<()> {
    let log = NamedTempFile::new()?;
    let peak = once(program.env("BOOM_LOG_HEAP", "1").stderr(log.reopen()?))?.peak_bytes / MIB;
    let alive = |line: &str| line.strip_prefix("heap: ")?.split_once(" bytes alive")?.0.parse::<f64>().ok();
    let found: Option<Vec<_>> = std::fs::read_to_string(&log)?.lines().map(alive).collect();
    let found = found.with_context(|| format!("{name} writes something other than the collector's log"))?;
    let most = found.iter().fold(0.0, |most, bytes| f64::max(most, bytes / MIB));
    let share = peak / (3.0 * most + 16.0);
    if !found.is_empty() {
        println!("| {name} | {} | {most:.1} MiB | {peak:.1} MiB | {:.0}% |", found.len(), 100.0 * share);
    }
    ensure!(share <= 1.0, "{name} takes {peak:.1} MiB with {most:.1} MiB alive");
    Ok(())
}
