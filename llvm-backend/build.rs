//! Compiles `runtime/` to the one object file that `boomc` embeds.

use std::env;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=runtime");
    let variable = |name| env::var_os(name).unwrap_or_else(|| panic!("cargo sets {name}"));
    // The runtime's constants and `llvm.addressofreturnaddress` hold for these alone.
    let is_supported = variable("CARGO_CFG_TARGET_OS") == "linux"
        && ["x86_64", "aarch64"].iter().any(|&name| variable("CARGO_CFG_TARGET_ARCH") == name)
        && variable("CARGO_CFG_TARGET_POINTER_WIDTH") == "64"
        && variable("CARGO_CFG_TARGET_ENDIAN") == "little";
    if !is_supported {
        println!("cargo::error=boomc supports only Linux on x86-64 and AArch64; boom-ref needs neither");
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

    // `core` brings the remains of its debug information along, about which gdb would warn.
    let folder = PathBuf::from(variable("OUT_DIR"));
    let status = Command::new(env::var_os("RUSTC_LINKER").unwrap_or("cc".into()))
        .args(["-r", "-nostdlib", "-Wl,--strip-debug", "-o"])
        .args([folder.join("runtime.o"), folder.join("boom_runtime.o")])
        .status()
        .expect("rustc needs the same linker");
    assert!(status.success(), "the runtime could not be stripped");
}
