//! Writes programs that are well typed, that end, and that fail only on purpose.
//!
//! Code is written in the order in which it is evaluated, so the scopes here are always those that
//! the checker will see. Four things keep a program safe:
//!
//! - A [`Ty`] knows more than the language does: whether an object may be `NULL`, and how long an array is.
//! - A routine calls only those that were finished before it, or itself with a depth that counts down.
//! - Nothing assigns a loop's counter but its step, and a loop is simulated before it is written.
//! - A string that is stored has at most one part of unknown length, so none doubles in a loop.
//!
//! A statement or an expression learns what it may do from the [`Context`] and the variables in sight. So any can
//! stand inside any other. A stored value is [shown](show) when it is overwritten or its scope ends.

mod call;
mod class;
mod code;
mod counting;
mod ending;
mod expression;
mod failure;
mod focus;
mod function;
mod guard;
mod helper;
mod idiom;
mod index;
mod literal;
mod long_array;
mod loops;
mod number;
mod place;
mod scope;
mod show;
mod statement;
mod store;
mod template;
mod text;
mod truth;
mod types;

use boom_syntax::Edition;
use clap::ValueEnum;

use self::call::Routine;
use self::class::Class;
use self::code::Code;
use self::failure::Failure;
use self::helper::Helpers;
use self::scope::Variable;
use self::types::Ty;
use super::Feature;
use super::random::Random;

/// Roughly how many statements one call or one loop may run.
const BUDGET: usize = 300;

/// One way to write something. It gives `None`, having written nothing, if it does not apply.
type Recipe<A, T> = fn(&mut Generator, &A) -> Option<T>;

#[derive(Clone)]
struct Generator {
    random: Random,
    edition: Edition,
    features: Vec<Feature>,
    helpers: Helpers,
    text: String,
    indentation: usize,
    names: usize,
    classes: Vec<Class>,
    routines: Vec<Routine>,
    scopes: Vec<Vec<Variable>>,
    /// The routine being written and its next depth, if it may still call itself.
    recursion: Option<(Routine, Code)>,
    has_long_loop: bool,
    failure: Failure,
    /// The type that the template being written calls `T`.
    type_argument: Option<Ty>,
    context: Context,
    /// Roughly how many statements the routine being written runs.
    cost: usize,
    /// Whether the line being written may have stored something so far, itself or by a call.
    has_stored: bool,
}

/// What holds at the point that is being written.
#[derive(Clone)]
struct Context {
    /// How many more levels an expression may have.
    height: usize,
    /// How many more levels of blocks there may be.
    nesting: usize,
    /// How often this point is reached in one run of its routine.
    passes: usize,
    /// Whether expressions must do without calls and side effects.
    is_calm: bool,
    /// Whether this is in a branch.
    may_be_skipped: bool,
    /// Whether statements only assign and show.
    is_plain: bool,
    /// Whether values go to checksums, and nothing is printed.
    is_quiet: bool,
    /// Whether this quiet code may run thousands of times, so that no string may grow in it.
    is_hot: bool,
    /// The variables that most statements work on.
    focus: Vec<Variable>,
    /// How far each choice of a variable or an offset is moved on, so that blocks of one shape differ in those.
    rotation: usize,
    /// Whether what an expression stores may go out of scope before any statement can show it.
    is_fleeting: bool,
    /// In how many cases of a hundred an operand of a place or a store is traced.
    tracing: usize,
    exit: Exit,
}

/// What `return` may do.
#[derive(Clone)]
enum Exit {
    Forbidden,
    /// With the index of the routine's outermost scope.
    Returns(Option<Ty>, usize),
}

