//! Measures tokens against §failure.limits, so that an oversized tree is never built.

use boom_spec::Rule;

use super::token::{Token, TokenKind};
use crate::Diagnostic;
use crate::limits::{CHAIN, NESTING};

#[derive(Default)]
pub(super) struct Meter {
    chain: Chain,
    /// The chain around each open bracket.
    outer_chains: Vec<Chain>,
    elifs: usize,
    /// The count of `elif`s around each open block.
    outer_elifs: Vec<usize>,
    after_square_bracket: bool,
}

/// The chain being read in a line or a pair of brackets.
#[derive(Default)]
struct Chain {
    operators: usize,
    longest_inside: usize,
    /// The longest chain before a comma in the same brackets.
    longest_before: usize,
    /// The pairs of square brackets in the latest row of them.
    dimensions: usize,
}

impl Chain {
    fn length(&self) -> usize {
        self.operators + self.longest_inside
    }

    fn longest_so_far(&self) -> usize {
        self.length().max(self.longest_before)
    }
}

impl Meter {
    pub fn measure(&mut self, token: Token) -> Result<(), Box<Diagnostic>> {
        self.count(token.kind);
        let (limit, what, help) = if self.outer_chains.len() > NESTING {
            (NESTING, "brackets are open at once", "keep some of the inner values in variables")
        } else if self.outer_elifs.len() > NESTING {
            (NESTING, "blocks are open at once", "move some of the inner blocks into functions")
        } else if self.outer_chains.last().is_some_and(|outer| outer.dimensions > NESTING) {
            (NESTING, "pairs of square brackets stand in a row", "an array cannot have more dimensions")
        } else if self.chain.length() > CHAIN {
            (CHAIN, "operators stand in one chain", "split the expression over several statements")
        } else if self.elifs > CHAIN {
            (CHAIN, "`elif` branches follow one `if`", "split it into several `if` statements")
        } else {
            return Ok(());
        };
        let error = Diagnostic::error(Rule::FailureLimits, token.span, format!("more than {limit} {what}"));
        Err(Box::new(error.with_label("past the limit here").with_help(help)))
    }

    fn count(&mut self, kind: TokenKind) {
        let in_a_row = std::mem::replace(&mut self.after_square_bracket, kind == TokenKind::CloseBracket);
        match kind {
            TokenKind::OpenParen => self.outer_chains.push(std::mem::take(&mut self.chain)),
            TokenKind::OpenBracket => {
                self.chain.operators += 1;
                self.chain.dimensions = if in_a_row { self.chain.dimensions + 1 } else { 1 };
                self.outer_chains.push(std::mem::take(&mut self.chain));
            }
            TokenKind::CloseParen | TokenKind::CloseBracket => {
                if let Some(outer) = self.outer_chains.pop() {
                    let longest_inside = outer.longest_inside.max(self.chain.longest_so_far());
                    self.chain = Chain { longest_inside, ..outer };
                }
            }
            TokenKind::Comma => {
                self.chain = Chain { longest_before: self.chain.longest_so_far(), ..Chain::default() };
            }
            TokenKind::Newline => {
                self.chain = Chain::default();
                self.outer_chains.clear();
            }
            TokenKind::Indent => self.outer_elifs.push(std::mem::take(&mut self.elifs)),
            TokenKind::Dedent => self.elifs = self.outer_elifs.pop().unwrap_or(0),
            TokenKind::If => self.elifs = 0,
            TokenKind::Elif => self.elifs += 1,
            _ => self.chain.operators += usize::from(kind == TokenKind::Period || kind.is_operator()),
        }
    }
}
