use boom_spec::Rule;

use crate::workshop::{PRINTS, Run, Workshop};

#[test]
fn the_suite_covers_every_rule() {
    let suite = concat!(env!("CARGO_MANIFEST_DIR"), "/../spec-tests");
    Run::of(Workshop::new().command("coverage").arg(suite)).exits(0);
}

#[test]
fn each_kind_of_gap_is_named() {
    let workshop = Workshop::new();
    workshop.write("spec-tests/uncited.boom", "# expect:\n");
    workshop.write("spec-tests/other.boom", "# rule: failure.limits\n# expect-error: source.keywords\n");
    (workshop.run("coverage --list").exits(1))
        .says(&format!("\n    {PRINTS}\n"))
        .says("spec-tests/uncited.boom cites no rule")
        .says("scope.shadowing has fewer than two tests")
        .says("source.keywords has no accepted program")
        .says("failure.limits has no program that is rejected under it");
}

#[test]
fn two_tests_for_each_rule_with_both_sides_of_a_prohibition_suffice() {
    let workshop = Workshop::new();
    for rule in Rule::ALL {
        let accepted = format!("# rule: {rule}\n# expect:\n");
        let rejected = format!("# expect-error: {rule}\n");
        workshop.write(&format!("full/{rule}-1.boom"), &accepted);
        workshop.write(&format!("full/{rule}-2.boom"), if rule.forbids() { &rejected } else { &accepted });
    }
    workshop.run("coverage full").exits(0).says(" 0 gaps");
}
