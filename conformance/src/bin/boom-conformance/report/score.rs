//! Counting results by chapter and by rule.

use std::collections::BTreeMap;

use serde::Serialize;

use super::record::Section;
use super::{Status, TestRecord, Validity, origin_name};

#[derive(Clone, Copy, Default, Serialize)]
pub struct Score {
    pub passed: usize,
    pub failed: usize,
    pub known_failures: usize,
    pub skipped: usize,
    pub valid: ValidScore,
    pub invalid: InvalidScore,
}

/// Of the programs that must be accepted. Here and for the others, the total leaves out those that were skipped.
#[derive(Clone, Copy, Default, Serialize)]
pub struct ValidScore {
    pub passed: usize,
    pub total: usize,
}

#[derive(Clone, Copy, Default, Serialize)]
pub struct InvalidScore {
    pub passed: usize,
    /// Those passed whose legal twin was accepted.
    pub proven: usize,
    pub total: usize,
}

impl Score {
    /// One score for each of the `columns` implementations.
    pub fn of<'a>(tests: impl IntoIterator<Item = &'a TestRecord>, columns: usize) -> Vec<Self> {
        let mut scores = vec![Self::default(); columns];
        for test in tests {
            for (score, result) in scores.iter_mut().zip(&test.results) {
                *match result.status {
                    Status::Passed => &mut score.passed,
                    Status::Failed => &mut score.failed,
                    Status::KnownFailure => &mut score.known_failures,
                    Status::Skipped => &mut score.skipped,
                } += 1;
                let passed = usize::from(result.status == Status::Passed);
                match test.program.filter(|_| result.status != Status::Skipped) {
                    Some(Validity::Valid) => {
                        score.valid.total += 1;
                        score.valid.passed += passed;
                    }
                    Some(Validity::Invalid) => {
                        score.invalid.total += 1;
                        score.invalid.passed += passed;
                        score.invalid.proven += usize::from(result.proven == Some(true));
                    }
                    None => {}
                }
            }
        }
        scores
    }
}

/// Each test counts in one chapter.
#[derive(Serialize)]
pub struct ChapterScores {
    pub id: &'static str,
    pub title: &'static str,
    pub scores: Vec<Score>,
}

impl ChapterScores {
    pub fn of(tests: &[TestRecord], columns: usize) -> Vec<Self> {
        let row = |(section, tests): (Section, Vec<_>)| Self {
            id: section.id(),
            title: section.title(),
            scores: Score::of(tests, columns),
        };
        grouped(tests, |test| [test.chapter]).into_iter().map(row).collect()
    }
}

/// Each test counts for every rule that it cites.
#[derive(Serialize)]
pub struct RuleScores {
    id: &'static str,
    chapter: &'static str,
    source: &'static str,
    scores: Vec<Score>,
}

impl RuleScores {
    pub fn of(tests: &[TestRecord], columns: usize) -> Vec<Self> {
        let rows = grouped(tests, |test| test.rules.clone()).into_iter().map(|(rule, tests)| Self {
            id: rule.id(),
            chapter: rule.chapter().id(),
            source: origin_name(rule.origin()),
            scores: Score::of(tests, columns),
        });
        rows.collect()
    }
}

/// The tests under each of the keys that they have.
pub fn grouped<'a, Keys: IntoIterator<Item: Ord>>(
    tests: impl IntoIterator<Item = &'a TestRecord>,
    keys_of: impl Fn(&TestRecord) -> Keys,
) -> BTreeMap<Keys::Item, Vec<&'a TestRecord>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for test in tests {
        for key in keys_of(test) {
            groups.entry(key).or_default().push(test);
        }
    }
    groups
}
