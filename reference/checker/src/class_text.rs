//! A class or a template as it is written.

use boom_syntax::ast;
use boom_syntax::lines::{Content, Line, Section};

pub(crate) struct ClassText<'a> {
    pub header: Line<'a>,
    pub name: ast::Name<'a>,
    pub type_parameters: Vec<ast::Name<'a>>,
}

/// A line of a section, or one that stands directly in the class and is no section's header.
pub(crate) struct Member<'a> {
    pub line: Line<'a>,
    pub content: Content<'a>,
    section: Option<Section>,
}

pub(crate) struct WrittenField<'m, 'a> {
    pub section: Section,
    pub variable: &'m ast::TypedName<'a>,
    pub initialiser: Option<&'m ast::Expr<'a>>,
}

impl<'a> ClassText<'a> {
    /// §grammar.class-sections: the static, required and optional fields, and then the methods.
    pub fn members(&self) -> impl Iterator<Item = Member<'a>> + use<'a> {
        self.header.block().flat_map(|line| {
            let (section, member) = match line.content() {
                Content::Section(section) => (Some(section), None),
                content => (None, Some(Member { line, content, section: None })),
            };
            let fields = line.block().take_while(move |_| section.is_some());
            fields.map(move |line| Member { line, content: line.content(), section }).chain(member)
        })
    }
}

impl<'a> Member<'a> {
    pub fn field(&self) -> Option<WrittenField<'_, 'a>> {
        let (variable, initialiser) = match &self.content {
            Content::BareName(variable) => (&**variable, None),
            Content::Expr(ast::Expr { kind: ast::ExprKind::Declare(field), .. }) => {
                (&field.variable, Some(&field.value))
            }
            _ => return None,
        };
        Some(WrittenField { section: self.section?, variable, initialiser })
    }
}
