//! Expressions that give a `string` or a `char`.

use super::code::Code;
use super::failure::Hazard;
use super::types::Ty;
use super::{Feature, Generator};

impl Generator {
    /// A string that is at most a fixed amount longer than one that exists, so it is safe to store.
    pub fn growing_string(&mut self) -> Code {
        let string = match self.random.below(8) {
            0 => self.short_string(),
            1 => self.short_piece().binary("+", &self.value(&Ty::String)),
            2 => Code::call("concat_strings", &[self.value(&Ty::String), self.short_string()]),
            _ => self.value(&Ty::String).binary("+", &self.short_piece()),
        };
        if self.context.is_hot { self.clipped(string) } else { string }
    }

    /// A string of any length, for a use that does not store it.
    pub fn any_string(&mut self) -> Code {
        if self.sometimes(Feature::Bulk, 1) {
            let start = self.leaf(&Ty::String);
            let lengthen = |g: &mut Self| (0..40).fold(start, |chain, _| chain.binary("+", &g.short_piece()));
            return self.within(|at| (at.height, at.is_calm) = (0, true), lengthen);
        }
        if self.context.height == 0 || self.random.percent(50) {
            return self.value(&Ty::String);
        }
        self.within(
            |at| at.height -= 1,
            |g| match g.random.percent(30).then(|| g.printable_object()).flatten() {
                Some(object) => object.member("to_string()"),
                None if g.random.percent(50) => g.any_string().binary("+", &g.convertible()),
                None => g.any_string().binary("+", &g.any_string()),
            },
        )
    }

    /// Anything that may stand to the right of a string (§edition.string-conversion).
    pub fn convertible(&mut self) -> Code {
        if self.is_final() && self.sometimes(Feature::Conversions, 50) {
            if self.sometimes(Feature::Arrays, 15) {
                let ty = self.array_type();
                return self.leaf(&ty);
            }
            if let Some(object) = self.printable_object() {
                return object;
            }
        }
        self.short_piece()
    }

    /// An object whose text may be asked for here (§conversion.object-text).
    pub fn printable_object(&mut self) -> Option<Code> {
        let ty @ Ty::Object(class, _) = self.object_type()? else { return None };
        self.pay_for_implicit_call(class).then(|| self.value(&ty))
    }

    /// Something of bounded length that may stand on either side of a string.
    pub fn short_piece(&mut self) -> Code {
        self.typed_piece().0
    }

    pub fn typed_piece(&mut self) -> (Code, Ty) {
        if self.sometimes(Feature::Chars, 30) {
            return (self.value(&Ty::Char), Ty::Char);
        }
        match self.primitive_type() {
            ty if ty != Ty::String && self.is_final() && self.sometimes(Feature::Conversions, 40) => {
                (self.value(&ty), ty)
            }
            _ => (self.short_string(), Ty::String),
        }
    }

    fn short_string(&mut self) -> Code {
        let ty = self.primitive_type();
        let builtin = match ty {
            _ if self.random.percent(40) => return self.literal(&Ty::String),
            Ty::Int => "int_to_string",
            Ty::Long => "long_to_string",
            Ty::Float => "float_to_string",
            Ty::Boolean => "bool_to_string",
            Ty::Char if self.random.percent(50) => return self.value(&ty).binary("+", &self.value(&ty)),
            Ty::Char => "char_to_string",
            _ if self.context.is_calm => return self.literal(&Ty::String),
            _ => {
                let string = self.any_string();
                return self.clipped(string);
            }
        };
        Code::call(builtin, &[self.value(&ty)])
    }

    /// §array.string-index. The last two bytes of the string are above 127.
    pub fn character(&mut self) -> Option<Code> {
        self.on(Feature::Strings).then(|| {
            let tail = Code::atom("\"qé\"");
            let string = if self.random.percent(50) { self.any_string().binary("+", &tail) } else { tail };
            string.index(&if self.risks(Hazard::StringIndex) { self.outside(3) } else { self.below(3) })
        })
    }
}
