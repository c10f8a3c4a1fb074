//! Words of a command, with placeholders such as `{source}`.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use boom_syntax::Edition;

/// One word. It stays one word whatever its placeholders stand for.
#[derive(Clone, Debug)]
pub(super) struct Template(Vec<Piece>);

#[derive(Clone, Debug)]
enum Piece {
    Text(OsString),
    Placeholder(Placeholder),
}

/// What differs from one run to the next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Placeholder {
    Source,
    Scratch,
    Edition,
}

/// The values of the placeholders in one run.
pub(super) struct Bindings<'a> {
    pub source: &'a Path,
    pub scratch: &'a Path,
    pub edition: Edition,
}

impl Template {
    pub fn literal(text: impl Into<OsString>) -> Self {
        Self(vec![Piece::Text(text.into())])
    }

    /// `here` is the value of `{here}`.
    pub fn parse(word: &str, here: &Path) -> Result<Self, String> {
        let mut pieces = Vec::new();
        let mut rest = word;
        while let Some(at) = rest.find(['{', '}']) {
            pieces.push(Piece::Text(rest[..at].into()));
            rest = &rest[at..];
            let length = match rest.as_bytes() {
                [b'{', b'{', ..] | [b'}', b'}', ..] => 2,
                _ => rest.find('}').map_or(rest.len(), |close| close + 1),
            };
            pieces.push(match &rest[..length] {
                "{{" | "}}" => Piece::Text(rest[..1].into()),
                "{here}" => Piece::Text(here.into()),
                "{source}" => Piece::Placeholder(Placeholder::Source),
                "{scratch}" => Piece::Placeholder(Placeholder::Scratch),
                "{edition}" => Piece::Placeholder(Placeholder::Edition),
                other => {
                    return Err(format!(
                        "`{other}` is not one of the placeholders {{source}}, {{edition}}, \
                         {{scratch}} and {{here}}; for a plain brace, write it twice"
                    ));
                }
            });
            rest = &rest[length..];
        }
        pieces.push(Piece::Text(rest.into()));
        Ok(Self(pieces))
    }

    pub fn expand(&self, bindings: &Bindings) -> OsString {
        let values = self.0.iter().map(|piece| match piece {
            Piece::Text(text) => text.as_os_str(),
            Piece::Placeholder(Placeholder::Source) => bindings.source.as_os_str(),
            Piece::Placeholder(Placeholder::Scratch) => bindings.scratch.as_os_str(),
            Piece::Placeholder(Placeholder::Edition) => OsStr::new(bindings.edition.name()),
        });
        values.collect()
    }

    /// The word with its placeholders as they are written, and `{here}` filled in.
    pub fn shown(&self) -> String {
        let texts = self.0.iter().map(|piece| match piece {
            Piece::Text(text) => text.to_string_lossy(),
            Piece::Placeholder(Placeholder::Source) => "{source}".into(),
            Piece::Placeholder(Placeholder::Scratch) => "{scratch}".into(),
            Piece::Placeholder(Placeholder::Edition) => "{edition}".into(),
        });
        texts.collect()
    }

    /// The word, if it is the same in every run.
    pub fn constant(&self) -> Option<OsString> {
        let texts = self.0.iter().map(|piece| match piece {
            Piece::Text(text) => Some(text.as_os_str()),
            Piece::Placeholder(_) => None,
        });
        texts.collect()
    }
}

impl From<Placeholder> for Template {
    fn from(placeholder: Placeholder) -> Self {
        Self(vec![Piece::Placeholder(placeholder)])
    }
}
