//! Writes bodies out as functions or methods, with the faults that the model finds in them.

use boom_spec::Rule;

use crate::model::flow::{self, Block, Returns, STEP_MARK, Selector, Statement, Step};
use crate::tables::REQUIRED;
use crate::test_file::Code;

/// What each call adds to the trace first.
pub const CALL_MARK: char = '/';

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    Function,
    Method,
}

/// What a body belongs to.
#[derive(Clone, Copy)]
pub struct Callable {
    pub returns: Returns,
    pub owner: Owner,
}

impl Callable {
    pub const RETURNS: [Returns; 2] = [Returns::Nothing, Returns::Value];
    pub const OWNERS: [Owner; 2] = [Owner::Function, Owner::Method];

    /// Functions and methods take turns.
    pub fn on_turn(returns: Returns, turn: usize) -> Self {
        Self { returns, owner: Self::OWNERS[turn % Self::OWNERS.len()] }
    }

    pub fn slug(self) -> String {
        self.phrase().replace([' ', '-'], "_")
    }

    pub fn phrase(self) -> &'static str {
        match (self.returns, self.owner) {
            (Returns::Nothing, Owner::Function) => "void function",
            (Returns::Nothing, Owner::Method) => "void method",
            (Returns::Value, Owner::Function) => "non-void function",
            (Returns::Value, Owner::Method) => "non-void method",
        }
    }

    /// Defines `shape0`, `shape1`… with these bodies, after a `note` that takes a string.
    pub fn define(self, bodies: &[Block], code: &mut Code) {
        let mut definitions = Code::default();
        for (number, body) in bodies.iter().enumerate() {
            let returns = if self.returns == Returns::Value { " returns string" } else { "" };
            let header = format!("def shape{number}(int outer, int inner){returns}:");
            if flow::lacks_return(body, self.returns) {
                definitions.reject(header, Rule::FunctionMustReturn);
            } else {
                definitions.add(header);
            }
            definitions.add(format!("\tnote(\"{CALL_MARK}\")"));
            definitions.indent(self.block(body));
        }
        if bodies.iter().flatten().any(has_step) {
            code.add(format!("def step(int count) returns int:\n\tnote(\"{STEP_MARK}\")\n\treturn count - 1"));
        }
        match self.owner {
            Owner::Function => code.append(definitions),
            Owner::Method => {
                code.block(&format!("class Shapes:\n{REQUIRED}"), definitions);
                code.add("Shapes shapes = Shapes(1)");
                code.cite([Rule::ClassMethod]);
            }
        }
    }

    /// A statement that calls a shape, and notes what that returns.
    pub fn call(self, number: usize, [outer, inner]: [usize; 2]) -> String {
        let receiver = if self.owner == Owner::Method { "shapes." } else { "" };
        let call = format!("{receiver}shape{number}({outer}, {inner})");
        if self.returns == Returns::Value { format!("note({call})") } else { call }
    }

    fn block(self, block: &[Statement]) -> Code {
        let mut code = Code::default();
        for (index, statement) in block.iter().enumerate() {
            self.statement(statement, &mut code);
            if flow::unreachable(block) == Some(index) {
                code.reject_last(Rule::StatementUnreachable);
            }
        }
        code
    }

    fn statement(self, statement: &Statement, code: &mut Code) {
        match statement {
            Statement::Mark(letter) => code.add(format!("note(\"{letter}\")")),
            Statement::Return(letter) => {
                code.add(if self.returns == Returns::Value { format!("return \"{letter}\"") } else { "return".into() });
                code.cite([Rule::StatementReturn, Rule::FunctionReturnValue]);
                code.cite_details((self.returns == Returns::Nothing).then_some(Rule::StatementBareReturn));
            }
            Statement::If { selector, branches, otherwise } => {
                for (index, branch) in branches.iter().enumerate() {
                    let keyword = if index == 0 { "if" } else { "elif" };
                    let header = format!("{keyword} {} > {}:", name(*selector), flow::threshold(index));
                    code.block(&header, self.block(branch));
                }
                otherwise.iter().for_each(|block| code.block("else:", self.block(block)));
                code.cite([Rule::StatementIf]);
            }
            Statement::Loop { selector, step, body } => {
                let count = name(*selector);
                let header = match step {
                    Step::InHeader => format!("loop {count} = step({count}) while {count} > 0:"),
                    Step::InBody => format!("loop while {count} > 0:\n\t{count} = {count} - 1"),
                };
                code.block(&header, self.block(body));
                code.cite([Rule::StatementLoop]);
                code.cite_details(matches!(step, Step::InHeader).then_some(Rule::StatementLoopStep));
            }
        }
    }
}

fn name(selector: Selector) -> &'static str {
    match selector {
        Selector::Outer => "outer",
        Selector::Inner => "inner",
    }
}

fn has_step(statement: &Statement) -> bool {
    matches!(statement, Statement::Loop { step: Step::InHeader, .. })
        || statement.blocks().into_iter().flatten().any(has_step)
}
