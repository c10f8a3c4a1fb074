//! Writes witnesses out as a test.

use std::collections::BTreeSet;

use boom_spec::{Chapter, Rule};

use super::operand::{Class, Method, Operand};
use super::witness::{Contest, NAMES, Witness};
use crate::model::typing;
use crate::test_file::{Code, Edition, TestFile};

/// Prints a term without leaning on `to_string`.
const SHOW: &str = "def show(Term term):\n\tprintln(term.text)";

pub fn file(name: &str, sentence: &str, cases: &[(&Contest, &Witness)]) -> TestFile {
    let witnesses = || cases.iter().map(|(_, witness)| witness);
    let methods: BTreeSet<Method> = witnesses().flat_map(|witness| &witness.methods).copied().collect();
    let classes: BTreeSet<Class> = witnesses().flat_map(|witness| &witness.operands).map(Operand::class).collect();
    let needs_final = witnesses().any(|witness| witness.needs_final());

    let mut code = Code::default();
    code.cite([Rule::GrammarPrecedence]);
    code.cite((!methods.is_empty()).then_some(Rule::ClassOperatorCall));
    code.cite(needs_final.then_some(Rule::EditionOperatorCharacters));
    classes.into_iter().for_each(|class| class.define(&methods, &mut code));
    if witnesses().flat_map(|witness| witness.right.iter().flatten()).any(|(class, _)| *class == Class::Term) {
        code.add(SHOW);
    }
    for (number, (contest, witness)) in cases.iter().enumerate() {
        let names = NAMES.map(|name| if cases.len() == 1 { name.to_owned() } else { format!("{name}{number}") });
        write(contest, witness, &names.each_ref().map(String::as_str), &mut code);
    }
    TestFile::new(Chapter::Grammar, name, sentence, code).only_in(needs_final.then_some(Edition::Final))
}

fn write(contest: &Contest, witness: &Witness, names: &[&str], code: &mut Code) {
    code.cite([contest.rule]);
    for (operand, name) in witness.operands.iter().zip(names) {
        code.add(format!("{} {name} = {}", operand.class(), operand.source()));
        code.cite(operand.wraps_when_negated().then_some(Rule::ExpressionWrapping));
    }
    if let Some(tree) = &contest.wrong {
        let fate = match &witness.wrong {
            Ok(results) => {
                let texts: Vec<&str> = results.iter().map(|(_, text)| text.as_str()).collect();
                format!("give {}", texts.join(" and then "))
            }
            Err(_) => "be rejected".to_owned(),
        };
        code.note(&format!("Grouped as `{}`, this would {fate}.", tree.grouped(names)));
    }
    let expression = contest.right.flat(names);
    match &witness.right {
        Ok(results) => {
            let targets = contest.right.targets().into_iter().map(|variable| names[variable]);
            for (expression, (class, text)) in [expression.as_str()].into_iter().chain(targets).zip(results) {
                match class {
                    Class::Term => code.expect(format!("show({expression})"), text),
                    _ => code.print(expression, text),
                }
            }
        }
        Err(rule) => {
            code.reject(format!("println({expression})"), *rule);
            code.cite_details(typing::ground(*rule));
        }
    }
}
