//! The directive on one line.

use boom_spec::{Exception, Rule};
use boom_syntax::Edition;

use super::misspelling;

pub(super) enum Directive<'a> {
    Rules(Vec<Rule>),
    Output(&'a str),
    RuntimeError(Exception),
    Error(Rule),
    Edition(Edition),
}

/// The word between a directive's `# ` and its colon.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
    ExpectRuntimeError,
    ExpectError,
    Expect,
    Rule,
    Edition,
}

impl<'a> Directive<'a> {
    /// The first directive on a line. Something that only resembles one is an error.
    pub fn find(line: &'a str) -> Result<Option<Self>, String> {
        for (at, _) in line.match_indices('#') {
            let comment = &line[at + 1..];
            for keyword in Keyword::ALL {
                if let Some(argument) = keyword.argument_in(comment) {
                    return keyword.parse(argument).map(Some);
                }
            }
            if let Some(keyword) = misspelling::intended(comment) {
                let name = keyword.name();
                return Err(format!("write `# {name}:` exactly so, or reword this comment"));
            }
        }
        Ok(None)
    }
}

impl Keyword {
    /// A keyword stands before those that it starts with.
    pub const ALL: [Self; 5] = [Self::ExpectRuntimeError, Self::ExpectError, Self::Expect, Self::Rule, Self::Edition];

    pub fn name(self) -> &'static str {
        match self {
            Self::ExpectRuntimeError => "expect-runtime-error",
            Self::ExpectError => "expect-error",
            Self::Expect => "expect",
            Self::Rule => "rule",
            Self::Edition => "edition",
        }
    }

    fn argument_in(self, comment: &str) -> Option<&str> {
        comment.strip_prefix(' ')?.strip_prefix(self.name())?.strip_prefix(':')
    }

    /// Reads what follows the colon.
    pub fn parse(self, argument: &str) -> Result<Directive<'_>, String> {
        let Some(text) = argument.strip_prefix(' ').or(argument.is_empty().then_some("")) else {
            return Err(format!("a space must follow `# {}:`", self.name()));
        };
        let word = text.trim();
        Ok(match self {
            Self::Expect if text.ends_with([' ', '\t']) => {
                return Err("this expectation ends in a blank; such output goes in a `.out` file".into());
            }
            Self::Expect => Directive::Output(text),
            Self::ExpectRuntimeError => Directive::RuntimeError(exception(word)?),
            Self::ExpectError => Directive::Error(rule(word)?),
            Self::Rule => Directive::Rules(word.split(',').map(str::trim).map(rule).collect::<Result<_, _>>()?),
            Self::Edition => Directive::Edition(word.parse::<Edition>().map_err(|e| e.to_string())?),
        })
    }
}

fn rule(id: &str) -> Result<Rule, String> {
    Rule::from_id(id).ok_or_else(|| unknown("rule", id, Rule::ALL.iter().map(|rule| rule.id())))
}

fn exception(name: &str) -> Result<Exception, String> {
    let names = Exception::ALL.iter().map(|exception| exception.name());
    Exception::from_name(name).ok_or_else(|| unknown("run-time error", name, names))
}

fn unknown(what: &str, word: &str, known: impl Iterator<Item = &'static str>) -> String {
    const LONGEST_WORD: usize = 60;
    const NEAR: usize = 3;
    let word: String = word.chars().take(LONGEST_WORD).collect();
    match known.map(|name| (strsim::osa_distance(&word, name), name)).min() {
        Some((..=NEAR, name)) => format!("there is no {what} {word:?}; did you mean {name}?"),
        _ => format!("there is no {what} {word:?}"),
    }
}
