use serde_json::json;

use crate::workshop::{PRINTS, Workshop};

const MARKUP: &str = "</pre><script>alert(\"&\")</script>]]>";

/// Markup and terminal controls stand in a test's name and source, and in both output streams.
fn with_markup() -> Workshop {
    let workshop = Workshop::new();
    workshop.write("spec-tests/<img src='x'>.boom", &format!("# \x1b[2J\n# expect: a{MARKUP}\n"));
    workshop.mock(&format!("printf '%s\\033[2J\\000\\377\u{FFFF}\\n' '{MARKUP}' | tee both; cat both >&2"));
    workshop
}

#[test]
fn json_holds_scores_and_failures_side_by_side() {
    let workshop = Workshop::new();
    workshop.mock("echo 7");
    let report = workshop.json(&format!("run {PRINTS} --impl ref --impl mock.toml --no-diagnosis"));
    let score = |passed, failed| {
        json!({
            "passed": passed, "failed": failed, "known_failures": 0, "skipped": 0,
            "valid": {"passed": passed, "total": 1},
            "invalid": {"passed": 0, "proven": 0, "total": 0},
        })
    };
    let scores = [score(1, 0), score(0, 1)];
    let failure = json!({
        "editions": ["manual", "final"],
        "type": "wrong_output",
        "summary": "line 1 of the output: expected \"1\", got \"7\"",
        "diff": "- 1\n+ 7\n",
        "stderr": "",
        "reproduce": format!("boom-conformance run {PRINTS} --impl mock.toml --edition manual"),
    });
    let expected = json!({
        "format": 1,
        "implementations": ["ref", "mock"],
        "front_ends": [],
        "partial": false,
        "diagnosed": false,
        "causes": [],
        "unexplained": [[], [PRINTS]],
        "total": scores,
        "chapters": [{"id": "scope", "title": "Scopes", "scores": scores}],
        "rules": [{"id": "scope.shadowing", "chapter": "scope", "source": "manual", "scores": scores}],
        "tests": [{
            "name": PRINTS,
            "chapter": "scope",
            "rules": ["scope.shadowing"],
            "program": "valid",
            "results": [{"status": "passed", "failures": []}, {"status": "failed", "failures": [failure]}],
            "source": workshop.read(PRINTS),
        }],
        "now_passing": [],
    });
    assert_eq!(report, expected);
}

#[test]
fn junit_is_well_formed_whatever_a_program_prints() {
    let workshop = with_markup();
    workshop.run("run --impl ref --impl mock.toml --junit report.xml").exits(1);
    let text = workshop.read("report.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let named = |name| document.descendants().filter(move |node| node.has_tag_name(name));
    assert!(named("testsuite").map(|suite| suite.attribute("failures")).eq([Some("1"), Some("4")]));
    assert_eq!((named("testcase").count(), named("failure").count()), (8, 5));
    assert!(named("failure").all(|failure| failure.text().unwrap().contains(MARKUP)));
}

#[test]
fn junit_has_times_types_of_failure_and_both_scores() {
    let script = "grep -q static \"$1\" && exit; grep -q Index \"$1\" && kill -SEGV $$; sleep 0.2; echo 7";
    let workshop = Workshop::mocking(script);
    workshop.run("run --impl mock.toml --junit report.xml --no-diagnosis").exits(1);
    let text = workshop.read("report.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let values = |tag, name| {
        document
            .descendants()
            .filter(|node| node.has_tag_name(tag))
            .map(|node| node.attribute(name).unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(values("failure", "type"), ["crash", "wrong_output", "wrong_acceptance"]);
    for time in [values("testcase", "time")[1], values("testsuite", "time")[0]] {
        assert!(time.parse::<f64>().unwrap() >= 0.4, "{time}");
    }
    assert!(text.contains(r#""valid.total" value="2""#) && text.contains(r#""invalid.total" value="1""#));
}

#[test]
fn markup_stays_text_in_the_page() {
    let workshop = with_markup();
    workshop.run("run --impl ref --impl mock.toml --html report.html").exits(1);
    let page = workshop.read("report.html");
    for text in ["&lt;script&gt;", "&lt;img", ">ref</th><th colspan=\"3\">mock</th>", "id=\"scope.shadowing\""] {
        assert!(page.contains(text), "{text}");
    }
    for text in ["<script", "<img", "<link", "\x1b", "\0"] {
        assert!(!page.contains(text), "{text}");
    }
}

#[test]
fn a_pipe_gets_no_control_characters_and_a_quoted_command() {
    let run = with_markup().run("run --impl mock.toml");
    run.says("run \"spec-tests/<img src='x'>.boom\" --impl");
    assert!(run.text.chars().all(|c| !c.is_control() || c == '\n'), "{:?}", run.text);
}

#[test]
fn a_report_that_cannot_be_written_is_refused_before_the_run() {
    let workshop = Workshop::new();
    workshop.mock("touch \"$3/ran\"");
    workshop.run("run --impl mock.toml --html absent/a.html").exits(2).says("folder does not exist");
    workshop.run("run --impl mock.toml --json tmp").exits(2).says("cannot write tmp");
    assert!(!workshop.path("ran").exists());
}
