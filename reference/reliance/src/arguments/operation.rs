//! Operators and operations, and the rules that give them their meaning.

use boom_checker::Type;
use boom_checker::program::{Arithmetic, Builtin, Callee, Expr, ExprKind, Operator, Ordering, Place};
use boom_spec::Rule;

use super::Argument;
use crate::builtins;

arguments! {
    /// A binary operator that calls no method.
    Symbol {
        NotEqual "!=", Remainder "%", Multiply "*", Add "+", Subtract "-", Divide "/", LessOrEqual "<=", Less "<",
        Equal "==", GreaterOrEqual ">=", Greater ">",
    }
}

impl Symbol {
    pub fn of(operator: Operator) -> Option<Self> {
        Some(match operator {
            Operator::Arithmetic(Arithmetic::Add) => Self::Add,
            Operator::Arithmetic(Arithmetic::Subtract) => Self::Subtract,
            Operator::Arithmetic(Arithmetic::Multiply) => Self::Multiply,
            Operator::Arithmetic(Arithmetic::Divide) => Self::Divide,
            Operator::Arithmetic(Arithmetic::Remainder) => Self::Remainder,
            Operator::Ordering(Ordering::Less) => Self::Less,
            Operator::Ordering(Ordering::LessOrEqual) => Self::LessOrEqual,
            Operator::Ordering(Ordering::Greater) => Self::Greater,
            Operator::Ordering(Ordering::GreaterOrEqual) => Self::GreaterOrEqual,
            Operator::Equal => Self::Equal,
            Operator::NotEqual => Self::NotEqual,
            Operator::Method(_) | Operator::NotMethod(_) => return None,
        })
    }

    /// The rule that holds whatever the operands are.
    pub fn rule(self) -> Rule {
        match self {
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::Remainder => Rule::ExpressionArithmetic,
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => Rule::ExpressionOrdering,
            Self::Equal | Self::NotEqual => Rule::ExpressionEquality,
        }
    }
}

arguments! {
    /// What an expression does. A built-in's id is its name. From `StringJoin` on, the operands' types narrow it down.
    Operation {
        Literal "literal" "a literal",
        SelfValue "self" "`self`",
        VariableRead "variable-read" "a read of a variable",
        FieldRead "field-read" "a read of a field",
        StaticRead "static-read" "a read of a static field",
        ElementRead "element-read" "a read of an element",
        StringIndex "string-index" "an index into a string",
        ArrayLiteral "array-literal" "an array literal",
        DefaultArray "default-array" "a `default` array",
        Println "println" "`println`",
        Len "len" "`len`",
        IntToString "int_to_string" "`int_to_string`",
        LongToString "long_to_string" "`long_to_string`",
        FloatToString "float_to_string" "`float_to_string`",
        CharToString "char_to_string" "`char_to_string`",
        BoolToString "bool_to_string" "`bool_to_string`",
        IntToLong "int_to_long" "`int_to_long`",
        IntToFloat "int_to_float" "`int_to_float`",
        ConcatStrings "concat_strings" "`concat_strings`",
        CompareStrings "compare_strings" "`compare_strings`",
        FunctionCall "function-call" "a call of a function",
        MethodCall "method-call" "a call of a method",
        ConstructorCall "constructor-call" "a call of a constructor",
        OperatorCall "operator-call" "a call of an operator method",
        Negation "negation" "a negation",
        Not "not" "a `not`",
        Logic "logic" "an `and` or `or`",
        Declaration "declaration" "a declaration",
        VariableAssignment "variable-assignment" "an assignment to a variable",
        FieldAssignment "field-assignment" "an assignment to a field",
        StaticAssignment "static-assignment" "an assignment to a static field",
        ElementAssignment "element-assignment" "an assignment to an element",
        CompoundAssignment "compound-assignment" "a compound assignment",
        Concatenation "concatenation" "a concatenation",
        Arithmetic "arithmetic" "arithmetic",
        Ordering "ordering" "an ordering",
        Equality "equality" "a test of equality",
        StringJoin "string-join" "a string joined to another value",
        NumberOrdering "number-ordering" "an ordering of numbers",
        TextOrdering "text-ordering" "an ordering of chars or strings",
        NullComparison "null-comparison" "a comparison with `NULL`",
        NonObjectNullComparison "non-object-null-comparison" "`NULL` compared with what is no object",
        CrossClassEquality "cross-class-equality" "equality across classes",
        ObjectEquality "object-equality" "equality of objects",
        CharEquality "char-equality" "equality of a char and a string",
        StringEquality "string-equality" "equality of a string and another value",
        ArrayEquality "array-equality" "equality of arrays",
        ValueEquality "value-equality" "equality of values",
    }
}

