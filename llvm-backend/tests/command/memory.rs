//! What a program drops is reclaimed, and the limit counts what is alive.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;

use boom_conformance::find_programs;

use crate::{Ended, Folder};

const LINK: &str = "class Link:\n\trequired:\n\t\tlong value\n\t\tLink next\n";

/// Each program takes many times its limit in all.
#[track_caller]
fn runs_in(limit: &str, program: &str, output: &str) {
    let folder = Folder::with(&format!("# edition: final\n{program}\n"));
    for level in ["-O0", "-O2"] {
        assert_eq!(folder.output(&format!("export BOOM_MAX_HEAP={limit}; boomc -r {level} p.boom")), output);
    }
}

/// What a linked program has printed and has in memory when it comes to its end.
#[derive(Debug)]
struct AtEnd {
    output: String,
    mebibytes: u64,
    most_mebibytes: u64,
}

fn at_end(program: &str) -> AtEnd {
    // It waits there once the pipe is full.
    let folder = Folder::with(&format!("{program}loop while true:\n\tprintln(\"\")\n"));
    folder.output("boomc p.boom");
    let mut child = folder.command("exec ./p").stdout(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(child.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
    let output = lines.take_while(|line| !line.is_empty()).map(|line| line + "\n").collect();
    let [mebibytes, most_mebibytes] = ["VmRSS", "VmHWM"].map(|field| {
        let kibibytes = folder.output(&format!("awk '/^{field}:/ {{ print $2 }}' /proc/{}/status", child.id()));
        kibibytes.trim().parse::<u64>().unwrap() >> 10
    });
    child.kill().and_then(|()| child.wait()).unwrap();
    AtEnd { output, mebibytes, most_mebibytes }
}

#[test]
fn objects_that_a_global_held() {
    let program = "Link last = NULL\ndef show():\n\tprintln(last.value)\nint i = 0\n\
        loop i += 1 while i < 2000000:\n\tlast = Link(int_to_long(i), NULL)\nshow()";
    runs_in("64K", &format!("{LINK}{program}"), "1999999\n");
}

/// The differential test holds these programs to their expectations. Each takes more than the limit in all.
#[test]
fn nothing_dead_is_kept_however_the_program_is_built() {
    let programs = find_programs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs/little_alive")).unwrap();
    assert!(!programs.is_empty());
    for program in programs {
        let folder = Folder::with(&fs::read_to_string(&program).unwrap());
        let expected = Ended { code: Some(0), out: folder.output("boomc -r p.boom"), error: String::new() };
        for run in [
            "boomc -r -O0 p.boom",
            "boomc -r -O1 p.boom",
            "boomc -r -O3 p.boom",
            "boomc -g -O0 p.boom && ./p",
            "boomc --emit obj p.boom && cc p.o -lm && ./a.out",
            "boomc -g p.boom && BOOM_STRESS_HEAP=1 ./p",
        ] {
            assert_eq!(folder.shell(&format!("export BOOM_MAX_HEAP=64K; {run}")), expected, "{program:?}: {run}");
        }
    }
}

/// Batches of 10 MB, each of rows of another size, leave one row in 200 behind.
#[test]
fn scattered_survivors_do_not_hold_on_to_the_memory_around_them() {
    let program = "int[][] kept = default int[20000][0]\nint count = 0\nint width = 2\nloop width += 2 while width <= 60:\n\t\
        int[][] batch = default int[10000000 / (4 * width + 16)][width]\n\tint i = 0\n\tloop i += 200 while i < len(batch):\n\t\t\
        batch[i][1] = width\n\t\tkept[count] = batch[i]\n\t\tcount += 1\n\
        loop count -= 1 while count > 0 and kept[count - 1][1] == len(kept[count - 1]):\n\t0\nprintln(count)\n";
    let end = at_end(&format!("# edition: final\n{program}"));
    assert!(end.output == "0\n" && end.most_mebibytes <= 3 * 11 + 16, "{end:?}");
}

/// The one node that is kept was made last, so it lies at the far end of the heap.
#[test]
fn memory_goes_back_to_the_system() {
    let program = "Link list = NULL\nint i = 0\nloop i += 1 while i < 8000000:\n\tlist = Link(1L, list)\nlist.next = NULL\n\
        Link[] recent = [list, NULL]\nloop i += 1 while i < 30000000:\n\trecent[i % 2] = Link(2L, NULL)\n\
        println(list.value + recent[i % 2].value)\n";
    let end = at_end(&format!("{LINK}{program}"));
    assert!(end.output == "3\n" && end.most_mebibytes > 120 && end.mebibytes <= 16, "{end:?}");
}

#[test]
fn the_log_tells_what_each_collection_finds_alive() {
    let program = "long[] kept = default long[1000000]\nlong[][] last = [kept]\nint i = 0\n\
        loop i += 1 while i < 80000:\n\tlast[i % len(last)] = default long[100]\nprintln(kept[i] + len(last[0]))\n";
    let ended =
        Folder::with(&format!("# edition: final\n{program}")).shell("export BOOM_LOG_HEAP=1; boomc -r -O0 p.boom");
    let alive = |line: &str| line.strip_prefix("heap: ")?.split_once(" bytes alive")?.0.parse::<u32>().ok();
    let found: Vec<_> = ended.error.lines().map(alive).collect();
    let is_right = |bytes: &Option<u32>| bytes.is_some_and(|bytes| (8_000_000..8_002_000).contains(&bytes));
    assert!(ended.out == "100\n" && found.len() > 3 && found.iter().all(is_right), "{ended:?}");
}

/// How often a program collects.
fn collections(program: &str) -> usize {
    Folder::with(&format!("# edition: final\n{program}"))
        .shell("export BOOM_LOG_HEAP=1; boomc -r -O0 p.boom")
        .error
        .lines()
        .count()
}

/// Each program makes 64 MB of garbage.
#[test]
fn collections_come_often_only_while_they_are_cheap() {
    let churn = |kept: u32, length: &str| {
        collections(&format!(
            "{LINK}Link kept = NULL\nlong[][] last = [[0L], [0L]]\nint i = 0\nloop i += 1 while i < {kept}:\n\tkept = Link(1L, kept)\n\
             i = 0\nloop i += 1 while i < 500000:\n\tlast[i % 2] = default long[{length}]\n\
             println(kept == NULL or last[i % 2] == last[1])\n"
        ))
    };
    let (cheap, costly) = (churn(0, "15"), churn(500_000, "15"));
    assert!(cheap > 60 && (2..10).contains(&costly), "{cheap} and {costly}");
    // Each collection leaves a run of each of these sizes partly unused.
    let varied = churn(0, "i % 31");
    assert!((2..=cheap).contains(&varied), "{varied}");
}

/// A cell of each shape takes a span, and those are more than the heap may spread over for so little.
#[test]
fn one_object_each_of_hundreds_of_shapes_finds_room() {
    let shapes = (1..=32).flat_map(|words| (0..=words).map(move |traced| (words, traced)));
    let mut program = String::new();
    for (number, (words, traced)) in shapes.enumerate() {
        let name: String = format!("{number:03}").bytes().map(|digit| char::from(digit - b'0' + b'A')).collect();
        let field = |word| {
            if word < traced { format!("\t\t{name} f{word} = NULL\n") } else { format!("\t\tlong f{word} = 0L\n") }
        };
        program += &format!(
            "class {name}:\n\tstatic:\n\t\t{name} kept = NULL\n\toptional:\n{}",
            (0..words).map(field).collect::<String>()
        );
        program += &format!("{name}.kept = {name}()\n");
    }
    program += "int[][] last = [[0]]\nint i = 0\nloop i += 1 while i < 3000:\n\tlast[0] = default int[i * 10]\nprintln(len(last[0]))\n";
    assert_eq!(Folder::with(&format!("# edition: final\n{program}")).output("boomc -r -O0 p.boom"), "29990\n");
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
    assert!(ir.contains("@boom.Link.to_string(ptr addrspace(1) %self.argument, ptr addrspace(1) %text.bytes"), "{ir}");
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
    let end = at_end(&format!("{LINK}{program}"));
    assert!(end.output == "10000002\n" && end.most_mebibytes <= 3 * 153 + 16, "{end:?}");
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
fn a_malformed_switch_is_wrong_usage() {
    for name in ["BOOM_STRESS_HEAP", "BOOM_LOG_HEAP"] {
        Folder::with("").refuses(
            &format!("export {name}=yes; boomc -r p.boom"),
            2,
            &format!("{name}: expected 0 or 1"),
        );
    }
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
