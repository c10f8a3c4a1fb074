//! Loops, of the shapes that optimisers unroll, vectorise, rotate or replace by a formula.

use super::code::Code;
use super::kernel::Witnesses;
use super::scope::Role;
use super::types::{Length, Ty};
use super::{Feature, Generator};

/// No loop makes more passes, and no array or clipped string is longer.
const MOST_PASSES: usize = 40;

/// `loop counter OPERATOR= amount while counter COMPARISON bound`
struct Counting {
    first: i32,
    operator: &'static str,
    amount: i32,
    comparison: &'static str,
    bound: i32,
}

impl Counting {
    fn after(&self, value: i32) -> i32 {
        match self.operator {
            "+" => value.wrapping_add(self.amount),
            "-" => value.wrapping_sub(self.amount),
            "*" => value.wrapping_mul(self.amount),
            _ => value / self.amount,
        }
    }

    /// The counter on each pass, unless there are too many.
    fn values(&self) -> Option<Vec<i32>> {
        let goes_on = |value: &i32| match self.comparison {
            "<" => *value < self.bound,
            "<=" => *value <= self.bound,
            ">" => *value > self.bound,
            ">=" => *value >= self.bound,
            _ => *value != self.bound,
        };
        let all = std::iter::successors(Some(self.first), |&value| Some(self.after(value)));
        Some(all.take_while(goes_on).take(MOST_PASSES + 1).collect()).filter(|all: &Vec<_>| all.len() <= MOST_PASSES)
    }
}

impl Generator {
    pub fn any_loop(&mut self) -> Option<()> {
        match self.random.below(10) {
            0..2 => self.walk(),
            2..7 if self.on(Feature::Arrays) => self.sweep(),
            _ => {
                let counting = self.counting();
                self.counted(&counting, None)
            }
        }
    }

    /// A counter that may start anywhere, and may wrap.
    fn counting(&mut self) -> Counting {
        let near = match self.sometimes(Feature::Boundaries, 35) {
            true => self.random.one_of(&[i32::MAX - 6, i32::MIN + 6]),
            false => self.random.one_of(&[0, 6, 1000]),
        };
        let (operator, amount) =
            self.random.one_of(&[("+", 1), ("+", 1), ("+", 3), ("-", 1), ("-", 2), ("*", 3), ("/", 2)]);
        let first = near + self.random.between(-6, 6);
        let comparison = self.random.one_of(&["<", "<=", ">", ">=", "!="]);
        let mut counting = Counting { first, operator, amount, comparison, bound: first };
        for _ in 0..self.random.weighted(&[(1, 0), (2, 1), (6, 4), (4, 9), (2, 33)]) {
            counting.bound = counting.after(counting.bound);
        }
        // A loop that never starts should be the exception.
        let is_dull = counting.values().is_none_or(|values| values.is_empty() && self.random.percent(90));
        if is_dull { self.counting() } else { counting }
    }

    /// A loop up or down most of an array.
    fn sweep(&mut self) -> Option<()> {
        if !self.can_afford(MOST_PASSES) {
            return None;
        }
        if self.visible(|variable| variable.ty.indexable().is_some()).is_empty() || self.random.percent(25) {
            let ty = Ty::Array(self.number_type().into(), Length::Known(self.random.one_of(&[3, 5, 8, 17, 35])));
            let array = self.fresh(&ty);
            self.declare(&ty, &array, Role::Free);
        }
        let arrays = self.visible(|variable| variable.ty.indexable().is_some());
        let array = self.random.recent_of(&arrays)?;
        let (_, length) = array.ty.indexable()?;
        let (margin, amount) = (self.random.one_of(&[0, 0, 1]), self.random.one_of(&[1, 1, 1, 2, 3]));
        let (first, operator, comparison, bound) = self.random.weighted(&[
            (4, (margin, "+", "<", length)),
            (1, (0, "+", "<=", length - 1 - margin)),
            (2, (length - 1, "-", ">=", margin)),
            (1, (length - margin, "-", ">", 0)),
        ]);
        let written = (bound == length).then(|| Code::call("len", &[Code::atom(array.name)]));
        self.counted(&Counting { first, operator, amount, comparison, bound }, written)
    }

