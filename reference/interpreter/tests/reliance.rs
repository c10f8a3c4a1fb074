//! What programs rely on, worked out with a run of the reference.

use std::io;

use boom_ref::{Options, execute_recorded};
use boom_reliance::{Construct, Need, Reliance};
use boom_spec::Rule;
use boom_syntax::Edition;

fn study(code: &str) -> Reliance {
    Reliance::of(format!("{code}\n").as_bytes(), Edition::Final, 10_000, |program, recorder| {
        execute_recorded(program, &Options::default(), &mut io::sink(), recorder);
    })
}

fn need(code: &str, id: &str) -> Option<Need> {
    let wanted = Construct::named(id).unwrap();
    study(code).constructs().find(|(construct, _)| wanted.contains(construct)).map(|(_, need)| need)
}

const TRACE: &str = "def trace() returns int:\n\tprintln(0)\n\treturn 1\n";
const CLASS: &str = "class Pot:\n\trequired:\n\t\tint size\n\tdef one() returns int:\n\t\treturn 1\n";

/// The first program of each pair relies on the rule, and its near neighbour does not.
#[test]
fn a_rule_is_relied_on_only_where_it_makes_a_difference() {
    let pairs = [
        (Rule::SourceLineEnds, "1\r", "1".to_owned()),
        (Rule::SourceLiteralRange, "-9223372036854775808L", "-9223372036854775807L".to_owned()),
        (Rule::SourceCommentBesideOperator, "1 +/# c #/ 2", "1 + /# c #/ 2".to_owned()),
        (Rule::LayoutBlankLines, "if true:\n\t1\n\n\t2", "if true:\n\t1\n\n2".to_owned()),
        (Rule::GrammarPostfix, "[1][0]", "int[] a = [1]\na[0]".to_owned()),
        (Rule::GrammarAssignmentOperand, "int a = 1\n1 + a = 2", "1 = 2".to_owned()),
        (Rule::ScopeRedeclaration, "int a = 1\nint a = 2", "int a = 1\nif true:\n\tint a = 2".to_owned()),
        (Rule::ScopeInitialiser, "int a = 1\nif true:\n\tint a = a", "int a = 1\nif true:\n\tint b = a".to_owned()),
        (Rule::ScopeEarlyRead, "f()\nint a = 1\ndef f():\n\ta", "int a = 1\nf()\ndef f():\n\ta".to_owned()),
        (Rule::ScopeConditionalDeclaration, "true or (boolean b = true)", "(boolean b = true) or true".to_owned()),
        (Rule::ScopeClasses, &format!("Pot(1)\n{CLASS}"), format!("{CLASS}Pot(1)")),
        (Rule::ExpressionWrapping, "int a = 2147483647\na += 1", "int a = 2147483646\na += 1".to_owned()),
        (Rule::ExpressionDivision, "-7 / 2", "-8 / 2".to_owned()),
        (Rule::ExpressionDivisionOverflow, "-2147483648 / -1", "-2147483648 / 1".to_owned()),
        (Rule::ExpressionShortCircuit, "true or 1 / 0 > 0", "true or 1 > 0".to_owned()),
        (Rule::ExpressionOrder, &format!("{TRACE}trace() + trace()"), format!("{TRACE}trace() + 1")),
        (Rule::ExpressionAssignmentOrder, "int i = 0\n[0, 0][i] = i = 1", "int i = 0\n[0, 0][0] = i".to_owned()),
        (Rule::ExpressionTextOrdering, "'a' < 'b'", "'a' == 'b'".to_owned()),
        (Rule::ClassNullReceiver, &format!("{CLASS}Pot p = NULL\np.one()"), format!("{CLASS}Pot p = Pot(1)\np.one()")),
        (Rule::ArrayDefaultLength, "default int[1 + 1]", "default int[2]".to_owned()),
        (Rule::ArrayReference, "int[] a = [1]\nint[] b = a\nb[0] = 2", "int[] a = [1]\na[0] = 2".to_owned()),
        (Rule::BuiltinHiding, "def len():\n\t1", "def size():\n\t1".to_owned()),
        (Rule::BuiltinWiden, "int_to_long(1)", "int_to_string(1)".to_owned()),
        (Rule::ClassEquality, &format!("{CLASS}Pot(1) == NULL"), format!("{CLASS}Pot(1) == Pot(1)")),
        (Rule::FailureIndex, "[1][1]", "[1][0]".to_owned()),
        (Rule::EditionFinalWidening, "long n = 1", "long n = 1L".to_owned()),
        (Rule::ExpressionOperandTypes, "true < false", "true + false".to_owned()),
    ];
    for (rule, relying, neighbour) in &pairs {
        assert!(study(relying).rules().contains(rule), "{rule}: {relying}");
        assert!(!study(neighbour).rules().contains(rule), "{rule}: {neighbour}");
    }
}

#[test]
fn a_rounding_counts_where_it_shows() {
    const SHOWS: &str = "float-precision";
    for code in ["println(16777216.0 + 1.0)", "0.1 + 0.2 == 0.3", "float f = 16777217\nprintln(f)"] {
        assert!(need(code, SHOWS).is_some(), "{code}");
    }
    assert_eq!(need("println(0.1 + 0.2)", SHOWS), None);
}

#[test]
fn a_construct_knows_how_much_was_printed_before_it() {
    let code = "println(10)\nprintln(7 % 4)\nif false:\n\tprintln(7 * 4)";
    assert_eq!([need(code, "operator:%"), need(code, "operator:*")], [Some(Need::After(3)), Some(Need::Never)]);
}

#[test]
fn a_program_without_end_is_studied_as_far_as_it_got() {
    assert!(study("int n = 2147483640\nloop while true:\n\tn += 1").rules().contains(&Rule::ExpressionWrapping));
}
