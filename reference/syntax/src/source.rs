//! From the bytes of a file to its text (§source.encoding, §source.line-ends).

use std::sync::OnceLock;

use crate::{Position, Span, limits};

/// The text of a program, decoded, with every line end as LF.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    ascii: bool,
    /// Where a U+FFFD in `text` stands for bytes that are not UTF-8, in order.
    undecodable: Vec<u32>,
    defect: Option<Defect>,
    line_starts: OnceLock<Vec<u32>>,
}

/// Why a file as a whole cannot be a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Defect {
    TooLarge,
    /// The text ends where the UTF-16 stops being valid.
    BrokenUtf16,
}

impl Source {
    /// Decodes a file's contents. `name` is what diagnostics call it.
    ///
    /// This never fails: faults of the encoding are reported when the source is parsed.
    pub fn new(name: impl Into<String>, contents: impl AsRef<[u8]>) -> Self {
        let mut decoder = Decoder::default();
        let defect = match contents.as_ref() {
            bytes if bytes.len() > limits::SOURCE_BYTES => Some(Defect::TooLarge),
            [0xFF, 0xFE, rest @ ..] => decoder.utf16(rest, u16::from_le_bytes),
            [0xFE, 0xFF, rest @ ..] => decoder.utf16(rest, u16::from_be_bytes),
            [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
                decoder.utf8(rest);
                None
            }
        };
        Self {
            name: name.into(),
            ascii: decoder.text.is_ascii(),
            text: decoder.text,
            undecodable: decoder.undecodable,
            defect,
            line_starts: OnceLock::new(),
        }
    }

    /// What diagnostics call this source.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, which every [`Span`] points into.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of a span.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts().partition_point(|&start| start <= offset) as u32
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let before = self.slice(Span::new(self.line_span(line).start, offset));
        let width = if self.ascii { before.len() } else { before.chars().count() };
        Position { line, column: width as u32 + 1 }
    }

    /// A whole line, without its line end.
    pub(crate) fn line_span(&self, line: u32) -> Span {
        let starts = self.line_starts();
        let end = starts.get(line as usize).map_or(self.text.len() as u32, |next| next - 1);
        Span::new(starts[line as usize - 1], end)
    }

    pub(crate) fn defect(&self) -> Option<Defect> {
        self.defect
    }

    /// The first place within `span` where the file was not valid UTF-8.
    pub(crate) fn undecodable_in(&self, span: Span) -> Option<Span> {
        let first = self.undecodable.partition_point(|&at| at < span.start);
        let at = *self.undecodable.get(first).filter(|&&at| at < span.end)?;
        Some(Span::new(at, at + char::REPLACEMENT_CHARACTER.len_utf8() as u32))
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let later = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(later).collect()
        })
    }
}

#[derive(Default)]
struct Decoder {
    text: String,
    undecodable: Vec<u32>,
}

impl Decoder {
    fn utf8(&mut self, bytes: &[u8]) {
        self.text.reserve(bytes.len());
        for chunk in bytes.utf8_chunks() {
            self.push_lines(chunk.valid());
            if !chunk.invalid().is_empty() {
                self.undecodable.push(self.text.len() as u32);
                self.text.push(char::REPLACEMENT_CHARACTER);
            }
        }
    }

    fn utf16(&mut self, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<Defect> {
        let (pairs, odd_byte) = bytes.as_chunks();
        let units = pairs.iter().copied().map(unit);
        let valid: String = char::decode_utf16(units).map_while(Result::ok).collect();
        self.push_lines(&valid);
        let whole = odd_byte.is_empty() && valid.encode_utf16().count() == pairs.len();
        (!whole).then_some(Defect::BrokenUtf16)
    }

    fn push_lines(&mut self, text: &str) {
        let mut pieces = text.split('\r');
        self.text.extend(pieces.next());
        for after_cr in pieces {
            self.text.push('\n');
            self.text.push_str(after_cr.strip_prefix('\n').unwrap_or(after_cr));
        }
    }
}
