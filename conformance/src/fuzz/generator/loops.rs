//! Loops. Any statement may stand in one, but its body keeps mostly to the data that is declared for it.

use super::call::Routine;
use super::code::Code;
use super::counting::{Counting, MOST_PASSES};
use super::scope::{Role, Variable};
use super::types::{Length, Presence, Ty};
use super::{BUDGET, Exit, Feature, Generator, Recipe};

/// How many links a loop follows. A list may be long, or a ring.
const MOST_LINKS: usize = 8;

const RECIPES: &[(usize, Recipe<(), ()>)] = &[
    (16, |g, _| {
        let counting = g.counting();
        g.with_new_data(&counting)
    }),
    (3, |g, _| g.along_an_array()),
    (2, |g, _| g.along_a_sequence()),
    (2, |g, _| g.along_a_list()),
    (1, |g, _| g.long_loop()),
    (4, |g, _| g.past_the_last_int()),
];

/// What a loop's body may have: in how many cases of a hundred if it works on arrays, and in how many if not.
const BODY: &[(usize, usize, Recipe<Data, ()>)] = &[
    (40, 40, |g, _| {
        g.statements(1, 2);
        Some(())
    }),
    (70, 70, |g, _| g.conditional()),
    (5, 70, |g, _| g.null_guard()),
    (15, 80, |g, _| g.renewal()),
    (100, 100, |g, data| g.focused(&[data.spare.clone()?], Generator::renewal)),
    (100, 100, |g, data| data.function.as_ref().filter(|it| g.can_afford(it.cost)).map(|it| g.call_statement(it))),
];

/// What the body of a loop works on.
struct Data {
    /// They are of one type.
    variables: Vec<Variable>,
    /// One that takes what the loop makes and drops.
    spare: Option<Variable>,
    /// A function that was written for the loop.
    function: Option<Routine>,
}

impl Data {
    fn of(variable: Variable) -> Self {
        Self { variables: vec![variable], spare: None, function: None }
    }
}

impl Generator {
    pub fn loop_statement(&mut self) -> Option<()> {
        // Loops in loops soon make a program long.
        if !self.on(Feature::Loops) || !self.may_nest() || self.context.passes > 1 && self.random.percent(60) {
            return None;
        }
        // An optimiser does most with plain statements, small expressions and no calls.
        let is_plain = self.random.percent(65);
        let is_quiet = self.random.percent(if is_plain { 85 } else { 30 }) || self.context.is_quiet;
        self.within(|at| (at.is_plain, at.is_quiet) = (is_plain, is_quiet), |g| g.random.weighted(RECIPES)(g, &()))
    }

    /// A program has at most one, and it runs once. So what its body may afford is that of a short loop.
    pub fn long_loop(&mut self) -> Option<()> {
        let runs_once = self.context.passes == 1 && !self.context.is_hot;
        if !self.allows(&[Feature::Loops, Feature::Garbage]) || !runs_once || self.has_long_loop {
            return None;
        }
        self.has_long_loop = true;
        // No caller can afford its routine now, but the one that exercises it.
        self.spend(BUDGET);
        let (counting, is_plain) = (self.counting_far(), self.random.percent(50));
        self.within(|at| (at.is_plain, at.is_quiet, at.is_hot) = (is_plain, true, true), |g| g.with_new_data(&counting))
    }

    fn affordable_passes(&self, counting: &Counting) -> Option<usize> {
        Some(counting.values().take(MOST_PASSES).count()).filter(|passes| self.can_afford(3 * passes))
    }

    fn with_new_data(&mut self, counting: &Counting) -> Option<()> {
        let passes = self.affordable_passes(counting)?;
        let (least, most) = counting.range();
        let room = most.checked_sub(least).filter(|&travel| travel < 36).map_or(1, |travel| travel + 1);
        let data = self.declare_data(room);
        self.counted(counting, passes, None, data);
        Some(())
    }

