//! The syntax tree: what was written, with nothing resolved. It mirrors the grammar chapter.

#![allow(missing_docs, reason = "nodes and fields are named after the grammar's productions")]

use crate::Span;
use crate::limits::with_stack;

/// §grammar.program
#[derive(Clone, Debug)]
pub struct Module<'s> {
    pub items: Vec<Item<'s>>,
}

#[derive(Clone, Debug)]
pub enum Item<'s> {
    Statement(Stmt<'s>),
    Function(Box<Function<'s>>),
    Class(Box<Class<'s>>),
    Instance(Box<Instance<'s>>),
}

/// An identifier, a class name or an operator, as written.
#[derive(Clone, Copy, Debug)]
pub struct Name<'s> {
    pub text: &'s str,
    pub span: Span,
}

/// §grammar.type
#[derive(Clone, Debug)]
pub struct Type<'s> {
    pub base: BaseType<'s>,
    /// One for each pair of brackets, with the digits between them, if any.
    pub dimensions: Vec<Option<Name<'s>>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum BaseType<'s> {
    Int,
    Long,
    Float,
    Boolean,
    Char,
    String,
    Void,
    Class(Name<'s>),
}

/// `type NAME`: a parameter, a field, or the start of a declaration.
#[derive(Clone, Debug)]
pub struct TypedName<'s> {
    pub ty: Type<'s>,
    pub name: Name<'s>,
}

/// §grammar.function
#[derive(Clone, Debug)]
pub struct Function<'s> {
    pub signature: Signature<'s>,
    pub body: Vec<Stmt<'s>>,
}

#[derive(Clone, Debug)]
pub struct Signature<'s> {
    pub name: FunctionName<'s>,
    pub parameters: Vec<TypedName<'s>>,
    pub returns: Option<Type<'s>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum FunctionName<'s> {
    Plain(Name<'s>),
    /// The operator after the `_`.
    Operator(Name<'s>),
}

/// §grammar.class: a class, or a template if it has type parameters (§class.template).
#[derive(Clone, Debug)]
pub struct Class<'s> {
    pub name: Name<'s>,
    pub type_parameters: Vec<Name<'s>>,
    pub statics: Vec<Declaration<'s>>,
    pub required: Vec<TypedName<'s>>,
    pub optional: Vec<Declaration<'s>>,
    pub methods: Vec<Function<'s>>,
    /// The length of its text without white space and comments (§failure.limits).
    pub token_bytes: usize,
    pub span: Span,
}

/// `class Name = Template(arguments)`
#[derive(Clone, Debug)]
pub struct Instance<'s> {
    pub name: Name<'s>,
    pub template: Name<'s>,
    pub arguments: Vec<Type<'s>>,
}

/// `type NAME = value`
#[derive(Clone, Debug)]
pub struct Declaration<'s> {
    pub variable: TypedName<'s>,
    pub value: Expr<'s>,
}

/// §grammar.statement
#[derive(Clone, Debug)]
pub struct Stmt<'s> {
    pub kind: StmtKind<'s>,
    /// The statement's first line only.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind<'s> {
    Expr(Expr<'s>),
    /// `return void` has no value, like a bare `return`.
    Return(Option<Expr<'s>>),
    If {
        /// The `if`, then each `elif`.
        branches: Vec<Branch<'s>>,
        otherwise: Option<Vec<Stmt<'s>>>,
    },
    Loop(Box<Loop<'s>>),
}

#[derive(Clone, Debug)]
pub struct Branch<'s> {
    pub condition: Expr<'s>,
    pub body: Vec<Stmt<'s>>,
}

#[derive(Clone, Debug)]
pub struct Loop<'s> {
    pub step: Option<Expr<'s>>,
    pub condition: Expr<'s>,
    pub body: Vec<Stmt<'s>>,
}

