//! `boom-ref explain [RULE]`

use boom_driver::{Exit, complain};
use boom_spec::{Chapter, Exception, Origin, Rule};

const MOST_SUGGESTIONS: usize = 5;
/// How alike two ids must be for a suggestion, from 0 to 1.
const LEAST_SIMILARITY: f64 = 0.6;

#[derive(clap::Args)]
pub struct Arguments {
    /// A rule id such as scope.shadowing, a chapter such as scope, or the name of a run-time error
    rule: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<(), Exit> {
    let Some(wanted) = arguments.rule.as_deref() else {
        return boom_driver::print(Chapter::ALL.iter().copied().map(listing).collect::<Vec<_>>().join("\n"));
    };
    if let Some(rule) = Rule::from_id(wanted).or_else(|| Exception::from_name(wanted).map(Exception::rule)) {
        return boom_driver::print(explanation(rule));
    }
    if let Some(&chapter) = Chapter::ALL.iter().find(|chapter| chapter.id() == wanted) {
        return boom_driver::print(listing(chapter));
    }
    let advice = match &suggestions(wanted)[..] {
        [] => "`boom-ref explain` lists them".to_owned(),
        near => format!("did you mean {}?", near.join(" or ")),
    };
    Err(complain(format_args!("there is no rule `{wanted}`; {advice}")))
}

fn explanation(rule: Rule) -> String {
    let origin = match rule.origin() {
        Origin::Manual => "the reference manual says so",
        Origin::Release => "the manual is silent, and its authors' compiler behaves so",
        Origin::Ours => "this specification decides",
    };
    let example = rule.example().map(|example| format!("\nExample:\n\n{example}")).unwrap_or_default();
    format!("{rule}\nSource: {} ({origin})\n\n{}\n{example}", rule.citation(), rule.text())
}

fn listing(chapter: Chapter) -> String {
    let rules = Rule::ALL.iter().filter(|rule| rule.chapter() == chapter);
    let rows: Vec<String> = rules.map(|rule| format!("  {rule:32} {}\n", rule.citation())).collect();
    format!("{}\n{}", chapter.title(), rows.concat())
}

/// The ids that are nearest to `wanted`, with or without their chapters.
fn suggestions(wanted: &str) -> Vec<&'static str> {
    let wanted = wanted.to_lowercase();
    let similarity = |id: &str| {
        let name = id.split_once('.').map_or(id, |(_, name)| name);
        let floor = if id.contains(&wanted) { 0.8 } else { 0.0 };
        [id, name].map(|known| strsim::normalized_damerau_levenshtein(&wanted, known)).into_iter().fold(floor, f64::max)
    };
    let mut scored: Vec<_> = Rule::ALL.iter().map(|rule| (similarity(rule.id()), rule.id())).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    let least = LEAST_SIMILARITY.max(scored[0].0 - 0.1);
    scored.into_iter().filter(|(score, _)| *score >= least).take(MOST_SUGGESTIONS).map(|(_, id)| id).collect()
}