    /// Declares a few variables of one type. An array has at least `room` elements.
    fn declare_data(&mut self, room: i32) -> Data {
        let spare = self.sometimes(Feature::Garbage, 85).then(|| self.reference_type()).flatten();
        let spare = spare.map(|ty| self.declare_new(&ty, Role::Free));
        let ty = self.data_type(room);
        let role = self.role_for(&ty, if self.context.is_quiet { 80 } else { 30 });
        let count = self.random.one_of(if ty.indexable().is_some() { &[1, 2, 2, 2, 2, 3] } else { &[1, 1, 1, 2] });
        let variables: Vec<_> = (0..count).map(|_| self.declare_new(&ty, role)).collect();
        let known = self.routines.len();
        if self.indentation == 0 && self.random.percent(30) {
            self.within(|at| (at.nesting, at.height) = (0, 1), |g| g.focused(&variables, Self::small_function));
        }
        Data { variables, spare, function: self.routines.get(known).cloned() }
    }

    /// Now and then it is only another name for an old value.
    fn declare_new(&mut self, ty: &Ty, role: Role) -> Variable {
        let value = if self.random.percent(12) { self.leaf(ty) } else { self.fresh(ty) };
        Variable { name: self.declare(ty, &value, role), ty: ty.clone(), role }
    }

    fn along_an_array(&mut self) -> Option<()> {
        let array = self.random.recent_of(&self.visible(|variable| variable.ty.indexable().is_some()))?;
        let (_, length) = array.ty.indexable()?;
        let counting = self.counting_along(length);
        let passes = self.affordable_passes(&counting)?;
        let bound = (counting.bound == length).then(|| Code::call("len", &[Code::atom(&array.name)]));
        let variables = self.visible(|variable| variable.ty == array.ty);
        self.counted(&counting, passes, bound, Data { variables, ..Data::of(array) });
        Some(())
    }

    fn counted(&mut self, counting: &Counting, passes: usize, bound: Option<Code>, data: Data) {
        let first = if self.random.percent(25) { self.known(counting.first) } else { Code::number(counting.first) };
        let counter = self.declare(&Ty::Int, &first, Role::Fixed);
        let Counting { operator, amount, comparison, .. } = counting;
        let condition = Code::atom(&counter).binary(comparison, &bound.unwrap_or_else(|| self.known(counting.bound)));
        let step = match self.random.percent(75) {
            true => format!("{counter} {operator}= {amount}"),
            false => format!("{counter} = {counter} {operator} {amount}"),
        };
        let (least, most) = counting.range();
        self.repeat(&step, &condition, passes, data, |g| g.bind(&counter, &Ty::Int, Role::Bounded { least, most }));
        if self.random.percent(40) {
            self.show(&Code::atom(counter), &Ty::Int);
        }
    }

    /// A loop whose condition holds for every `int`. It returns once its counter has wrapped.
    fn past_the_last_int(&mut self) -> Option<()> {
        const PASSES: i32 = 4;
        let may_return = matches!(self.context.exit, Exit::Returns(..));
        (may_return && self.on(Feature::Boundaries) && self.can_afford(3 * PASSES as usize)).then_some(())?;
        let (first, bound, step, comparison, has_wrapped) = self.random.one_of(&[
            (i32::MAX - (PASSES - 1), i32::MAX, "+=", "<=", "<"),
            (i32::MIN + (PASSES - 1), i32::MIN, "-=", ">=", ">"),
        ]);
        let data = self.declare_data(PASSES);
        let counter = self.declare(&Ty::Int, &Code::number(first), Role::Fixed);
        let condition = Code::atom(&counter).binary(comparison, &self.known(bound));
        self.repeat(&format!("{counter} {step} 1"), &condition, PASSES as usize, data, |g| {
            g.leave_if(format_args!("{counter} {has_wrapped} 0"));
            g.bind(&counter, &Ty::Int, Role::Bounded { least: first.min(bound), most: first.max(bound) });
        });
        Some(())
    }

