//! A syntax tree as a flat list of labelled nodes, each before its children.

use crate::ast::{
    Class, Declaration, Expr, ExprKind, Function, FunctionName, Item, Module, Stmt, StmtKind, Type, TypedName,
};
use crate::limits::with_stack;
use crate::{Source, Span};

pub(super) struct Node {
    pub depth: usize,
    pub label: String,
    pub start: u32,
}

pub(super) fn of(source: &Source, module: &Module) -> Vec<Node> {
    let mut outline = Outline { source, nodes: Vec::new(), depth: 0 };
    outline.node("program", Span::default(), |outline| module.items.iter().for_each(|item| outline.item(item)));
    outline.nodes
}

struct Outline<'s> {
    source: &'s Source,
    nodes: Vec<Node>,
    depth: usize,
}

impl Outline<'_> {
    fn node(&mut self, label: impl Into<String>, span: Span, children: impl FnOnce(&mut Self)) {
        self.nodes.push(Node { depth: self.depth, label: label.into(), start: span.start });
        self.depth += 1;
        with_stack(|| children(self));
        self.depth -= 1;
    }

    fn with_operands<'e>(
        &mut self,
        label: impl Into<String>,
        span: Span,
        operands: impl IntoIterator<Item = &'e Expr<'e>>,
    ) {
        self.node(label, span, |this| operands.into_iter().for_each(|operand| this.expr(operand)));
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Statement(statement) => self.statement(statement),
            Item::Function(function) => self.function(function),
            Item::Class(class) => self.class(class),
            Item::Instance(instance) => {
                let arguments: Vec<_> = instance.arguments.iter().map(type_name).collect();
                let label =
                    format!("class {} = {}({})", instance.name.text, instance.template.text, arguments.join(", "));
                self.node(label, instance.name.span, |_| {});
            }
        }
    }

    fn class(&mut self, class: &Class) {
        self.node(format!("class {}", class.name.text), class.span, |this| {
            for parameter in &class.type_parameters {
                this.node(format!("type-parameter {}", parameter.text), parameter.span, |_| {});
            }
            class.statics.iter().for_each(|field| this.declaration("static", field));
            class.required.iter().for_each(|field| this.typed_name("required", field, None));
            class.optional.iter().for_each(|field| this.declaration("optional", field));
            class.methods.iter().for_each(|method| this.function(method));
        });
    }

    fn function(&mut self, Function { signature, body }: &Function) {
        let name = match signature.name {
            FunctionName::Plain(name) => name.text.to_owned(),
            FunctionName::Operator(operator) => format!("_{}", operator.text),
        };
        let returns = signature.returns.as_ref().map_or("void".to_owned(), type_name);
        self.node(format!("def {name} returns {returns}"), signature.span, |this| {
            signature.parameters.iter().for_each(|parameter| this.typed_name("parameter", parameter, None));
            this.block("body", body);
        });
    }

    fn declaration(&mut self, kind: &str, declaration: &Declaration) {
        self.typed_name(kind, &declaration.variable, Some(&declaration.value));
    }

    fn typed_name(&mut self, kind: &str, TypedName { ty, name }: &TypedName, value: Option<&Expr>) {
        self.with_operands(format!("{kind} {} {}", type_name(ty), name.text), ty.span, value);
    }

    fn block(&mut self, label: &str, body: &[Stmt]) {
        let span = body.first().map(|first| first.span).unwrap_or_default();
        self.node(label, span, |this| body.iter().for_each(|statement| this.statement(statement)));
    }

    fn statement(&mut self, Stmt { kind, span }: &Stmt) {
        match kind {
            StmtKind::Expr(expr) => self.expr(expr),
            StmtKind::Return(value) => self.with_operands("return", *span, value),
            StmtKind::If { branches, otherwise } => self.node("if", *span, |this| {
                for branch in branches {
                    this.with_operands("condition", branch.condition.span, [&branch.condition]);
                    this.block("then", &branch.body);
                }
                otherwise.iter().for_each(|body| this.block("else", body));
            }),
            StmtKind::Loop(parts) => self.node("loop", *span, |this| {
                parts.step.iter().for_each(|step| this.with_operands("step", step.span, [step]));
                this.with_operands("condition", parts.condition.span, [&parts.condition]);
                this.block("body", &parts.body);
            }),
        }
    }

    fn expr(&mut self, expr: &Expr) {
        let expr = expr.unparenthesised();
        let label = match &expr.kind {
            ExprKind::Declare(declaration) => return self.declaration("declare", declaration),
            ExprKind::Parenthesised(inner) => return self.expr(inner),
            ExprKind::Literal(_) | ExprKind::Null => format!("literal {}", self.source.slice(expr.span)),
            ExprKind::SelfValue => "self".to_owned(),
            ExprKind::Variable(name) => format!("variable {}", name.text),
            ExprKind::Array(_) => "array".to_owned(),
            ExprKind::Default(array) => format!("default {}", type_name(&array.element)),
            ExprKind::Call(call) => format!("call {}", call.name.text),
            ExprKind::New(call) => format!("new {}", call.name.text),
            ExprKind::MethodCall { call, .. } => format!("method {}", call.name.text),
            ExprKind::Field { name, .. } => format!("field {}", name.text),
            ExprKind::StaticField { class, name } => format!("static-field {}.{}", class.text, name.text),
            ExprKind::Index { .. } => "index".to_owned(),
            ExprKind::Negate(_) => "unary -".to_owned(),
            ExprKind::Not(_) => "unary not".to_owned(),
            ExprKind::Logical { operator, .. } => format!("binary {}", operator.text()),
            ExprKind::Binary(binary) => format!("binary {}", binary.operator.text()),
            ExprKind::Assign { .. } => "assign =".to_owned(),
            ExprKind::Update(update) => format!("assign {}=", update.operator.text()),
        };
        self.with_operands(label, expr.span, expr.operands());
    }
}

fn type_name(ty: &Type) -> String {
    let brackets = ty.dimensions.iter().map(|length| format!("[{}]", length.map_or("", |digits| digits.text)));
    std::iter::once(ty.base.text().to_owned()).chain(brackets).collect()
}
