//! The Boomslang conformance suite's test format, runner and generators