/// §grammar.expression
#[derive(Debug)]
pub struct Expr<'s> {
    pub kind: ExprKind<'s>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind<'s> {
    Literal(Literal<'s>),
    Null,
    SelfValue,
    Variable(Name<'s>),
    Parenthesised(Box<Expr<'s>>),
    Array(Vec<Expr<'s>>),
    Default(Box<DefaultArray<'s>>),
    Call(Box<Call<'s>>),
    /// `Class(arguments)`
    New(Box<Call<'s>>),
    MethodCall {
        receiver: Box<Expr<'s>>,
        call: Box<Call<'s>>,
    },
    Field {
        object: Box<Expr<'s>>,
        name: Name<'s>,
    },
    StaticField {
        class: Box<Name<'s>>,
        name: Name<'s>,
    },
    Index {
        array: Box<Expr<'s>>,
        index: Box<Expr<'s>>,
    },
    Negate(Box<Expr<'s>>),
    Not(Box<Expr<'s>>),
    Logical {
        operator: Logical,
        left: Box<Expr<'s>>,
        right: Box<Expr<'s>>,
    },
    Binary(Box<Binary<'s>>),
    Declare(Box<Declaration<'s>>),
    /// The grammar allows any target; the checker applies §grammar.assignment-target.
    Assign {
        target: Box<Expr<'s>>,
        value: Box<Expr<'s>>,
    },
    /// `left += right` and the like, with the operator that it applies.
    Update(Box<Binary<'s>>),
}

/// Numbers keep their digits: their range depends on the edition and on a minus before them.
#[derive(Clone, Debug)]
pub enum Literal<'s> {
    Int(&'s str),
    /// Without the `L`.
    Long(&'s str),
    Float(&'s str),
    Boolean(bool),
    Char(u8),
    /// The value, with §edition.strings applied.
    String(Box<str>),
}

#[derive(Clone, Debug)]
pub struct DefaultArray<'s> {
    pub element: Type<'s>,
    pub lengths: Vec<Expr<'s>>,
}

#[derive(Clone, Debug)]
pub struct Call<'s> {
    pub name: Name<'s>,
    pub arguments: Vec<Expr<'s>>,
}

#[derive(Clone, Debug)]
pub struct Binary<'s> {
    pub left: Expr<'s>,
    pub operator: Operator<'s>,
    pub operator_span: Span,
    pub right: Expr<'s>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator<'s> {
    Arithmetic(Arithmetic),
    Ordering(Ordering),
    Equal,
    NotEqual,
    /// §source.object-operator
    Object(&'s str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ordering {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Logical {
    And,
    Or,
}

impl<'s> BaseType<'s> {
    /// The type as it is written.
    pub fn text(self) -> &'s str {
        match self {
            Self::Int => "int",
            Self::Long => "long",
            Self::Float => "float",
            Self::Boolean => "boolean",
            Self::Char => "char",
            Self::String => "string",
            Self::Void => "void",
            Self::Class(name) => name.text,
        }
    }
}

impl<'s> Operator<'s> {
    /// The operator as it is written.
    pub fn text(self) -> &'s str {
        match self {
            Self::Arithmetic(Arithmetic::Add) => "+",
            Self::Arithmetic(Arithmetic::Subtract) => "-",
            Self::Arithmetic(Arithmetic::Multiply) => "*",
            Self::Arithmetic(Arithmetic::Divide) => "/",
            Self::Arithmetic(Arithmetic::Remainder) => "%",
            Self::Ordering(Ordering::Less) => "<",
            Self::Ordering(Ordering::LessOrEqual) => "<=",
            Self::Ordering(Ordering::Greater) => ">",
            Self::Ordering(Ordering::GreaterOrEqual) => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Object(text) => text,
        }
    }
}

impl Logical {
    /// The operator as it is written.
    pub fn text(self) -> &'static str {
        match self {
            Self::And => "and",
            Self::Or => "or",
        }
    }
}

impl Expr<'_> {
    /// The expression inside any parentheses (§grammar.parentheses).
    pub fn unparenthesised(&self) -> &Self {
        let mut expr = self;
        while let ExprKind::Parenthesised(inner) = &expr.kind {
            expr = inner;
        }
        expr
    }

    /// The expressions directly inside this one, in the order of the source.
    pub fn operands(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Literal(_)
            | ExprKind::Null
            | ExprKind::SelfValue
            | ExprKind::Variable(_)
            | ExprKind::StaticField { .. } => Vec::new(),
            ExprKind::Parenthesised(only)
            | ExprKind::Negate(only)
            | ExprKind::Not(only)
            | ExprKind::Field { object: only, .. } => vec![only],
            ExprKind::Declare(declaration) => vec![&declaration.value],
            ExprKind::Array(elements) => elements.iter().collect(),
            ExprKind::Default(default) => default.lengths.iter().collect(),
            ExprKind::Call(call) | ExprKind::New(call) => call.arguments.iter().collect(),
            ExprKind::MethodCall { receiver, call } => [&**receiver].into_iter().chain(&call.arguments).collect(),
            ExprKind::Index { array: left, index: right }
            | ExprKind::Logical { left, right, .. }
            | ExprKind::Assign { target: left, value: right } => vec![left, right],
            ExprKind::Binary(binary) | ExprKind::Update(binary) => vec![&binary.left, &binary.right],
        }
    }
}

// A long chain of operators is a deep tree, so even cloning and dropping it mind the stack.

impl Clone for Expr<'_> {
    fn clone(&self) -> Self {
        Self { kind: with_stack(|| self.kind.clone()), span: self.span }
    }
}

impl Drop for Expr<'_> {
    fn drop(&mut self) {
        with_stack(|| self.kind = ExprKind::Null);
    }
}
