//! Aliasing, rebinding and passing references, to objects or to arrays. The size is the number of statements.
//!
//! Each place starts with a referent of its own. At the end each referent is changed through each place, so the output
//! shows which places are aliases.

use super::Subject;
use super::grammar::{self, Production};

pub const SUBJECT: Subject = Subject {
    name: "references",
    usual_size: 3,
    prelude: include_str!("references.boom"),
    common: |largest| grammar::programs(GRAMMAR, largest),
    final_only: None,
};

const GRAMMAR: &[Production] = &[
    ("program", 0, &["{objects}", "{arrays}"]),
    ("objects", 0, &["Cell a@ = cell(1)\nCell b@ = cell(2)\nCell[] row@ = [cell(3)]\n{on objects}"]),
    ("on objects", 0, &["show(a@, b@, row@)\n"]),
    ("on objects", 1, &["{object statement}\n{on objects}"]),
    ("object statement", 0, &["{object} = {object}", "{object} = cell($)", "{object}.value += $"]),
    ("object statement", 0, &["{name} = rebind({object})", "change_both({name}, {object})"]),
    ("object", 0, &["{name}", "{name}.next", "row@[0]"]),
    ("arrays", 0, &["int[] a@ = array(1)\nint[] b@ = array(2)\nBox box@ = Box(array(3))\n{on arrays}"]),
    ("on arrays", 0, &["show(a@, b@, box@)\n"]),
    ("on arrays", 1, &["{array statement}\n{on arrays}"]),
    ("array statement", 0, &["{array} = {array}", "{array} = array($)", "{array}[0] += $"]),
    ("array statement", 0, &["{name} = rebind({array})", "change_both({name}, {array})"]),
    ("array", 0, &["{name}", "box@.item"]),
];
