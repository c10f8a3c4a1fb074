//! What `boomc` reads and writes.

use std::fs;

use crate::Folder;

const HELLO: &str = "println(\"hello\")\n";

#[test]
fn the_executable_is_named_after_the_source_and_needs_only_the_c_library() {
    let folder = Folder::with(HELLO);
    assert_eq!(folder.output("boomc p.boom && rm p.boom && env -i ./p"), "hello\n");
    assert_eq!(folder.names(), ["p"]);
    assert!(!folder.output("ldd p").contains("LLVM"));
}

#[test]
fn running_leaves_no_files_and_needs_no_linker() {
    let folder = Folder::with(HELLO);
    assert_eq!(folder.output("export TMPDIR=. PATH=; boomc -r p.boom"), "hello\n");
    assert_eq!(folder.names(), ["p.boom"]);
}

#[test]
fn linking_leaves_no_temporary_files() {
    let folder = Folder::with(HELLO);
    folder.output("export TMPDIR=.; boomc p.boom");
    assert_eq!(folder.names(), ["p", "p.boom"]);
}

#[test]
fn each_kind_of_output_has_its_extension() {
    let folder = Folder::with(HELLO);
    folder.output("for kind in llvm-ir asm obj; do boomc --emit $kind p.boom || exit; done");
    assert_eq!(folder.names(), ["p.boom", "p.ll", "p.o", "p.s"]);
    assert_eq!(folder.output("cc p.o -lm -o p && cc -c p.s -o assembled.o && ./p"), "hello\n");
}

#[test]
fn a_dash_is_a_standard_stream() {
    let folder = Folder::with(HELLO);
    assert_eq!(folder.output("boomc -r - < p.boom"), "hello\n");
    assert!(folder.output("boomc - --emit llvm-ir -o - < p.boom").contains("define"));
    assert_eq!(folder.names(), ["p.boom"]);
}

#[test]
fn a_reader_that_has_left_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let folder = Folder::with(HELLO);
    let ended = folder.command("boomc p.boom --emit asm -o -").stdout(writer).output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn paths_may_have_spaces_and_a_leading_dash() {
    let folder = Folder::with(HELLO);
    assert_eq!(folder.output("mv -- p.boom '-a b.boom' && boomc -- '-a b.boom' && './-a b'"), "hello\n");
    assert_eq!(folder.output("boomc './-a b.boom' -o '-c d' && './-c d'"), "hello\n");
}

#[test]
fn the_source_is_never_overwritten() {
    let folder = Folder::with(HELLO);
    folder.output("ln -s p.boom soft && ln p.boom hard");
    for script in
        ["p.boom -o p.boom", "p.boom -o ./p.boom", "p.boom -o soft", "p.boom -o hard", "hard", "- -o hard < p.boom"]
    {
        folder.refuses(&format!("boomc {script}"), 2, "is the source file itself");
    }
    assert_eq!(fs::read_to_string(folder.path("p.boom")).unwrap(), HELLO);
}

#[test]
fn a_failure_keeps_the_older_output() {
    let folder = Folder::with(HELLO);
    folder.output("boomc p.boom && echo 'println(missing)' > bad.boom");
    folder.refuses("boomc bad.boom -o p", 65, "scope.declare-before-use");
    folder.refuses("PATH=; boomc p.boom", 2, "apt install gcc");
    folder.output("printf '#!/bin/sh\\necho no room >&2; exit 1' > cc && chmod +x cc");
    folder.refuses("PATH=$PWD; boomc p.boom", 2, "the linker `cc` failed: no room");
    assert_eq!(folder.output("./p"), "hello\n");
    assert_eq!(folder.names(), ["bad.boom", "cc", "p", "p.boom"]);
}

#[test]
fn a_path_that_cannot_be_used_is_named_with_its_cause() {
    let folder = Folder::with(HELLO);
    folder.refuses("boomc absent.boom", 2, "absent.boom: there is no such file");
    folder.refuses("boomc p.boom -o absent/p", 2, "cannot write absent/p: No such file");
    folder.refuses("mkdir p && boomc p.boom", 2, "cannot write p: it is a folder");
    folder.refuses("boomc p.boom --emit asm -o - > /dev/full", 2, "cannot write to standard output");
}

#[test]
fn a_pipe_or_a_link_is_written_through() {
    let folder = Folder::with(HELLO);
    assert!(folder.output("mkfifo pipe; boomc p.boom --emit asm -o pipe & cat pipe; test -p pipe").contains("main"));
    assert_eq!(folder.output("touch real && ln -s real link && boomc p.boom -o link && ./real"), "hello\n");
}

#[test]
fn wrong_usage_exits_with_2() {
    let folder = Folder::with(HELLO);
    for arguments in ["", "-O4 p.boom", "-r -o p p.boom", "-r --emit asm p.boom", "--edition next p.boom"] {
        folder.refuses(&format!("boomc {arguments}"), 2, "--help");
    }
}

#[test]
fn completions_name_the_options() {
    let folder = Folder::with(HELLO);
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.output(&format!("boomc --completions {shell}")).contains("target-cpu"));
    }
}
