//! Repairs that indent, join, move or add whole lines.

use std::ops::Range;

use boom_spec::Rule;
use boom_syntax::{Diagnostic, LexemeKind, Span};

use super::Repair;
use super::tokens::{TYPES, VALUES};
use super::vocabulary::Vocabulary;
use crate::outline::{Edit, dedent, indent, indentation, leading_tabs, lines, lines_with_starts};

/// A longer program has its lines moved only this far.
const REACH: usize = 12;

/// What each kind of repair costs, on the scale of tokens.
const SHIFT: usize = 1;
const MOVE: usize = 3;
const DELETION: usize = 12;

pub(super) fn repairs(program: &Vocabulary, fault: &Diagnostic) -> Vec<Repair> {
    let mut repairs = Repairs { program, text: program.source.text(), found: Vec::new() };
    for span in [fault.span].into_iter().chain(fault.related.as_ref().map(|(span, _)| *span)) {
        let span = Span::new(span.start, span.start);
        repairs.shift(span);
        repairs.join_and_split(span);
        repairs.relocate(span);
        repairs.complete(span);
    }
    if matches!(fault.rule, Rule::ScopeDeclareBeforeUse | Rule::FunctionKnown | Rule::TypeKnown | Rule::ClassInstance) {
        repairs.declare(fault.span);
    }
    repairs.found
}

struct Repairs<'a> {
    program: &'a Vocabulary<'a>,
    text: &'a str,
    found: Vec<Repair>,
}

fn tabs(line: &str) -> usize {
    leading_tabs(line).len()
}

/// The lines with the first at this depth.
fn at_depth(block: &str, depth: usize) -> String {
    indent(&dedent(block), &"\t".repeat(depth))
}