    fn counted(&mut self, counting: &Counting, bound: Option<Code>) -> Option<()> {
        let values = counting.values().filter(|values| self.can_afford(3 * values.len()))?;
        let [first, limit] = [counting.first, counting.bound].map(|number| match self.random.percent(40) {
            true => self.opaque(Code::number(number), &Ty::Int),
            false => Code::number(number),
        });
        let counter = self.declare(&Ty::Int, &first, Role::Fixed);
        let Counting { operator, amount, comparison, .. } = counting;
        let condition = Code::atom(&counter).binary(comparison, &bound.unwrap_or(limit));
        let step = match self.random.percent(75) {
            true => format!("{counter} {operator}= {amount}"),
            false => format!("{counter} = {counter} {operator} {amount}"),
        };
        self.repeat(&step, &condition, values.len(), |g| g.alias_elements(&counter, &values));
        if self.random.percent(40) {
            self.show(&Code::atom(counter), &Ty::Int);
        }
        Some(())
    }

    /// Brings into scope elements whose index moves with the counter, and is in bounds on every pass.
    fn alias_elements(&mut self, counter: &str, values: &[i32]) {
        for array in self.visible(|variable| variable.ty.indexable().is_some()) {
            let Some((element, length)) = array.ty.indexable() else { continue };
            let last = i64::from(length - 1);
            let least = values.iter().min().map_or(0, |&least| i64::from(least));
            let mut indices = vec![
                (1, 0, counter.to_owned()),
                (1, 1, format!("{counter} + 1")),
                (1, -least, format!("{counter} - {least}")),
                (1, -1, format!("{counter} - 1")),
                (-1, last, format!("{last} - {counter}")),
                (2, 0, format!("2 * {counter}")),
            ];
            indices.retain(|(slope, start, _)| {
                values.iter().all(|&value| (0..=last).contains(&(start + slope * i64::from(value))))
            });
            self.pinned.push(array.name.clone());
            for _ in 0..2 {
                if let Some((_, _, index)) = self.random.any_of(&indices) {
                    self.bind(&format!("{}[{index}]", array.name), element, Role::Alias);
                }
            }
        }
    }

    /// A loop over a string or an array whose length is not known.
    fn walk(&mut self) -> Option<()> {
        let arrays = self.visible(|variable| matches!(variable.ty, Ty::Array(_, Length::Unknown)));
        let (ty, element, role) = match self.random.any_of(&arrays).map(|array| array.ty) {
            _ if !self.can_afford(2 * MOST_PASSES) => return None,
            Some(Ty::Array(element, length)) => (Ty::Array(element.clone(), length), *element, Role::Alias),
            _ if self.on(Feature::Strings) && self.on(Feature::Chars) => (Ty::String, Ty::Char, Role::Fixed),
            _ => return None,
        };
        let value = self.value(&ty);
        let value = if ty == Ty::String { self.clipped(value) } else { value };
        let sequence = Code::atom(self.declare(&ty, &value, Role::Fixed));
        let counter = Code::atom(self.declare(&Ty::Int, &Code::number(0), Role::Fixed));
        let current = sequence.index(&counter);
        let condition = counter.binary("<", &Code::call("len", std::slice::from_ref(&sequence)));
        self.repeat(&format!("{counter} += 1"), &condition, MOST_PASSES / 2, |g| {
            g.bind(&current.to_string(), &element, role);
            g.show(&current, &element);
        });
        if role == Role::Alias {
            self.show(&sequence, &ty);
        }
        Some(())
    }

    fn repeat(&mut self, step: &str, condition: &Code, passes: usize, prepare: impl FnOnce(&mut Self)) {
        let pinned = self.pinned.len();
        let steps_in_body = self.random.percent(20);
        let (start, mut witnesses) = (self.text.len(), Witnesses::default());
        let is_kernel = self.random.percent(55);
        self.within(
            |at| (at.passes, at.is_calm) = (at.passes * passes.max(1), is_kernel),
            |g| {
                let second = g.random.percent(12).then(|| g.scoped(|g| g.fleeting(|g| g.value(&Ty::Boolean))));
                let condition = second.map_or(condition.clone(), |second| condition.binary("and", &second));
                let header = if steps_in_body { "loop".to_owned() } else { format!("loop {step}") };
                g.block(format_args!("{header} while {condition}"), |g| {
                    prepare(g);
                    if is_kernel {
                        witnesses = g.kernel();
                    } else {
                        g.statements(1, 2);
                    }
                    if steps_in_body {
                        g.line(step);
                    }
                });
            },
        );
        self.surround(start, &witnesses);
        self.pinned.truncate(pinned);
    }
}
