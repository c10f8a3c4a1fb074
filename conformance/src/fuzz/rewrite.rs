//! Changes that keep a program's meaning. They test the front end, which a comparison of two
//! implementations that share it cannot.
//!
//! Each is made wherever it can be. So it needs no random choices, and applies to a reduced program too.

use std::collections::HashSet;

use boom_syntax::ast::{Expr, ExprKind, Stmt, StmtKind};
use boom_syntax::{Edition, Span};

use crate::outline::{Edit, Outline, apply, blocks, lines_with_starts, roots, subtree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rewrite {
    Renaming,
    Parentheses,
    Comments,
    Wrapping,
    DeadCode,
}

impl Rewrite {
    pub const ALL: [Self; 5] = [Self::Renaming, Self::Parentheses, Self::Comments, Self::Wrapping, Self::DeadCode];

    pub fn description(self) -> &'static str {
        match self {
            Self::Renaming => "renaming",
            Self::Parentheses => "adding parentheses",
            Self::Comments => "adding comments and blank lines",
            Self::Wrapping => "wrapping statements in `if true:`",
            Self::DeadCode => "adding dead code",
        }
    }

    /// `text` is a generated program or what is left of one, so only a string takes a statement past its line.
    pub fn apply(self, text: &str, edition: Edition) -> Option<String> {
        let edits = Outline::with(text, edition, |outline| match self {
            Self::Renaming => rename(outline),
            Self::Parentheses => parenthesise(outline),
            Self::Comments => comment(outline),
            Self::Wrapping => wrap(outline),
            Self::DeadCode => add_dead_code(outline),
        })?;
        Some(apply(text, edits))
    }
}

/// Variables and parameters get names that start with a keyword. Those of fields would show in the output.
fn rename(outline: &Outline) -> Vec<Edit> {
    let variables = outline.expressions.iter().filter_map(|expr| match &expr.kind {
        ExprKind::Variable(name) => Some(*name),
        ExprKind::Declare(declaration) => Some(declaration.variable.name),
        _ => None,
    });
    let parameters = outline.functions.iter().flat_map(|function| &function.signature.parameters);
    let names = variables.chain(parameters.map(|parameter| parameter.name));
    names.map(|name| (name.span.range(), "if".chars().chain(name.text.chars().rev()).collect())).collect()
}

/// §grammar.parentheses. With every operand enclosed, the parser has no precedence to get wrong.
fn parenthesise(outline: &Outline) -> Vec<Edit> {
    let bare = outline.expressions.iter().filter_map(|expr| match &expr.kind {
        // §grammar.assignment-target
        ExprKind::Assign { target, .. } => Some(target.span),
        ExprKind::Update(update) => Some(update.left.span),
        // §edition.int-range
        ExprKind::Negate(operand) if matches!(operand.kind, ExprKind::Literal(_)) => Some(operand.span),
        _ => None,
    });
    let bare: HashSet<Span> = bare.collect();
    let enclosed = outline.expressions.iter().filter(|expr| !bare.contains(&expr.span));
    enclosed.flat_map(|expr| outline.enclose(expr.span, "(", ")")).collect()
}

/// §layout.blank-lines, §layout.inner-space
fn comment(outline: &Outline) -> Vec<Edit> {
    const ABOVE: [&str; 5] = ["\n", "\t\t\t\n", "# println(0)\n", "\t\t\t\t# \"else:\n", "/# if true:\n\t/# ' #/\n"];
    const AFTER: [&str; 4] = [" # ) ]", "", "\t/# (\n#/ ", "  "];
    let mut edits = Vec::new();
    for (number, (start, line)) in lines_with_starts(outline.text).enumerate() {
        let end = start + line.trim_end_matches('\n').len();
        edits.push((start..start, ABOVE[number % ABOVE.len()].to_owned()));
        edits.push((end..end, AFTER[number % AFTER.len()].to_owned()));
    }
    let ends = outline.expressions.iter().step_by(5).map(|expr| expr.span.range().end);
    outside_strings(outline, ends.map(|end| (end..end, " /# + 1 #/ ".to_owned())).chain(edits))
}

