//! What a program drops is reclaimed, and the limit counts what is alive.

use wait4::Wait4;

use crate::Folder;

const LINK: &str = "class Link:\n\trequired:\n\t\tlong value\n\t\tLink next\n";

/// Each program takes many times its limit in all.
#[track_caller]
fn runs_in(limit: &str, program: &str, output: &str) {
    let folder = Folder::with(&format!("# edition: final\n{program}\n"));
    for level in ["-O0", "-O2"] {
        assert_eq!(folder.output(&format!("export BOOM_MAX_HEAP={limit}; boomc -r {level} p.boom")), output);
    }
}

/// The output of a linked program, and the most MiB that it had in memory.
fn peak(program: &str) -> (String, u64) {
    let folder = Folder::with(program);
    folder.output("boomc p.boom");
    let ended = folder.command("exec ./p > out").spawn().unwrap().wait4().unwrap();
    assert!(ended.status.success());
    (folder.output("cat out"), ended.rusage.maxrss >> 20)
}

#[test]
fn objects_that_a_global_held() {
    let program = "Link last = NULL\ndef show():\n\tprintln(last.value)\nint i = 0\n\
        loop i += 1 while i < 2000000:\n\tlast = Link(int_to_long(i), NULL)\nshow()";
    runs_in("64K", &format!("{LINK}{program}"), "1999999\n");
}

#[test]
fn cycles() {
    let program = "Link[] rings = default Link[10]\nint i = 0\nloop i += 1 while i < 1000000:\n\t\
        Link first = Link(int_to_long(i), NULL)\n\tfirst.next = Link(1L, first)\n\trings[i % 10] = first\n\
        println(rings[3].next.next.value)";
    runs_in("64K", &format!("{LINK}{program}"), "999993\n");
}

/// One stale word that led to an old node would keep all the later ones alive.
#[test]
fn the_nodes_that_have_left_a_queue() {
    let program = "Link last = Link(0L, NULL)\nloop while last.value < 3000000:\n\t\
        last.next = Link(last.value + 1, NULL)\n\tlast = last.next\nprintln(last.value)";
    runs_in("64K", &format!("{LINK}{program}"), "3000000\n");
}

#[test]
fn strings_however_they_grow() {
    for step in ["s = \"x\" + s", "s += \"x\"\n\ts + \"!\" == \"done!\"", "s = s + char_to_string('x') + \"\""] {
        runs_in("1M", &format!("string s = \"\"\nloop while len(s) < 20000:\n\t{step}\nprintln(len(s))"), "20000\n");
    }
}

#[test]
fn arrays_of_every_size() {
    let program = "int[] last = [0]\nint n = 1\nloop n += 1 + n / 100 while n < 200000:\n\t\
        int[] next = default int[n]\n\tnext[n - 1] += last[len(last) - 1] + 1\n\tlast = next\nprintln(last[0])";
    runs_in("4M", program, "0\n");
}

#[test]
fn rows_apart_from_the_one_that_is_kept() {
    let program = "int[][] kept = default int[100][0]\nint i = 0\nloop i += 1 while i < 100:\n\t\
        kept[i] = (default int[200][1000])[7]\nprintln(len(kept[99]))";
    runs_in("4M", program, "1000\n");
}

#[test]
fn the_generated_text_of_a_list_is_built_once() {
    let program = "Link head = NULL\nint i = 0\nloop i += 1 while i < 90000:\n\thead = Link(7L, head)\n\
        println(len(head.to_string()))";
    let length = 90_000 * "Link:\nvalue:7\nnext:\n".len() + "NULL".len();
    runs_in("16M", &format!("{LINK}{program}"), &format!("{length}\n"));
    let ir = Folder::with(&format!("{LINK}println(Link(1L, NULL))")).output("boomc -O0 p.boom --emit llvm-ir -o -");
    assert!(ir.contains("@boom.Link.to_string(ptr %self.argument, ptr %text.bytes"), "{ir}");
}

#[test]
fn what_stays_alive_reaches_the_limit() {
    let folder = Folder::with(&format!(
        "{LINK}Link head = NULL\nloop while true:\n\thead = Link(1L, head)\n\thead.next\nprintln(head)\n"
    ));
    for limit in ["export BOOM_MAX_HEAP=8M", "ulimit -d 100000", "ulimit -v 300000"] {
        folder.refuses(&format!("boomc -O0 p.boom && {limit} && ./p"), 1, "OutOfMemoryException\n  at p.boom:7:9\n");
    }
}

#[test]
fn a_list_of_ten_million_nodes_is_marked_and_takes_at_most_three_times_its_size() {
    let program = "Link kept = NULL\nLink[] recent = default Link[16]\nint i = 0\nloop i += 1 while i < 40000000:\n\t\
        if i < 10000000:\n\t\tkept = Link(1L, kept)\n\telse:\n\t\trecent[i % 16] = Link(2L, NULL)\n\
        long sum = recent[3].value\nloop kept = kept.next while kept != NULL:\n\tsum += kept.value\nprintln(sum)\n";
    let (output, mebibytes) = peak(&format!("{LINK}{program}"));
    assert_eq!(output, "10000002\n");
    assert!(mebibytes <= 3 * 153 + 16, "{mebibytes} MiB");
}

#[test]
fn the_stack_leaves_the_heap_what_the_system_allows() {
    let folder = Folder::with(
        "int[] cells = default int[400000000]\nint i = 0\nloop i += 1 while i < 2:\n\tcells[i * i * 399999999] = 1\n\tprintln(cells[i])\n",
    );
    assert_eq!(folder.output("boomc -O0 p.boom && ulimit -d 2000000 && ./p"), "1\n0\n");
    assert_eq!(folder.output("ulimit -v 3500000 && ./p"), "1\n0\n");
}

#[test]
fn a_malformed_setting_of_stress_is_wrong_usage() {
    Folder::with("").refuses("export BOOM_STRESS_HEAP=yes; boomc -r p.boom", 2, "BOOM_STRESS_HEAP: expected 0 or 1");
}

/// Sixteen times `s` is one byte too long. A chain that is only printed makes no string, and must fail all the same.
#[test]
fn a_chain_that_is_too_long_is_blamed_where_it_begins() {
    let start = "# edition: final\nstring s = \"x\"\nint i = 0\nloop i += 1 while i < 27:\n\ts += s\n";
    let sixteen = ["s"; 16].join(" + ");
    for (line, place) in [
        (format!("println(/#\n#/ {sixteen})"), "7:4"),
        (format!("println(\"a\" + (/#\n#/ {sixteen}))"), "7:4"),
        (format!("println(concat_strings(/#\n#/ {sixteen}, \"b\"))"), "7:4"),
    ] {
        let folder = Folder::with(&format!("{start}{line}\n"));
        folder.refuses("boomc -r p.boom", 1, &format!("OutOfMemoryException\n  at p.boom:{place}\n"));
    }
}
