//! The routines and places that some code uses, in the order of evaluation.

use std::ops::Range;

use boom_checker::Type;
use boom_checker::program::{
    Arithmetic, Builtin, Callee, ClassId, Expr, ExprKind, Level, Name, Operator, Place, Program, Stmt, StmtKind,
    VariableId,
};
use boom_syntax::limits::with_stack;

use super::{Cost, Global, Routine, Storage, tables, walk};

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
    pub cost: Cost,
    /// A variable for each place at which one is declared, read or assigned.
    pub mentions: Vec<VariableId>,
    pub arrays: tables::Handling,
    /// The uses that stand in loops. Those of nested loops are listed once.
    in_loops: Vec<Range<usize>>,
}

impl Summary {
    pub fn has_loop(&self) -> bool {
        !self.in_loops.is_empty()
    }

    pub fn callees(&self) -> impl Iterator<Item = Routine> {
        self.uses.iter().filter_map(|used| if let Use::Call(callee) = used { Some(*callee) } else { None })
    }

    /// The uses that may happen many times in one call.
    pub fn repeated(&self) -> impl Iterator<Item = &Use> {
        self.in_loops.iter().flat_map(|range| &self.uses[range.clone()])
    }
}

pub fn of(program: &Program, routine: Routine) -> Summary {
    summarise(program, |walk| match routine {
        Routine::TopLevel => walk.block(&program.body),
        Routine::Defined(function) => {
            walk.count(program[function].parameters.len());
            walk.block(&program[function].body);
        }
        Routine::ToString(class) => walk.generated_to_string(class),
        Routine::Initialisers(class) => walk.all(program[class].fields.iter().flat_map(|field| &field.initialiser)),
    })
}

pub fn of_block(program: &Program, statements: &[Stmt]) -> Summary {
    summarise(program, |walk| walk.block(statements))
}

pub fn of_expression(program: &Program, expr: &Expr) -> Summary {
    summarise(program, |walk| walk.expression(expr))
}

fn summarise(program: &Program, visit: impl FnOnce(&mut Walk)) -> Summary {
    let mut walk = Walk { program, found: Summary::default(), open_loops: 0 };
    visit(&mut walk);
    walk.found
}

struct Walk<'p> {
    program: &'p Program,
    found: Summary,
    open_loops: usize,
}

impl Walk<'_> {
    fn count(&mut self, expressions: usize) {
        self.found.size += expressions;
        self.found.cost += Cost(expressions);
    }

    fn generated_to_string(&mut self, id: ClassId) {
        let class = &self.program[id];
        // Each field is read, and three pieces are appended for it.
        self.count(4 * (class.statics.len() + class.fields.len()));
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
                self.found.cost += Cost::of_loop(self.open_loops);
                self.open_loops += 1;
                self.expression(&repeat.condition);
                self.block(&repeat.body);
                self.all(&repeat.step);
                self.open_loops -= 1;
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
        self.count(1);
        if tables::is_table(expr) {
            return;
        }
        with_stack(|| self.all(walk::parts(expr)));
        self.found.arrays.note(self.program, expr);
        match walk::place(expr) {
            Some(Place::Variable(name)) => self.mention(*name, Use::Access),
            Some(Place::Static { class, index, .. }) => {
                self.found.uses.push(Use::Access(Global::Static(*class, *index)))
            }
            _ => {}
        }
        match &expr.kind {
            ExprKind::Call { callee: Callee::Function(function), .. } => self.call(Some(Routine::Defined(*function))),
            ExprKind::Call { callee: Callee::Builtin(Builtin::Println), arguments } => self.text_of(&arguments[0].ty),
            ExprKind::MethodCall { method, .. } => self.call(Some((*method).into())),
            ExprKind::New { class, constructor, arguments } => {
                self.call(Routine::for_new(self.program, *class, *constructor, arguments.len()));
            }
            ExprKind::Binary { operator, left, right } => self.operator(*operator, &left.ty, right),
            ExprKind::Declare { name, .. } => {
                self.mention(*name, Use::Initialise);
                self.found.uses.push(Use::Write(Storage::Variable(name.variable)));
            }
            ExprKind::Assign { target, .. } => self.found.uses.push(Use::Write(Storage::of(target, &expr.ty))),
            ExprKind::Update { target, operator, value } => {
                self.operator(*operator, &expr.ty, value);
                self.found.uses.push(Use::Write(Storage::of(target, &expr.ty)));
            }
            _ => {}
        }
    }

    fn operator(&mut self, operator: Operator, left: &Type, right: &Expr) {
        self.call(Routine::for_operator(operator));
        // §edition.final-string-conversion
        if *left == Type::String {
            self.text_of(&right.ty);
        }
        let divides = matches!(operator, Operator::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder));
        if divides && right.ty != Type::Float && !matches!(right.kind, ExprKind::Literal(_)) {
            self.found.cost += Cost::DIVISION_BY_A_VARIABLE;
        }
    }

    fn text_of(&mut self, ty: &Type) {
        self.call(Routine::for_text(self.program, ty));
    }

    fn call(&mut self, callee: Option<Routine>) {
        self.found.uses.extend(callee.map(Use::Call));
    }

    fn mention(&mut self, name: Name, of_global: fn(Global) -> Use) {
        self.found.mentions.push(name.variable);
        if self.program[name.variable].level == Level::Top {
            self.found.uses.push(of_global(Global::Variable(name.variable)));
        }
    }
}
