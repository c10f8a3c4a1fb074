//! Control flow: which bodies are legal, and which way a call goes through one.

use boom_spec::Rule;

/// The parameter that steers a statement. Each level of nesting has its own.
#[derive(Clone, Copy)]
pub enum Selector {
    Outer,
    Inner,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Returns {
    Nothing,
    Value,
}

#[derive(Clone, Copy)]
pub enum Step {
    InHeader,
    /// The loop has no step, and its body begins by counting down.
    InBody,
}

#[derive(Clone)]
pub enum Statement {
    /// Adds this letter to the trace.
    Mark(char),
    /// Gives this letter, in a function that returns a value.
    Return(char),
    /// Each branch is taken if the selector is above its [`threshold`].
    If { selector: Selector, branches: Vec<Block>, otherwise: Option<Block> },
    /// Counts the selector down to zero.
    Loop { selector: Selector, step: Step, body: Block },
}

pub type Block = Vec<Statement>;

/// What a step in a loop's header adds to the trace.
pub const STEP_MARK: char = '+';
/// With these a selector reaches each block of an `if`, and gives a loop no pass, one and several.
pub const SELECTOR_VALUES: [usize; 3] = [0, 1, 2];

/// The conditions overlap, so a later one is true whenever an earlier one is.
pub fn threshold(branch: usize) -> usize {
    1 - branch
}

impl Statement {
    /// §statement.unreachable
    pub fn always_returns(&self) -> bool {
        match self {
            Self::Return(_) => true,
            Self::If { otherwise: Some(_), .. } => self.blocks().into_iter().all(|block| always_returns(block)),
            _ => false,
        }
    }

    pub fn blocks(&self) -> Vec<&Block> {
        match self {
            Self::Mark(_) | Self::Return(_) => Vec::new(),
            Self::If { branches, otherwise, .. } => branches.iter().chain(otherwise).collect(),
            Self::Loop { body, .. } => vec![body],
        }
    }
}

fn always_returns(block: &[Statement]) -> bool {
    block.iter().any(Statement::always_returns)
}

/// The index of the statement that §statement.unreachable rejects in `block` itself.
pub fn unreachable(block: &[Statement]) -> Option<usize> {
    block.iter().position(Statement::always_returns).map(|last| last + 1).filter(|&next| next < block.len())
}

/// §function.must-return
pub fn lacks_return(body: &[Statement], returns: Returns) -> bool {
    returns == Returns::Value && !always_returns(body)
}

/// The rule of each fault in a function's body.
pub fn faults(body: &[Statement], returns: Returns) -> Vec<Rule> {
    let mut rules = Vec::from_iter(lacks_return(body, returns).then_some(Rule::FunctionMustReturn));
    rules.extend(unreachable(body).map(|_| Rule::StatementUnreachable));
    // An inner block need not return.
    rules.extend(body.iter().flat_map(Statement::blocks).flat_map(|block| faults(block, Returns::Nothing)));
    rules
}

/// The marks of one call, and then the letter that it returns, if any.
pub fn trace(body: &[Statement], returns: Returns, selectors: [usize; 2]) -> String {
    let mut call = Call { selectors, trace: String::new() };
    let result = call.run(body).filter(|_| returns == Returns::Value);
    call.trace.extend(result);
    call.trace
}

struct Call {
    selectors: [usize; 2],
    trace: String,
}

impl Call {
    /// The letter of the `return` that ends the call, if `block` reaches one (§statement.return).
    fn run(&mut self, block: &[Statement]) -> Option<char> {
        block.iter().find_map(|statement| match statement {
            Statement::Mark(letter) => {
                self.trace.push(*letter);
                None
            }
            Statement::Return(letter) => Some(*letter),
            Statement::If { selector, branches, otherwise } => {
                let taken = (0..branches.len()).find(|&branch| self.selectors[*selector as usize] > threshold(branch));
                self.run(taken.map(|branch| &branches[branch]).or(otherwise.as_ref())?)
            }
            Statement::Loop { selector, step, body } => self.repeat(*selector as usize, *step, body),
        })
    }

    /// §statement.loop
    fn repeat(&mut self, selector: usize, step: Step, body: &[Statement]) -> Option<char> {
        while self.selectors[selector] > 0 {
            if let Some(letter) = self.run(body) {
                return Some(letter);
            }
            // No body reads its own loop's selector, so it is all one where in the pass that goes down.
            self.selectors[selector] -= 1;
            self.trace.extend(matches!(step, Step::InHeader).then_some(STEP_MARK));
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::Statement::{If, Loop, Mark, Return};
    use super::*;

    fn choice(otherwise: Option<Block>) -> Statement {
        If { selector: Selector::Inner, branches: vec![vec![Return('X')]], otherwise }
    }

    fn repetition(body: Block) -> Statement {
        Loop { selector: Selector::Outer, step: Step::InHeader, body }
    }

    #[test]
    fn only_a_complete_if_always_returns() {
        let complete = choice(Some(vec![Return('Y')]));
        assert_eq!(faults(std::slice::from_ref(&complete), Returns::Value), []);
        assert_eq!(faults(&[complete.clone(), Mark('e')], Returns::Nothing), [Rule::StatementUnreachable]);
        assert_eq!(faults(&[choice(None)], Returns::Value), [Rule::FunctionMustReturn]);
        assert_eq!(faults(&[repetition(vec![complete])], Returns::Value), [Rule::FunctionMustReturn]);
    }

    #[test]
    fn a_return_skips_the_step_and_all_that_follows() {
        let body = [repetition(vec![Mark('a'), choice(None)]), Mark('e'), Return('E')];
        assert_eq!(trace(&body, Returns::Value, [2, 0]), "a+a+eE");
        assert_eq!(trace(&body, Returns::Value, [2, 2]), "aX");
        assert_eq!(trace(&body, Returns::Nothing, [2, 2]), "a");
    }
}
