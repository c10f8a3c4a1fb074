//! A construct with its uses, and the files that test them.

use std::collections::BTreeSet;

use boom_spec::{Chapter, Rule};

use super::usage::{Usage, tracer};
use crate::model::Type;
use crate::test_file::{Code, Edition, TestFile};

#[derive(Clone, Copy)]
pub enum Aspect {
    /// One operand is traced at a time, so the output is the same in any order of evaluation.
    Once,
    /// All the operands are traced.
    InOrder,
}

/// Where the uses stand.
#[derive(Clone, Copy)]
pub enum Frame {
    TopLevel,
    Function,
    /// A function with the local variable `int target`.
    WithLocal,
    /// A function with the parameter `int target`.
    WithParameter,
    /// A method of a class with the field `int value`.
    Method,
}

impl Frame {
    fn enclose(self, body: Code, code: &mut Code) {
        let (header, call) = match self {
            Self::TopLevel => return code.append(body),
            Self::Function => ("def run():", "run()"),
            Self::WithLocal => ("def run():\n\tint target = 0", "run()"),
            Self::WithParameter => ("def run(int target):", "run(0)"),
            Self::Method => {
                let mut method = Code::default();
                method.block("def run():", body);
                code.block("class Holder:\n\trequired:\n\t\tint value", method);
                return code.add("Holder holder = Holder(0)\nholder.run()");
            }
        };
        code.block(header, body);
        code.add(call);
    }
}

pub struct Construct {
    name: String,
    /// Its name in a sentence.
    subject: String,
    rules: Vec<Rule>,
    detail: Option<Rule>,
    usages: Vec<Usage>,
    definitions: String,
    frame: Frame,
    edition: Option<Edition>,
}

impl Construct {
    pub fn new(name: &str, subject: &str, rules: &[Rule], usages: impl IntoIterator<Item = Usage>) -> Self {
        Self {
            name: name.to_owned(),
            subject: subject.to_owned(),
            rules: rules.to_vec(),
            detail: None,
            usages: usages.into_iter().collect(),
            definitions: String::new(),
            frame: Frame::TopLevel,
            edition: None,
        }
    }

    /// With these lines at the top of the program.
    pub fn after(self, definitions: &str) -> Self {
        Self { definitions: definitions.to_owned(), ..self }
    }

    /// Citing this rule after the others.
    pub fn with_detail(self, detail: Option<Rule>) -> Self {
        Self { detail, ..self }
    }

    pub fn inside(self, frame: Frame) -> Self {
        Self { frame, ..self }
    }

    pub fn only_in(self, edition: Option<Edition>) -> Self {
        Self { edition, ..self }
    }

    /// A file for each aspect. A single operand has no order.
    pub fn files(&self) -> Vec<TestFile> {
        let ordered = self.usages.iter().any(|usage| usage.operands.len() > 1);
        [Aspect::Once].into_iter().chain(ordered.then_some(Aspect::InOrder)).map(|aspect| self.file(aspect)).collect()
    }

    pub fn file(&self, aspect: Aspect) -> TestFile {
        let copies = self.usages.iter().flat_map(|usage| match aspect {
            Aspect::Once => usage.evaluated().map(|position| (usage, Some(position))).collect(),
            Aspect::InOrder => vec![(usage, None)],
        });
        let mut body = Code::default();
        copies.zip('a'..).for_each(|((usage, only), copy)| usage.write(only, copy, &mut body));

        let mut code = Code::default();
        code.cite(self.rules.iter().copied().chain([Rule::ExpressionOrder]));
        code.cite_details(self.detail);
        code.add(&self.definitions);
        let operands = self.usages.iter().flat_map(|usage| &usage.operands);
        let kinds: BTreeSet<Type> = operands.map(|operand| operand.kind).collect();
        kinds.into_iter().for_each(|kind| code.add(tracer(kind)));
        self.frame.enclose(body, &mut code);

        let (slug, claim) = match aspect {
            Aspect::Once => ("once", "Nothing is evaluated twice or left out"),
            Aspect::InOrder => ("in_order", "Evaluation keeps its order"),
        };
        let (name, sentence) = (format!("evaluation/{}_{slug}", self.name), format!("{claim} in {}.", self.subject));
        TestFile::new(Chapter::Expression, &name, &sentence, code).only_in(self.edition)
    }
}
