//! From formatted text back to bytes of the kind that the file had.

const REPLACEMENT: &str = "\u{FFFD}";

/// `text` with the encoding, the byte-order mark and the first line end of `original`.
pub(super) fn like(original: &[u8], text: &str) -> Vec<u8> {
    match original {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, text, u16::from_le_bytes, u16::to_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, text, u16::from_be_bytes, u16::to_be_bytes),
        _ => utf8(original, text),
    }
}

fn utf16(original: &[u8], text: &str, decode: fn([u8; 2]) -> u16, encode: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let units = original.as_chunks().0.iter().map(|&pair| decode(pair));
    format!("\u{FEFF}{}", text.replace('\n', line_end(units))).encode_utf16().flat_map(encode).collect()
}

fn utf8(original: &[u8], text: &str) -> Vec<u8> {
    let mark = "\u{FEFF}".as_bytes();
    let mut bytes = if original.starts_with(mark) { mark.to_vec() } else { Vec::new() };
    // Each U+FFFD of the text stands for itself or for invalid bytes in a comment, in the same order.
    let replaced = original.utf8_chunks().flat_map(|chunk| {
        let invalid = Some(chunk.invalid()).filter(|invalid| !invalid.is_empty());
        chunk.valid().matches(REPLACEMENT).map(str::as_bytes).chain(invalid)
    });
    let text = text.replace('\n', line_end(original.iter().map(|&byte| byte.into())));
    for (piece, after) in text.split(REPLACEMENT).zip(replaced.chain([&[][..]])) {
        bytes.extend_from_slice(piece.as_bytes());
        bytes.extend_from_slice(after);
    }
    bytes
}

fn line_end(units: impl Iterator<Item = u16>) -> &'static str {
    const CR: u16 = b'\r' as u16;
    const LF: u16 = b'\n' as u16;
    let mut from_first = units.skip_while(|unit| !matches!(*unit, CR | LF));
    match (from_first.next(), from_first.next()) {
        (Some(CR), Some(LF)) => "\r\n",
        (Some(CR), _) => "\r",
        _ => "\n",
    }
}
