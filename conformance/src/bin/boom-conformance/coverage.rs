//! `boom-conformance coverage`: which tests stand behind each rule.

use std::collections::BTreeMap;
use std::path::PathBuf;

use boom_conformance::{Ending, Test};
use boom_driver::Exit;
use boom_spec::Rule;
use boom_syntax::printable;

use crate::output::{self, BAD, HEADING, counted, paint};
use crate::suite;

const TESTS_FOR_EACH_RULE: usize = 2;

#[derive(clap::Args)]
pub struct Arguments {
    /// Tests, or folders of them
    #[arg(value_name = "PATH", default_value = suite::FOLDER)]
    paths: Vec<PathBuf>,
    /// Name the tests under each rule
    #[arg(long)]
    list: bool,
}

/// The tests that cite one rule.
#[derive(Default)]
struct Citations<'a> {
    names: Vec<&'a str>,
    accepted: usize,
    /// Those rejected under this very rule.
    rejected: usize,
}

impl Citations<'_> {
    fn gaps(&self, rule: Rule) -> impl Iterator<Item = String> {
        let checks = [
            (self.names.len() < TESTS_FOR_EACH_RULE, "has fewer than two tests"),
            (rule.forbids() && self.rejected == 0, "has no program that is rejected under it"),
            (rule.forbids() && self.accepted == 0, "has no accepted program"),
        ];
        checks.into_iter().filter(|(is_gap, _)| *is_gap).map(move |(_, gap)| format!("{rule} {gap}"))
    }
}

pub fn main(arguments: &Arguments) -> Result<Exit, Exit> {
    let entries = suite::find(&arguments.paths)?;
    let mut by_rule: BTreeMap<Rule, Citations> = Rule::ALL.iter().map(|&rule| (rule, Citations::default())).collect();
    let mut gaps = Vec::new();
    for entry in &entries {
        match entry.test() {
            Err(error) => gaps.push(format!("{}: {}", entry.name, printable(&error.to_string()))),
            Ok(test) if test.rules().is_empty() => gaps.push(format!("{} cites no rule", entry.name)),
            Ok(test) => count(&test, &entry.name, &mut by_rule),
        }
    }
    gaps.extend(by_rule.iter().flat_map(|(&rule, citations)| citations.gaps(rule)));

    let mut text = table(&by_rule, arguments.list) + "\n";
    text += &output::block("", &gaps.join("\n"), |_| BAD);
    let (tests, rules) = (counted(entries.len(), "test"), counted(by_rule.len(), "rule"));
    output::print(&format!("{text}{tests}, {rules}, {}\n", counted(gaps.len(), "gap")))?;
    Ok(if gaps.is_empty() { Exit::Done } else { Exit::Failed })
}

fn count<'a>(test: &Test, name: &'a str, by_rule: &mut BTreeMap<Rule, Citations<'a>>) {
    for &rule in test.rules() {
        let citations = by_rule.entry(rule).or_default();
        citations.names.push(name);
        match test.ending() {
            Ending::Rejected(faults) => {
                let is_cause = faults.iter().flatten().any(|fault| fault.rule == rule);
                citations.rejected += usize::from(is_cause);
            }
            _ => citations.accepted += 1,
        }
    }
}

fn table(by_rule: &BTreeMap<Rule, Citations>, with_names: bool) -> String {
    let width = by_rule.keys().map(|rule| rule.id().len()).max().unwrap_or_default();
    let mut text = paint(HEADING, format!("{:width$}  Tests  Accepted  Rejected", "Rule")) + "\n";
    for (rule, Citations { names, accepted, rejected }) in by_rule {
        let rejected = if rule.forbids() { rejected.to_string() } else { "-".to_owned() };
        text += &format!("{rule:width$}  {:5}  {accepted:8}  {rejected:>8}\n", names.len());
        if with_names {
            text.extend(names.iter().map(|name| format!("    {name}\n")));
        }
    }
    text
}
