//! Types, refined with what it takes to rule out run-time errors.

use super::{Feature, Generator};

/// An index into [`Generator::classes`].
pub type ClassId = usize;

#[derive(Clone, PartialEq, Eq)]
pub enum Ty {
    Int,
    Long,
    Float,
    Boolean,
    Char,
    String,
    Object(ClassId, Presence),
    Array(Box<Ty>, Length),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Always,
    MayBeNull,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// The type is `T[N]`.
    Written(i32),
    /// The type is `T[]`, but only arrays of this length are ever stored in it.
    Known(i32),
    Unknown,
}

impl Ty {
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Int | Self::Long | Self::Float)
    }

    pub fn is_primitive(&self) -> bool {
        !matches!(self, Self::Object(..) | Self::Array(..))
    }

    /// The element type and the length of an array whose length is certain. That is never 0.
    pub fn indexable(&self) -> Option<(&Self, i32)> {
        match self {
            Self::Array(element, Length::Written(length) | Length::Known(length)) => Some((element, *length)),
            _ => None,
        }
    }

    /// §type.fit, for a value that must also keep the promises of `wanted`.
    pub fn fits(&self, wanted: &Self) -> bool {
        match (self, wanted) {
            (Self::Object(class, _), Self::Object(other, Presence::MayBeNull)) => class == other,
            (Self::Array(element, _), Self::Array(other, Length::Unknown)) => element == other,
            (Self::Array(..), Self::Array(other, Length::Known(length))) => self.indexable() == Some((other, *length)),
            _ => self == wanted,
        }
    }

    /// Whether §type.default keeps this type's promises.
    pub fn has_safe_default(&self) -> bool {
        match self {
            Self::Object(_, presence) => *presence == Presence::MayBeNull,
            Self::Array(element, Length::Written(_)) => element.has_safe_default(),
            Self::Array(_, length) => *length == Length::Unknown,
            _ => true,
        }
    }
}

impl Generator {
    pub fn number_type(&mut self) -> Ty {
        let weight = |feature| 2 * usize::from(self.on(feature));
        let choices = [(3, Ty::Int), (weight(Feature::Longs), Ty::Long), (weight(Feature::Floats), Ty::Float)];
        self.random.weighted(&choices)
    }

    pub fn primitive_type(&mut self) -> Ty {
        let weight = |feature| usize::from(self.on(feature));
        let (chars, strings) = (weight(Feature::Chars), 2 * weight(Feature::Strings));
        let number = self.number_type();
        self.random.weighted(&[(6, number), (1, Ty::Boolean), (chars, Ty::Char), (strings, Ty::String)])
    }

    pub fn any_type(&mut self) -> Ty {
        if self.sometimes(Feature::Arrays, 25) { self.array_type() } else { self.element_type(25) }
    }

    fn element_type(&mut self, percent_objects: usize) -> Ty {
        let object = self.random.percent(percent_objects).then(|| self.object_type());
        object.flatten().unwrap_or_else(|| self.primitive_type())
    }

    pub fn object_type(&mut self) -> Option<Ty> {
        let class = (!self.classes.is_empty()).then(|| self.random.below(self.classes.len()))?;
        Some(Ty::Object(class, self.presence()))
    }

    pub fn presence(&mut self) -> Presence {
        if self.sometimes(Feature::Null, 40) { Presence::MayBeNull } else { Presence::Always }
    }

    /// That which every object of this program fits.
    pub fn loosest_presence(&self) -> Presence {
        if self.on(Feature::Null) { Presence::MayBeNull } else { Presence::Always }
    }

    pub fn reference_type(&mut self) -> Option<Ty> {
        if self.sometimes(Feature::Arrays, 70) { Some(self.array_type()) } else { self.object_type() }
    }

    /// The type of what a loop works on. An array has at least `room` elements.
    pub fn data_type(&mut self, room: i32) -> Ty {
        if let Some(class) =
            self.linked_class().filter(|_| self.random.percent(if self.context.is_hot { 85 } else { 12 }))
        {
            return Ty::Object(class, Presence::Always);
        }
        if !self.sometimes(Feature::Arrays, 90) {
            return self.element_type(50);
        }
        let element = self.random.percent(30).then(|| self.element_type(50)).filter(Ty::has_safe_default);
        let element = element.unwrap_or_else(|| self.number_type());
        // With room to spare, an index that a compiler moves the wrong way stays within bounds, and shows.
        let room = if room <= 16 && self.random.percent(40) { 2 * room } else { room };
        Ty::Array(element.into(), Length::Known(room + self.random.between(0, 8)))
    }

    pub fn array_type(&mut self) -> Ty {
        let mut element = self.element_type(15);
        if self.sometimes(Feature::NestedArrays, 25) {
            // Rows of one length keep §array.rows.
            element = Ty::Array(element.into(), Length::Known(self.random.between(1, 3)));
        }
        let most = if element.is_primitive() { self.random.weighted(&[(6, 4), (1, 24)]) } else { 2 };
        let length = self.random.between(most / 2, most);
        let length = if self.random.percent(20) {
            Length::Unknown
        } else if !self.is_final() && self.sometimes(Feature::SizedArrays, 40) {
            Length::Written(length)
        } else {
            Length::Known(length)
        };
        Ty::Array(element.into(), length)
    }

    /// `ty`, or a number type that converts to it (§conversion.numbers).
    pub fn narrower(&mut self, ty: &Ty) -> Ty {
        match ty {
            Ty::Float if self.on(Feature::Longs) && self.sometimes(Feature::Conversions, 20) => Ty::Long,
            Ty::Long | Ty::Float if self.sometimes(Feature::Conversions, 35) => Ty::Int,
            _ => ty.clone(),
        }
    }

    /// The type as it is written at this point.
    pub fn spell(&self, ty: &Ty) -> String {
        match ty {
            _ if self.type_argument.as_ref() == Some(ty) => "T".into(),
            Ty::Int => "int".into(),
            Ty::Long => "long".into(),
            Ty::Float => "float".into(),
            Ty::Boolean => "boolean".into(),
            Ty::Char => "char".into(),
            Ty::String => "string".into(),
            Ty::Object(class, _) => self.classes[*class].name.into(),
            Ty::Array(element, Length::Written(length)) => format!("{}[{length}]", self.spell(element)),
            Ty::Array(element, _) => self.spell(element) + "[]",
        }
    }
}
