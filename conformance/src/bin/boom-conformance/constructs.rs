//! `boom-conformance constructs`: the catalogue of what a program can rely on.

use std::collections::BTreeMap;

use boom_driver::Exit;
use boom_reliance::{CATALOGUE, Entry};
use boom_spec::Rule;

use crate::output::{self, HEADING, QUIET, paint};

const ID_WIDTH: usize = 36;

pub fn main() -> Result<Exit, Exit> {
    let mut text = paint(HEADING, "Constructs") + "\n";
    text.extend(CATALOGUE.iter().map(line));
    text += &arguments();
    output::print(&text)?;
    Ok(Exit::Done)
}

fn line(entry: &Entry) -> String {
    let rule = paint(QUIET, format!("[{}]", entry.rule.map_or("its rule depends on the arguments", Rule::id)));
    format!("  {:ID_WIDTH$}  {}  {rule}\n", entry.usage(), entry.wording)
}

/// What can stand for each parameter. Those that take the same arguments share a list.
fn arguments() -> String {
    let parameters = CATALOGUE.iter().flat_map(|entry| entry.parameters);
    let by_name: BTreeMap<_, _> = parameters.map(|it| (it.name.to_uppercase(), it.arguments())).collect();
    let mut text = String::new();
    for (name, arguments) in &by_name {
        let alike: Vec<_> = by_name.keys().filter(|&other| by_name[other] == *arguments).cloned().collect();
        if alike[0] == *name {
            text += &format!("\n{}\n{}", paint(HEADING, alike.join(", ")), list(arguments));
        }
    }
    text
}

fn list(arguments: &[(&str, String)]) -> String {
    let line = |(id, wording): &(&str, String)| {
        if id == wording { format!("  {id}\n") } else { format!("  {id:ID_WIDTH$}  {wording}\n") }
    };
    if arguments.is_empty() { "  any text\n".to_owned() } else { arguments.iter().map(line).collect() }
}
