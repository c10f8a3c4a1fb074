//! `boom-ref check FILE…`

use std::path::{Path, PathBuf};

use boom_driver::{EditionOption, Exit};
use boom_syntax::{Diagnostic, Position, Severity, Source, Span};
use serde_json::{Value, json};

/// Of the JSON report. Fields may be added without changing it.
const FORMAT_VERSION: u32 = 1;

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs, or - for standard input
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// How to report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For people, on standard error
    Text,
    /// One JSON object, on standard output
    Json,
}

/// Goes on after a bad file, and ends as the worst one did.
pub fn run(arguments: &Arguments, edition: EditionOption) -> Result<(), Exit> {
    let files = arguments.files.iter();
    let exits: Vec<Option<Exit>> = match arguments.format {
        Format::Text => files.map(|file| boom_driver::load(file, edition).err()).collect(),
        Format::Json => {
            let (reports, exits): (Vec<Value>, _) = files.map(|file| file_report(file, edition)).unzip();
            boom_driver::print(format!("{:#}\n", json!({ "version": FORMAT_VERSION, "files": reports })))?;
            exits
        }
    };
    exits.into_iter().flatten().max().map_or(Ok(()), Err)
}

fn file_report(file: &Path, edition: EditionOption) -> (Value, Option<Exit>) {
    let name = boom_driver::source_name(file);
    let read = boom_driver::read_source(file).and_then(|source| Ok((edition.resolve(&source)?, source)));
    let (edition, source) = match read {
        Ok(read) => read,
        Err(exit) => return (json!({ "file": name, "result": "unchecked", "diagnostics": [] }), Some(exit)),
    };
    let checked = boom_checker::check(&source, edition);
    let (result, exit) = match checked.program {
        Some(_) => ("accepted", None),
        None => ("rejected", Some(Exit::Rejected)),
    };
    let diagnostics: Vec<Value> = checked.diagnostics.iter().map(|found| diagnostic(&source, found)).collect();
    (json!({ "file": name, "edition": edition.name(), "result": result, "diagnostics": diagnostics }), exit)
}

fn diagnostic(source: &Source, diagnostic: &Diagnostic) -> Value {
    let position = |offset| {
        let Position { line, column } = source.position(offset);
        json!({ "line": line, "column": column })
    };
    let place = |span: Span, message: &str| json!({ "message": message, "start": position(span.start), "end": position(span.end) });
    let mut object = place(diagnostic.span, &diagnostic.message);
    object["severity"] = json!(match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    });
    object["rule"] = json!(diagnostic.rule.id());
    object["help"] = json!(diagnostic.help);
    object["related"] = diagnostic.related.iter().map(|(span, what)| place(*span, what)).collect();
    object
}
