//! The nestings that a file's indentation could mean.

use boom_spec::Rule;

use super::comments;
use super::line::Line;
use crate::Diagnostic;
use crate::lexer::{depth_among, is_invisible};

/// The widths that an editor may have given a tab.
const TAB_WIDTHS: std::ops::RangeInclusive<usize> = 2..=8;

const IDEOGRAPHIC_SPACE: char = '\u{3000}';
/// Where code is indented with tabs, spaces before a comment are measured with tab stops this far apart.
const USUAL_TAB_WIDTH: usize = 4;

/// How deep in blocks each line stands.
pub(super) struct Reading {
    pub depths: Vec<usize>,
}

/// How indentation is measured.
#[derive(Clone, Copy)]
enum Ruler {
    /// As the language does (§layout.tabs).
    Tabs,
    /// As the eye does, with tab stops this far apart.
    Columns(usize),
}

impl Ruler {
    fn measure(self, indentation: &str) -> usize {
        indentation.chars().fold(0, |width, blank| match (self, blank) {
            (Self::Tabs, _) => width + usize::from(blank == '\t'),
            (Self::Columns(stop), '\t') => (width / stop + 1) * stop,
            (Self::Columns(_), _) if is_invisible(blank) => width,
            (Self::Columns(_), IDEOGRAPHIC_SPACE) => width + 2,
            (Self::Columns(_), _) => width + 1,
        })
    }
}

/// The readings that nest the code differently: the language's own first, then those of the eye.
pub(super) fn readings(lines: &[Line]) -> Result<Vec<Reading>, Box<Diagnostic>> {
    let by_tabs = read(lines, Ruler::Tabs);
    if !lines.iter().any(Line::has_spaces) {
        return Ok(vec![by_tabs?]);
    }
    let mut readings: Vec<Reading> = by_tabs.into_iter().collect();
    let mut unclear = Vec::new();
    for width in TAB_WIDTHS {
        match read(lines, Ruler::Columns(width)) {
            Ok(new) if readings.iter().all(|known| first_difference(lines, known, &new).is_some()) => {
                readings.push(new)
            }
            Ok(_) => {}
            Err(error) => unclear.push(error),
        }
    }
    // If the eye finds no nesting, the tabs alone must do, and they cannot where spaces open a block.
    let eye_failed = unclear.len() == TAB_WIDTHS.count();
    match unclear.pop() {
        Some(error) if eye_failed && !readings.iter().any(|reading| opens_every_block(lines, reading)) => Err(error),
        _ => Ok(readings),
    }
}

fn read(lines: &[Line], ruler: Ruler) -> Result<Reading, Box<Diagnostic>> {
    // Pasted text often has a margin, which the eye ignores.
    let margin = match (ruler, lines.iter().find(|line| line.is_code())) {
        (Ruler::Columns(_), Some(first)) => ruler.measure(first.indentation),
        _ => 0,
    };
    let mut levels = vec![margin];
    let mut depths = vec![0; lines.len()];
    let mut since_code = 0;
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.is_code()) {
        let width = ruler.measure(line.indentation);
        let Ok(depth) = depth_among(&levels, width) else {
            let message = "this line lines up with no open block, so it is not clear where it belongs";
            let error = Diagnostic::error(Rule::LayoutDedent, line.content(), message);
            return Err(Box::new(error.with_help("indent it as far as an earlier line of its block")));
        };
        levels.extend((depth == levels.len()).then_some(width));
        place_comments(&lines[since_code..index], &mut depths[since_code..index], ruler, &levels, depth);
        levels.truncate(depth + 1);
        (depths[index], since_code) = (depth, index + 1);
    }
    place_comments(&lines[since_code..], &mut depths[since_code..], ruler, &levels, 0);
    Ok(Reading { depths })
}

/// Gives depths to the lines of comments between two lines of code.
fn place_comments(lines: &[Line], depths: &mut [usize], ruler: Ruler, levels: &[usize], below: usize) {
    let (eye, scale) = match ruler {
        Ruler::Tabs => (Ruler::Columns(USUAL_TAB_WIDTH), USUAL_TAB_WIDTH),
        Ruler::Columns(_) => (ruler, 1),
    };
    if !lines.is_empty() {
        let widths: Vec<_> = lines.iter().map(|line| eye.measure(line.indentation)).collect();
        let levels: Vec<_> = levels.iter().map(|level| level * scale).collect();
        depths.copy_from_slice(&comments::depths(&widths, &levels, below));
    }
}

fn code_depths<'a>(lines: &'a [Line], reading: &'a Reading) -> impl Iterator<Item = (&'a Line<'a>, usize)> {
    lines.iter().zip(reading.depths.iter().copied()).filter(|(line, _)| line.is_code())
}

/// Whether each header has a deeper line below it.
pub(super) fn opens_every_block(lines: &[Line], reading: &Reading) -> bool {
    let mut pairs = code_depths(lines, reading).zip(code_depths(lines, reading).skip(1));
    pairs.all(|((line, depth), (_, next_depth))| !line.is_header() || next_depth > depth)
}

/// The first code line that two readings place differently.
fn first_difference<'a>(lines: &'a [Line], first: &'a Reading, second: &'a Reading) -> Option<&'a Line<'a>> {
    let mut pairs = code_depths(lines, first).zip(code_depths(lines, second));
    pairs.find(|((_, first), (_, second))| first != second).map(|((line, _), _)| line)
}

/// The error for a file that parses in two readings.
pub(super) fn ambiguity(lines: &[Line], first: &Reading, second: &Reading) -> Diagnostic {
    let span = first_difference(lines, first, second).map(|line| line.content()).unwrap_or_default();
    Diagnostic::error(Rule::LayoutTabs, span, "tabs and spaces are mixed, so the intended nesting is ambiguous")
        .with_label("this line could belong to more than one block")
        .with_help("indent this line and those around it with tabs alone")
}
