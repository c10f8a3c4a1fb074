//! The ways out of a routine.

use std::fmt::Display;

use super::code::Code;
use super::scope::Role;
use super::types::Ty;
use super::{Exit, Feature, Generator};

impl Generator {
    /// Returns early, having shown the variables that end with the call.
    pub fn leave_if(&mut self, condition: impl Display) {
        let Exit::Returns(returns, first) = self.context.exit.clone() else { unreachable!("only a routine returns") };
        self.indented(format_args!("if {condition}"), |g| {
            g.show_scopes(first);
            g.scoped(|g| g.leave(returns.as_ref()));
        });
    }

    /// Ends a routine. Its variables are shown first, so that no way out has to repeat that.
    pub fn finish(&mut self, returns: Option<&Ty>) {
        self.show_scope();
        if self.random.percent(if returns.is_some() { 12 } else { 45 }) {
            // §function.must-return
            let must_return = returns.is_some() || self.random.percent(50);
            self.within(|at| (at.height, at.is_fleeting) = (1, true), |g| g.fork(returns, must_return, 1));
        } else if returns.is_some() {
            self.leave(returns);
        }
    }

    fn leave(&mut self, returns: Option<&Ty>) {
        let statement = match returns {
            Some(ty) => format!("return {}", self.fleeting(|g| g.fitting(ty))),
            None => self.random.one_of(&["return", "return void"]).to_owned(),
        };
        self.line(statement);
    }

    /// A loop or an `if`, with up to `depth` more inside it, and what follows it. Gives whether it all always
    /// returns (§statement.unreachable).
    fn fork(&mut self, returns: Option<&Ty>, must_return: bool, depth: usize) -> bool {
        let has_returned = if self.sometimes(Feature::Loops, 25) {
            let counter = self.declare(&Ty::Int, &Code::number(0), Role::Fixed);
            let header = format!("loop {counter} += 1 while {counter} < {}", self.random.one_of(&[0, 2, 2]));
            self.within(|at| at.passes *= 2, |g| g.arm(&header, returns, false, depth));
            false
        } else {
            let is_closed = must_return && self.random.percent(65);
            let condition = self.value(&Ty::Boolean);
            let mut all_return = self.arm(&format!("if {condition}"), returns, is_closed, depth);
            // §scope.conditional-declaration
            self.scoped(|g| {
                while g.random.percent(20) {
                    let condition = g.value(&Ty::Boolean);
                    all_return &= g.arm(&format!("elif {condition}"), returns, is_closed, depth);
                }
                (is_closed || g.random.percent(40)) && g.arm("else", returns, is_closed, depth) && all_return
            })
        };
        if !has_returned && (must_return || self.random.percent(50)) {
            self.last_step(returns, must_return);
        }
        has_returned || must_return
    }

    /// One block of a fork. Gives whether it always returns.
    fn arm(&mut self, header: &str, returns: Option<&Ty>, must_return: bool, depth: usize) -> bool {
        let must_return = must_return || self.random.percent(55);
        let body = |g: &mut Self| {
            if depth > 0 && g.random.percent(25) {
                return g.fork(returns, must_return, depth - 1);
            }
            g.last_step(returns, must_return);
            must_return
        };
        self.indented(header, |g| g.scoped(body))
    }

    /// Shows which way was taken, by a returned value or else by a number of its own.
    fn last_step(&mut self, returns: Option<&Ty>, must_return: bool) {
        if !must_return || returns.is_none() && self.random.percent(70) {
            self.mark();
        }
        if must_return {
            self.leave(returns);
        }
    }
}
