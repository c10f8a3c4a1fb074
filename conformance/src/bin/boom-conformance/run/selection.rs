//! Which tests run.

use boom_conformance::Test;
use boom_driver::{Exit, complain};
use boom_spec::{Origin, Rule};
use boom_syntax::Edition;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::prelude::*;

use super::{Case, Subject};
use crate::implementations;
use crate::report::{Validity, origin_name};

/// No test can show anything without these, whatever their sources.
const PRINTING: [Rule; 4] =
    [Rule::BuiltinPrintln, Rule::ConversionText, Rule::ConversionOtherText, Rule::ConversionFloatText];

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Filters")]
pub struct Selection {
    /// Only tests whose path holds this text
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
    /// No tests whose path holds this text
    #[arg(long, value_name = "TEXT")]
    skip: Vec<String>,
    /// Only tests that cite one of these rules, or a rule of these chapters
    #[arg(long, value_name = "ID", value_delimiter = ',', value_parser = rules_named)]
    rule: Vec<Rules>,
    /// Only tests that cite nothing but rules from these sources, and rely on no others but the manual's and printing
    #[arg(long, value_delimiter = ',', value_parser = origin_parser())]
    source: Vec<Origin>,
    /// Only valid or only invalid programs
    #[arg(long, value_name = "KIND")]
    programs: Option<Validity>,
    /// Only this edition
    #[arg(long, value_parser = implementations::edition_parser())]
    pub edition: Option<Edition>,
    /// Only part I of N equal parts of the chosen tests, counting from 1
    #[arg(long, value_name = "I/N", value_parser = Shard::parse)]
    shard: Option<Shard>,
}

#[derive(Clone, PartialEq)]
struct Rules(Vec<Rule>);

fn rules_named(id: &str) -> Result<Rules, &'static str> {
    let is_named = |rule: &Rule| rule.id() == id || rule.chapter().id() == id;
    let rules: Vec<_> = Rule::ALL.iter().copied().filter(is_named).collect();
    if rules.is_empty() {
        return Err("there is no such rule or chapter; `boom-conformance coverage` lists the rules");
    }
    Ok(Rules(rules))
}

fn origin_parser() -> impl TypedValueParser<Value = Origin> {
    const ORIGINS: [Origin; 3] = [Origin::Manual, Origin::Release, Origin::Ours];
    PossibleValuesParser::new(ORIGINS.map(origin_name))
        .try_map(|word| ORIGINS.into_iter().find(|&origin| origin_name(origin) == word).ok_or("no such source"))
}

#[derive(Clone, Copy, PartialEq)]
struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let read =
            |(number, count): (&str, &str)| Some(Self { number: number.parse().ok()?, count: count.parse().ok()? });
        let shard = text.split_once('/').and_then(read);
        shard.filter(|shard| (1..=shard.count).contains(&shard.number)).ok_or("give I/N, with I from 1 to N")
    }
}

impl Selection {
    pub fn is_everything(&self) -> bool {
        *self == Self::default()
    }

    /// Choosing nothing is an error, though one shard may be empty.
    pub(super) fn apply(&self, cases: Vec<Case>, subjects: &[Subject]) -> Result<Vec<Case>, Exit> {
        // Nobody knows the rules of a broken test, so it stays, to be reported.
        let is_chosen =
            |case: &Case| self.takes_name(&case.entry.name) && case.test.as_ref().map_or(true, |test| self.takes(test));
        let cases: Vec<_> = cases.into_par_iter().filter(is_chosen).collect();
        if cases.is_empty() {
            return Err(complain("no test matches the filters"));
        }
        for subject in subjects {
            let is_foreign = |test: &Test| subject.editions(test, self.edition).is_empty();
            if cases.iter().all(|case| case.test.as_ref().is_ok_and(is_foreign)) {
                let name = subject.name();
                return Err(complain(format_args!("no chosen test is in an edition that {name} knows")));
            }
        }
        let Shard { number, count } = self.shard.unwrap_or(Shard { number: 1, count: 1 });
        Ok(cases.into_iter().skip(number - 1).step_by(count).collect())
    }

    fn takes_name(&self, name: &str) -> bool {
        let holds_any = |texts: &[String]| texts.iter().any(|text| name.contains(text));
        (self.only.is_empty() || holds_any(&self.only)) && !holds_any(&self.skip)
    }

    fn takes(&self, test: &Test) -> bool {
        let rules = test.rules();
        let is_cited = self.rule.iter().flat_map(|named| &named.0).any(|rule| rules.contains(rule));
        (self.rule.is_empty() || is_cited)
            && self.programs.is_none_or(|wanted| Validity::of(test) == wanted)
            && self.editions(test).next().is_some()
            && (self.source.is_empty() || self.is_from_sources(test))
    }

    fn editions(&self, test: &Test) -> impl Iterator<Item = Edition> {
        test.editions().filter(|&edition| self.edition.is_none_or(|wanted| edition == wanted))
    }

    fn is_from_sources(&self, test: &Test) -> bool {
        let is_given = |rule: &Rule| self.source.contains(&rule.origin());
        let mut relied_on = self.editions(test).flat_map(|edition| test.rules_relied_on(edition));
        !test.rules().is_empty()
            && test.rules().iter().all(is_given)
            && relied_on.all(|rule| is_given(&rule) || rule.origin() == Origin::Manual || PRINTING.contains(&rule))
    }
}
