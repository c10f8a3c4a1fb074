//! Fixed texts, for what composition cannot reach because it breaks one of the generator's own rules: code that
//! names what comes later, overloads that are not told apart by a primitive type, and the like.

use boom_syntax::Edition::{self, Final, Manual};

use super::Feature::{self, *};
use super::Generator;
use super::types::Ty;

/// A text, the features that it needs, and its edition if it has only one.
type Idiom = (&'static str, &'static [Feature], Option<Edition>);

const IDIOMS: &[Idiom] = &[
    (include_str!("idioms/early_variable.boom.in"), &[EarlyReads, Classes], None),
    (include_str!("idioms/early_static.boom.in"), &[EarlyReads, Classes, Statics, Arrays], None),
    (include_str!("idioms/early_sized_array.boom.in"), &[EarlyReads, Classes, Arrays, SizedArrays], Some(Manual)),
    (include_str!("idioms/sized_overloads.boom.in"), &[Overloads, Arrays, SizedArrays], Some(Manual)),
    (include_str!("idioms/own_len.boom.in"), &[Overloads], None),
    (include_str!("idioms/own_println.boom.in"), &[Overloads], None),
    (include_str!("idioms/construct_as_method.boom.in"), &[Classes, Constructors, Arrays], None),
    (include_str!("idioms/mutual_recursion.boom.in"), &[Classes, Recursion], None),
    (include_str!("idioms/call_before_def.boom.in"), &[], Some(Final)),
    (include_str!("idioms/untyped_literals.boom.in"), &[Arrays, Null, Classes], None),
    (include_str!("idioms/uneven_rows.boom.in"), &[Arrays, NestedArrays], Some(Final)),
    (include_str!("idioms/loop_scopes.boom.in"), &[Loops, Shadowing, SideEffects], None),
    (include_str!("idioms/self_join.boom.in"), &[Strings, Loops], None),
];

impl Generator {
    pub fn idiom(&mut self) {
        let is_allowed =
            |(_, needs, edition): &&Idiom| self.allows(needs) && edition.is_none_or(|it| it == self.edition);
        let allowed: Vec<_> = IDIOMS.iter().filter(is_allowed).collect();
        if let Some((text, ..)) = self.random.any_of(&allowed) {
            self.fill_in(text);
        }
    }

    /// Writes a text without its comments. In it `{T}` is some primitive type and `{N}` some number type. `{t}`, `{n}`
    /// and `{int}` are values, `{literal}` is a literal `{T}`, and `{a|b}` is `a` or `b`.
    pub fn fill_in(&mut self, text: &str) {
        let mut code: String = text.split_inclusive('\n').filter(|line| !line.starts_with('#')).collect();
        let primitive = self.primitive_type();
        // The texts mix `{N}` with `int`.
        let number = if self.on(Conversions) { self.number_type() } else { Ty::Int };
        // The innermost hole is the one that closes first.
        while let Some((start, end)) = code.find('}').and_then(|end| Some((code[..end].rfind('{')?, end))) {
            let filling = match &code[start + 1..end] {
                "T" => self.spell(&primitive),
                "N" => self.spell(&number),
                "t" => self.hole(&primitive),
                "n" => self.hole(&number),
                "int" => self.hole(&Ty::Int),
                "literal" => self.literal(&primitive).to_string(),
                choices => self.random.one_of(&choices.split('|').collect::<Vec<_>>()).to_owned(),
            };
            code.replace_range(start..=end, &filling);
        }
        self.line(code);
    }

    /// A value that declares nothing for later code, since a text's scopes are not known here.
    fn hole(&mut self, ty: &Ty) -> String {
        let is_traced = self.may_have_effects() && self.random.percent(40);
        let value = self.within(|at| (at.height, at.is_calm) = (1, true), |g| g.value(ty));
        if is_traced { self.traced(value, ty) } else { value }.as_postfix()
    }
}
