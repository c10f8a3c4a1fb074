//! Each assignment operator with each kind of target, as a statement and as a value.

use boom_spec::Rule;

use super::construct::{Aspect, Construct, Frame};
use super::usage::{Operand, Usage, fill};
use super::{STATIC_TAG, TAG};
use crate::model::{Assignment, Type, Value, evaluate};
use crate::test_file::{Edition, TestFile};

/// Each operator gives another result for these, and another again if it is applied twice.
const OLD: i32 = 72;
const NEW: i32 = 6;

const COMPOUND_RULES: [Rule; 2] = [Rule::ExpressionCompoundAssignment, Rule::ExpressionCompoundOrder];

struct Target {
    slug: &'static str,
    phrase: &'static str,
    /// How it is written, with `$0`, `$1`… for its operands.
    template: &'static str,
    operands: Vec<Operand>,
    definitions: String,
    frame: Frame,
    rule: Rule,
}

fn targets() -> Vec<Target> {
    let plain = |slug, phrase, template, definitions: &str, frame, rule| Target {
        slug,
        phrase,
        template,
        operands: Vec::new(),
        definitions: definitions.to_owned(),
        frame,
        rule,
    };
    let reached = |slug, phrase, template, definitions: &str, operands: &[Operand], rule| Target {
        operands: operands.to_vec(),
        ..plain(slug, phrase, template, definitions, Frame::TopLevel, rule)
    };
    let receiver = [Operand::new("receiver", Type::Object, "tag")];
    let variable = "int target = 0";
    vec![
        plain("local", "a local variable", "target", "", Frame::WithLocal, Rule::ExpressionAssignment),
        plain("parameter", "a parameter", "target", "", Frame::WithParameter, Rule::ScopeParameters),
        plain("top_level", "a top-level variable", "target", variable, Frame::TopLevel, Rule::ExpressionAssignment),
        plain(
            "global",
            "a top-level variable from a function",
            "target",
            variable,
            Frame::Function,
            Rule::ScopeTopLevel,
        ),
        plain("own_field", "a field of `self`", "self.value", "", Frame::Method, Rule::ClassSelf),
        plain("static", "a static field", "Tag.value", STATIC_TAG, Frame::TopLevel, Rule::ClassStaticField),
        reached("field", "a field", "$0.value", &format!("{TAG}\nTag tag = Tag(0)"), &receiver, Rule::ClassField),
        reached(
            "static_of_object",
            "a static field through an object",
            "$0.value",
            &format!("{STATIC_TAG}\nTag tag = Tag(1)"),
            &receiver,
            Rule::ClassStaticField,
        ),
        reached(
            "element",
            "an element",
            "$0[$1]",
            "int[] items = [0, 0]",
            &[Operand::new("array", Type::Array, "items"), Operand::int("index", 1)],
            Rule::ArrayIndex,
        ),
        reached(
            "nested_element",
            "an element of an element",
            "$0[$1][$2]",
            "int[][] grid = [[0, 0], [0, 0]]",
            &[Operand::new("array", Type::NestedArray, "grid"), Operand::int("row", 1), Operand::int("column", 0)],
            Rule::EditionNestedArrays,
        ),
    ]
}

pub fn table() -> Vec<TestFile> {
    let files = |target: &Target| {
        let once = Assignment::all().map(|assignment| target.once(assignment));
        once.chain(target.plain_order()).chain([target.compound_order()]).collect::<Vec<_>>()
    };
    targets().iter().flat_map(files).collect()
}

/// The text of what `assignment` stores.
fn stored(assignment: Assignment) -> String {
    let value = match assignment {
        Assignment::Plain => Value::Int(NEW),
        Assignment::Compound(operator) => {
            evaluate::binary(operator, &Value::Int(OLD), &Value::Int(NEW)).expect("the divisor is not zero")
        }
    };
    value.printed().expect("numbers print plainly")
}

impl Target {
    /// As it is written with nothing traced.
    fn place(&self) -> String {
        fill(self.template, &self.operands, |_| false)
    }

    /// An assignment as a statement, and as a value.
    fn usages(&self, assignment: Assignment) -> [Usage; 2] {
        let (place, text) = (self.place(), stored(assignment));
        let operands = [&self.operands[..], &[Operand::int("value", NEW)]].concat();
        let expression = format!("{} {assignment} ${}", self.template, self.operands.len());
        let around = |line: &str| format!("{place} = {OLD}\n{line}\nprintln({place})");
        [
            Usage::new(&around(&expression), &operands, &[&text]),
            Usage::new(&around(&format!("println({expression})")), &operands, &[&text, &text]),
        ]
    }

    fn once(&self, assignment: Assignment) -> TestFile {
        let rules = match assignment {
            Assignment::Plain => &[Rule::ExpressionAssignment][..],
            Assignment::Compound(_) => &COMPOUND_RULES,
        };
        self.construct(&assignment.slug(), &format!("`{assignment}`"), rules, self.usages(assignment))
            .file(Aspect::Once)
    }

    /// `None` if the value is the only operand.
    fn plain_order(&self) -> Option<TestFile> {
        let rules = [Rule::ExpressionAssignment, Rule::ExpressionAssignmentOrder];
        let construct = self.construct("assign", "`=`", &rules, self.usages(Assignment::Plain));
        (!self.operands.is_empty()).then(|| construct.file(Aspect::InOrder))
    }

    /// The compound assignments share a file. Each reads the old value before the right side changes it, and they
    /// take turns at being traced as a statement and as a value.
    fn compound_order(&self) -> TestFile {
        let place = self.place();
        let mut usages = Vec::new();
        for (turn, assignment) in Assignment::COMPOUNDS.map(Assignment::Compound).into_iter().enumerate() {
            let overwriting = format!("{place} = {OLD}\n{place} {assignment} ({place} = {NEW})\nprintln({place})");
            usages.push(Usage::new(&overwriting, &[], &[&stored(assignment)]));
            if !self.operands.is_empty() {
                usages.push(self.usages(assignment)[turn % 2].clone());
            }
        }
        self.construct("compound", "a compound assignment", &COMPOUND_RULES, usages).file(Aspect::InOrder)
    }

    fn construct(
        &self,
        slug: &str,
        operator: &str,
        rules: &[Rule],
        usages: impl IntoIterator<Item = Usage>,
    ) -> Construct {
        let (name, subject) = (format!("assignment/{}/{slug}", self.slug), format!("{operator} to {}", self.phrase));
        let nested = self.operands.iter().any(|operand| operand.kind == Type::NestedArray);
        Construct::new(&name, &subject, &[rules, &[self.rule]].concat(), usages)
            .with_detail(self.template.ends_with(']').then_some(Rule::ArrayElementAssignment))
            .after(&self.definitions)
            .inside(self.frame)
            .only_in(nested.then_some(Edition::Final))
    }
}
