//! A syntax tree as flat lists of its parts, and changes to the text at those parts.

use std::ops::Range;

use boom_syntax::ast::{Class, Expr, Function, Item, Stmt, StmtKind};
use boom_syntax::limits::with_stack;
use boom_syntax::lines::{Block, Lines};
use boom_syntax::{Edition, Source, Span};

/// Puts text in place of a range of bytes.
pub(crate) type Edit = (Range<usize>, String);

/// Each list is in the order of the source, with a whole before its parts.
#[derive(Default)]
pub(crate) struct Outline<'t> {
    pub text: &'t str,
    pub edition: Edition,
    /// The lines of things that stand side by side: items, members, fields or statements.
    pub siblings: Vec<Vec<Range<usize>>>,
    pub classes: Vec<&'t Class<'t>>,
    pub functions: Vec<&'t Function<'t>>,
    pub statements: Vec<&'t Stmt<'t>>,
    pub expressions: Vec<&'t Expr<'t>>,
}

impl<'t> Outline<'t> {
    /// Calls `look` with the outline of `text`, if that parses. Its line ends must be line feeds.
    pub fn with<T>(text: &str, edition: Edition, look: impl FnOnce(&Outline) -> T) -> Option<T> {
        let source = Source::new("", text);
        let module = boom_syntax::parse(&source, edition).module?;
        let mut outline = Outline { text: source.text(), edition, ..Outline::default() };
        // This takes no second parse, and a text that parses is read as it stands.
        outline.add_siblings(Lines::despite_errors(&source, edition).top_level());
        for item in &module.items {
            match item {
                Item::Statement(statement) => outline.add_statement(statement),
                Item::Function(function) => outline.add_function(function),
                Item::Class(class) => outline.add_class(class),
                Item::Instance(_) => {}
            }
        }
        Some(look(&outline))
    }

    fn add_siblings(&mut self, block: Block) {
        let mut siblings: Vec<Range<usize>> = Vec::new();
        for line in block.clone() {
            let lines = self.lines(line.extent());
            match siblings.last_mut() {
                Some(statement) if line.continues_if() => statement.end = lines.end,
                _ => siblings.push(lines),
            }
        }
        self.siblings.push(siblings);
        for header in block.filter(|line| line.block().next().is_some()) {
            with_stack(|| self.add_siblings(header.block()));
        }
    }

    fn add_class(&mut self, class: &'t Class<'t>) {
        self.classes.push(class);
        self.expressions.extend(class.statics.iter().chain(&class.optional).flat_map(|field| subtree(&field.value)));
        class.methods.iter().for_each(|method| self.add_function(method));
    }

    fn add_function(&mut self, function: &'t Function<'t>) {
        self.functions.push(function);
        function.body.iter().for_each(|statement| self.add_statement(statement));
    }

    fn add_statement(&mut self, statement: &'t Stmt<'t>) {
        self.statements.push(statement);
        self.expressions.extend(roots(statement).into_iter().flat_map(subtree));
        blocks(statement).into_iter().flatten().for_each(|inner| with_stack(|| self.add_statement(inner)));
    }

    pub fn slice(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    pub fn lines(&self, span: Span) -> Range<usize> {
        lines(self.text, span)
    }

    /// Where the line begins that comes before the one at `line_start`.
    pub fn line_above(&self, line_start: usize) -> usize {
        self.text[..line_start.saturating_sub(1)].rfind('\n').map_or(0, |at| at + 1)
    }

    pub fn statement_lines(&self, statement: &Stmt) -> Range<usize> {
        let mut last = statement;
        while let Some(inner) = blocks(last).last().and_then(|block| block.last()) {
            last = inner;
        }
        self.lines(statement.span.to(last.span))
    }

    pub fn block_lines(&self, block: &[Stmt]) -> Range<usize> {
        let lines = |statement: Option<&Stmt>| statement.map_or(0..0, |statement| self.statement_lines(statement));
        lines(block.first()).start..lines(block.last()).end
    }

    pub fn function_lines(&self, function: &Function) -> Range<usize> {
        self.lines(function.signature.span).start..self.block_lines(&function.body).end
    }

    pub fn indentation(&self, span: Span) -> &'t str {
        indentation(self.text, span)
    }

    /// Puts lines of code, indented to match, above the line of `span`.
    pub fn insert_above(&self, span: Span, code: &str) -> Edit {
        let start = self.lines(span).start;
        (start..start, indent(code, self.indentation(span)))
    }

    /// Puts text around `span`.
    pub fn enclose(&self, span: Span, before: &str, after: &str) -> Vec<Edit> {
        let Range { start, end } = span.range();
        vec![(start..start, before.to_owned()), (end..end, after.to_owned())]
    }
}

/// The text with the edits made. One that overlaps an earlier one is left out.
pub(crate) fn apply(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(range, _)| range.start);
    let (mut result, mut done) = (String::new(), 0);
    for (range, replacement) in edits {
        if range.start >= done {
            result.extend([&text[done..range.start], &replacement]);
            done = range.end;
        }
    }
    result + &text[done..]
}

/// The whole lines that `span` touches, with the last line end.
pub(crate) fn lines(text: &str, span: Span) -> Range<usize> {
    let Range { start, end } = span.range();
    let end = text[end..].find('\n').map_or(text.len(), |at| end + at + 1);
    text[..start].rfind('\n').map_or(0, |at| at + 1)..end
}

/// The tabs that start the line of `span`.
pub(crate) fn indentation(text: &str, span: Span) -> &str {
    leading_tabs(&text[lines(text, span)])
}

pub(crate) fn leading_tabs(code: &str) -> &str {
    &code[..code.len() - code.trim_start_matches('\t').len()]
}

/// Each line with its line end, after the offset at which it starts.
pub(crate) fn lines_with_starts(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').scan(0, |start, line| Some((std::mem::replace(start, *start + line.len()), line)))
}

pub(crate) fn indent(code: &str, tabs: &str) -> String {
    code.lines().flat_map(|line| [tabs, line, "\n"]).collect()
}

/// The lines without the indentation of the first.
pub(crate) fn dedent(code: &str) -> String {
    let tabs = leading_tabs(code);
    code.lines().flat_map(|line| [line.strip_prefix(tabs).unwrap_or(line), "\n"]).collect()
}

/// The blocks directly inside a statement.
pub(crate) fn blocks<'t>(statement: &'t Stmt<'t>) -> Vec<&'t [Stmt<'t>]> {
    match &statement.kind {
        StmtKind::Expr(_) | StmtKind::Return(_) => Vec::new(),
        StmtKind::If { branches, otherwise } => {
            branches.iter().map(|branch| &branch.body[..]).chain(otherwise.as_deref()).collect()
        }
        StmtKind::Loop(repeat) => vec![&repeat.body],
    }
}

/// The outermost expressions of a statement, without those of its blocks.
pub(crate) fn roots<'t>(statement: &'t Stmt<'t>) -> Vec<&'t Expr<'t>> {
    match &statement.kind {
        StmtKind::Expr(root) => vec![root],
        StmtKind::Return(value) => value.iter().collect(),
        StmtKind::If { branches, .. } => branches.iter().map(|branch| &branch.condition).collect(),
        StmtKind::Loop(repeat) => repeat.step.iter().chain([&repeat.condition]).collect(),
    }
}

/// An expression and all that is inside it.
pub(crate) fn subtree<'t>(root: &'t Expr<'t>) -> impl Iterator<Item = &'t Expr<'t>> {
    let mut waiting = vec![root];
    std::iter::from_fn(move || waiting.pop().inspect(|expr| waiting.extend(expr.operands().into_iter().rev())))
}
