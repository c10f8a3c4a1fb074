//! Which operations are legal, and under which rule. The classes here have no operator method that applies.

use boom_spec::Rule;

use super::{Binary, Family, Prefix, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Both editions accept it, with a result of this type.
    Legal(Type, Rule),
    /// `final` accepts it, and `manual` rejects it under this rule.
    FinalOnly(Type, Rule),
    Rejected(Rule),
}

use Verdict::{FinalOnly, Legal, Rejected};

impl Verdict {
    /// The rule under which some edition rejects it.
    pub fn fault(self) -> Option<Rule> {
        match self {
            Legal(..) => None,
            FinalOnly(_, rule) | Rejected(rule) => Some(rule),
        }
    }
}

pub fn binary(operator: Binary, left: Type, right: Type) -> Verdict {
    let both = |test: fn(Type) -> bool| test(left) && test(right);
    let either = |kind| left == kind || right == kind;
    let joins = operator == Binary::Add;
    match operator.family() {
        _ if either(Type::Void) => Rejected(Rule::TypeVoid),
        Family::Logic if both(|kind| kind == Type::Boolean) => Legal(Type::Boolean, Rule::ExpressionLogic),
        Family::Logic => Rejected(Rule::ExpressionLogic),
        Family::Equality => equality(left, right),
        _ if left.is_class() => Rejected(Rule::ClassOperatorCall),
        Family::Object => Rejected(Rule::ExpressionObjectOperator),
        Family::Ordering if both(Type::is_number) => Legal(Type::Boolean, Rule::ExpressionOrdering),
        Family::Ordering if both(Type::is_text) && left == right => Legal(Type::Boolean, Rule::ExpressionTextOrdering),
        Family::Ordering => Rejected(Rule::ExpressionOrdering),
        Family::Arithmetic if both(Type::is_number) => Legal(left.max(right), Rule::ExpressionArithmetic),
        Family::Arithmetic if joins && both(Type::is_text) => Legal(Type::String, Rule::ConversionConcatenation),
        Family::Arithmetic if joins && either(Type::String) => FinalOnly(Type::String, Rule::EditionStringConversion),
        Family::Arithmetic => Rejected(Rule::ExpressionArithmetic),
    }
}

fn equality(left: Type, right: Type) -> Verdict {
    let both = |test: fn(Type) -> bool| test(left) && test(right);
    match (left, right) {
        _ if both(|kind| kind.is_class() || kind == Type::Null) => Legal(Type::Boolean, Rule::ClassEquality),
        _ if left.is_class() => Rejected(Rule::ClassEquality),
        (Type::Null, _) | (_, Type::Null) => FinalOnly(Type::Boolean, Rule::EditionNullComparison),
        (Type::Array, Type::Array) | (Type::OtherArray, Type::OtherArray) => Legal(Type::Boolean, Rule::ArrayIdentity),
        _ if left == right || both(Type::is_number) || both(Type::is_text) => {
            Legal(Type::Boolean, Rule::ExpressionEquality)
        }
        (Type::String, _) | (_, Type::String) => FinalOnly(Type::Boolean, Rule::EditionStringConversion),
        _ => Rejected(Rule::ExpressionEquality),
    }
}

/// The rule that every rejection under `fault` rests on, if that is another.
pub fn ground(fault: Rule) -> Option<Rule> {
    let by_types = matches!(fault, Rule::ExpressionOrdering | Rule::ExpressionEquality | Rule::ExpressionLogic);
    by_types.then_some(Rule::ExpressionOperandTypes)
}

pub fn prefix(operator: Prefix, operand: Type) -> Verdict {
    match operator {
        _ if operand == Type::Void => Rejected(Rule::TypeVoid),
        Prefix::Not if operand == Type::Boolean => Legal(operand, Rule::ExpressionLogic),
        Prefix::Not => Rejected(Rule::ExpressionLogic),
        Prefix::Negate if operand.is_number() => Legal(operand, Rule::ExpressionNegation),
        Prefix::Negate => Rejected(Rule::ExpressionNegation),
    }
}

/// A value in a place that never converts, and that rejects what does not fit (§type.fit) under `rule`.
pub fn fit(value: Type, target: Type, rule: Rule) -> Verdict {
    match value {
        Type::Void => Rejected(Rule::TypeVoid),
        Type::Null if target.is_class() => Legal(target, rule),
        _ if value == target => Legal(target, rule),
        _ => Rejected(rule),
    }
}

/// Whether an operator would convert `value` to `target`, which §conversion.exact-type rules out elsewhere.
pub fn converts(value: Type, target: Type) -> bool {
    widens(value, target) || (value, target) == (Type::Char, Type::String)
}

fn widens(value: Type, target: Type) -> bool {
    value.is_number() && target.is_number() && value < target
}

pub fn assignment(value: Type, target: Type) -> Verdict {
    if widens(value, target) {
        FinalOnly(target, Rule::EditionWidening)
    } else {
        fit(value, target, Rule::TypeAssignment)
    }
}
