//! The reference interpreter of Boomslang
