//! From a name to constructs. A name is an id, or else a phrase: today's, or that of a report without ids.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use boom_syntax::printable;

use crate::catalogue::ENTRIES;
use crate::{Construct, Entry, Parameter};

pub(crate) const SEPARATOR: &str = ":";

/// By an entry's id, or by the type and id of an argument, its wording in reports without ids.
static FIRST_WORDINGS: LazyLock<BTreeMap<&str, &str>> = LazyLock::new(|| {
    let lines = include_str!("first_wordings.txt").lines().filter(|line| !line.starts_with('#'));
    lines.filter_map(|line| line.split_once(" = ")).collect()
});

/// A name that no construct has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no construct \"{}\"; {advice}", printable(name))]
#[non_exhaustive]
pub struct UnknownConstruct {
    name: String,
    advice: String,
}

pub(crate) fn resolve(name: &str) -> Result<Vec<Construct>, UnknownConstruct> {
    let by_id = split(name).and_then(|(entry, ids)| build(entry, &ids)).map(|construct| vec![construct]);
    by_id
        .or_else(|| Wording::Present.read(name))
        .or_else(|| Wording::First.read(name))
        .ok_or_else(|| UnknownConstruct { name: name.to_owned(), advice: advice(name) })
}

/// The entry that an id starts with, and the ids of its arguments. The last of those may hold the separator.
fn split(id: &str) -> Option<(&'static Entry, Vec<&str>)> {
    let entry = ENTRIES.iter().find(|entry| id.split(SEPARATOR).next() == Some(entry.id))?;
    let ids = id.splitn(entry.parameters.len().max(1) + 1, SEPARATOR);
    Some((entry, ids.skip(1).collect()))
}

fn build(entry: &Entry, ids: &[&str]) -> Option<Construct> {
    (entry.build)(ids).map(Construct::new)
}

/// Each way to take one of each.
fn combinations<T: Clone>(choices: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    choices.fold(vec![Vec::new()], |starts, choice| {
        starts
            .iter()
            .flat_map(|start| choice.iter().map(|next| start.iter().chain([next]).cloned().collect()))
            .collect()
    })
}

#[derive(Clone, Copy)]
enum Wording {
    Present,
    First,
}

impl Wording {
    /// Every construct with this phrase, if any has it.
    fn read(self, phrase: &str) -> Option<Vec<Construct>> {
        let found: BTreeSet<_> = ENTRIES.iter().flat_map(|entry| self.read_as(entry, phrase)).collect();
        (!found.is_empty()).then(|| found.into_iter().collect())
    }

    fn read_as(self, entry: &Entry, phrase: &str) -> Vec<Construct> {
        let Some(template) = self.of_entry(entry) else { return Vec::new() };
        let slots: Vec<_> = entry.parameters.iter().map(|parameter| format!("{{{}}}", parameter.name)).collect();
        let candidates = |(parameter, slot): (&Parameter, &String)| {
            let mut arguments = self.of_arguments(parameter);
            match template.split_once(slot) {
                // The phrase does not show this argument, so it stands for all.
                None => {}
                Some((before, after)) if arguments.is_empty() => {
                    let text = phrase.strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
                    arguments.extend(text.map(|text| (text, text.to_owned())));
                }
                Some(_) => arguments.retain(|(_, words)| phrase.contains(words)),
            }
            arguments
        };
        let fits = |arguments: &Vec<(&str, String)>| {
            let filled = slots.iter().zip(arguments);
            filled.fold(template.to_owned(), |text, (slot, (_, words))| text.replace(slot, words)) == phrase
        };
        let fitting = combinations(entry.parameters.iter().zip(&slots).map(candidates)).into_iter().filter(fits);
        fitting.filter_map(|arguments| build(entry, &Vec::from_iter(arguments.iter().map(|(id, _)| *id)))).collect()
    }

    fn of_entry(self, entry: &Entry) -> Option<&'static str> {
        match self {
            Self::Present => Some(entry.wording),
            Self::First => FIRST_WORDINGS.get(entry.id).copied(),
        }
    }

    fn of_arguments<'a>(self, parameter: &Parameter) -> Vec<(&'a str, String)> {
        let first = |id| FIRST_WORDINGS.get(&*format!("{} {id}", parameter.set)).copied().unwrap_or(id);
        let worded = |(id, present)| match self {
            Self::Present => (id, present),
            Self::First => (id, first(id).to_owned()),
        };
        parameter.arguments().into_iter().map(worded).collect()
    }
}

