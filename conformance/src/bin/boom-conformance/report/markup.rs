//! The reports that are made from templates. The engine escapes every value in them.

use std::error::Error;

use boom_spec::Rule;
use minijinja::{Environment, UndefinedBehavior, Value, context};
use pulldown_cmark::{Options, Parser};

use super::score::grouped;
use super::{Report, TestRecord};

pub fn junit(report: &Report) -> Result<String, Box<dyn Error>> {
    let xml = environment().render_named_str("junit.xml", include_str!("junit.xml"), report)?;
    // XML cannot hold these two even when escaped. Control characters never reach a report.
    Ok(xml.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}"))
}

pub fn html(report: &Report) -> Result<String, Box<dyn Error>> {
    let has_failed = |test: &&TestRecord| test.results.iter().any(|r| !r.failures.is_empty());
    let groups = grouped(report.tests.iter().filter(has_failed), |test| [test.rules.first().copied()]);
    let groups: Vec<_> = (groups.into_iter())
        .map(|(rule, tests)| {
            let (citation, text) = (rule.map(Rule::citation), rule.map(rule_html));
            context! { rule => rule.map(Rule::id), citation, text, tests }
        })
        .collect();
    let style = Value::from_safe_string(include_str!("page.css").to_owned());
    let values = context! { groups, style, ..Value::from_serialize(report) };
    Ok(environment().render_named_str("page.html", include_str!("page.html"), values)?)
}

fn environment() -> Environment<'static> {
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    environment.set_trim_blocks(true);
    environment.set_lstrip_blocks(true);
    environment.set_keep_trailing_newline(true);
    environment
}

/// The specification is our own text, so its markup may stand.
fn rule_html(rule: Rule) -> Value {
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, Parser::new_ext(rule.text(), Options::ENABLE_TABLES));
    Value::from_safe_string(html)
}
