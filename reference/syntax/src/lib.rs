//! The first half of Boomslang's front end: bytes to text, tokens, layout and a syntax tree.
//!
//! ```
//! use boom_syntax::{Edition, Source, parse};
//!
//! let source = Source::new("half.boom", "println(.5)\n");
//! assert!(parse(&source, Edition::Final).module.is_some());
//!
//! let rejected = parse(&source, Edition::Manual);
//! assert_eq!(rejected.diagnostics[0].rule.id(), "edition.leading-period");
//! ```

pub mod ast;
mod diagnostic;
pub mod dump;
mod edition;
mod format;
mod lexeme;
mod lexer;
pub mod limits;
pub mod lines;
mod parser;
mod source;
mod span;

pub use diagnostic::{Colour, Diagnostic, Edit, MAX_ERRORS, Severity, printable};
pub use edition::{Edition, UnknownEdition};
pub use format::{Obstacle, Unformattable, format, tabs_for_spaces};
pub use lexeme::{Lexeme, LexemeKind, lexemes};
pub use parser::{Parsed, parse, split_operator, split_operator_help};
pub use source::Source;
pub use span::{Position, Span};
