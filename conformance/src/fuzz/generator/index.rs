//! Expressions of type `int` whose values are known to lie in a range, and tests of them.

use super::Generator;
use super::code::Code;
use super::failure::Hazard;
use super::scope::Role;
use super::types::Ty;

/// A variable, with the least and the greatest value that it has here.
#[derive(Clone)]
pub struct Bounded {
    pub code: Code,
    pub least: i32,
    pub most: i32,
}

impl Generator {
    fn bounded(&mut self, test: impl Fn(&Bounded) -> bool) -> Option<Bounded> {
        let all = self.visible(|variable| matches!(variable.role, Role::Bounded { .. })).into_iter();
        let all = all.filter_map(|variable| match variable.role {
            Role::Bounded { least, most } => Some(Bounded { code: Code::atom(variable.name), least, most }),
            _ => None,
        });
        self.random.recent_of(&all.filter(test).collect::<Vec<_>>())
    }

    /// A bounded variable that has more than one value.
    pub fn counter(&mut self) -> Option<Bounded> {
        self.bounded(|it| it.least < it.most)
    }

    /// `number`, often in a form that an optimiser cannot work out.
    pub fn known(&mut self, number: i32) -> Code {
        match self.bounded(|it| it.least == it.most) {
            Some(parameter) if self.random.percent(70) => parameter.code.plus(number.wrapping_sub(parameter.least)),
            _ if self.random.percent(75) => self.opaque(Code::number(number), &Ty::Int),
            _ => Code::number(number),
        }
    }

    /// An index into an array of this length.
    pub fn index(&mut self, length: i32) -> Code {
        if let Some(line) = self.line_below(length).filter(|_| self.risks(Hazard::MovingIndex)) {
            return line.down_to(self.random.weighted(&[(1, -1), (2, line.slack + 1)]));
        }
        if self.risks(Hazard::Index) { self.outside(length) } else { self.below(length) }
    }

    /// An `int` from 0 up to but not including `end`.
    pub fn below(&mut self, end: i32) -> Code {
        // An index stands low in its expression, so without more height it would seldom be more than a name.
        if !self.context.is_plain && self.random.percent(8) {
            return self.within(|at| at.height = 3, |g| g.any_below(end));
        }
        if let Some(moving) = self.random.percent(90).then(|| self.moving_below(end)).flatten() {
            return moving;
        }
        let index = Code::number(self.rotated_below(end as usize));
        if self.may_have_effects() && self.random.percent(20) {
            return self.traced(index, &Ty::Int);
        }
        if self.context.height == 0 || self.random.percent(65) { index } else { self.any_below(end) }
    }

    fn any_below(&mut self, end: i32) -> Code {
        let end = Code::number(end);
        self.value(&Ty::Int).binary("%", &end).binary("+", &end).binary("%", &end)
    }

    fn moving_below(&mut self, end: i32) -> Option<Code> {
        let Some(line) = self.line_below(end) else {
            return self.counter().filter(|it| it.least >= 0).map(|it| it.code.binary("%", &Code::number(end)));
        };
        Some(match self.random.percent(10) {
            true => line.down_to(0).binary("+", &self.below(line.slack + 1)),
            false => line.down_to(self.rotated_below(line.slack as usize + 1) as i32),
        })
    }

    fn line_below(&mut self, end: i32) -> Option<Line> {
        let counter = self.counter()?;
        let slope = self.random.weighted(&[(9, 1), (4, -1), (1, 2)]);
        let travel = counter.most.checked_sub(counter.least)?.checked_mul(i32::abs(slope))?;
        (travel < end).then(|| Line { counter, slope, slack: end - 1 - travel })
    }

    /// A condition that holds on some passes of a loop.
    pub fn counter_test(&mut self) -> Option<Code> {
        let Bounded { code, least, most } = self.counter()?;
        Some(if self.random.percent(75) {
            let remainder = code.binary("%", &Code::number(self.random.one_of(&[2, 2, 3, 7])));
            remainder.binary(self.random.one_of(&["==", "!="]), &Code::number(0))
        } else {
            code.binary(self.random.one_of(&["<=", ">", "=="]), &self.known(least.midpoint(most)))
        })
    }
}

/// A multiple of a counter, which fits a range with `slack` to spare.
struct Line {
    counter: Bounded,
    slope: i32,
    slack: i32,
}

impl Line {
    /// With the offset that makes `lowest` its least value. The offset may wrap, as the program's own sum then does.
    fn down_to(&self, lowest: i32) -> Code {
        let Bounded { code, least, most } = &self.counter;
        match self.slope {
            -1 => Code::number(lowest.wrapping_add(*most)).binary("-", code),
            1 => code.plus(lowest.wrapping_sub(*least)),
            slope => Code::number(slope).binary("*", code).plus(lowest.wrapping_sub(least.wrapping_mul(slope))),
        }
    }
}
