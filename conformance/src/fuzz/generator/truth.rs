//! Expressions that give a `boolean`.

use super::code::Code;
use super::number::constant;
use super::types::{Presence, Ty};
use super::{Feature, Generator, Recipe};

const COMPARISONS: &[&str] = &["==", "!=", "<", ">", "<=", ">="];
const EQUALITIES: &[&str] = &["==", "!="];

const RECIPES: &[(usize, Recipe<(), Code>)] = &[
    (7, |g, _| Some(g.number_comparison())),
    (4, |g, _| g.false_tautology()),
    (4, |g, _| g.text_comparison()),
    (4, |g, _| Some(g.equality())),
    (4, |g, _| Some(g.logic())),
    (4, |g, _| g.counter_test()),
    (1, |g, _| Some(g.division_guard())),
    (1, |g, _| Some(g.value(&Ty::Boolean).inverted())),
];

impl Generator {
    pub fn truth(&mut self) -> Code {
        self.attempt(RECIPES, &())
    }

    fn number_comparison(&mut self) -> Code {
        let ty = self.number_type();
        let [left, right] = self.operand_types(&ty);
        self.value(&left).binary(self.random.one_of(COMPARISONS), &self.value(&right))
    }

    /// What would always have one answer, if numbers did not wrap, round or include NaN.
    pub fn false_tautology(&mut self) -> Option<Code> {
        let ty = self.number_type();
        let x = self.extreme(&ty)?;
        let k = constant(self.random.between(1, 3), &ty);
        let (left, right) = match (self.random.below(4), &ty) {
            (0, Ty::Float) => (x, k),
            (0, _) => (x.negated(), constant(0, &ty)),
            (1, Ty::Int | Ty::Long) if self.on(Feature::Floats) && self.on(Feature::Conversions) => {
                (x.binary("*", &constant(1, &Ty::Float)), x)
            }
            _ => (x.binary(self.random.one_of(&["+", "+", "-", "*"]), &k), x),
        };
        Some(left.binary(self.random.one_of(COMPARISONS), &right))
    }

    fn text_comparison(&mut self) -> Option<Code> {
        if self.sometimes(Feature::Chars, 35) {
            return Some(self.value(&Ty::Char).binary(self.random.one_of(COMPARISONS), &self.value(&Ty::Char)));
        }
        self.on(Feature::Strings).then(|| match self.random.below(6) {
            0 => Code::call("compare_strings", &[self.any_string(), self.any_string()]),
            1 => self.any_string().binary(self.random.one_of(EQUALITIES), &self.convertible()),
            2 => self.short_piece().binary(self.random.one_of(EQUALITIES), &self.any_string()),
            // One is a prefix of the other, or they differ only at the end.
            3 => {
                let stem = self.calmly(|g| g.leaf(&Ty::String));
                let mut longer = || stem.binary("+", &self.literal(&Ty::String));
                let (left, right) = (longer(), longer());
                left.binary(self.random.one_of(COMPARISONS), &right)
            }
            _ => self.any_string().binary(self.random.one_of(COMPARISONS), &self.any_string()),
        })
    }

    /// §expression.equality, §class.equality, §array.identity, §edition.null-comparison
    fn equality(&mut self) -> Code {
        let references = self.visible(|variable| !variable.ty.is_primitive());
        let ty = self.random.any_of(&references).map_or_else(|| self.primitive_type(), |variable| variable.ty);
        let operator = self.random.one_of(EQUALITIES);
        let is_object = matches!(ty, Ty::Object(..));
        if (is_object || self.is_final()) && self.sometimes(Feature::Null, if is_object { 40 } else { 15 }) {
            let mut sides = [self.value(&ty), Code::atom("NULL")];
            sides.rotate_left(self.random.below(2));
            return sides[0].binary(operator, &sides[1]);
        }
        let (left, right) = match ty {
            Ty::Object(class, _) if !self.pay_for_implicit_call(class) => (Ty::Boolean, Ty::Boolean),
            Ty::Object(class, _) if self.random.percent(25) => {
                (ty, self.object_type().unwrap_or(Ty::Object(class, Presence::Always)))
            }
            _ => (ty.clone(), ty),
        };
        self.value(&left).binary(operator, &self.value(&right))
    }

    /// §expression.short-circuit, §scope.conditional-declaration
    fn logic(&mut self) -> Code {
        let left = self.value(&Ty::Boolean);
        let is_traced = self.may_have_effects() && self.random.percent(30);
        let operand = if is_traced { Self::traced_value } else { Self::value };
        let right = self.scoped(|g| g.fleeting(|g| operand(g, &Ty::Boolean)));
        left.binary(self.random.one_of(&["and", "or"]), &right)
    }
}
