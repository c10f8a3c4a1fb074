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
    assert!(!code.contains("@boom_allocate") && !code.contains("boom_heap_top"), "{code}");
}

#[test]
fn allocation_in_a_function_is_inline() {
    let code = code(&ir("-O2", include_str!("../../benches/programs/trees.boom")));
    assert!(!code.contains("@boom_allocate") && code.contains("boom_heap_top"), "{code}");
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
fn what_llvm_would_take_quadratic_time_over_is_kept_from_it() {
    let divisions = |count| format!("def f(int x) returns int:\n\treturn x{}\n", " / x".repeat(count));
    let loops = |depth| {
        (0..=depth).map(|at| "\t".repeat(at) + if at < depth { "loop while false:\n" } else { "0\n" }).collect()
    };
    for (plain, costly) in [(divisions(100), divisions(1_000)), (loops(10), loops(100))] {
        assert!(!ir("-O0", &plain).contains("optnone") && ir("-O0", &costly).contains("optnone"));
    }
    let counting = |times| ir("-O0", &format!("int x = 0\ndef f():\n{}", "\tx += 1\n".repeat(times)));
    assert!(!counting(10).contains("x = internal externally") && counting(1_000).contains("x = internal externally"));
}
