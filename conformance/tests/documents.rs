//! Runs the example of each rule, and each `boom` code block of the documents, on the reference.

mod reference;

use std::path::{Path, PathBuf};
use std::{fs, io};

use boom_conformance::Test;
use boom_spec::Rule;
use libtest_mimic::{Arguments, Trial};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

fn main() -> io::Result<()> {
    let examples = Rule::ALL.iter().filter_map(|rule| Some((rule, rule.example()?)));
    let mut trials: Vec<_> = examples.map(|(rule, code)| trial(format!("rule::{rule}"), code.to_owned())).collect();

    let root = Path::new("..");
    for path in documents(root)? {
        let name = path.strip_prefix(root).unwrap_or(&path).display();
        for (line, code) in boom_blocks(&fs::read_to_string(&path)?) {
            trials.push(trial(format!("document::{name}:{line}"), code));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

fn trial(name: String, code: String) -> Trial {
    Trial::test(name.clone(), move || Ok(reference::check(&Test::parse(&name, code)?)?))
}

/// The Markdown files at the top of the checkout, of `docs/` and of `spec-tests/`.
fn documents(root: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for folder in [root, &root.join("docs"), &root.join("spec-tests")] {
        for entry in fs::read_dir(folder)? {
            paths.push(entry?.path());
        }
    }
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "md"));
    paths.sort();
    Ok(paths)
}

/// Each block of Boomslang, with the line of its opening fence.
fn boom_blocks(markdown: &str) -> Vec<(usize, String)> {
    let mut blocks = Vec::new();
    let mut events = Parser::new(markdown).into_offset_iter();
    while let Some((event, range)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) = event else { continue };
        if &*language == "boom" {
            let texts = events.by_ref().map_while(|(event, _)| match event {
                Event::Text(text) => Some(text.into_string()),
                _ => None,
            });
            blocks.push((markdown[..range.start].matches('\n').count() + 1, texts.collect()));
        }
    }
    blocks
}
