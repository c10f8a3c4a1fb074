//! Arguments that the text of a program gives.

use boom_spec::Rule;
use boom_syntax::ast::{Arithmetic, BaseType, Expr, ExprKind, Logical, Operator};

use super::Argument;

arguments! {
    /// All but `self`, which is an [`Operation`](super::Operation).
    Keyword {
        Null "NULL", And "and", Boolean "boolean", Char "char", Class "class", Def "def", Default "default",
        Elif "elif", Else "else", False "false", Float "float", If "if", Int "int", Long "long", Loop "loop",
        Not "not", Optional "optional", Or "or", Required "required", Return "return", Returns "returns",
        Static "static", String "string", True "true", Void "void", While "while",
    }
}

impl Keyword {
    pub fn rule(self) -> Rule {
        match self {
            Self::If | Self::Elif | Self::Else => Rule::StatementIf,
            Self::Loop | Self::While => Rule::StatementLoop,
            Self::Return => Rule::StatementReturn,
            Self::And | Self::Or | Self::Not => Rule::ExpressionLogic,
            Self::Def | Self::Returns => Rule::GrammarFunction,
            Self::Class | Self::Static | Self::Required | Self::Optional => Rule::GrammarClass,
            Self::Default => Rule::ArrayDefault,
            Self::True | Self::False => Rule::SourceBooleanLiteral,
            Self::Null => Rule::TypeNull,
            Self::Int => Rule::TypeInt,
            Self::Long => Rule::TypeLong,
            Self::Float => Rule::TypeFloat,
            Self::Boolean => Rule::TypeBoolean,
            Self::Char => Rule::TypeChar,
            Self::String => Rule::TypeString,
            Self::Void => Rule::SourceKeywords,
        }
    }
}

arguments! {
    /// §source.operators
    Token {
        NotEqual "!=", Percent "%", StarAssign "*=", Star "*", PlusAssign "+=", Plus "+", MinusAssign "-=",
        Minus "-", SlashAssign "/=", Slash "/", LessOrEqual "<=", Less "<", Equal "==", Assign "=",
        GreaterOrEqual ">=", Greater ">",
    }
}

arguments! {
    /// Those of §source.object-operator, and those that need care in a string.
    Character {
        Bang "!", Hash "#", Dollar "$", Percent "%", Ampersand "&", Quote "'", Star "*", Plus "+", Minus "-",
        Slash "/", Colon ":", Less "<", Equals "=", Greater ">", Question "?", At "@", Backslash "\\", Caret "^",
        Tilde "~",
    }
}

impl Character {
    pub fn of(character: char) -> Option<Self> {
        Self::from_id(character.encode_utf8(&mut [0; 4]))
    }
}

arguments! {
    /// A type that is written as a keyword.
    Primitive {
        Boolean "boolean", Char "char", Float "float", Int "int", Long "long", String "string", Void "void",
    }
}

impl Primitive {
    pub fn of(base: &BaseType) -> Option<Self> {
        Some(match base {
            BaseType::Boolean => Self::Boolean,
            BaseType::Char => Self::Char,
            BaseType::Float => Self::Float,
            BaseType::Int => Self::Int,
            BaseType::Long => Self::Long,
            BaseType::String => Self::String,
            BaseType::Void => Self::Void,
            BaseType::Class(_) => return None,
        })
    }
}

arguments! {
    /// What a written type is the type of.
    Holder {
        Field "field" "a field",
        Parameter "parameter" "a parameter",
        Result "result" "a result",
        StaticField "static-field" "a static field",
        TypeArgument "type-argument" "a type argument",
        Variable "variable" "a variable",
    }
}

arguments! {
    /// What a `def` defines.
    Routine {
        Function "function" "a function",
        Method "method" "a method",
    }
}

arguments! {
    /// What directly holds a statement.
    Within {
        TopLevel "top-level" "at top level",
        Function "function" "directly in a function",
        If "if" "in an `if` block",
        Elif "elif" "in an `elif` block",
        Else "else" "in an `else` block",
        Loop "loop" "in a loop",
    }
}

