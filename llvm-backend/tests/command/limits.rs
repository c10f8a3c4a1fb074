//! Programs at and past §failure.limits.

use boom_syntax::limits::{CHAIN, NESTING};

use crate::Folder;

/// `program` starts with `n` and `yes` declared, whose values the compiler cannot know at -O0.
#[track_caller]
fn prints(program: &str, expected: &str) {
    let folder = Folder::with(&format!("# edition: final\nint n = 1\nboolean yes = true\n{program}\n"));
    for level in ["-O0", "-O2"] {
        let ended = folder.shell(&format!("ulimit -s 256; boomc -r {level} p.boom"));
        assert_eq!((ended.code, ended.out), (Some(0), format!("{expected}\n")));
        assert!(ended.error.is_empty() || (level == "-O2" && ended.error.contains("too large to optimise")));
    }
}

#[test]
fn the_longest_sum() {
    prints(&format!("println(n{})", " + n".repeat(CHAIN)), &(CHAIN + 1).to_string());
}

#[test]
fn the_longest_concatenation() {
    prints(&format!("println(\"\"{})", " + n".repeat(CHAIN)), &"1".repeat(CHAIN));
}

#[test]
fn the_longest_conjunction() {
    prints(&format!("println(yes{})", " and yes".repeat(CHAIN)), "true");
}

#[test]
fn the_longest_chain_of_fields() {
    let class = "class Link:\n\trequired:\n\t\tLink next\nLink ring = Link(NULL)\nring.next = ring";
    prints(&format!("{class}\nprintln(ring{} == ring)", ".next".repeat(CHAIN - 1)), "true");
}

#[test]
fn the_most_branches() {
    let branches: String = (1..=CHAIN).map(|case| format!("elif n == {case}:\n\tn = -{case}\n")).collect();
    prints(&format!("n = {CHAIN}\nif n == 0:\n\tn = 0\n{branches}println(n)"), &format!("-{CHAIN}"));
}

#[test]
fn the_deepest_loops() {
    let loops: String = (0..NESTING).map(|depth| format!("{}loop while n < 5:\n", "\t".repeat(depth))).collect();
    prints(&format!("{loops}{}n += 1\nprintln(n)", "\t".repeat(NESTING)), "5");
}

#[test]
fn the_most_dimensions() {
    let lengths = "[n]".repeat(NESTING);
    prints(&format!("println((default int{lengths}){})", "[0]".repeat(NESTING)), "0");
}

#[test]
fn the_deepest_literal() {
    let (open, close) = ("[".repeat(NESTING - 2), "]".repeat(NESTING - 2));
    prints(&format!("println(len({open}n{close}))"), "1");
}

#[test]
fn one_more_is_rejected() {
    let folder = Folder::with(&format!("println(1{})\n", " + 1".repeat(CHAIN + 1)));
    folder.refuses("ulimit -v 1048576; boomc p.boom", 65, "failure.limits");
}

#[test]
fn a_top_level_that_is_divided_keeps_its_variables() {
    let steps: String = (1..=1500).map(|step| format!("int v{step} = v{} + n\ncells[1] += 2\n", step - 1)).collect();
    let program = format!("int v0 = 0\nint[] cells = [0, 0]\n{steps}int v0 = 7\nprintln(v1500 + cells[1] + v1 + v0)");
    prints(&program, "4508");
}

/// The least limits refuse its stack, and greater ones the front end or LLVM, each at another point.
#[test]
fn refused_memory_ends_the_compiler_with_a_message() {
    let folder = Folder::with(&format!("int n = 1\n{}", "println(n / n)\n".repeat(20_000)));
    for mib in [64, 170, 200].into_iter().chain(134..150) {
        folder.refuses(&format!("ulimit -d {}; boomc -O0 p.boom", mib << 10), 2, "the system refuses more memory");
    }
    assert_eq!(folder.names(), ["p.boom"]);
}

#[test]
fn thousands_of_arguments_wait_while_the_next_is_made() {
    let list = |item: fn(usize) -> String| (0..3000).map(item).collect::<Vec<_>>().join(", ");
    let (parameters, arguments) = (list(|number| format!("int[] p{number}")), list(|number| format!("[n + {number}]")));
    prints(
        &format!("def ends({parameters}) returns int:\n\treturn p0[0] + p2999[0]\nprintln(ends({arguments}))"),
        "3001",
    );
}
