//! `boom-ref check FILE…`

use std::path::{Path, PathBuf};

use boom_driver::{EditionOption, Exit};
use boom_syntax::{Diagnostic, Edit, Edition, Position, Severity, Source, Span};
use serde_json::{Value, json};

/// Of the JSON report. Fields may be added without changing it.
const FORMAT_VERSION: u32 = 1;

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs, folders of them, or - for standard input
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::AnyPath)]
    files: Vec<PathBuf>,

    /// How to report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Warn of each place that relies on more than the manual gives, and exit with 1 if there is one
    #[arg(long)]
    strict: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For people, on standard error
    Text,
    /// One JSON object, on standard output
    Json,
}

/// What there is to say of one file.
struct Findings {
    source: Source,
    edition: Edition,
    diagnostics: Vec<Diagnostic>,
    end: Result<(), Exit>,
}

pub fn run(arguments: &Arguments, edition: EditionOption) -> Result<(), Exit> {
    let mut reports = Vec::new();
    let end = crate::programs::for_each(&arguments.files, |file| {
        let findings = check(file, arguments, edition);
        match (arguments.format, &findings) {
            (Format::Text, Ok(findings)) => boom_driver::report(&findings.source, &findings.diagnostics),
            (Format::Text, Err(_)) => {}
            (Format::Json, _) => reports.push(file_report(file, findings.as_ref().ok())),
        }
        findings?.end
    });
    if let Format::Json = arguments.format {
        boom_driver::print(format!("{:#}\n", json!({ "version": FORMAT_VERSION, "files": reports })))?;
    }
    end
}

fn check(file: &Path, arguments: &Arguments, edition: EditionOption) -> Result<Findings, Exit> {
    let contents = boom_driver::read_bytes(file)?;
    let source = Source::new(boom_driver::source_name(file), &contents);
    let edition = edition.resolve(&source)?;
    let (program, mut diagnostics) = if arguments.strict {
        let checked = boom_checker::check(&source, edition);
        (checked.program, checked.diagnostics)
    } else {
        (None, boom_checker::diagnose(&source, edition))
    };
    let mut end = Ok(());
    if diagnostics.iter().any(Diagnostic::is_error) {
        end = Err(Exit::Rejected);
    } else if let Some(program) = program {
        for (place, construct) in boom_reliance::beyond_the_manual(&contents, &program, edition) {
            let (rule, message) = (construct.rule(), format!("this relies on more than the manual gives: {construct}"));
            let help = format!("another compiler may refuse it, or differ from `boom-ref explain {rule}`");
            diagnostics.push(Diagnostic::warning(rule, place, message).with_help(help));
            end = Err(Exit::Failed);
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    }
    Ok(Findings { source, edition, diagnostics, end })
}

fn file_report(file: &Path, findings: Option<&Findings>) -> Value {
    let name = boom_driver::source_name(file);
    let Some(Findings { source, edition, diagnostics, end }) = findings else {
        return json!({ "file": name, "result": "unchecked", "diagnostics": [] });
    };
    let result = if *end == Err(Exit::Rejected) { "rejected" } else { "accepted" };
    let diagnostics: Vec<Value> = diagnostics.iter().map(|found| diagnostic(source, found)).collect();
    json!({ "file": name, "edition": edition.name(), "result": result, "diagnostics": diagnostics })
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
    let edit =
        |edit: &Edit| json!({ "start": position(edit.span.start), "end": position(edit.span.end), "text": edit.text });
    object["edits"] = diagnostic.edits.iter().map(edit).collect();
    object
}