arguments! {
    /// What an expression is to the thing around it.
    Role {
        Statement "statement" "as a statement",
        Condition "condition" "as a condition",
        Step "step" "as a loop's step",
        Returned "returned" "as a returned value",
        Initialiser "initialiser" "as a field's initialiser",
        Argument "argument" "as an argument",
        Element "element" "as an element",
        Length "length" "as a length",
        Receiver "receiver" "before a period",
        Indexed "indexed" "before an index",
        Index "index" "as an index",
        Operand "operand" "as an operand",
        Target "target" "as a target",
        Assigned "assigned" "as an assigned value",
    }
}

arguments! {
    /// How an expression is written, apart from any parentheses around it.
    Form {
        Null "null" "`NULL`",
        SelfValue "self" "`self`",
        Default "default" "a `default` array",
        Binary "binary" "a binary operation",
        Call "call" "a call",
        Declaration "declaration" "a declaration",
        Field "field" "a field",
        Literal "literal" "a literal",
        New "new" "a new object",
        Prefix "prefix" "a prefix operation",
        Variable "variable" "a variable",
        Array "array" "an array literal",
        Assignment "assignment" "an assignment",
        Indexing "indexing" "an indexing",
    }
}

impl Form {
    pub fn of(expr: &Expr) -> Self {
        match &expr.kind {
            ExprKind::Literal(_) => Self::Literal,
            ExprKind::Null => Self::Null,
            ExprKind::SelfValue => Self::SelfValue,
            ExprKind::Variable(_) => Self::Variable,
            ExprKind::Parenthesised(_) => Self::of(expr.unparenthesised()),
            ExprKind::Array(_) => Self::Array,
            ExprKind::Default(_) => Self::Default,
            ExprKind::Call(_) | ExprKind::MethodCall { .. } => Self::Call,
            ExprKind::New(_) => Self::New,
            ExprKind::Field { .. } | ExprKind::StaticField { .. } => Self::Field,
            ExprKind::Index { .. } => Self::Indexing,
            ExprKind::Negate(_) | ExprKind::Not(_) => Self::Prefix,
            ExprKind::Logical { .. } | ExprKind::Binary(_) => Self::Binary,
            ExprKind::Declare(_) => Self::Declaration,
            ExprKind::Assign { .. } | ExprKind::Update(_) => Self::Assignment,
        }
    }
}

arguments! {
    /// The rows of §grammar.precedence, loosest first.
    Precedence {
        Assignment "assignment" "an assignment",
        Or "or" "`or`",
        And "and" "`and`",
        Not "not" "`not`",
        Comparison "comparison" "a comparison",
        Sum "sum" "`+` or `-`",
        Product "product" "`*`, `/` or `%`",
        Object "object" "an object operator",
        Negation "negation" "unary `-`",
        Postfix "postfix" "a period or an index",
    }
}

impl Precedence {
    pub fn of(expr: &Expr) -> Option<Self> {
        Some(match &expr.kind {
            ExprKind::Declare(_) | ExprKind::Assign { .. } | ExprKind::Update(_) => Self::Assignment,
            ExprKind::Logical { operator: Logical::Or, .. } => Self::Or,
            ExprKind::Logical { operator: Logical::And, .. } => Self::And,
            ExprKind::Not(_) => Self::Not,
            ExprKind::Binary(binary) => match binary.operator {
                Operator::Ordering(_) | Operator::Equal | Operator::NotEqual => Self::Comparison,
                Operator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => Self::Sum,
                Operator::Arithmetic(_) => Self::Product,
                Operator::Object(_) => Self::Object,
            },
            ExprKind::Negate(_) => Self::Negation,
            ExprKind::Field { .. } | ExprKind::MethodCall { .. } | ExprKind::Index { .. } => Self::Postfix,
            _ => return None,
        })
    }
}
