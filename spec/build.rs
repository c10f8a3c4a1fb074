//! Turns the chapters into the `Rule` and `Chapter` enums, so that citing an unknown rule does not compile.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=chapters");
    let mut paths = fs::read_dir("chapters")?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "md"));
    paths.sort();

    let (mut chapters, mut rules) = (String::new(), String::new());
    for path in paths {
        let markdown = fs::read_to_string(&path)?.replace("\r\n", "\n");
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let (_, prefix) = stem.split_once('-').ok_or("chapters are named NN-id.md")?;
        let mut sections = markdown.split("\n## ");
        let title = sections.next().and_then(|head| head.lines().next());
        let title = title.ok_or("empty chapter")?.trim_start_matches("# ");
        writeln!(chapters, "{} {prefix:?} {title:?},", variant(prefix))?;
        for section in sections {
            rules += &rule_row(prefix, section)?;
        }
    }
    let out = PathBuf::from(env::var("OUT_DIR")?).join("rules.rs");
    Ok(fs::write(out, format!("chapters! {{ {chapters} }}\nrules! {{ {rules} }}"))?)
}

/// One row for the `rules!` macro, from the Markdown below a `## ` heading.
fn rule_row(chapter: &str, section: &str) -> Result<String> {
    let (id, rest) = section.split_once("\n\n*Source: ").ok_or("a rule lacks its source")?;
    let (citation, body) = rest.split_once("*\n").ok_or("a source lacks its `*`")?;
    if !id.starts_with(&format!("{chapter}.")) {
        return Err(format!("{id} is in the chapter {chapter}").into());
    }
    let origin = citation.split(' ').next().unwrap_or_default();
    let (text, example) = match body.split_once("```boom\n") {
        Some((text, example)) => (text, Some(example.trim_end().trim_end_matches("```"))),
        None => (body, None),
    };
    Ok(format!(
        "{} {id:?} {} {} {citation:?} {:?} {example:?},\n",
        variant(id),
        variant(chapter),
        variant(origin),
        text.trim(),
    ))
}

/// `scope.early-read` becomes `ScopeEarlyRead`.
fn variant(id: &str) -> String {
    id.split(['.', '-']).map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