impl Repairs<'_> {
    /// `added` is the code that the edits bring in.
    fn add(&mut self, edits: Vec<Edit>, added: &str, size: usize) {
        self.found.push(Repair { edits, cost: self.program.cost_of_adding(&self.program.phrase(added)).plus(size) });
    }

    /// The line of `span`, and those below it that are indented further.
    fn block(&self, span: Span) -> Range<usize> {
        let line = lines(self.text, span);
        let inner =
            self.text[line.end..].split_inclusive('\n').take_while(|it| tabs(it) > tabs(&self.text[line.clone()]));
        line.start..line.end + inner.map(str::len).sum::<usize>()
    }

    fn shift(&mut self, span: Span) {
        for range in [lines(self.text, span), self.block(span), lines(self.text, span).start..self.text.len()] {
            let (old, depth) = (&self.text[range.clone()], tabs(&self.text[range.clone()]));
            let depths = (depth.saturating_sub(2)..=depth + 2).map(|depth| at_depth(old, depth));
            for new in depths.chain([old.replace("    ", "\t"), format!("\t{}", old.trim_start())]) {
                self.add(vec![(range.clone(), new)], "", SHIFT);
            }
        }
    }

    fn join_and_split(&mut self, span: Span) {
        let (line, program) = (lines(self.text, span), self.program);
        let tokens = program.within(&line);
        let gap_before = |at: usize| {
            Some(program.tokens.get(at.checked_sub(1)?)?.span.range().end..program.tokens.get(at)?.span.range().start)
        };
        let breaks = (tokens.end..tokens.end + 2 * REACH)
            .filter_map(gap_before)
            .filter(|gap| self.text[gap.clone()].contains('\n'));
        let joins: Vec<Edit> = breaks.map(|gap| (gap, " ".to_owned())).collect();
        for count in 1..=joins.len() {
            self.add(joins[..count].to_vec(), "", SHIFT);
        }
        self.add(Vec::from_iter(gap_before(tokens.start).map(|gap| (gap, " ".to_owned()))), "", SHIFT);
        let margin = indentation(self.text, span);
        for gap in (tokens.start + 1..tokens.end).take(2 * REACH).filter_map(gap_before) {
            self.add(vec![(gap.clone(), format!("\n{margin}\t"))], "", MOVE);
            self.add(vec![(gap, format!("\n{margin}"))], "", MOVE);
        }
    }

    /// Moves the line, with its block, or the top-level item that holds it. Deleting it is the last resort.
    fn relocate(&mut self, span: Span) {
        let block = self.block(span);
        let starts: Vec<_> = lines_with_starts(self.text).map(|(start, _)| start).chain([self.text.len()]).collect();
        let here = starts.partition_point(|&start| start < block.start);
        let item = starts[..=here].iter().rfind(|&&start| tabs(&self.text[start..]) == 0);
        let item = item.map(|&start| self.block(Span::new(start as u32, start as u32))).filter(|item| *item != block);
        for moved in [block.clone()].into_iter().chain(item) {
            let code = &self.text[moved.clone()];
            let places = starts
                .iter()
                .enumerate()
                .filter(|(at, start)| at.abs_diff(here) <= REACH && !(moved.start..=moved.end).contains(start));
            for (_, &place) in places {
                let above = self.text[..place].lines().next_back().unwrap_or_default();
                let mut depths = vec![tabs(code), tabs(above), tabs(&self.text[place..]), 0];
                depths.sort_unstable();
                depths.dedup();
                for depth in depths {
                    self.add(vec![(moved.clone(), String::new()), (place..place, at_depth(code, depth))], "", MOVE);
                }
            }
        }
        let cost = self.program.cost_of_replacing(self.program.within(&block))(&self.program.phrase(""));
        self.found.push(Repair { edits: vec![(block, String::new())], cost: cost.plus(DELETION) });
    }

    /// Gives the line a header above it, or one more line at the end of its block.
    fn complete(&mut self, span: Span) {
        let (block, margin) = (self.block(span), indentation(self.text, span));
        let (start, end) = (block.start..block.start, block.end..block.end);
        let returns = VALUES.iter().chain(&["NULL", "[]"]).map(|value| format!("return {value}"));
        let members = ["println(1)", "int other", "int other = 1", "def other():\n\tprintln(1)"].map(str::to_owned);
        for line in returns.chain(members) {
            self.add(vec![(end.clone(), indent(&line, &format!("{margin}\t")))], &line, SHIFT);
        }
        let results = TYPES.map(|ty| format!("def other() returns {ty}:"));
        let headers = ["def other():", "if true:", "class Other:", "required:", "optional:"];
        for header in headers.into_iter().chain(results.iter().map(String::as_str)) {
            let code = format!("{margin}{header}\n{}", indent(&self.text[block.clone()], "\t"));
            self.add(vec![(block.clone(), code)], header, SHIFT);
        }
        let first_branch = "if false:\n\tprintln(1)";
        self.add(vec![(start, indent(first_branch, margin))], first_branch, SHIFT);
    }

    /// Declares the name that the error marks, above all other code.
    fn declare(&mut self, span: Span) {
        let program = self.program;
        let index = program.within(&span.range()).start;
        let (Some(token), Some(first)) = (program.tokens.get(index), program.tokens.first()) else { return };
        let (name, top) = (program.text(index), lines(self.text, first.span).start);
        let typed = TYPES.into_iter().zip(VALUES);
        let declarations = match (token.kind, program.text(index + 1)) {
            (LexemeKind::ClassName, _) => vec![
                format!("class {name}:\n\trequired:\n\t\tint other\n"),
                format!("class {name}:\n\toptional:\n\t\tint other = 1\n"),
                format!("class {name}[T]:\n\trequired:\n\t\tT other\n"),
            ],
            (LexemeKind::Name, "(") => {
                let parameters = TYPES.map(|ty| format!("{ty} other")).into_iter().chain([String::new()]);
                parameters.map(|parameter| format!("def {name}({parameter}) returns int:\n\treturn 1\n")).collect()
            }
            (LexemeKind::Name, _) => typed.map(|(ty, value)| format!("{ty} {name} = {value}\n")).collect(),
            _ => Vec::new(),
        };
        for declaration in declarations {
            // It leaves the whole test as it is, so its own length does not count.
            self.add(vec![(top..top, declaration)], "", SHIFT);
        }
    }
}
