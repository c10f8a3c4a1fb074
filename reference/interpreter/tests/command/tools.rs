//! `check`, `explain`, `dump`, `--trace` and `completions`.

use boom_spec::Rule;
use insta::assert_snapshot;

use crate::Folder;

const SAMPLE: &str = "\
# edition: final
class Box[T]:
\tstatic:
\t\tlong made = 0
\trequired:
\t\tT[] items
\tdef _<<(T item):
\t\tself.items[0] = item
class Ints = Box(int)
def fill(Ints box, int n) returns string:
\tloop n -= 1 while n > 0 and not false:
\t\tbox << -n
\tif n == 1.5:
\t\treturn \"\\\"&\"
\telif (char n = 'c') == \"c\":
\t\treturn n + \"!\" + box.items[0]
\treturn box.to_string()
int n = 1
println(fill(Ints(default int[1]), n))
int n = 2
";

#[test]
fn check_runs_nothing_and_reports_every_file() {
    let folder = Folder::with("println(1 / 0)").and("a.boom", "x").and("b.boom", "y");
    folder.sh("boom-ref check main.boom").prints("");
    let ran = folder.sh("boom-ref check a.boom main.boom b.boom");
    ran.fails(65, "a.boom:1:1");
    ran.fails(65, "b.boom:1:1");
    folder.sh("boom-ref check absent.boom a.boom").fails(2, "a.boom:1:1");
}

#[test]
fn the_edition_option_may_stand_before_or_after_a_command() {
    let folder = Folder::with("println(.5)");
    folder.sh("boom-ref --edition final check main.boom").prints("");
    folder.sh("boom-ref check main.boom --edition final").prints("");
}

#[test]
fn check_as_json() {
    let folder = Folder::with("int n = 1\n string n = \"é\"\n").and("good.boom", "1");
    let ran = folder.sh("boom-ref check --format json main.boom good.boom");
    assert_eq!((ran.code, ran.stderr.as_str()), (65, ""));
    assert_snapshot!(ran.stdout);
    assert!(folder.sh("boom-ref check --format json absent.boom").stdout.contains("\"unchecked\""));
}

#[test]
fn explain() {
    let folder = Folder::with("");
    assert_snapshot!(folder.sh("boom-ref explain scope.initialiser").stdout);
    let listing = folder.sh("boom-ref explain").stdout;
    assert!(Rule::ALL.iter().all(|rule| listing.contains(&format!("  {rule} "))));
    assert!(folder.sh("boom-ref explain builtin").stdout.starts_with("Built-in functions\n  builtin.println"));
    assert!(folder.sh("boom-ref explain NullPointerException").stdout.starts_with("failure.null-pointer\n"));
    for near_miss in ["scope.shadowng", "shadowing", "Scope.Shadow"] {
        folder.sh(&format!("boom-ref explain {near_miss}")).fails(2, "did you mean scope.shadowing");
    }
    folder.sh("boom-ref explain zzzzzz").fails(2, "`boom-ref explain` lists them");
}

#[test]
fn dump_tokens() {
    assert_snapshot!(
        Folder::with("if a<-1L: # note\n\t\tB('c', 1.5)\n\"s\" + +").sh("boom-ref dump tokens main.boom").stdout
    );
    Folder::with("1;").sh("boom-ref dump tokens main.boom").fails(65, "source.characters");
}

#[test]
fn dump_ast() {
    assert_snapshot!(Folder::with(SAMPLE).sh("boom-ref dump ast main.boom").stdout);
    Folder::with("1 +").sh("boom-ref dump ast main.boom").fails(65, "grammar.syntax");
}

#[test]
fn dump_ast_for_graphviz() {
    assert_snapshot!(Folder::with("f(\"&\\\", 1 - 2)\nx").sh("boom-ref dump ast --format dot main.boom").stdout);
}

#[test]
fn trace() {
    let ran = Folder::with(SAMPLE).sh("boom-ref --trace main.boom");
    assert_eq!((ran.code, ran.stdout.as_str()), (0, "c!-1\n"));
    assert_snapshot!(ran.stderr);
}

#[test]
fn completions() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(Folder::with("").sh(&format!("boom-ref completions {shell}")).stdout.contains("edition"));
    }
}

#[test]
fn strict_checking_names_what_the_manual_does_not_give() {
    Folder::with("int n = 1\nn += 2\n").sh("boom-ref check --strict main.boom").prints("");
    let folder = Folder::with("int n = 1\nint[] a = default int[2]\n");
    folder.sh("boom-ref check main.boom").prints("");
    let strict = folder.sh("boom-ref check --strict main.boom");
    strict.fails(1, "array.default");
    assert!(strict.stderr.contains("main.boom:2:") && !strict.stderr.contains("main.boom:1:"), "{}", strict.stderr);
}

#[test]
fn the_json_report_has_the_edits_that_mend_an_error() {
    let ran = Folder::with("long n = 0\n").sh("boom-ref check --format json main.boom");
    let report: serde_json::Value = serde_json::from_str(&ran.stdout).unwrap();
    let edits = &report["files"][0]["diagnostics"][0]["edits"];
    let place = |column: u32| serde_json::json!({ "line": 1, "column": column });
    assert_eq!(*edits, serde_json::json!([{ "start": place(10), "end": place(11), "text": "0L" }]));
}
