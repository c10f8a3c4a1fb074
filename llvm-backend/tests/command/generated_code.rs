//! Properties of the IR, which stand in for timing.

use crate::Folder;

fn ir(flags: &str, program: &str) -> String {
    Folder::with(program).output(&format!("boomc {flags} p.boom --emit llvm-ir -o -"))
}

/// The lines of the functions that are defined.
fn code(ir: &str) -> String {
    ir.lines().filter(|line| line.starts_with("  ")).collect::<Vec<_>>().join("\n")
}

#[test]
fn names_are_kept() {
    let ir = ir("-O0", "int stock = 1\nclass Crate:\n\tdef weigh(int grams):\n\t\tint total = grams + stock\n");
    for name in ["@boom.Crate.weigh(", "%grams = alloca", "%total = alloca", "@top.stock = internal"] {
        assert!(ir.contains(name), "{name} is not in\n{ir}");
    }
}

#[test]
fn a_variable_that_no_function_uses_is_local() {
    assert!(ir("-O0", "int lone = 1\ndef other():\n\tprintln(2)\n").contains("%lone = alloca"));
}

#[test]
fn line_tables_name_functions_and_lines() {
    let program = "def twice(int n) returns int:\n\treturn n * 2\nprintln(twice(4))\n";
    let ir = ir("-O0 -g", program);
    for entry in ["DIFile(filename: \"p.boom\"", "DISubprogram(name: \"twice\"", "DILocation(line: 2,"] {
        assert!(ir.contains(entry), "{entry} is not in\n{ir}");
    }
    assert_eq!(Folder::with(program).output("boomc -g p.boom && ./p && boomc -g -r p.boom"), "8\n8\n");
    Folder::with(program).output("boomc -g --emit asm p.boom && cc -c p.s");
}

#[test]
fn a_large_default_takes_no_more_code_than_a_small_one() {
    let lines = |length| ir("-O0", &format!("string[] all = default string[{length}]\n")).lines().count();
    assert_eq!(lines(10_000_000), lines(1));
}

#[test]
fn objects_that_do_not_escape_are_not_allocated() {
    let code = code(&ir("-O2", include_str!("../../benches/programs/vectors.boom")));
    assert!(!code.contains("@boom_allocate") && !code.contains("boom_runs"), "{code}");
}

#[test]
fn allocation_in_a_function_is_inline() {
    let code = code(&ir("-O2", include_str!("../../benches/programs/trees.boom")));
    assert!(!code.contains("@boom_allocate(") && code.contains("boom_runs"), "{code}");
}

#[test]
fn a_printed_concatenation_makes_no_string() {
    let code = code(&ir("-O0", include_str!("../../benches/programs/printing.boom")));
    assert!(!code.contains("boom_append") && code.contains("boom_print_float"), "{code}");
}

#[test]
fn a_loop_over_rows_is_vectorised() {
    let code = code(&ir("-O2", include_str!("../../benches/programs/matrix.boom")));
    assert!(code.contains("fmul <4 x float>"), "{code}");
}

#[test]
fn a_statement_that_is_too_large_to_optimise_draws_a_warning() {
    let divisions = |count| format!("def f(int x) returns int:\n\treturn x{}\n", " / x".repeat(count));
    let loops = |depth| {
        (0..=depth).map(|at| "\t".repeat(at) + if at < depth { "loop while false:\n" } else { "0\n" }).collect()
    };
    for (plain, costly) in [(divisions(100), divisions(1_000)), (loops(10), loops(100))] {
        assert!(!ir("-O2", &plain).contains("optnone") && !ir("-O0", &costly).contains("optnone"));
        Folder::with(&costly).refuses("boomc p.boom", 0, "this code is too large to optimise");
    }
}

#[test]
fn a_table_is_data_and_leaves_the_loop_beside_it_optimised() {
    let rows = (0..5000).map(|row| format!("[{row}, -1, 2, 3]")).collect::<Vec<_>>().join(", ");
    let program = |more| {
        format!(
            "# edition: final\ndef f(int[] a, int r):\n\tint[][] t = [{rows}]\n{more}\tint k = t[r][0]\n\tint i = 0\n\t\
             loop i += 1 while i < len(a):\n\t\ta[i] += k\nint[] cells = default int[999]\nint r = 0\n\
             loop r += 1 while r < 9:\n\tf(cells, r)\nprintln(cells[7])\n"
        )
    };
    let (read, written) = (code(&ir("-O2", &program(""))), code(&ir("-O2", &program("\tt[0][0] = r\n"))));
    assert!(read.contains("<4 x i32>") && !read.contains("boom_copy_rows") && read.lines().count() < 300, "{read}");
    assert!(written.contains("<4 x i32>") && written.contains("boom_copy_rows") && written.lines().count() < 300);
}

#[test]
fn a_table_that_functions_only_read_is_not_copied() {
    let program = "class Odd:\n\tstatic:\n\t\tint[] primes = [3, 5, 7]\n\
        def at(int[] cells, int i) returns int:\n\treturn cells[i]\nprintln(at(Odd.primes, 1))\n";
    let allocates = |program: &str| code(&ir("-O0", program)).contains("@boom_allocate(");
    assert!(!allocates(program) && allocates(&program.replace("return cells[i]", "return cells[i] += 1")));
}

#[test]
fn a_long_function_is_inlined_only_if_it_has_one_call_which_is_repeated() {
    let step = format!("def step(int n) returns int:\n{}\treturn n\n", "\tn = n * n + 1\n".repeat(80));
    let is_inlined =
        |calls: &str| !ir("-O2", &format!("{step}int n = len(int_to_string(1))\n{calls}")).contains("@boom.step");
    assert!(is_inlined("loop while n != 0:\n\tn = step(n)\n"));
    assert!(!is_inlined("loop while n != 0:\n\tn = step(step(n))\n") && !is_inlined("println(step(n))\n"));
}

#[test]
fn a_chain_of_calls_is_not_inlined_into_one_function() {
    let link =
        |n: usize| format!("def f{n}(int x) returns int:\n\tr[x % 7] += {n}\n\treturn f{}(x + r[3]) + 1\n", n - 1);
    let links: String = (1..100).map(link).collect();
    let ir = ir(
        "-O2",
        &format!("int[] r = [0]\nr = default int[9]\ndef f0(int x) returns int:\n\treturn x\n{links}println(f99(2))"),
    );
    assert!(
        (3..10).contains(&ir.lines().filter(|line| line.starts_with("define") && line.contains("@boom.f")).count())
    );
}

#[test]
fn a_function_has_a_frame_only_if_a_reference_outlives_a_call_that_may_collect() {
    let program = |step| {
        format!(
            "int[] sink = []\ndef f(int[] a, int n):\n\tloop n -= 1 while n > 0:\n\t\ta[n % 50] += len(sink)\n{step}\
             int[] cells = default int[50]\nf(cells, 70)\nf(cells, 90)\n"
        )
    };
    assert!(ir("-O2", &program("\t\tsink = default int[n]\n")).contains("ptr %frame"));
    assert!(!ir("-O2", &program("")).contains("ptr %frame"));
}

#[test]
fn the_runtime_brings_no_debug_information_of_its_own() {
    let folder = Folder::with("println(1)\n");
    assert!(!folder.output("boomc p.boom && readelf --sections --wide p").contains(".debug_"));
}
