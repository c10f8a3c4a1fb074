//! The checker's state, and its two passes: `declare` finds what can be named, `body` checks the code.
//!
//! Throughout, `None` in place of a type or an expression means that an error has been reported.
//! Whatever depends on it gives `None` too, silently, so one fault makes one error.

use boom_spec::Rule;
use boom_syntax::lines::Lines;
use boom_syntax::{Diagnostic, Edition, MAX_ERRORS, Source, Span};
use rustc_hash::FxHashMap;

use crate::declarations::{ClassInfo, Signature, TypeName};
use crate::index::Recorder;
use crate::overloads::Overloads;
use crate::program::{ClassId, FunctionId, Program, Symbol};
use crate::scopes::Scopes;
use crate::types::Type;
use crate::usage::{Calls, UsesOfSelf};

/// Finding the help for an error takes time, even if it then repeats an earlier one.
const MOST_REPEATS: usize = 500;

/// What a check is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Program,
    /// Each statement is dropped once it is checked.
    Diagnostics,
    /// So too here. The lines may be faulty, and no number of errors ends the work.
    Index,
}

pub(crate) struct Checker<'a> {
    pub goal: Goal,
    pub source: &'a Source,
    pub edition: Edition,
    pub program: Program,
    pub type_names: FxHashMap<&'a str, TypeName<'a>>,
    pub functions: FxHashMap<&'a str, Overloads<FunctionId>>,
    /// By [`ClassId`].
    pub classes: Vec<ClassInfo<'a>>,
    /// By [`FunctionId`].
    pub signatures: Vec<Signature>,
    pub scopes: Scopes<'a>,
    pub symbols: FxHashMap<&'a str, Symbol>,
    /// The class whose text is being checked.
    pub class: Option<ClassId>,
    /// The function or method whose body is being checked.
    pub function: Option<FunctionId>,
    pub calls: Calls,
    pub uses_of_self: FxHashMap<FunctionId, UsesOfSelf>,
    pub recorder: Option<Recorder<'a>>,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// Errors found, counting those that were dropped as repeats.
    errors_found: usize,
}

impl<'a> Checker<'a> {
    pub fn new(source: &'a Source, edition: Edition, goal: Goal) -> Self {
        Self {
            goal,
            source,
            edition,
            program: Program::default(),
            type_names: FxHashMap::default(),
            functions: FxHashMap::default(),
            classes: Vec::new(),
            signatures: Vec::new(),
            scopes: Scopes::default(),
            symbols: FxHashMap::default(),
            class: None,
            function: None,
            calls: Calls::default(),
            uses_of_self: FxHashMap::default(),
            recorder: None,
            errors: Vec::new(),
            warnings: Vec::new(),
            errors_found: 0,
        }
    }

    /// The program is whole only if no diagnostic is an error.
    pub fn run(&mut self, lines: &'a Lines<'a>) -> Vec<Diagnostic> {
        if let Some(items) = self.declare(lines.top_level()) {
            self.check_top_level(lines.top_level(), items);
        }
        self.calls.explain_cycles(&mut self.errors);
        if self.errors.is_empty() {
            self.warn_of_skipped_initialisers();
        }
        self.errors.drain(..).chain(self.warnings.drain(..)).collect()
    }

    /// A part of the program, if the program is wanted.
    pub fn kept<T>(&self, part: Option<T>) -> Option<T> {
        part.filter(|_| self.goal == Goal::Program)
    }

    /// Records a diagnostic, unless its line already has one that says the same.
    pub fn report(&mut self, mut diagnostic: Diagnostic) {
        if let Some(class) = self.class
            && let Some(instance) = self.classes[class.index()].made_at()
        {
            let what = format!("in the class `{}`, made of the template here", instance.text);
            diagnostic = diagnostic.with_related(instance.span, what);
            // What mends this class may break another that is made of the template.
            diagnostic.edits.clear();
        }
        self.errors_found += usize::from(diagnostic.is_error());
        let line = |diagnostic: &Diagnostic| self.source.line(diagnostic.span.start);
        let known = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        let repeats =
            |earlier: &Diagnostic| earlier.message == diagnostic.message && line(earlier) == line(&diagnostic);
        if known.len() < MAX_ERRORS && !known.iter().any(repeats) {
            known.push(diagnostic);
        }
    }

    /// Reports an error after which there is nothing to go on with.
    pub fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    /// The same for an error whose help takes a search through all the names.
    pub fn fail_with<T>(&mut self, error: impl FnOnce(&Self) -> Diagnostic) -> Option<T> {
        if self.goal == Goal::Index || self.has_enough_errors() { None } else { self.fail(error(self)) }
    }

    /// Reports an error if the edition is `manual`. The construct has a meaning all the same.
    pub fn require_final(&mut self, rule: Rule, span: Span, message: &str) {
        if self.edition == Edition::Manual {
            self.report(Diagnostic::error(rule, span, message));
        }
    }

    /// Whether looking for more errors is wasted work.
    pub fn has_enough_errors(&self) -> bool {
        self.goal != Goal::Index && (self.errors.len() == MAX_ERRORS || self.errors_found > MOST_REPEATS)
    }

    /// A type as a message shows it, in backquotes.
    pub fn show(&self, ty: &Type) -> String {
        format!("`{}`", self.program.type_name(ty))
    }

    /// Types as a parameter list shows them, in parentheses.
    pub fn show_list(&self, types: &[Type]) -> String {
        let names: Vec<String> = types.iter().map(|ty| self.program.type_name(ty)).collect();
        format!("({})", names.join(", "))
    }
}

/// All the results, or `None` if one is. Unlike `collect`, it goes on so that each reports its errors.
pub(crate) fn all<T>(results: impl ExactSizeIterator<Item = Option<T>>) -> Option<Vec<T>> {
    let count = results.len();
    let mut found = Vec::with_capacity(count);
    found.extend(results.flatten());
    (found.len() == count).then_some(found)
}
