//! Markdown tables that set one measurement against those of its peers.

use crate::measure::Measurement;

/// How the first side compares with the best of the others, in each respect.
#[derive(Clone, Copy)]
pub struct Ratios {
    time: f64,
    memory: f64,
}

pub fn heading<const N: usize>(title: &str, subject: &str, sides: [&str; N]) {
    let ratios =
        if N == 2 { "Time ratio | Memory ratio" } else { "Time ratio to the faster | Memory ratio to the smaller" };
    println!("\n### {title}\n");
    println!("| {subject} | {} | {ratios} |\n|---|{}", sides.join(" | "), "--:|".repeat(N + 2));
}

pub fn row<const N: usize>(name: &str, sides: [Measurement; N]) -> Ratios {
    let cells = sides.map(|run| format!("{:.1} ms, {:.1} MiB", run.seconds * 1e3, run.peak_bytes / f64::from(1 << 20)));
    let ratio = |of: fn(&Measurement) -> f64| of(&sides[0]) / sides[1..].iter().map(of).fold(f64::INFINITY, f64::min);
    let ratios = Ratios { time: ratio(|run| run.seconds), memory: ratio(|run| run.peak_bytes) };
    println!("| {name} | {} | {:.2} | {:.2} |", cells.join(" | "), ratios.time, ratios.memory);
    ratios
}

/// The geometric means of some rows of a table with `N` sides.
pub fn mean_row<const N: usize>(name: &str, rows: &[Ratios]) {
    let mean = |of: fn(&Ratios) -> f64| (rows.iter().map(|row| of(row).ln()).sum::<f64>() / rows.len() as f64).exp();
    println!("| **{name}** |{} **{:.2}** | **{:.2}** |", " |".repeat(N), mean(|row| row.time), mean(|row| row.memory));
}
