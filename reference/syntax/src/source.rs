//! From the bytes of a file to its text (§source.encoding, §source.line-ends).

use std::sync::OnceLock;

use crate::{Position, Span, limits};

/// The text of a program, decoded, with every line end as LF.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    /// If some bytes were not UTF-8: the places of those U+FFFD in `text` that the file really had.
    /// Every other one stands for such bytes.
    written_replacements: Option<Vec<u32>>,
    defect: Option<Defect>,
    line_starts: OnceLock<Vec<u32>>,
    /// How many characters start before each block of the text, so that a long line is not counted again and again.
    block_characters: OnceLock<Vec<u32>>,
}

const BLOCK_BYTES: usize = 256;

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

            text: decoder.text,
            written_replacements: decoder.lossy.then_some(decoder.written_replacements),
            defect,
            line_starts: OnceLock::new(),
            block_characters: OnceLock::new(),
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
        let column = self.characters_before(offset) - self.characters_before(self.line_span(line).start) + 1;
        Position { line, column }
    }

    fn characters_before(&self, offset: u32) -> u32 {
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| !matches!(byte, 0x80..=0xBF)).count() as u32;
        let bytes = self.text.as_bytes();
        let blocks = self.block_characters.get_or_init(|| {
            let totals = bytes.chunks(BLOCK_BYTES).scan(0, |total, block| {
                *total += count(block);
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        let block = offset as usize / BLOCK_BYTES;
        blocks[block] + count(&bytes[block * BLOCK_BYTES..offset as usize])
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
        let written = self.written_replacements.as_ref()?;
        let mut places =
            self.slice(span).match_indices(char::REPLACEMENT_CHARACTER).map(|(at, _)| span.start + at as u32);
        let at = places.find(|at| written.binary_search(at).is_err())?;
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
    lossy: bool,
    written_replacements: Vec<u32>,
}

impl Decoder {
    fn utf8(&mut self, bytes: &[u8]) {
        self.text.reserve(bytes.len());
        for chunk in bytes.utf8_chunks() {
            let start = self.text.len();
            self.push_lines(chunk.valid());
            let written = self.text[start..].match_indices(char::REPLACEMENT_CHARACTER);
            self.written_replacements.extend(written.map(|(at, _)| (start + at) as u32));
            if !chunk.invalid().is_empty() {
                self.lossy = true;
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
