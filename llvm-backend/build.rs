//! Compiles `runtime/` to the one object file that `boomc` embeds.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=runtime");
    let variable = |name| env::var_os(name).unwrap_or_else(|| panic!("cargo sets {name}"));
    if variable("CARGO_CFG_TARGET_OS") != "linux" || variable("CARGO_CFG_TARGET_POINTER_WIDTH") != "64" {
        println!("cargo::error=boomc supports only 64-bit Linux; boom-ref runs anywhere");
        return;
    }
    // With LTO, the parts of `core` that the runtime uses end up in the same object. rustc does it
    // only when it also makes the library, which is not used.
    let status = Command::new(variable("RUSTC"))
        .args(["runtime/lib.rs", "--crate-name=boom_runtime", "--crate-type=staticlib"])
        .args(["--edition=2024", "--emit=obj,link", "-Copt-level=3", "-Clto", "-Ccodegen-units=1"])
        .args(["-Cpanic=abort", "-Crelocation-model=pic", "-Cdebuginfo=0", "--target"])
        .arg(variable("TARGET"))
        .arg("--out-dir")
        .arg(variable("OUT_DIR"))
        .status()
        .expect("cargo names a compiler that can be run");
    assert!(status.success(), "the runtime did not compile");
}
