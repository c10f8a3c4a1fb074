//! Which kinds of token a program has, and what an edit costs in them.

use std::collections::BTreeMap;
use std::ops::Range;

use boom_syntax::{Edition, Lexeme, LexemeKind, Source};

/// A twin has each of these that its program has. Otherwise an implementation without arrays, say,
/// would get credit for rejecting a misuse of one.
const ESSENTIAL: [&str; 6] = ["[", "class", "def", "default", "if", "loop"];
/// The fault may lie in a kind of token, but not in more than this many.
const MOST_KINDS_LOST: usize = 2;

/// Keywords, operators and punctuation are each a kind of their own.
type Kind<'s> = (LexemeKind, &'s str);

/// The cheaper edit gives the nearer twin.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    /// Kinds of token that the program no longer has.
    lost: usize,
    /// Tokens removed and added, with more for those that matter more.
    size: usize,
}

impl Cost {
    pub fn loses_something(self) -> bool {
        self.lost > 0
    }

    pub fn plus(self, size: usize) -> Self {
        Self { size: self.size + size, ..self }
    }
}

pub(super) struct Vocabulary<'s> {
    pub source: &'s Source,
    pub edition: Edition,
    /// Without comments and line ends.
    pub tokens: Vec<Lexeme>,
    counts: BTreeMap<Kind<'s>, usize>,
}

/// Text that an edit may put in.
pub(super) struct Phrase {
    pub text: String,
    kinds: Vec<(LexemeKind, String)>,
    size: usize,
}

fn kind<'s>(source: &'s Source, token: &Lexeme) -> Kind<'s> {
    let is_own_kind = matches!(token.kind, LexemeKind::Keyword | LexemeKind::Operator | LexemeKind::Punctuation);
    (token.kind, if is_own_kind { source.slice(token.span) } else { "" })
}

fn tokens(source: &Source, edition: Edition) -> impl Iterator<Item = Lexeme> {
    boom_syntax::lexemes(source, edition).filter(|it| !matches!(it.kind, LexemeKind::Comment | LexemeKind::LineEnd))
}

impl<'s> Vocabulary<'s> {
    pub fn of(source: &'s Source, edition: Edition) -> Self {
        let tokens: Vec<_> = tokens(source, edition).collect();
        let mut counts = BTreeMap::new();
        for token in tokens.iter().filter(|token| token.kind != LexemeKind::Invalid) {
            *counts.entry(kind(source, token)).or_default() += 1;
        }
        Self { source, edition, tokens, counts }
    }

    pub fn text(&self, index: usize) -> &'s str {
        self.tokens.get(index).map_or("", |token| self.source.slice(token.span))
    }

    /// The indices of the tokens that start in a range of bytes.
    pub fn within(&self, bytes: &Range<usize>) -> Range<usize> {
        let index = |offset| self.tokens.partition_point(|token| token.span.range().start < offset);
        index(bytes.start)..index(bytes.end)
    }

    /// The distinct words of one kind, in order of their first use.
    pub fn words(&self, kind: LexemeKind) -> Vec<&'s str> {
        const MOST: usize = 12;
        let mut words = Vec::new();
        for word in self.tokens.iter().filter(|token| token.kind == kind).map(|token| self.source.slice(token.span)) {
            if words.len() < MOST && !words.contains(&word) {
                words.push(word);
            }
        }
        words
    }

    pub fn is_kept_by(&self, twin: &Vocabulary) -> bool {
        let lost: Vec<_> = self.counts.keys().filter(|kind| !twin.counts.contains_key(kind)).collect();
        let counted = lost.iter().filter(|(kind, _)| *kind != LexemeKind::Punctuation);
        counted.count() <= MOST_KINDS_LOST && !lost.iter().any(|(_, text)| ESSENTIAL.contains(text))
    }

    pub fn phrase(&self, text: impl Into<String>) -> Phrase {
        /// What the twin needs and its program does not, an implementation may lack.
        const NEW_KIND: usize = 2;
        let text = text.into();
        let source = Source::new("", &text);
        let kinds: Vec<_> = tokens(&source, self.edition).map(|token| kind(&source, &token)).collect();
        let size = kinds.iter().map(|kind| 1 + if self.counts.contains_key(kind) { 0 } else { NEW_KIND }).sum();
        Phrase { kinds: kinds.into_iter().map(|(kind, text)| (kind, text.to_owned())).collect(), size, text }
    }

    /// What it costs to put each phrase in place of some tokens.
    pub fn cost_of_replacing(&self, removed: Range<usize>) -> impl Fn(&Phrase) -> Cost + use<'s> {
        /// A call is more of the test than its one name shows.
        const CALL: usize = 8;
        let mut counts = BTreeMap::<Kind, usize>::new();
        for token in &self.tokens[removed.clone()] {
            *counts.entry(kind(self.source, token)).or_default() += 1;
        }
        let gone: Vec<Kind<'s>> = counts
            .into_iter()
            .filter(|(kind, count)| self.counts.get(kind) == Some(count))
            .map(|(kind, _)| kind)
            .collect();
        let is_callee = |&at: &usize| self.tokens[at].kind == LexemeKind::Name && self.text(at + 1) == "(";
        let size = removed.len() + CALL * removed.filter(is_callee).count();
        move |phrase| {
            let is_lost = |kind: &&Kind| !phrase.kinds.iter().any(|(other, text)| (*other, text.as_str()) == **kind);
            Cost { lost: gone.iter().filter(is_lost).count(), size: size + phrase.size }
        }
    }

    pub fn cost_of_adding(&self, phrase: &Phrase) -> Cost {
        self.cost_of_replacing(0..0)(phrase)
    }
}