impl Operation {
    pub fn of(expr: &Expr) -> Self {
        match &expr.kind {
            ExprKind::Literal(_) => Self::Literal,
            ExprKind::SelfValue => Self::SelfValue,
            ExprKind::Read(Place::Variable(_)) => Self::VariableRead,
            ExprKind::Read(Place::Field { .. }) => Self::FieldRead,
            ExprKind::Read(Place::Static { .. }) => Self::StaticRead,
            ExprKind::Read(Place::Element { .. }) => Self::ElementRead,
            ExprKind::Character { .. } => Self::StringIndex,
            ExprKind::Array(_) => Self::ArrayLiteral,
            ExprKind::Default(_) => Self::DefaultArray,
            ExprKind::Call { callee: Callee::Builtin(builtin), .. } => match builtin {
                Builtin::Println => Self::Println,
                Builtin::Len => Self::Len,
                Builtin::IntToString => Self::IntToString,
                Builtin::LongToString => Self::LongToString,
                Builtin::FloatToString => Self::FloatToString,
                Builtin::CharToString => Self::CharToString,
                Builtin::BoolToString => Self::BoolToString,
                Builtin::IntToLong => Self::IntToLong,
                Builtin::IntToFloat => Self::IntToFloat,
                Builtin::ConcatStrings => Self::ConcatStrings,
                Builtin::CompareStrings => Self::CompareStrings,
            },
            ExprKind::Call { .. } => Self::FunctionCall,
            ExprKind::MethodCall { .. } => Self::MethodCall,
            ExprKind::New { .. } => Self::ConstructorCall,
            ExprKind::Negate(_) => Self::Negation,
            ExprKind::Not(_) => Self::Not,
            ExprKind::Logical { .. } => Self::Logic,
            ExprKind::Binary { operator, .. } => match operator {
                Operator::Arithmetic(_) if expr.ty == Type::String => Self::Concatenation,
                Operator::Arithmetic(_) => Self::Arithmetic,
                Operator::Ordering(_) => Self::Ordering,
                Operator::Equal | Operator::NotEqual => Self::Equality,
                Operator::Method(_) | Operator::NotMethod(_) => Self::OperatorCall,
            },
            ExprKind::Declare { .. } => Self::Declaration,
            ExprKind::Assign { target: Place::Variable(_), .. } => Self::VariableAssignment,
            ExprKind::Assign { target: Place::Field { .. }, .. } => Self::FieldAssignment,
            ExprKind::Assign { target: Place::Static { .. }, .. } => Self::StaticAssignment,
            ExprKind::Assign { target: Place::Element { .. }, .. } => Self::ElementAssignment,
            ExprKind::Update { .. } => Self::CompoundAssignment,
        }
    }

    pub fn rule(self) -> Rule {
        match self {
            Self::Literal => Rule::GrammarExpression,
            Self::SelfValue => Rule::ClassSelf,
            Self::VariableRead => Rule::ScopeDeclareBeforeUse,
            Self::FieldRead => Rule::ClassField,
            Self::StaticRead | Self::StaticAssignment => Rule::ClassStaticField,
            Self::ElementRead => Rule::ArrayIndex,
            Self::StringIndex => Rule::ArrayStringIndex,
            Self::ArrayLiteral => Rule::ArrayLiteral,
            Self::DefaultArray => Rule::ArrayDefault,
            Self::FunctionCall => Rule::FunctionCall,
            Self::MethodCall => Rule::ClassMethod,
            Self::ConstructorCall => Rule::ClassObjects,
            Self::OperatorCall => Rule::ClassOperatorCall,
            Self::Negation => Rule::ExpressionNegation,
            Self::Not | Self::Logic => Rule::ExpressionLogic,
            Self::Declaration => Rule::GrammarDeclaration,
            Self::VariableAssignment | Self::FieldAssignment => Rule::ExpressionAssignment,
            Self::ElementAssignment => Rule::ArrayElementAssignment,
            Self::CompoundAssignment => Rule::ExpressionCompoundAssignment,
            Self::Concatenation => Rule::ConversionConcatenation,
            Self::Arithmetic => Rule::ExpressionArithmetic,
            Self::Ordering | Self::NumberOrdering => Rule::ExpressionOrdering,
            Self::TextOrdering => Rule::ExpressionTextOrdering,
            Self::Equality | Self::ObjectEquality | Self::ValueEquality => Rule::ExpressionEquality,
            Self::StringJoin | Self::StringEquality => Rule::EditionFinalStringConversion,
            Self::NullComparison | Self::CrossClassEquality => Rule::ClassEquality,
            Self::NonObjectNullComparison => Rule::EditionFinalNullComparison,
            Self::CharEquality => Rule::ConversionCharEquality,
            Self::ArrayEquality => Rule::ArrayIdentity,
            Self::Println
            | Self::Len
            | Self::IntToString
            | Self::LongToString
            | Self::FloatToString
            | Self::CharToString
            | Self::BoolToString
            | Self::IntToLong
            | Self::IntToFloat
            | Self::ConcatStrings
            | Self::CompareStrings => builtins::rule(self.id()).unwrap_or(Rule::FunctionCall),
        }
    }
}
