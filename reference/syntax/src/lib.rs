//! Boomslang source text, tokens, layout and syntax trees
