//! The ids and phrases of constructs, in reports and on the command line.

use serde_json::json;

use crate::workshop::{Run, Workshop, misreading};

/// What a runner that knew no ids wrote of the mock below.
const REPORT_WITHOUT_IDS: &str = include_str!("report_without_ids.json");
const FUZZ: &str = "fuzz --impl mock.toml --count 6 --no-steering --without operators,strings";

fn without_remainder_or_elif() -> Workshop {
    Workshop::mocking(&format!("grep -qE ' % |elif' \"$1\" && exit 2\n{}", misreading("")))
}

#[test]
fn a_report_without_ids_opens_merges_and_steers() {
    let workshop = without_remainder_or_elif();
    workshop.write("old.json", REPORT_WITHOUT_IDS);
    workshop.run(&format!("{FUZZ} --causes old.json")).exits(0).says("`%` (as given)").says("`elif` (as given)");

    workshop.write("new/rest.boom", "println(9 % 4)  # expect: 1\n");
    workshop.run("run new --impl mock.toml --json new.json").exits(1);
    workshop.run("merge old.json new.json --json both.json").exits(1).says("3 failed");
    workshop.run(&format!("{FUZZ} --causes both.json")).exits(0);
}

#[test]
fn a_report_steers_by_its_ids_whatever_its_phrases() {
    let workshop = without_remainder_or_elif();
    workshop.write("t/rest.boom", "println(7 % 4)  # expect: 3\n");
    let mut report = workshop.json("run t --impl mock.toml");
    let cause = &mut report["causes"][0];
    assert_eq!((&cause["constructs"], &cause["construct_ids"]), (&json!(["the token `%`"]), &json!(["token:%"])));
    cause["constructs"] = json!(["a remainder"]);
    workshop.write("run.json", &report.to_string());
    workshop.run(&format!("{FUZZ} --causes run.json --avoid keyword:elif")).exits(0).says("`%` (as given)");
}

#[test]
fn ids_and_phrases_can_be_joined() {
    let workshop = Workshop::new();
    let run = Run::of(workshop.command("fuzz --impl ref --count 1 --avoid").arg("keyword:elif && an `int` literal"));
    run.exits(0).says("`elif` && an `int` literal (as given");
}

#[test]
fn an_unknown_construct_is_refused_and_the_nearest_is_named() {
    let workshop = Workshop::new();
    let run = workshop.run("fuzz --impl ref --avoid keyword:eliff");
    run.exits(2).says("there is no construct \"keyword:eliff\"; the nearest is `keyword:elif`");
    workshop.write("odd.json", &REPORT_WITHOUT_IDS.replace("`elif`", "a blok comment"));
    workshop.run("fuzz --impl ref --causes odd.json").exits(2).says("odd.json: there is no").says("`block-comment`");
}

#[test]
fn a_command_lists_the_constructs_and_their_arguments() {
    let run = Workshop::new().run("constructs");
    run.exits(0).says("  form:FORM:ROLE ").says("a block comment  [source.block-comment]").says("\nROLE\n  statement ");
}
