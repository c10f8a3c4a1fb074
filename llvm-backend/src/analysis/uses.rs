//! The routines and places that some code uses, in the order of evaluation.

use boom_checker::Type;
use boom_checker::program::{
    Builtin, Callee, ClassId, Constructor, Expr, ExprKind, Level, Name, Operator, Place, Program, Stmt, StmtKind,
};
use boom_syntax::limits::with_stack;

use super::{Global, Routine, Storage, walk};

pub enum Use {
    Call(Routine),
    /// A read or an assignment.
    Access(Global),
    /// A declaration or a static initialiser has run.
    Initialise(Global),
    Write(Storage),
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

pub fn of_block(program: &Program, statements: &[Stmt]) -> Vec<Use> {
    let mut walk = Walk { program, uses: Vec::new() };
    walk.block(statements);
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
        with_stack(|| self.all(walk::parts(expr)));
        match walk::place(expr) {
            Some(Place::Variable(name)) => self.uses.extend(self.global(*name).map(Use::Access)),
            Some(Place::Static { class, index, .. }) => self.uses.push(Use::Access(Global::Static(*class, *index))),
            _ => {}
        }
        match &expr.kind {
            ExprKind::Call { callee: Callee::Function(function), .. }
            | ExprKind::New { constructor: Constructor::Defined(function), .. } => {
                self.call(Routine::Defined(*function));
            }
            ExprKind::Call { callee: Callee::Builtin(Builtin::Println), arguments } => self.text_of(&arguments[0].ty),
            ExprKind::MethodCall { method, .. } => self.call((*method).into()),
            ExprKind::New { class, arguments, .. } if arguments.len() < self.program[*class].fields.len() => {
                self.call(Routine::Initialisers(*class));
            }
            ExprKind::Binary { operator, left, right } => self.operator(*operator, &left.ty, &right.ty),
            ExprKind::Declare { name, .. } => {
                self.uses.extend(self.global(*name).map(Use::Initialise));
                self.uses.push(Use::Write(Storage::Variable(name.variable)));
            }
            ExprKind::Assign { target, .. } => self.uses.push(Use::Write(Storage::of(target, &expr.ty))),
            ExprKind::Update { target, operator, value } => {
                self.operator(*operator, &expr.ty, &value.ty);
                self.uses.push(Use::Write(Storage::of(target, &expr.ty)));
            }
            _ => {}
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
