//! Loop bodies of bare assignments, which an optimiser can do most with.
//!
//! Printing would stop it from vectorising them. So a store either goes to another element on each pass, or adds to
//! the old value, or comes after a line that adds the old value to a checksum.

use super::Generator;
use super::code::Code;
use super::number::constant;
use super::place::Target;
use super::scope::{Role, Variable};
use super::types::Ty;

/// What a kernel needs around its loop.
#[derive(Default)]
pub struct Witnesses {
    /// The array that it overwrites.
    array: Option<Variable>,
    checksums: Vec<(String, Ty)>,
}

impl Generator {
    pub fn kernel(&mut self) -> Witnesses {
        let mut witnesses = Witnesses {
            array: self.random.percent(45).then(|| self.overwrite_elements()).flatten(),
            checksums: Vec::new(),
        };
        if witnesses.array.is_none() {
            for _ in 0..self.random.between(1, 2) {
                if self.accumulate(&mut witnesses).is_none() {
                    self.print();
                }
            }
        }
        witnesses
    }

    /// Stores in an element that moves with the counter, and gives its array.
    fn overwrite_elements(&mut self) -> Option<Variable> {
        let moving = self.visible(|variable| variable.role == Role::Alias && self.is_local(&variable.name));
        let element = self.random.recent_of(&moving)?;
        let (name, _) = element.name.split_once('[')?;
        let array = self.visible(|variable| variable.name == name).pop()?;
        let change = self.change(&element.ty);
        self.line(change.of(&Target::variable(&element.name, &element.ty)));
        Some(array)
    }

    fn accumulate(&mut self, witnesses: &mut Witnesses) -> Option<()> {
        let ty = self.assignable_type().filter(|ty| ty.is_number() || *ty == Ty::String).unwrap_or(Ty::Int);
        let target = self.target(&ty)?;
        // A checksum of floats could not be vectorised, since the order of its terms matters.
        let has_checksum = matches!(ty, Ty::Int | Ty::Long);
        let operator = self.random.one_of(&["+", "+", "-"]);
        let change = if has_checksum { self.change(&ty) } else { self.update(&ty, operator)? };
        let may_cancel = change.value.to_string().contains(&target.plain.to_string());
        if has_checksum && (may_cancel || !matches!(change.operator, "+" | "-")) {
            let checksum = self.fresh_name("sum");
            self.line(Code::assign(&checksum, "+=", &target.plain));
            witnesses.checksums.push((checksum, ty));
        }
        self.line(change.of(&target));
        Some(())
    }

    /// Writes the lines above and below the loop that was just written, which begins at `start` of the text.
    pub fn surround(&mut self, start: usize, witnesses: &Witnesses) {
        let kernel = self.text.split_off(start);
        if let Some(array) = &witnesses.array {
            self.show(&Code::atom(&array.name), &array.ty);
        }
        for (name, ty) in &witnesses.checksums {
            self.line(format_args!("{} {name} = {}", self.spell(ty), constant(0, ty)));
        }
        self.text += &kernel;
        for (name, ty) in &witnesses.checksums {
            self.show(&Code::atom(name), ty);
        }
    }
}
