//! What phrases call the parts of a checked program.

use boom_checker::Type;
use boom_checker::program::{Builtin, Callee, Expr, ExprKind, Operator, Place};
use boom_spec::Rule;
use boom_syntax::ast;

pub(crate) fn a_value_of(ty: &Type) -> &'static str {
    match ty {
        Type::Int => "an `int`",
        Type::Long => "a `long`",
        Type::Float => "a `float`",
        Type::Boolean => "a `boolean`",
        Type::Char => "a `char`",
        Type::String => "a `string`",
        Type::Void => "no value",
        Type::Class(_) => "an object",
        Type::Array(_) | Type::EmptyArray => "an array",
        Type::Null => "`NULL`",
    }
}

pub(crate) fn a_place(place: &Place) -> &'static str {
    match place {
        Place::Variable(_) => "a variable",
        Place::Field { .. } => "a field",
        Place::Static { .. } => "a static field",
        Place::Element { .. } => "an element",
    }
}

/// `None` for an operator that calls a method.
pub(crate) fn symbol(operator: Operator) -> Option<&'static str> {
    let written = match operator {
        Operator::Arithmetic(operator) => ast::Operator::Arithmetic(operator),
        Operator::Ordering(operator) => ast::Operator::Ordering(operator),
        Operator::Equal => ast::Operator::Equal,
        Operator::NotEqual => ast::Operator::NotEqual,
        Operator::Method(_) | Operator::NotMethod(_) => return None,
    };
    Some(written.text())
}

pub(crate) fn builtin_name(builtin: Builtin) -> (Rule, &'static str) {
    match builtin {
        Builtin::Println => (Rule::BuiltinPrintln, "`println`"),
        Builtin::Len => (Rule::BuiltinLen, "`len`"),
        Builtin::IntToString => (Rule::BuiltinToString, "`int_to_string`"),
        Builtin::LongToString => (Rule::BuiltinToString, "`long_to_string`"),
        Builtin::FloatToString => (Rule::BuiltinToString, "`float_to_string`"),
        Builtin::CharToString => (Rule::BuiltinToString, "`char_to_string`"),
        Builtin::BoolToString => (Rule::BuiltinToString, "`bool_to_string`"),
        Builtin::IntToLong => (Rule::BuiltinWiden, "`int_to_long`"),
        Builtin::IntToFloat => (Rule::BuiltinWiden, "`int_to_float`"),
        Builtin::ConcatStrings => (Rule::BuiltinStrings, "`concat_strings`"),
        Builtin::CompareStrings => (Rule::BuiltinStrings, "`compare_strings`"),
    }
}

/// The kind of an operation, and its rule.
pub(crate) fn an_operation(expr: &Expr) -> (Rule, &'static str) {
    match &expr.kind {
        ExprKind::Literal(_) => (Rule::GrammarExpression, "a literal"),
        ExprKind::SelfValue => (Rule::ClassSelf, "`self`"),
        ExprKind::Read(Place::Variable(_)) => (Rule::ScopeDeclareBeforeUse, "a read of a variable"),
        ExprKind::Read(Place::Field { .. }) => (Rule::ClassField, "a read of a field"),
        ExprKind::Read(Place::Static { .. }) => (Rule::ClassStaticField, "a read of a static field"),
        ExprKind::Read(Place::Element { .. }) => (Rule::ArrayIndex, "a read of an element"),
        ExprKind::Character { .. } => (Rule::ArrayStringIndex, "an index into a string"),
        ExprKind::Array(_) => (Rule::ArrayLiteral, "an array literal"),
        ExprKind::Default(_) => (Rule::ArrayDefault, "a `default` array"),
        ExprKind::Call { callee: Callee::Builtin(builtin), .. } => builtin_name(*builtin),
        ExprKind::Call { .. } => (Rule::FunctionCall, "a call of a function"),
        ExprKind::MethodCall { .. } => (Rule::ClassMethod, "a call of a method"),
        ExprKind::New { .. } => (Rule::ClassObjects, "a call of a constructor"),
        ExprKind::Negate(_) => (Rule::ExpressionNegation, "a negation"),
        ExprKind::Not(_) => (Rule::ExpressionLogic, "a `not`"),
        ExprKind::Logical { .. } => (Rule::ExpressionLogic, "an `and` or `or`"),
        ExprKind::Binary { operator, .. } => match operator {
            Operator::Arithmetic(_) if expr.ty == Type::String => (Rule::ConversionConcatenation, "a concatenation"),
            Operator::Arithmetic(_) => (Rule::ExpressionArithmetic, "arithmetic"),
            Operator::Ordering(_) => (Rule::ExpressionOrdering, "an ordering"),
            Operator::Equal | Operator::NotEqual => (Rule::ExpressionEquality, "a test of equality"),
            Operator::Method(_) | Operator::NotMethod(_) => (Rule::ClassOperatorCall, "a call of an operator method"),
        },
        ExprKind::Declare { .. } => (Rule::GrammarDeclaration, "a declaration"),
        ExprKind::Assign { target, .. } => match target {
            Place::Variable(_) => (Rule::ExpressionAssignment, "an assignment to a variable"),
            Place::Field { .. } => (Rule::ExpressionAssignment, "an assignment to a field"),
            Place::Static { .. } => (Rule::ClassStaticField, "an assignment to a static field"),
            Place::Element { .. } => (Rule::ArrayElementAssignment, "an assignment to an element"),
        },
        ExprKind::Update { .. } => (Rule::ExpressionCompoundAssignment, "a compound assignment"),
    }
}
