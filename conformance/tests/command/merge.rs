//! One report from the reports of shards.

use serde_json::{Value, json};

use crate::workshop::{FAILS, PRINTS, Workshop, misreading};

#[test]
fn shards_add_up_to_the_whole_run() {
    let workshop = Workshop::mocking(&misreading("s/(1)/(7)/"));
    let run = "run --impl ref --impl mock.toml --no-diagnosis";
    workshop.run(&format!("{run} --shard 1/2 --json a.json")).exits(0);
    workshop.run(&format!("{run} --shard 2/2 --json b.json")).exits(1);
    assert_eq!(workshop.json("merge b.json a.json"), workshop.json(run));
    workshop.run("merge a.json b.json --html r.html --junit r.xml").exits(1).says("mock: 2 passed, 1 failed");
    assert!(workshop.read("r.html").contains("prints.boom") && workshop.read("r.xml").contains("wrong_output"));
    assert!(!workshop.read("r.xml").contains("time="));
    workshop.run("merge a.json").exits(0);
}

#[test]
fn a_cause_that_two_shards_find_stays_one() {
    let workshop = Workshop::mocking(&format!("grep -q ' % ' \"$1\" && exit 2\n{}", misreading("")));
    workshop.write("t/a.boom", "println(7 % 4)  # expect: 3\n");
    workshop.write("t/b.boom", "println(9 % 4)  # expect: 1\n");
    workshop.run("run t --impl mock.toml --shard 1/2 --json a.json").exits(1);
    workshop.run("run t --impl mock.toml --shard 2/2 --json b.json").exits(1);
    let causes = &workshop.json("merge a.json b.json")["causes"];
    assert_eq!((causes.as_array().unwrap().len(), &causes[0]["tests"]), (1, &json!(["t/a.boom", "t/b.boom"])));
}

#[test]
fn causes_that_name_no_construct_stay_apart() {
    let workshop = Workshop::mocking("grep -q '[%[]' \"$1\" && exit 2\necho 1");
    workshop.write("a/rest.boom", "println(7 % 4)  # expect: 3\n");
    workshop.write("b/array.boom", "println([4][0])  # expect: 4\n");
    for part in ["a", "b"] {
        let mut report = workshop.json(&format!("run {part} --impl mock.toml"));
        report["causes"][0]["summary"] = json!("rejects this program");
        report["causes"][0]["constructs"] = json!([]);
        workshop.write(&format!("{part}.json"), &report.to_string());
    }
    assert_eq!(workshop.json("merge a.json b.json")["causes"].as_array().unwrap().len(), 2);
}

/// With none of the fields that were added to format 1.
fn first_form() -> Value {
    let failure =
        json!({"editions": ["final"], "summary": "odd \u{1b}[2J", "diff": "", "stderr": "", "reproduce": "again"});
    json!({
        "format": 1, "implementations": ["old"], "total": [], "chapters": [], "rules": [], "now_passing": ["rule array.type"],
        "tests": [{
            "name": "spec-tests/array/null_is_not_an_array.boom", "chapter": "array", "rules": ["array.type"],
            "results": [{"status": "passed", "failures": []}],
        }, {
            "name": "mine.boom", "chapter": "other", "rules": [], "source": "println(1)  # expect: 1\n",
            "results": [{"status": "failed", "failures": [failure]}],
        }],
    })
}

#[test]
fn a_report_of_the_first_release_opens_whole() {
    let workshop = Workshop::new();
    workshop.write("old.json", &first_form().to_string());
    let run = workshop.run("merge old.json");
    run.exits(1).says("old: 1 passed, 1 failed").says("$ again").says("rule array.type");
    assert!(!run.text.contains('\u{1b}'));
    let score = &workshop.json("merge old.json")["total"][0];
    assert_eq!(score["valid"], json!({"passed": 0, "total": 1}));
    assert_eq!(score["invalid"], json!({"passed": 1, "proven": 0, "total": 1}));
}

#[test]
fn reports_that_do_not_go_together_are_refused() {
    let workshop = Workshop::mocking("echo 1");
    workshop.run(&format!("run {PRINTS} --impl ref --json a.json")).exits(0);
    workshop.run(&format!("run {FAILS} --impl mock.toml --json b.json")).exits(1);
    workshop.run("merge a.json a.json").exits(2).says("prints.boom is in an earlier report too");
    workshop.run("merge a.json b.json").exits(2).says("it is of mock, and the first report is of ref");
    let broken = first_form().to_string().replace(r#"["old"]"#, r#"["old","new"]"#);
    for (text, cause) in [("{\"format\": 2}", "its format is 2"), ("[", "no JSON report"), (&broken, "incomplete")] {
        workshop.write("c.json", text);
        workshop.run("merge c.json").exits(2).says(cause);
    }
}
