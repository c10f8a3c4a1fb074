//! The routines and places that some code uses, in the order of evaluation.

use std::ops::Range;

use boom_checker::Type;
use boom_checker::program::{
    Builtin, Callee, ClassId, Constructor, Expr, ExprKind, Level, Name, Operator, Place, Program, Stmt, StmtKind,
};
use boom_syntax::limits::with_stack;

use super::{Global, Routine, Storage, walk};

#[derive(PartialEq, Eq, Hash)]
pub enum Use {
    Call(Routine),
    /// A read or an assignment.
    Access(Global),
    /// A declaration or a static initialiser has run.
    Initialise(Global),
    Write(Storage),
}

#[derive(Default)]
pub struct Summary {
    pub uses: Vec<Use>,
    /// About how many values the code makes: its expressions and parameters.
    pub size: usize,
    /// The uses that stand in loops. Those of nested loops are listed once.
    in_loops: Vec<Range<usize>>,
}

impl Summary {
    pub fn has_loop(&self) -> bool {
        !self.in_loops.is_empty()
    }

    /// The uses that may happen many times in one call.
    pub fn repeated(&self) -> impl Iterator<Item = &Use> {
        self.in_loops.iter().flat_map(|range| &self.uses[range.clone()])
    }
}

pub fn of(program: &Program, routine: Routine) -> Summary {
    let mut walk = Walk { program, found: Summary::default() };
    match routine {
        Routine::TopLevel => walk.block(&program.body),
        Routine::Continuation(_) => unreachable!("it is summed up with the top level"),
        Routine::Defined(function) => {
            walk.found.size = program[function].parameters.len();
            walk.block(&program[function].body);
        }
        Routine::ToString(class) => walk.generated_to_string(class),
        Routine::Initialisers(class) => {
            walk.all(program[class].fields.iter().flat_map(|field| &field.initialiser));
        }
    }
    walk.found
}

pub fn of_block(program: &Program, statements: &[Stmt]) -> Summary {
    let mut walk = Walk { program, found: Summary::default() };
    walk.block(statements);
    walk.found
}

struct Walk<'p> {
    program: &'p Program,
    found: Summary,
}

impl Walk<'_> {
    fn generated_to_string(&mut self, id: ClassId) {
        let class = &self.program[id];
        // Each field is read, and three pieces are appended for it.
        self.found.size += 4 * (class.statics.len() + class.fields.len());
        self.found.uses.extend((0..class.statics.len()).map(|index| Use::Access(Global::Static(id, index))));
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
                let (first, outer) = (self.found.uses.len(), self.found.in_loops.len());
                self.expression(&repeat.condition);
                self.block(&repeat.body);
                self.all(&repeat.step);
                self.found.in_loops.truncate(outer);
                self.found.in_loops.push(first..self.found.uses.len());
            }
            StmtKind::Class(class) => {
                for (index, field) in self.program[*class].statics.iter().enumerate() {
                    self.all(&field.initialiser);
                    self.found.uses.push(Use::Initialise(Global::Static(*class, index)));
                    self.found.uses.push(Use::Write(Storage::Static(*class, index)));
                }
            }
        }
    }

    fn all<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) {
        expressions.into_iter().for_each(|expr| self.expression(expr));
    }

    fn expression(&mut self, expr: &Expr) {
        self.found.size += 1;
        with_stack(|| self.all(walk::parts(expr)));
        match walk::place(expr) {
            Some(Place::Variable(name)) => self.found.uses.extend(self.global(*name).map(Use::Access)),
            Some(Place::Static { class, index, .. }) => {
                self.found.uses.push(Use::Access(Global::Static(*class, *index)))
            }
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
                self.found.uses.extend(self.global(*name).map(Use::Initialise));
                self.found.uses.push(Use::Write(Storage::Variable(name.variable)));
            }
            ExprKind::Assign { target, .. } => self.found.uses.push(Use::Write(Storage::of(target, &expr.ty))),
            ExprKind::Update { target, operator, value } => {
                self.operator(*operator, &expr.ty, &value.ty);
                self.found.uses.push(Use::Write(Storage::of(target, &expr.ty)));
            }
            _ => {}
        }
    }

    fn operator(&mut self, operator: Operator, left: &Type, right: &Type) {
        match operator {
            Operator::Method(method) | Operator::NotMethod(method) => self.call(Routine::Defined(method)),
            // §edition.final-string-conversion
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
        self.found.uses.push(Use::Call(callee));
    }

    fn global(&self, name: Name) -> Option<Global> {
        (self.program[name.variable].level == Level::Top).then_some(Global::Variable(name.variable))
    }
}
