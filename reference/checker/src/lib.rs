//! The static checker of Boomslang
