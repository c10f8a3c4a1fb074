//! The routines and globals that one routine uses, in the order of evaluation.

use boom_checker::Type;
use boom_checker::program::{
    Builtin, Callee, ClassId, Constructor, Expr, ExprKind, Level, Name, Operator, Place, Program, Stmt, StmtKind,
};
use boom_syntax::limits::with_stack;

use super::{Global, Routine};

#[derive(Clone, Copy)]
pub enum Use {
    Call(Routine),
    /// A read or an assignment.
    Access(Global),
    /// A declaration or a static initialiser has run.
    Initialise(Global),
}

pub fn of(program: &Program, routine: Routine) -> Vec<Use> {
    let mut walk = Walk { program, uses: Vec::new() };
    match routine {
        Routine::TopLevel => walk.block(&program.body),
        Routine::Defined(function) => walk.block(&program[function].body),
        Routine::ToString(class) => walk.generated_to_string(class),
        Routine::Initialisers(class) => {
            walk.all(program[class].fields.iter().flat_map(|field| &field.initialiser));
        }
    }
    walk.uses
}

struct Walk<'p> {
    program: &'p Program,
    uses: Vec<Use>,
}

impl Walk<'_> {
    fn generated_to_string(&mut self, id: ClassId) {
        let class = &self.program[id];
        self.uses.extend((0..class.statics.len()).map(|index| Use::Access(Global::Static(id, index))));
        class.statics.iter().chain(&class.fields).for_each(|field| self.text_of(&field.ty));
    }

    fn block(&mut self, statements: &[Stmt]) {
        statements.iter().for_each(|statement| with_stack(|| self.statement(statement)));
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Expr(expr) => self.expression(expr),
            StmtKind::Return(value) => self.all(value),
            StmtKind::If { branches, otherwise } => {
                for branch in branches {
                    self.expression(&branch.condition);
                    self.block(&branch.body);
                }
                self.block(otherwise.as_deref().unwrap_or_default());
            }
            StmtKind::Loop(repeat) => {
                self.expression(&repeat.condition);
                self.block(&repeat.body);
                self.all(&repeat.step);
            }
            StmtKind::Class(class) => {
                for (index, field) in self.program[*class].statics.iter().enumerate() {
                    self.all(&field.initialiser);
                    self.uses.push(Use::Initialise(Global::Static(*class, index)));
                }
            }
        }
    }

    fn all<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) {
        expressions.into_iter().for_each(|expr| self.expression(expr));
    }

    fn expression(&mut self, expr: &Expr) {
        with_stack(|| match &expr.kind {
            ExprKind::Literal(_) | ExprKind::SelfValue => {}
            ExprKind::Read(place) => self.place(place),
            ExprKind::Negate(operand) | ExprKind::Not(operand) => self.expression(operand),
            ExprKind::Character { string: left, index: right } | ExprKind::Logical { left, right, .. } => {
                self.all([&**left, right]);
            }
            ExprKind::Array(parts) | ExprKind::Default(parts) => self.all(parts),
            ExprKind::Call { callee, arguments } => {
                self.all(arguments);
                match callee {
                    Callee::Function(function) => self.call(Routine::Defined(*function)),
                    Callee::Builtin(Builtin::Println) => self.text_of(&arguments[0].ty),
                    Callee::Builtin(_) => {}
                }
            }
            ExprKind::MethodCall { receiver, method, arguments } => {
                self.expression(receiver);
                self.all(arguments);
                self.call((*method).into());
            }
            ExprKind::New { class, constructor, arguments } => {
                self.all(arguments);
                match constructor {
                    Constructor::Defined(function) => self.call(Routine::Defined(*function)),
                    Constructor::Generated if arguments.len() == self.program[*class].fields.len() => {}
                    Constructor::Generated => self.call(Routine::Initialisers(*class)),
                }
            }
            ExprKind::Binary { operator, left, right } => {
                self.all([&**left, right]);
                self.operator(*operator, &left.ty, &right.ty);
            }
            ExprKind::Declare { name, value } => {
                self.expression(value);
                self.uses.extend(self.global(*name).map(Use::Initialise));
            }
            ExprKind::Assign { target, value } => {
                self.place(target);
                self.expression(value);
            }
            ExprKind::Update { target, operator, value } => {
                self.place(target);
                self.expression(value);
                self.operator(*operator, &expr.ty, &value.ty);
            }
        });
    }

    fn place(&mut self, place: &Place) {
        match place {
            Place::Variable(name) => self.uses.extend(self.global(*name).map(Use::Access)),
            Place::Field { object, .. } => self.expression(object),
            Place::Static { receiver, class, index } => {
                self.all(receiver.as_deref());
                self.uses.push(Use::Access(Global::Static(*class, *index)));
            }
            Place::Element { array, index } => self.all([&**array, index]),
        }
    }

    fn operator(&mut self, operator: Operator, left: &Type, right: &Type) {
        match operator {
            Operator::Method(method) | Operator::NotMethod(method) => self.call(Routine::Defined(method)),
            // §edition.string-conversion
            _ if *left == Type::String => self.text_of(right),
            _ => {}
        }
    }

    /// §conversion.object-text
    fn text_of(&mut self, ty: &Type) {
        if let Type::Class(class) = ty {
            self.call(self.program[*class].to_string.into());
        }
    }

    fn call(&mut self, callee: Routine) {
        self.uses.push(Use::Call(callee));
    }

    fn global(&self, name: Name) -> Option<Global> {
        (self.program[name.variable].level == Level::Top).then_some(Global::Variable(name.variable))
    }
}
