//! The parts of the language that a seed switches on or off.

/// Something that generated programs may use. All of them use `int`, `boolean`, `if` and `println`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Feature {
    /// The type `long`
    Longs,
    /// The type `float`
    Floats,
    /// The type `char`
    Chars,
    /// The type `string`
    Strings,
    /// Arrays
    Arrays,
    /// Arrays of arrays, in `final`
    NestedArrays,
    /// Types with a length, in `manual`
    SizedArrays,
    /// Classes
    Classes,
    /// Operator methods
    Operators,
    /// `construct` methods
    Constructors,
    /// Optional fields
    Optionals,
    /// Static fields
    Statics,
    /// Templates
    Templates,
    /// `NULL`, as a value and as a receiver
    Null,
    /// Functions and methods that share a name, with each other or with a built-in
    Overloads,
    /// Recursion
    Recursion,
    /// Shadowing and redeclaration
    Shadowing,
    /// Assignments, declarations and traced operands inside expressions
    SideEffects,
    /// Extreme numbers, and arithmetic that is meant to overflow
    Boundaries,
    /// Operands of mixed types, widening and conversion to string
    Conversions,
    /// Values that an optimiser cannot work out
    OpaqueValues,
    /// Reading a variable before its declaration has run
    EarlyReads,
    /// Loops, but for those that print an array or a list
    Loops,
    /// Now and then, a long program or a long chain of `+`
    Bulk,
    /// Ending in a run-time error
    Failures,
    /// String literals that span lines, in `final`
    MultilineStrings,
    /// Replacing objects and arrays with new ones, and loops of thousands of passes
    Garbage,
}
