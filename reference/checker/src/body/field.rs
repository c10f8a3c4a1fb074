//! Fields, through an object or through the name of a class.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, ast};

use crate::checker::Checker;
use crate::declarations::FieldSlot;
use crate::hints::{self, Hint, WithHint};
use crate::index::{Offered, Target};
use crate::program::{ClassId, Expr, Place};
use crate::types::Type;

impl<'a> Checker<'a> {
    /// §class.field
    pub(super) fn field(&mut self, object: &ast::Expr<'a>, name: ast::Name<'a>) -> Option<(Place, Type)> {
        let (object, class) = self.receiver(object, name, Rule::ClassField)?;
        let (slot, ty) = self.find_field(class, name, Rule::ClassField)?;
        let place = match slot {
            FieldSlot::Instance(index) => Place::Field { object, index },
            FieldSlot::Static(index) => Place::Static { receiver: Some(object), class, index },
        };
        Some((place, ty))
    }

    /// §class.static-field
    pub(super) fn static_field(&mut self, class: ast::Name<'a>, name: ast::Name<'a>) -> Option<(Place, Type)> {
        let class = self.named_class(class)?;
        self.offer(name, Offered::Statics(class));
        match self.find_field(class, name, Rule::ClassStaticField)? {
            (FieldSlot::Static(index), ty) => Some((Place::Static { receiver: None, class, index }, ty)),
            (FieldSlot::Instance(_), _) => {
                let error = Diagnostic::error(
                    Rule::ClassStaticField,
                    name.span,
                    format!("`{}` is not a static field", name.text),
                );
                self.fail(error.with_help("each object has its own: reach it through one"))
            }
        }
    }

    /// The expression before `.member`, and its class.
    pub(super) fn receiver(
        &mut self,
        written: &ast::Expr<'a>,
        member: ast::Name,
        rule: Rule,
    ) -> Option<(Box<Expr>, ClassId)> {
        let receiver = self.value(written)?;
        if let Type::Class(class) = receiver.ty {
            self.offer(member, Offered::Members(class));
            if let Some(uses) = self.uses_if_self(&receiver) {
                uses.as_receiver += 1;
            }
            return Some((Box::new(receiver), class));
        }
        let message = format!("{} is not a class, so it has no `{}`", self.show(&receiver.ty), member.text);
        self.fail(Diagnostic::error(rule, member.span, message).with_help(hints::foreign_member(member.text)))
    }

    fn find_field(&mut self, class: ClassId, name: ast::Name<'a>, rule: Rule) -> Option<(FieldSlot, Type)> {
        let ast::Name { text, span } = name;
        self.note_use(span, Target::Field(class, text));
        let info = &self.classes[class.index()];
        if let Some(field) = info.fields.get(text) {
            return Some((field.slot, field.ty.clone()?));
        }
        info.definition.as_ref()?;
        self.fail_with(|checker| {
            let info = &checker.classes[class.index()];
            let help = if info.methods.contains_key(text) {
                Some(Hint::say(format!("call the method with parentheses: `{text}(…)`")))
            } else {
                hints::misspelling(text, info.fields.keys().copied())
                    .or_else(|| Some(Hint::say("a class declares each field, below `required:` or `optional:`")))
            };
            Diagnostic::error(rule, span, format!("`{}` has no field `{text}`", info.name.text)).with_hint(help)
        })
    }
}
