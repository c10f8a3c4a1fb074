//! The reports that are made from templates. The engine escapes every value in them.

use std::collections::BTreeMap;
use std::error::Error;

use boom_spec::Rule;
use minijinja::{Environment, HtmlEscape, UndefinedBehavior, Value, context};
use pulldown_cmark::{Options, Parser};

use super::record::listing;
use super::score::grouped;
use super::{CauseRecord, Findings, Report, TestRecord};

pub fn junit(report: &Report) -> Result<String, Box<dyn Error>> {
    let seconds = |test: &TestRecord| test.results.iter().map(|result| result.time.as_secs_f64()).collect::<Vec<_>>();
    let times: Vec<_> = report.findings.tests.iter().map(seconds).collect();
    let values = context! { times, ..Value::from_serialize(report) };
    let xml = environment().render_named_str("junit.xml", include_str!("junit.xml"), values)?;
    // XML cannot hold these two even when escaped. Control characters never reach a report.
    Ok(xml.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}"))
}

pub fn html(report: &Report) -> Result<String, Box<dyn Error>> {
    let Findings { causes, tests, .. } = &report.findings;
    let has_failed = |test: &&TestRecord| test.results.iter().any(|r| !r.failures.is_empty());
    let groups = grouped(tests.iter().filter(has_failed), |test| [test.rules.first().copied()]);
    let groups: Vec<_> =
        groups.into_iter().map(|(rule, tests)| context! { rule => rule.map(rule_value), tests }).collect();

    let mut causes_of = BTreeMap::<&str, Vec<usize>>::new();
    for (number, cause) in (1..).zip(causes) {
        cause.tests.iter().for_each(|test| causes_of.entry(test).or_default().push(number));
    }
    let shown = |(number, cause): (usize, &CauseRecord)| {
        let (rule, witness) = (rule_value(cause.rule), listing(&cause.witness));
        context! { number, rule, witness, ..Value::from_serialize(cause) }
    };
    let causes: Vec<_> = (1..).zip(causes).map(shown).collect();
    let style = Value::from_safe_string(include_str!("page.css").to_owned());
    let values = context! { groups, causes, causes_of, style, ..Value::from_serialize(report) };
    let mut environment = environment();
    environment.add_template("parts.html", include_str!("parts.html"))?;
    environment.add_filter("code", with_code);
    Ok(environment.render_named_str("page.html", include_str!("page.html"), values)?)
}

/// Escapes a text, and sets what it has in backquotes as code.
fn with_code(text: &str) -> Value {
    let piece = |(index, piece)| match index % 2 {
        0 => HtmlEscape(piece).to_string(),
        _ => format!("<code>{}</code>", HtmlEscape(piece)),
    };
    Value::from_safe_string(text.split('`').enumerate().map(piece).collect())
}

fn environment() -> Environment<'static> {
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    environment.set_trim_blocks(true);
    environment.set_lstrip_blocks(true);
    environment.set_keep_trailing_newline(true);
    environment.add_filter("seconds", |time: f64| format!("{time:.3}"));
    environment
}

/// The specification is our own text, so its markup may stand.
fn rule_value(rule: Rule) -> Value {
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, Parser::new_ext(rule.text(), Options::ENABLE_TABLES));
    context! { id => rule.id(), citation => rule.citation(), text => Value::from_safe_string(html) }
}
