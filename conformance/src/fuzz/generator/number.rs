//! Expressions that give a number.

use super::code::Code;
use super::failure::Hazard;
use super::types::Ty;
use super::{Feature, Generator, Recipe};

const RECIPES: &[(usize, Recipe<Ty, Code>)] = &[
    (12, |g, ty| Some(g.arithmetic(ty))),
    (1, |g, ty| Some(g.value(ty).negated())),
    (2, Generator::false_identity),
    (4, Generator::builtin_number),
];

impl Generator {
    pub fn number(&mut self, ty: &Ty) -> Code {
        self.attempt(RECIPES, ty)
    }

    fn arithmetic(&mut self, ty: &Ty) -> Code {
        let operator = self.random.weighted(&[(3, "+"), (3, "-"), (3, "*"), (2, "/"), (2, "%")]);
        let [left, right] = self.operand_types(ty);
        self.value(&left).binary(operator, &self.right_operand(operator, &right))
    }

    /// Two types whose common type is `ty`.
    pub fn operand_types(&mut self, ty: &Ty) -> [Ty; 2] {
        let mut types = [ty.clone(), self.narrower(ty)];
        types.rotate_left(self.random.below(2));
        types
    }

    /// Any number, or one that is not zero if `operator` divides.
    pub fn right_operand(&mut self, operator: &str, ty: &Ty) -> Code {
        if !matches!(operator, "/" | "%") {
            return self.value(ty);
        }
        if self.risks(Hazard::ZeroDivisor) {
            return self.zero(ty);
        }
        if self.sometimes(Feature::Boundaries, 20) {
            let limit = self.limit(ty);
            return self.opaque(limit, ty);
        }
        match (self.random.percent(40), ty) {
            (true, Ty::Float) => {
                let root = self.leaf(ty);
                root.binary("*", &root).binary("+", &Code::number("0.25"))
            }
            // An odd number stays odd when it wraps.
            (true, _) => self.value(ty).binary("*", &constant(2, ty)).binary("+", &constant(1, ty)),
            (false, _) => constant(self.random.one_of(&[-1, 1, 2, 3, 4, 7, 10, -2, -8, 256, 1_000_003]), ty),
        }
    }

    /// What algebra would simplify, but wrapping, truncation or rounding does not.
    pub fn false_identity(&mut self, ty: &Ty) -> Option<Code> {
        let x = self.extreme(ty)?;
        let k = constant(self.random.one_of(&[2, 3, 4, 10, 65_536]), ty);
        // Each step rounds, so small terms do not add up as they would in more precision.
        if *ty == Ty::Float && self.random.percent(40) {
            let coarse = self.opaque(constant(1 << 24, ty), ty);
            let first = coarse.binary(self.random.one_of(&["+", "*"]), &self.leaf(ty));
            return Some(first.binary(self.random.one_of(&["+", "+", "-"]), &self.leaf(ty)));
        }
        Some(match self.random.below(6) {
            0 => x.binary("*", &k).binary("/", &k),
            1 => x.binary("/", &k).binary("*", &k),
            2 => x.binary("+", &k).binary("-", &x),
            3 => x.binary("*", &k).binary("%", &k),
            4 => x.negated().binary("/", &k),
            _ => {
                let minus_one = self.opaque(constant(-1, ty), ty);
                x.binary(self.random.one_of(&["/", "%"]), &minus_one)
            }
        })
    }

    /// A number without effects, which may well be at the edge of its type.
    pub fn extreme(&mut self, ty: &Ty) -> Option<Code> {
        self.on(Feature::Boundaries).then(|| {
            if let Some(variable) = self.variable(ty).filter(|_| self.random.percent(20)) {
                return variable;
            }
            let edge = if self.random.percent(50) { self.limit(ty) } else { self.edge(ty) };
            self.opaque(edge, ty)
        })
    }

    /// The greatest or least integer, an infinity or a NaN.
    fn limit(&mut self, ty: &Ty) -> Code {
        let huge = Code::number("100000000000000000000.0");
        match ty {
            Ty::Float => huge.binary("*", &huge).binary("*", &constant(self.random.one_of(&[0, 0, 1, -1]), ty)),
            Ty::Long => Code::number(format_args!("{}L", self.random.one_of(&[i64::MAX, i64::MIN]))),
            _ => Code::number(self.random.one_of(&[i32::MAX, i32::MIN])),
        }
    }

    fn builtin_number(&mut self, ty: &Ty) -> Option<Code> {
        Some(match ty {
            Ty::Long => Code::call("int_to_long", &[self.value(&Ty::Int)]),
            Ty::Float => Code::call("int_to_float", &[self.value(&Ty::Int)]),
            _ if self.sometimes(Feature::Strings, 50) => Code::call("len", &[self.any_string()]),
            _ => {
                let arrays = self.visible(|variable| matches!(variable.ty, Ty::Array(..)));
                let ty = match self.random.any_of(&arrays) {
                    _ if self.sometimes(Feature::Arrays, 30) => self.array_type(),
                    array => array?.ty,
                };
                Code::call("len", &[self.value(&ty)])
            }
        })
    }
}

/// A whole number as a literal of type `ty`.
pub fn constant(number: i32, ty: &Ty) -> Code {
    Code::number(match ty {
        Ty::Long => format!("{number}L"),
        Ty::Float => format!("{number}.0"),
        _ => number.to_string(),
    })
}
