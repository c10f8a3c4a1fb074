//! The wording of diagnostics. Each file of `diagnostics/` has a snapshot of all that is said of it.

use boom_syntax::{Colour, Diagnostic, Edit, Edition, MAX_ERRORS, Source};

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

/// Each case of `mistakes.txt` is a line `== NAME` and a program.
fn mistakes() -> impl Iterator<Item = (&'static str, Source)> {
    let cases = include_str!("mistakes.txt").trim_start_matches("== ").split("\n== ");
    cases
        .filter_map(|case| case.split_once('\n'))
        .map(|(name, program)| (name, Source::new("", format!("{program}\n"))))
}

fn diagnostics(source: &Source) -> Vec<Diagnostic> {
    boom_checker::check(source, Edition::declared_in(source).unwrap_or_default()).diagnostics
}

#[test]
fn what_a_beginner_is_told() {
    let mut told = String::new();
    for (name, source) in mistakes() {
        told += &format!("== {name}\n");
        for found in diagnostics(&source) {
            told += &format!("{}: {}\n", source.line(found.span.start), found.message);
            told.extend(found.help.iter().map(|help| format!("   help: {help}\n")));
            let edited = Edit::apply(source.text(), &found.edits);
            let changed = edited.lines().zip(source.text().lines()).filter(|(new, old)| new != old);
            told.extend(changed.map(|(new, _)| format!("   edit: {}\n", new.trim())));
        }
    }
    insta::assert_snapshot!(told);
}

#[test]
fn each_mistake_is_noticed_and_each_edit_mends_the_program() {
    for (name, source) in mistakes() {
        let found = diagnostics(&source);
        assert!(!found.is_empty(), "{name}");
        if !found[0].edits.is_empty() {
            assert_eq!(diagnostics(&Source::new("", Edit::apply(source.text(), &found[0].edits))), [], "{name}");
        }
    }
}