    /// A loop over a string or an array whose length is not known.
    fn along_a_sequence(&mut self) -> Option<()> {
        let arrays = self.visible(|variable| matches!(variable.ty, Ty::Array(_, Length::Unknown)));
        let (ty, element, role) = match self.random.any_of(&arrays).map(|array| array.ty) {
            _ if !self.can_afford(2 * MOST_PASSES) => return None,
            Some(Ty::Array(element, length)) => (Ty::Array(element.clone(), length), *element, Role::Alias),
            _ if self.allows(&[Feature::Strings, Feature::Chars]) => (Ty::String, Ty::Char, Role::Fixed),
            _ => return None,
        };
        let value = self.value(&ty);
        let value = if ty == Ty::String { self.clipped(value) } else { value };
        let sequence = Code::atom(self.declare(&ty, &value, Role::Fixed));
        let counter = Code::atom(self.declare(&Ty::Int, &Code::number(0), Role::Fixed));
        let current = sequence.index(&counter);
        let condition = counter.binary("<", &Code::call("len", std::slice::from_ref(&sequence)));
        let data = Data::of(Variable { name: current.to_string(), ty: element.clone(), role });
        self.repeat(&format!("{counter} += 1"), &condition, MOST_PASSES / 2, data, |g| {
            g.bind(&current.to_string(), &element, role);
            g.show(&current, &element);
        });
        if role == Role::Alias {
            self.show_lost(&sequence, &ty);
        }
        Some(())
    }

    fn along_a_list(&mut self) -> Option<()> {
        let class = self.linked_class().filter(|_| self.can_afford(3 * MOST_LINKS))?;
        let link = self.random.one_of(&self.links(class));
        let [doubtful, sure] = [Presence::MayBeNull, Presence::Always].map(|presence| Ty::Object(class, presence));
        let first = self.value(&doubtful);
        let node = self.declare(&doubtful, &first, Role::Fixed);
        let count = self.declare(&Ty::Int, &Code::number(0), Role::Fixed);
        let condition = Code::atom(&node).binary("!=", &Code::atom("NULL"));
        let condition = condition.binary("and", &Code::atom(&count).binary("<", &Code::number(MOST_LINKS)));
        let data = Data::of(Variable { name: node.clone(), ty: sure.clone(), role: Role::Fixed });
        self.repeat(&format!("{node} = {node}.{link}"), &condition, MOST_LINKS, data, |g| {
            g.line(format_args!("{count} += 1"));
            g.bind(&node, &sure, Role::Fixed);
        });
        self.show(&Code::atom(count), &Ty::Int);
        Some(())
    }

    /// `enter` begins the body, and tells it what holds there.
    fn repeat(&mut self, step: &str, condition: &Code, passes: usize, data: Data, enter: impl FnOnce(&mut Self)) {
        let steps_in_body = self.random.percent(20);
        let height = self.random.below(2) + usize::from(!self.context.is_plain);
        let in_loop = |at: &mut super::Context| {
            (at.passes, at.focus) = (at.passes * passes.max(1), data.variables.clone());
            (at.is_calm, at.height) = (at.is_plain, height);
        };
        self.within(in_loop, |g| {
            let second = g.random.percent(8).then(|| g.scoped(|g| g.fleeting(|g| g.value(&Ty::Boolean))));
            let condition = second.map_or(condition.clone(), |second| condition.binary("and", &second));
            let header = if steps_in_body { "loop".to_owned() } else { format!("loop {step}") };
            g.block(format_args!("{header} while {condition}"), |g| {
                enter(g);
                g.loop_body(&data);
                if steps_in_body {
                    g.line(step);
                }
            });
        });
    }

    /// Any statements, and among them more often than elsewhere those that get in an optimiser's way.
    fn loop_body(&mut self, data: &Data) {
        let mut parts = BODY.to_vec();
        let is_on_arrays = data.variables.iter().all(|variable| variable.ty.indexable().is_some());
        parts
            .retain(|&(on_arrays, otherwise, _)| self.random.percent(if is_on_arrays { on_arrays } else { otherwise }));
        self.random.shuffle(&mut parts);
        if parts.iter().filter_map(|(.., write)| write(self, data)).count() == 0 {
            self.statements(1, 1);
        }
    }
}