/// Leaves out the insertions that would land in a string, where a line may start or end (§edition.strings).
fn outside_strings(outline: &Outline, insertions: impl Iterator<Item = Edit>) -> Vec<Edit> {
    let literals = outline.expressions.iter().filter(|expr| matches!(expr.kind, ExprKind::Literal(_)));
    let insides: Vec<_> = literals.map(|expr| expr.span.range()).map(|all| all.start + 1..all.end).collect();
    insertions.filter(|(at, _)| !insides.iter().any(|inside| inside.contains(&at.start))).collect()
}

/// Each statement moves into a block of its own, unless that would hide a declaration or a `return`.
fn wrap(outline: &Outline) -> Vec<Edit> {
    let declares = |expr: &Expr| matches!(expr.kind, ExprKind::Declare(_));
    let can_move = |it: &&&Stmt| !may_return(it) && !roots(it).into_iter().flat_map(subtree).any(declares);
    let moved: Vec<_> = outline.statements.iter().filter(can_move).map(|it| outline.statement_lines(it)).collect();
    let indent = |(start, line): (usize, &str)| {
        let mut tabs = "\t".repeat(moved.iter().filter(|lines| lines.contains(&start)).count());
        if moved.iter().any(|lines| lines.start == start) {
            let own = &line[..line.len() - line.trim_start_matches('\t').len()];
            tabs = format!("{}{own}if true:\n{tabs}", &tabs[1..]);
        }
        (start..start, tabs)
    };
    outside_strings(outline, lines_with_starts(outline.text).map(indent))
}

fn may_return(statement: &Stmt) -> bool {
    matches!(statement.kind, StmtKind::Return(_)) || blocks(statement).into_iter().flatten().any(may_return)
}

/// Code that never runs. It hides a variable that the next statement uses, but only in its own block.
fn add_dead_code(outline: &Outline) -> Vec<Edit> {
    let add = |(number, statement): (usize, &&Stmt)| {
        let used = roots(statement).into_iter().flat_map(subtree).find_map(|expr| match expr.kind {
            ExprKind::Variable(name) => Some(name.text),
            _ => None,
        });
        let name = used.unwrap_or("unused");
        let code = match number % 3 {
            0 => format!("if false:\n\tchar {name} = 'x'\n\tprintln({name})"),
            1 => format!("loop string {name} = \"\" while false:\n\tprintln(1 / 0)"),
            _ => format!("true or (boolean {name} = 1 % 0 == 0)"),
        };
        outline.insert_above(statement.span, &code)
    };
    outline.statements.iter().enumerate().map(add).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rewritten(rewrite: Rewrite, text: &str) -> String {
        rewrite.apply(text, Edition::Manual).unwrap()
    }

    #[test]
    fn each_rewrite_changes_what_it_may_and_no_more() {
        assert_eq!(rewritten(Rewrite::Renaming, "int ab = 1\nab.ab\n"), "int ifba = 1\nifba.ab\n");
        assert_eq!(rewritten(Rewrite::Parentheses, "a = -1 + b * 2\n"), "(a = ((-1) + ((b) * (2))))\n");
        assert_eq!(rewritten(Rewrite::Comments, "a\n"), "\na /# + 1 #/  # ) ]\n");
        assert_eq!(
            rewritten(Rewrite::Wrapping, "if a:\n\tint b = 1\n\tb\n"),
            "if true:\n\tif a:\n\t\tint b = 1\n\t\tif true:\n\t\t\tb\n"
        );
        assert_eq!(rewritten(Rewrite::DeadCode, "a\n"), "if false:\n\tchar a = 'x'\n\tprintln(a)\na\n");
    }

    #[test]
    fn no_rewrite_changes_a_string_that_spans_lines() {
        let string = "\"a\n\n\tb\n\"";
        for rewrite in Rewrite::ALL {
            let text = rewrite.apply(&format!("if a:\n\tb = {string} + b\n"), Edition::Final).unwrap();
            assert!(text.contains(string), "{text}");
        }
    }
}
