//! Files as people save them.

use crate::{Folder, run};

/// One text in every encoding, with every line end.
pub fn variants(text: &str) -> Vec<Vec<u8>> {
    let mut variants = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', line_end);
        let marked = format!("\u{FEFF}{text}");
        variants.push(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
        variants.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
        variants.extend([marked.into_bytes(), text.into_bytes()]);
    }
    variants
}

#[test]
fn lines_and_columns_do_not_depend_on_how_a_file_is_saved() {
    let rejected = "# naïve\nif true:\n\tprintln(\"é𝄞\" + missing)";
    let failing = "/# two\nlines #/\nprintln(\"é𝄞\" + \"\"[0])\n";
    for variant in variants(rejected) {
        run(variant).fails(65, "main.boom:3:17]");
    }
    for variant in variants(failing) {
        run(variant).fails(1, "at main.boom:3:16\n");
    }
}

#[test]
fn what_is_no_program_gets_its_cause_named() {
    let unmarked: Vec<u8> = "println(1)\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder =
        Folder::with(unmarked).and("odd.boom", b"\xFF\xFE1\0\n").and("image.boom", b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR");
    folder.sh("boom-ref absent.boom").fails(2, "absent.boom: there is no such file");
    folder.sh("boom-ref .").fails(2, "it is a folder");
    folder.sh("boom-ref main.boom").fails(65, "UTF-16 text without a byte-order mark");
    folder.sh("boom-ref odd.boom").fails(65, "not valid UTF-16");
    folder.sh("boom-ref image.boom").fails(65, "binary file");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let folder =
        Folder::with("println(\"\x1B[2J\u{9B}\" + \"\"[0] )\n").and("\x1B[31m.boom", "println(\"\x07\" + x)\n");
    let scripts = [
        "main.boom",
        "--trace main.boom",
        "check ?[[]31m.boom",
        "dump tokens main.boom",
        "dump ast main.boom",
        "fmt --check main.boom",
    ];
    for script in scripts {
        let ran = folder.sh(&format!("boom-ref {script}"));
        let shown = ran.stdout + &ran.stderr;
        assert!(shown.contains('␛'), "{shown}");
        assert!(!shown.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t')), "{shown:?}");
    }
}
