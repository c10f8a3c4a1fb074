//! One way to break each rule that forbids something, in the notation of [`faulty`](crate::tables::faulty).

use boom_spec::{Chapter, Rule};

use crate::test_file::Edition;

/// What a fault's text is, which decides where it can stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// One line that serves as a statement, and as a static or optional field.
    Declaration,
    /// The same, but it is a fault only as a field.
    Field,
    /// Statements of a void function.
    Statements,
    /// What may follow the required fields of a class.
    Members,
}

#[derive(Clone, Copy)]
pub struct Fault {
    pub rule: Rule,
    pub form: Form,
    pub text: &'static str,
}

impl Fault {
    /// The edition that it needs, to be a fault or to be the only one.
    pub fn edition(self) -> Option<Edition> {
        match self.rule {
            Rule::ArrayRows | Rule::EditionSizedArrays => Some(Edition::Final),
            Rule::ArraySized => Some(Edition::Manual),
            rule => (rule.chapter() == Chapter::Edition).then_some(Edition::Manual),
        }
    }
}

const fn declaration(rule: Rule, text: &'static str) -> Fault {
    Fault { rule, form: Form::Declaration, text }
}

const fn statements(rule: Rule, text: &'static str) -> Fault {
    Fault { rule, form: Form::Statements, text }
}

const fn members(rule: Rule, text: &'static str) -> Fault {
    Fault { rule, form: Form::Members, text }
}

/// The rules that hold even in a template of which no class is made (§class.template).
pub const OF_SYNTAX: &[Fault] = &[
    declaration(Rule::SourceEncoding, "int value = 1«\0|»"),
    declaration(Rule::SourceCharacters, "int value = 1«;|»"),
    declaration(Rule::SourceKeywords, "int «static|value» = 1"),
    declaration(Rule::SourceIdentifier, "int «Value|value» = 1"),
    declaration(Rule::SourceClassName, "Jar«2|» value = NULL"),
    declaration(Rule::SourceIntLiteral, "int value = 1«e|»5"),
    declaration(Rule::SourceFloatLiteral, "float value = 1.«|0»"),
    declaration(Rule::SourceCharLiteral, "char value = 'a«b|»'"),
    declaration(Rule::SourceStringLiteral, "string value = \"open«|\"»"),
    statements(Rule::SourceBlockComment, "println(1)\nprintln(2) /# open« | #/»"),
    statements(Rule::LayoutNewline, "println(1«|)»"),
    statements(Rule::LayoutTabs, "if true:\n«    |\t»println(1)"),
    statements(Rule::LayoutIndent, "println(1)\n«\t|»println(2)"),
    statements(Rule::LayoutDedent, "if true:\n\t\tprintln(1)\n\t«|\t»println(2)"),
    statements(Rule::LayoutBlock, "if true:« |\n\t\t\t»println(1)"),
    declaration(Rule::GrammarSyntax, "int value = 1 «|+ »2"),
    members(Rule::GrammarClass, "optional:\n\tint value«| = 1»"),
    statements(Rule::GrammarDefinitionPlace, "«def inner()|if true»:\n\tprintln(1)"),
    statements(Rule::GrammarDeclaration, "int value«| = 1»"),
    ASSIGNMENT_TARGET,
    declaration(Rule::GrammarTrailingComma, "int[] value = [1, 2«,|»]"),
    declaration(Rule::EditionLeadingPeriod, "float value = «|0».5"),
    members(Rule::EditionOperatorCharacters, "def _<«=|>»(int n) returns int:\n\treturn n"),
];

/// A compiler may well leave this rule of the grammar to its checker, so it is tried in every place.
pub const ASSIGNMENT_TARGET: Fault = declaration(Rule::GrammarAssignmentTarget, "int value = («(count)|count» = 2)");

