//! The matrix of type errors. Each program has one fault, so that it cannot be rejected for another reason.

pub mod operators;
pub mod places;

use boom_spec::Rule;

use crate::model::Type;
use crate::model::typing::{self, Verdict};
use crate::test_file::{Code, Edition, TestFile};

/// A program that is legal but for one line.
struct Draft {
    verdict: Verdict,
    code: Code,
    defined: Vec<Type>,
}

impl Draft {
    fn new(verdict: Verdict) -> Self {
        Self { verdict, code: Code::default(), defined: Vec::new() }
    }

    /// The type of an array of `length` elements. A test for `manual` alone writes it as the manual does.
    fn array_of(&self, element: &str, length: usize) -> String {
        match self.verdict {
            Verdict::FinalOnly(..) => format!("{element}[{length}]"),
            _ => format!("{element}[]"),
        }
    }

    /// Adds the class or function that `kind` needs, once.
    fn define(&mut self, kind: Type) {
        if self.defined.contains(&kind) {
            return;
        }
        self.defined.push(kind);
        if kind.is_class() {
            self.code.add(format!("class {kind}:\n\trequired:\n\t\tint number"));
        } else if kind == Type::Void {
            self.code.add("def nothing():\n\tprintln(0)");
        }
    }

    /// An expression of type `kind`: a new top-level variable called `name`, if a variable can have that type.
    fn operand(&mut self, name: &str, kind: Type) -> String {
        let (declaration, operand) = self.variable(name, kind);
        self.code.add(declaration.unwrap_or_default());
        operand
    }

    /// The same, with the declaration for the caller to place.
    fn variable(&mut self, name: &str, kind: Type) -> (Option<String>, String) {
        self.define(kind);
        let written = match kind {
            Type::Null | Type::Void => return (None, sample(kind).to_owned()),
            Type::Array => self.array_of("int", 2),
            _ => kind.to_string(),
        };
        (Some(format!("{written} {name} = {}", sample(kind))), name.to_owned())
    }

    /// Ends the program with `lines`, of which the one marked with a leading `!` holds the fault. `None` if the verdict
    /// is that there is no fault.
    fn rejected(mut self, lines: &str, name: &str, subject: &str) -> Option<TestFile> {
        let (rule, edition, ending) = match self.verdict {
            Verdict::Legal(..) => return None,
            Verdict::FinalOnly(_, rule) => (rule, Some(Edition::Manual), " in the manual edition"),
            Verdict::Rejected(rule) => (rule, None, ""),
        };
        self.code.cite_details(typing::ground(rule));
        for line in lines.lines() {
            match line.strip_prefix('!') {
                Some(faulty) => self.code.reject(faulty, rule),
                None => self.code.add(line),
            }
        }
        let (name, sentence) = (format!("{name}_rejected"), format!("{subject} is rejected{ending}."));
        Some(TestFile::new(rule.chapter(), &name, &sentence, self.code).only_in(edition))
    }

    fn cite(&mut self, rule: Rule) {
        self.code.cite([rule]);
    }
}

fn sample(kind: Type) -> &'static str {
    match kind {
        Type::Int => "1",
        Type::Long => "1L",
        Type::Float => "1.0",
        Type::Boolean => "true",
        Type::Char => "'1'",
        Type::String => "\"1\"",
        Type::Object => "Tag(1)",
        Type::OtherObject => "Badge(1)",
        Type::Array => "[1, 2]",
        Type::OtherArray => "[1L, 2L]",
        Type::NestedArray => "[[1], [2]]",
        Type::Null => "NULL",
        Type::Void => "nothing()",
    }
}