/// The code of the program for `seed`.
pub(super) fn generate(seed: u64, edition: Edition, without: &[Feature]) -> String {
    let mut random = Random::new(seed);
    let mut features = Feature::value_variants().to_vec();
    // Few features give each more room, and many let more of them meet.
    let share = random.one_of(&[60, 80, 95]);
    features.retain(|&feature| random.percent(if feature == Feature::Failures { 30 } else { share }));
    features.retain(|feature| !without.contains(feature));
    // §edition.nested-arrays
    features.retain(|&feature| feature != Feature::NestedArrays || edition == Edition::Final);
    let mut generator = Generator {
        random,
        edition,
        features,
        helpers: Helpers::default(),
        text: String::new(),
        indentation: 0,
        names: 0,
        classes: Vec::new(),
        routines: Vec::new(),
        scopes: vec![Vec::new()],
        recursion: None,
        has_long_loop: false,
        failure: Failure::Unwanted,
        type_argument: None,
        context: Context {
            height: 2,
            nesting: 3,
            passes: 1,
            is_calm: false,
            may_be_skipped: false,
            is_plain: false,
            is_quiet: false,
            is_hot: false,
            focus: Vec::new(),
            rotation: 0,
            is_fleeting: false,
            tracing: 20,
            exit: Exit::Forbidden,
        },
        cost: 0,
        has_stored: false,
    };
    generator.program();
    (generator.helpers.text + &generator.text).replace(literal::INNER_LINE_END, "\n")
}

impl Generator {
    fn program(&mut self) {
        for _ in 0..self.random.between(1, 2) {
            self.declaration();
        }
        let templates = self.allows(&[Feature::Classes, Feature::Templates]);
        let mut definitions = [
            (templates && self.random.percent(12), Self::template as fn(&mut Self)),
            (self.sometimes(Feature::Classes, 80), Self::class),
            (self.sometimes(Feature::Classes, 12), Self::class),
            (self.random.percent(55), Self::function),
        ];
        self.random.shuffle(&mut definitions);
        for (_, define) in definitions.into_iter().filter(|(is_wanted, _)| *is_wanted) {
            self.exercised(define);
        }
        if self.random.percent(35) {
            self.idiom();
        }
        // A compiler may treat a long function in another way, but it is slow to compile.
        let (least, most) = if self.sometimes(Feature::Bulk, 1) { (100, 160) } else { (1, 2) };
        self.statements(least, most);
        for _ in 0..self.random.between(3, 4) {
            self.loop_statement();
        }
        if self.sometimes(Feature::Garbage, 75) {
            self.long_loop();
        }
        self.traced_stores();
        self.show_globals();
        if self.on(Feature::Failures) {
            self.failure();
        }
    }

    fn on(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    fn allows(&self, features: &[Feature]) -> bool {
        features.iter().all(|&feature| self.on(feature))
    }

    /// Whether to use a feature this time.
    fn sometimes(&mut self, feature: Feature, percent: usize) -> bool {
        self.on(feature) && self.random.percent(percent)
    }

    fn is_final(&self) -> bool {
        self.edition == Edition::Final
    }

    /// Follows one of the recipes that apply. At least one must.
    fn attempt<A, T>(&mut self, recipes: &[(usize, Recipe<A, T>)], argument: &A) -> T {
        loop {
            if let Some(result) = self.random.weighted(recipes)(self, argument) {
                return result;
            }
        }
    }

    /// Runs `write` in a context that `change` has altered.
    fn within<T>(&mut self, change: impl FnOnce(&mut Context), write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context.clone();
        change(&mut self.context);
        let result = write(self);
        self.context = outer;
        result
    }

    fn fleeting<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.within(|at| at.is_fleeting = true, write)
    }

    fn calmly<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.within(|at| at.is_calm = true, write)
    }

    fn can_afford(&self, cost: usize) -> bool {
        self.context.passes * cost <= BUDGET
    }

    fn spend(&mut self, cost: usize) {
        self.cost += self.context.passes * cost;
    }

    fn fresh_name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Writes one or more lines at the current indentation.
    fn line(&mut self, text: impl ToString) {
        self.has_stored = false;
        for line in text.to_string().lines() {
            self.spend(1);
            self.text.extend(["\t".repeat(self.indentation).as_str(), line, "\n"]);
        }
    }

    fn indented<T>(&mut self, header: impl std::fmt::Display, write: impl FnOnce(&mut Self) -> T) -> T {
        self.line(format_args!("{header}:"));
        self.indentation += 1;
        let result = write(self);
        self.indentation -= 1;
        result
    }
}
