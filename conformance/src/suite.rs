//! The copy of the suite that the build script has packed.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use flate2::read::GzDecoder;

/// The files of the conformance suite, by their paths, which start with `spec-tests`.
pub fn suite_files() -> &'static BTreeMap<PathBuf, Vec<u8>> {
    static FILES: LazyLock<BTreeMap<PathBuf, Vec<u8>>> =
        LazyLock::new(|| unpack().expect("the build script packed a well-formed archive"));
    &FILES
}

fn unpack() -> io::Result<BTreeMap<PathBuf, Vec<u8>>> {
    let packed: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/suite.tar.gz"));
    let read = |entry: io::Result<tar::Entry<_>>| {
        let (mut entry, mut contents) = (entry?, Vec::new());
        entry.read_to_end(&mut contents)?;
        Ok((Path::new("spec-tests").join(entry.path()?), contents))
    };
    tar::Archive::new(GzDecoder::new(packed)).entries()?.map(read).collect()
}
