//! The wording of diagnostics. Each file of `diagnostics/` has a snapshot of all that is said of it.

use boom_syntax::{Colour, Edition, MAX_ERRORS, Source};

#[test]
fn wording() {
    insta::glob!("diagnostics/*.boom", |path| {
        let source = Source::new(path.file_name().unwrap().to_string_lossy(), std::fs::read(path).unwrap());
        let checked = boom_checker::check(&source, Edition::declared_in(&source).unwrap_or_default());
        let shown: Vec<_> = checked.diagnostics.iter().map(|found| found.render(&source, Colour::Off)).collect();
        assert!(!shown.is_empty());
        insta::assert_snapshot!(shown.join("\n"));
    });
}

#[test]
fn a_run_reports_the_first_fifty_errors() {
    for faulty_line in ["println(1 + true)\n", "println(1 +)\n"] {
        let source = Source::new("many.boom", faulty_line.repeat(80));
        let errors = boom_checker::check(&source, Edition::Manual).diagnostics;
        let lines: Vec<usize> = errors.iter().map(|error| source.line(error.span.start) as usize).collect();
        assert_eq!(lines, Vec::from_iter(1..=MAX_ERRORS));
    }
}