/// The rules that such a template waives.
pub const OF_MEANING: &[Fault] = &[
    declaration(Rule::SourceLiteralRange, "long value = 922337203685477580«8|7»L"),
    declaration(Rule::TypeVoid, "int value = twice(«rest()|1»)"),
    declaration(Rule::TypeKnown, "«Missing|Jar» value = NULL"),
    declaration(Rule::TypeAssignment, "int value = «\"many\"|1»"),
    declaration(Rule::ScopeDeclareBeforeUse, "int value = «missing|count»"),
    declaration(Rule::ScopeRedeclaration, "boolean value = (int a = 1) < (long «a|b» = 2L)"),
    members(Rule::ScopeParameters, "def add(int a, int «a|b»):\n\tprintln(a)"),
    declaration(Rule::ExpressionArithmetic, "int value = 2 * «true|3»"),
    declaration(Rule::ExpressionNegation, "int value = -«true|1»"),
    declaration(Rule::ExpressionOrdering, "boolean value = 1 < «'a'|2»"),
    declaration(Rule::ExpressionEquality, "boolean value = 1 == «true|2»"),
    declaration(Rule::ExpressionLogic, "boolean value = not «1|true»"),
    declaration(Rule::ExpressionObjectOperator, "int value = «1|Lid(1)» <> 2"),
    statements(Rule::StatementCondition, "if «1|true»:\n\tprintln(1)"),
    statements(Rule::StatementUnreachable, "if true:\n\treturn\n«\t|»println(1)"),
    declaration(Rule::FunctionKnown, "int value = «missing|twice»(1)"),
    members(Rule::FunctionOverloading, "def add(int a):\n\tprintln(a)\ndef add(«int|long» b):\n\tprintln(b)"),
    declaration(Rule::FunctionArguments, "int value = twice(«true|1»)"),
    declaration(Rule::FunctionBestMatch, "int value = pick(«NULL|Jar(1)»)"),
    statements(Rule::FunctionReturnValue, "return« 1|»"),
    members(Rule::FunctionMustReturn, "def give()« returns int|»:\n\tprintln(1)"),
    members(Rule::ClassUniqueField, "optional:\n\tint «id|other» = 1"),
    declaration(Rule::ClassField, "int value = jar.«missing|beans»"),
    declaration(Rule::ClassMethod, "int value = jar.«missing|weigh»()"),
    Fault { rule: Rule::ClassSelf, form: Form::Field, text: "int value = «self.id|jar.beans»" },
    members(Rule::ClassConstruct, "def «construct|build»(long n) returns int:\n\treturn 1"),
    declaration(Rule::ClassStaticField, "int value = «Jar|jar».beans"),
    members(Rule::ClassToString, "def «to_string|to_int»() returns int:\n\treturn 1"),
    members(Rule::ClassOperatorMethod, "def _+(int a«, int b|») returns int:\n\treturn a"),
    declaration(Rule::ClassOperatorCall, "int value = Lid(1) «-|<>» 2"),
    declaration(Rule::ClassEquality, "boolean value = jar == «1|jar»"),
    declaration(Rule::ClassTemplate, "«Box|Jar» value = NULL"),
    declaration(Rule::ArrayLiteral, "int value = len([1, «true|2»])"),
    declaration(Rule::ArrayRows, "int[][] value = [[1], [2«, 3|»]]"),
    declaration(Rule::ArrayDefaultLength, "int[] value = default int[1«L|»]"),
    declaration(Rule::ArraySized, "int[2] value = [1, 2«, 3|»]"),
    declaration(Rule::ArrayIndex, "char value = letters[0«L|»]"),
    declaration(Rule::ArrayStringIndex, "char value = («word|letters»[0] = 'x')"),
    declaration(Rule::EditionNestedArrays, "int[]«[]|» value = []"),
    declaration(Rule::EditionSizedArrays, "int[«1|»] value = [1]"),
    declaration(Rule::EditionCallBeforeDef, "int value = «later|twice»(1)"),
    declaration(Rule::EditionIntRange, "int value = 214748364«8|7»"),
    declaration(Rule::EditionWidening, "long value = 1«|L»"),
    declaration(Rule::EditionStringConversion, "string value = \"a\" + «1|'1'»"),
    declaration(Rule::EditionNullComparison, "boolean value = «1|jar» == NULL"),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rule_that_forbids_something_has_a_fault() {
        // These are about the top level or the whole file.
        let placeless = [
            Rule::StatementReturn,
            Rule::ClassUniqueName,
            Rule::ClassInstance,
            Rule::BuiltinPrintln,
            Rule::FailureLimits,
        ];
        let has_fault = |rule: &Rule| OF_SYNTAX.iter().chain(OF_MEANING).any(|fault| fault.rule == *rule);
        let others: Vec<Rule> = Rule::ALL.iter().copied().filter(|rule| rule.forbids() && !has_fault(rule)).collect();
        assert_eq!(others, placeless);
    }
}