/// What to write in place of an unknown name.
fn advice(name: &str) -> String {
    let Some((entry, ids)) = split(name) else {
        let names = |entry| examples(entry).into_iter().flat_map(|it| [(it.id(), it.clone()), (it.to_string(), it)]);
        return suggest(nearest(name, ENTRIES.iter().flat_map(names)));
    };
    let mend = |(parameter, id): (&Parameter, &str)| {
        nearest(id, parameter.arguments().into_iter().map(|(known, _)| (known.to_owned(), known.to_owned())))
            .unwrap_or_else(|| id.to_owned())
    };
    let mended: Vec<_> = entry.parameters.iter().zip(ids).map(mend).collect();
    match build(entry, &Vec::from_iter(mended.iter().map(String::as_str))) {
        None => format!("it is written `{}`", entry.usage()),
        nearest => suggest(nearest),
    }
}

fn suggest(nearest: Option<Construct>) -> String {
    nearest.map(|it| format!("the nearest is `{}`, which is {it}", it.id())).unwrap_or_default()
}

/// The constructs of an entry, or an even sample where they are too many to compare.
fn examples(entry: &Entry) -> Vec<Construct> {
    const MOST: usize = 600;
    let ids = |parameter: &Parameter| parameter.arguments().into_iter().map(|(id, _)| id).collect();
    let all = combinations(entry.parameters.iter().map(ids));
    all.iter().step_by(all.len() / MOST + 1).filter_map(|ids| build(entry, ids)).collect()
}

/// The first of those whose name is most like `name`.
fn nearest<T>(name: &str, named: impl Iterator<Item = (String, T)>) -> Option<T> {
    let scored = named.map(|(known, it)| (strsim::jaro(name, &known), it));
    scored.min_by(|(a, _), (b, _)| b.total_cmp(a)).map(|(_, it)| it)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ids(name: &str) -> Vec<String> {
        resolve(name).unwrap().iter().map(Construct::id).collect()
    }

    #[test]
    fn each_construct_is_found_by_its_id_and_by_its_phrase() {
        for entry in ENTRIES {
            let all = examples(entry);
            for construct in &all {
                assert_eq!(ids(&construct.id()), [construct.id()]);
            }
            for construct in all.first().into_iter().chain(all.last()) {
                assert!(Wording::Present.read_as(entry, &construct.to_string()).contains(construct), "{construct}");
            }
        }
    }

    #[test]
    fn the_last_argument_may_hold_the_separator() {
        assert_eq!(ids("an object operator with `:`"), ids("object-operator-with::"));
        assert_eq!(ids("the method `_::`"), ids("operator-method-named:::"));
    }

    #[test]
    fn a_phrase_stands_for_each_construct_that_has_it() {
        assert_eq!(ids("`NULL` as an argument"), ["form:null:argument", "null-as:argument"]);
        assert!(ids("the error \"expected `…`\"").contains(&"error:grammar.class:expected `…`".to_owned()));
    }

    #[test]
    fn the_ids_of_the_first_wordings_are_all_kept() {
        for (key, wording) in &*FIRST_WORDINGS {
            let is_kept = match key.split_once(' ') {
                Some((set, id)) => (ENTRIES.iter().flat_map(|entry| entry.parameters))
                    .find(|parameter| parameter.set == set)
                    .is_some_and(|parameter| parameter.arguments().iter().any(|(known, _)| *known == id)),
                None => split(key).is_some_and(|(entry, _)| {
                    let mut slots = wording.split(['{', '}']).skip(1).step_by(2);
                    slots.all(|slot| entry.parameters.iter().any(|parameter| parameter.name == slot))
                }),
            };
            assert!(is_kept, "{key}");
        }
    }

    #[test]
    fn a_first_wording_is_read_without_the_present_one() {
        let reworded = Entry { wording: "other words", ..*split("passed").unwrap().0 };
        assert_eq!(Wording::First.read_as(&reworded, "a `long` passed to a function")[0].id(), "passed:long");
    }

    #[test]
    fn parameters_of_one_name_take_the_same_arguments() {
        let mut sets = BTreeMap::new();
        for parameter in ENTRIES.iter().flat_map(|entry| entry.parameters) {
            assert_eq!(*sets.entry(parameter.name).or_insert(parameter.set), parameter.set, "{}", parameter.name);
        }
    }

    #[test]
    fn an_unknown_name_gets_advice() {
        for (name, advice) in [
            ("short-circut", "`short-circuit`"),
            ("a block coment", "`block-comment`, which is a block comment"),
            ("keywrd:elif", "`keyword:elif`"),
            ("passed:lnog", "`passed:long`"),
            ("recursion:deep", "`recursion`"),
            ("form:call", "it is written `form:FORM:ROLE`"),
        ] {
            let error = resolve(name).unwrap_err().to_string();
            assert!(error.contains(advice), "{error}");
        }
    }
}
