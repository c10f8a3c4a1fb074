//! Packs the suite, so that the installed command carries it. `suite` links to it, which brings it into the package.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use walkdir::WalkDir;

const LINK: &str = "suite";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={LINK}");
    if !Path::new(LINK).is_dir() {
        return Err(io::Error::other("conformance/suite must be a symbolic link to ../spec-tests"));
    }
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let mut archive = tar::Builder::new(GzEncoder::new(File::create(out.join("suite.tar.gz"))?, Compression::fast()));
    for entry in WalkDir::new(LINK).sort_by_file_name() {
        let path = entry?.into_path();
        if let (true, Ok(name)) = (path.is_file(), path.strip_prefix(LINK)) {
            let (contents, mut header) = (fs::read(&path)?, tar::Header::new_gnu());
            header.set_size(contents.len() as u64);
            archive.append_data(&mut header, name, &contents[..])?;
        }
    }
    archive.into_inner()?.finish().map(drop)
}
