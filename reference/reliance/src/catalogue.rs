//! Every kind of construct: by its nature and its rule, with its parameters, its id and its wording.
//!
//! An id is permanent, and so are the parameters that go with it. A wording may change. Where evidence cannot tell
//! two constructs of one rule apart, the earlier one is blamed.

use boom_spec::{Exception, Rule};

use crate::arguments::{
    Argument, Character, Destination, Form, Holder, Keyword, Operand, Operation, PlaceKind, Precedence, Primitive,
    Returning, Role, Routine, Scope, Symbol, Text, Token, TypeGroup, ValueType, Within,
};

catalogue! {
    Form {
        { symbol.rule() } => {
            Operator(symbol: Symbol) "operator" "`{symbol}`";
        }
        { keyword.rule() } => {
            Keyword(keyword: Keyword) "keyword" "`{keyword}`";
        }
        {
            match character {
                Character::Hash => Rule::SourceCommentBesideOperator,
                Character::Equals | Character::Colon => Rule::EditionFinalOperatorCharacters,
                _ => Rule::SourceObjectOperator,
            }
        } => {
            ObjectOperatorWith(character: Character) "object-operator-with" "an object operator with `{character}`";
        }
        { operation.rule() } => {
            OperatorOn(symbol: Symbol, left: ValueType, right: ValueType, operation: Operation) "operator-on"
                "`{symbol}` on {left} and {right}";
            Operation(operation: Operation) "operation" "{operation}";
            OperationGiving(operation: Operation, value: ValueType) "operation-giving" "{operation} that gives {value}";
            OperationOn(operation: Operation, lesser: ValueType, greater: ValueType) "operation-on"
                "{operation}: {lesser} and {greater}";
        }
        {
            match value {
                ValueType::Float => Rule::ConversionFloatText,
                ValueType::Int | ValueType::Boolean | ValueType::String => Rule::ConversionText,
                ValueType::Object => Rule::ConversionObjectText,
                _ => Rule::ConversionOtherText,
            }
        } => {
            TextOf(value: ValueType) "text-of" "the text of {value}";
        }
        { if *value == ValueType::Object { Rule::FunctionPassReference } else { Rule::FunctionPassByValue } } => {
            Passed(value: ValueType) "passed" "{value} passed to a function";
        }
        SourceEncoding => {
            ByteOrderMark "byte-order-mark" "a byte-order mark";
            Utf16File "utf16-file" "a file in UTF-16";
            InvalidUtf8 "invalid-utf8" "bytes that are not UTF-8";
        }
        SourceLineEnds => {
            LoneCr "lone-cr" "CR as a line end";
            Crlf "crlf" "CRLF as a line end";
            CarriageReturn "carriage-return" "a carriage return";
            UnendedLastLine "unended-last-line" "a last line without a line end";
        }
        SourceCharacters => {
            TrailingBlanks "trailing-blanks" "blanks at the end of a line";
        }
        SourceNonAscii => {
            NonAsciiString "non-ascii-string" "a `string` literal that is not ASCII";
            StringWithControl "string-with-control" "a `string` literal with a control character";
            NonAsciiComment "non-ascii-comment" "a comment that is not ASCII";
        }
        SourceUnreservedWords => {
            NameReservedElsewhere "name-reserved-elsewhere" "a name that other languages reserve";
        }
        SourceDefaultWord => {
            DefaultAsName "default-as-name" "`default` as a name";
        }
        SourceIdentifier => {
            NameOver30Characters "name-over-30-characters" "a name of more than 30 characters";
            NameWithUnderscore "name-with-underscore" "a name with `_`";
            NameWithInnerCapital "name-with-inner-capital" "a name with a capital inside";
            NameWithDigit "name-with-digit" "a name with a digit";
        }
        SourceIntLiteral => {
            KeywordAfterNumber "keyword-after-number" "a keyword straight after a number";
            LeadingZero "leading-zero" "a number with a leading zero";
            IntLiteral "int-literal" "an `int` literal";
        }
        SourceLongLiteral => {
            LongLiteral "long-literal" "a `long` literal";
            LongLiteralOver32Bits "long-literal-over-32-bits" "a `long` literal beyond 32 bits";
        }
        SourceFloatLiteral => {
            FloatLiteral "float-literal" "a `float` literal";
        }
        SourceLiteralRange => {
            FloatLiteralRoundedOnce "float-literal-rounded-once" "a `float` literal that must be rounded only once";
            LeastLongLiteral "least-long-literal" "the least `long` literal";
        }
        SourceCharLiteral => {
            CharLiteral "char-literal" "a `char` literal";
            SpecialCharLiteral(text: Text) "special-char-literal" "the `char` literal `{text}`";
        }
        SourceStringLiteral => {
            StringLiteral "string-literal" "a `string` literal";
            StringWith(character: Character) "string-with" "a `string` literal with `{character}`";
            EmptyStringLiteral "empty-string-literal" "an empty `string` literal";
        }
        SourceLineComment => {
            LineCommentAfterCode "line-comment-after-code" "a line comment after code";
            LineCommentAlone "line-comment-alone" "a line comment by itself";
        }
        SourceBlockComment => {
            BlockComment "block-comment" "a block comment";
            BlockCommentAfterCode "block-comment-after-code" "a block comment after the code of its line";
            BlockCommentBetweenTokens "block-comment-between-tokens" "a block comment between tokens";
            BlockCommentAlone "block-comment-alone" "a block comment by itself";
            MultilineBlockComment "multiline-block-comment" "a block comment of several lines";
        }
        SourceOperators => {
            SquareBrackets "square-brackets" "square brackets";
            Token(token: Token) "token" "the token `{token}`";
        }
        SourceObjectOperator => {
            ObjectOperator "object-operator" "an object operator";
            MulticharacterOperator "multicharacter-operator" "an object operator of several characters";
            AdjacentOperators "adjacent-operators" "two operators without a space between";
        }
        SourceCommentBesideOperator => {
            CommentBesideOperator "comment-beside-operator" "a comment that opens right beside an operator character";
        }
        LayoutTabs => {
            SpacesInIndentation "spaces-in-indentation" "spaces in the indentation";
        }
        LayoutIndent => {
            IndentOfSeveralTabs "indent-of-several-tabs" "a block that is indented by several tabs";
        }
        LayoutDedent => {
            BlockAtEndOfFile "block-at-end-of-file" "a block that the end of the file closes";
            DedentOfSeveralBlocks "dedent-of-several-blocks" "a line that closes several blocks";
        }
        LayoutBlankLines => {
            OverindentedComment "overindented-comment" "a comment that is indented further than the code above it";
            WhiteSpaceLine "white-space-line" "a line of only white space";
            BlankLineBelowHeader "blank-line-below-header" "a line without code below a header";
            BlankLineInBlock "blank-line-in-block" "a line without code inside a block";
            IndentedComment "indented-comment" "an indented comment";
        }
        LayoutInnerSpace => {
            BlockCommentBeforeCode "block-comment-before-code" "a block comment before the code of its line";
            MultilineCommentAfterCode "multiline-comment-after-code" "a block comment of several lines after code";
        }
        LayoutInnerTab => {
            InnerTab "inner-tab" "a tab after a space or a token";
        }
        GrammarProgram => {
            EmptyProgram "empty-program" "a program with no code";
            SeveralClasses "several-classes" "several classes";
        }
        GrammarType => {
            ClassType(holder: Holder) "class-type" "{holder} of a class type";
            ArrayType(holder: Holder) "array-type" "{holder} of an array type";
            PrimitiveType(holder: Holder, primitive: Primitive) "primitive-type" "{holder} of type `{primitive}`";
            ArrayTypeOf(primitive: Primitive) "array-type-of" "an array type of `{primitive}`";
        }
        GrammarFunction => {
            SpaceInOperatorName "space-in-operator-name" "a space between `_` and its operator";
            Routine(routine: Routine) "routine" "{routine}";
            NoReturns(routine: Routine) "no-returns" "{routine} without `returns`";
            NoParameters(routine: Routine) "no-parameters" "{routine} without parameters";
            Over6Parameters "over-6-parameters" "more than 6 parameters";
            SeveralParameters "several-parameters" "several parameters";
        }
        GrammarClass => {
            RequiredAndOptionalFields "required-and-optional-fields" "a class with required and optional fields";
            SeveralFields "several-fields" "several fields";
            SeveralMethods "several-methods" "several methods";
            SeveralStaticFields "several-static-fields" "several static fields";
        }
        GrammarClassSections => {
            NoFields "no-fields" "a class whose objects have no fields";
            NoRequiredFields "no-required-fields" "a class without required fields";
        }
        GrammarExpression => {
            Form(form: Form, role: Role) "form" "{form} {role}";
        }
        GrammarDeclaration => {
            TopLevelVariable "top-level-variable" "a top-level variable";
        }
        GrammarPrecedence => {
            DoubleNot "double-not" "`not` twice";
            Chain(outer: Precedence) "chain" "a chain of {outer}";
            BareOperand(inner: Precedence, outer: Precedence) "bare-operand" "{inner} as a bare operand of {outer}";
        }
        GrammarAssignmentOperand => {
            AssignmentAfterOperator "assignment-after-operator" "an assignment after an operator, without parentheses";
        }
        GrammarPrefixOperand => {
            PrefixOperand(inner: Precedence, outer: Precedence) "prefix-operand" "{inner} after {outer}";
        }
        GrammarPostfix => {
            CompoundReceiver "compound-receiver" "a period after more than a name";
            CompoundIndexed "compound-indexed" "an index after more than a name";
        }
        GrammarPostfixPrecedence => {
            NegatedPostfix "negated-postfix" "unary `-` before a period or an index";
        }
        GrammarParentheses => {
            Parentheses "parentheses" "parentheses";
        }
        TypeNull => {
            NullAs(destination: Destination) "null-as" "`NULL` as {destination}";
        }
        TypeDefault => {
            DefaultArrayOf(value: ValueType) "default-array-of" "a `default` array that holds {value}";
            DefaultField(value: ValueType) "default-field" "a field that starts with the default value of {value}";
        }
        ScopeDeclareBeforeUse => {
            VariableNamedAsField "variable-named-as-field" "a variable with the name of a field";
        }
        ScopeBlock => {
            DeclarationAfterScope "declaration-after-scope" "a name declared anew after its block has ended";
            VariableOf(scope: Scope) "variable-of" "a variable of {scope}";
        }
        ScopeShadowing => {
            UseAfterScope "use-after-scope" "a name used after a scope that declared it has ended";
            Shadowing "shadowing" "a variable that hides another";
            ShadowingOfOtherType "shadowing-of-other-type" "a variable that hides one of another type";
        }
        ScopeAssignOuter => {
            OuterAssignment "outer-assignment" "an assignment to an outer variable";
        }
        ScopeInitialiser => {
            OwnNameInInitialiser "own-name-in-initialiser" "an initialiser that uses the name being declared";
        }
        ScopeRedeclaration => {
            Redeclaration "redeclaration" "a variable that is declared again";
        }
        ScopeParameters => {
            ShadowingParameter "shadowing-parameter" "a parameter that hides a top-level variable";
        }
        ScopeParameterClash => {
            RedeclaredParameter "redeclared-parameter" "a parameter that is declared again";
        }
        ScopeTopLevel => {
            TopLevelAssignment "top-level-assignment" "a function that assigns a top-level variable";
            TopLevelInFunction "top-level-in-function" "a top-level variable in a function";
        }
        ScopeDeclarationExpression => {
            InnerDeclaration "inner-declaration" "a declaration inside an expression";
        }
        ScopeDeclarationOrder => {
            DeclaredAndUsedInLine "declared-and-used-in-line" "a name that is declared and used in one line";
        }
        ScopeConditionalDeclaration => {
            DeclarationIn(scope: Scope) "declaration-in" "a declaration in {scope}";
            ConditionalDeclaration "conditional-declaration" "a declaration in code that might not run";
        }
        ScopeNamespaces => {
            MethodNamedAsField "method-named-as-field" "a method with the name of a field";
            MethodNamedAsFunction "method-named-as-function" "a method with the name of a function";
            VariableNamedAsFunction "variable-named-as-function" "a variable with the name of a function";
        }
        ScopeClasses => {
            CallAboveMethod "call-above-method" "a call above the method's `def`";
            ClassAboveDeclaration "class-above-declaration" "a class used above its declaration";
            StaticAboveDeclaration "static-above-declaration"
                "a static field that is named before its declaration is over";
        }
        ExpressionAssignment => {
            AssignmentValue "assignment-value" "the value of an assignment";
        }
        ExpressionCompoundAssignment => {
            CompoundAssignmentTo(place: PlaceKind) "compound-assignment-to" "a compound assignment to {place}";
        }
        ConversionNumbers => {
            MixedNumbersOf(lesser: ValueType, greater: ValueType) "mixed-numbers-of"
                "an operator on {lesser} and {greater}";
            MixedNumbers "mixed-numbers" "an operator on numbers of two types";
        }
        ConversionComparison => {
            MixedComparison "mixed-comparison" "a comparison of numbers of two types";
        }
        StatementSequence => {
            MainFunction "main-function" "a function named `main`";
        }
        StatementIf => {
            ElifWithoutElse "elif-without-else" "an `elif` without an `else`";
            If(within: Within) "if" "an `if` {within}";
            ReturningIf "returning-if" "an `if` whose blocks all return";
            IfReturningValue "if-returning-value" "an `if` whose blocks all return a value";
            IfReturningNothing "if-returning-nothing" "an `if` whose blocks all return no value";
            SeveralElifs "several-elifs" "several `elif`s";
        }
        StatementLoop => {
            Loop(within: Within) "loop" "a loop {within}";
            ReturningLoop "returning-loop" "a loop whose body always returns";
            LoopWithoutStep "loop-without-step" "a loop without a step";
            StepWithoutAssignment "step-without-assignment" "a loop's step that is no assignment";
        }
        StatementLoopStep => {
            LoopWithStep "loop-with-step" "a loop with a step";
        }
        StatementReturn => {
            Return(within: Within) "return" "a `return` {within}";
        }
        StatementBareReturn => {
            ReturnVoid "return-void" "`return void`";
            BareReturn "bare-return" "a `return` without a value";
        }
        FunctionCall => {
            CallInInitialiser "call-in-initialiser" "a call in a field's initialiser";
            Function(returning: Returning) "function" "{returning}";
            FunctionEndingInLoop(returning: Returning) "function-ending-in-loop" "{returning} that ends in a loop";
            FunctionEndingInIf(returning: Returning) "function-ending-in-if" "{returning} that ends in an `if`";
        }
        FunctionRecursion => {
            Recursion "recursion" "a function that calls itself";
        }
        FunctionPassByValue => {
            ParameterAssignment "parameter-assignment" "an assignment to a parameter";
        }
        FunctionPassReference => {
            FieldThroughParameter "field-through-parameter" "a change to a field through a parameter";
        }
        FunctionOverloading => {
            Overloads "overloads" "overloads";
            OverloadsOf(routine: Routine) "overloads-of" "overloads of {routine}";
            OverloadsOfOneArity "overloads-of-one-arity" "overloads with as many parameters";
        }
        FunctionBestMatch => {
            OverloadByBestMatch "overload-by-best-match" "`NULL` or an array that chooses among overloads";
        }
        ClassObjects => {
            IdentityWithoutFields "identity-without-fields" "the identity of objects without fields";
        }
        ClassField => {
            RecursiveField "recursive-field" "a field of its own class's type";
        }
        ClassSelfValue => {
            BareSelf "bare-self" "`self` by itself";
        }
        ClassExplicitSelf => {
            BareCallOfMethodName "bare-call-of-method-name" "a bare call of a name that a method has too";
            BareNameOfField "bare-name-of-field" "a bare name that a field has too";
        }
        ClassGeneratedConstructors => {
            GeneratedConstructor "generated-constructor" "a generated constructor";
        }
        ClassFullConstructor => {
            FullConstructor "full-constructor" "a constructor that takes the optional fields";
        }
        ClassOptionalInitialisers => {
            OptionalInitialiser "optional-initialiser" "an optional field that is left to its initialiser";
        }
        ClassInitialiserScope => {
            TopLevelInInitialiser "top-level-in-initialiser" "a top-level variable in a field's initialiser";
        }
        ClassConstruct => {
            ConstructAsMethod "construct-as-method" "`construct` called as a method";
            ConstructMethod "construct-method" "a `construct` method";
            DefinedConstructor "defined-constructor" "an object that `construct` makes";
        }
        ClassStaticField => {
            StaticInInitialiser "static-in-initialiser" "a static field in an initialiser";
            StaticThroughObject "static-through-object" "a static field reached through an object";
            StaticThroughClass "static-through-class" "a static field reached through its class";
        }
        ClassStaticInitialisers => {
            StaticInitialiser "static-initialiser" "a static field's initialiser";
        }
        ClassToString => {
            ToStringMethod "to-string-method" "a `to_string` method";
            ToStringText "to-string-text" "the text that a `to_string` method gives";
        }
        ClassGeneratedToString => {
            GeneratedTextOf(value: ValueType) "generated-text-of" "the generated text of a field that holds {value}";
            GeneratedTextOfStatic "generated-text-of-static" "the generated text of a static field";
            GeneratedText "generated-text" "the generated text of an object";
        }
        ClassOperatorMethod => {
            OperatorMethod "operator-method" "an operator method";
            OperatorMethodNamed(text: Text) "operator-method-named" "the method `_{text}`";
        }
        ClassVoidOperator => {
            VoidOperatorMethod "void-operator-method" "a void operator method";
        }
        ClassEquality => {
            InequalityMethod "inequality-method" "`!=` through a method";
            EqualityMethod "equality-method" "equality through a method";
        }
        ClassTemplate => {
            Template "template" "a template";
            SeveralTypeParameters "several-type-parameters" "a template with several parameters";
        }
        ClassInstance => {
            TemplateInstance "template-instance" "a class made of a template";
            SeveralInstances "several-instances" "several classes made of one template";
        }
        ArrayType => {
            ArrayTypeOfClass "array-type-of-class" "an array type of a class";
            UnsizedArrayType "unsized-array-type" "an array type without a length";
        }
        ArrayLiteral => {
            SeveralElements "several-elements" "an array literal of several elements";
            ArrayLiteralOf(value: ValueType) "array-literal-of" "an array literal that holds {value}";
        }
        ArrayUntypedLiteral => {
            UntypedArray "untyped-array" "an array literal with no type of its own";
            UntypedArrayAs(destination: Destination) "untyped-array-as"
                "an array literal with no type of its own as {destination}";
            UntypedNestedArray "untyped-nested-array" "an array literal with no type of its own for an array of arrays";
            EmptyArrayLiteral "empty-array-literal" "an empty array literal";
        }
        ArrayRows => {
            SeveralRows "several-rows" "an array literal of several rows";
        }
        ArrayDefault => {
            NestedDefaultArray "nested-default-array" "a `default` array of arrays";
            DefaultLengthOver10000 "default-length-over-10000" "a `default` length above 10000";
        }
        ArrayDefaultLength => {
            ComputedLength "computed-length" "a length that is no literal";
        }
        ArraySized => {
            SizedArrayType "sized-array-type" "an array type with a length";
        }
        ArrayKnownLength => {
            SizedDefaultArray "sized-default-array" "a `default` array of a known length";
        }
        ArrayElementAssignment => {
            ElementTarget "element-target" "an element as a target";
        }
        ArrayReference => {
            ElementThroughParameter "element-through-parameter" "a change to an element through a parameter";
            SharedArrayChange "shared-array-change" "an array that is shared and changed";
        }
        BuiltinLen => {
            ArrayLength "array-length" "the length of an array";
        }
        BuiltinStringLen => {
            StringLength "string-length" "the length of a string";
        }
        BuiltinHiding => {
            HiddenBuiltin "hidden-builtin" "a function with the name of a built-in";
        }
        FailureLimits => {
            LineOver1000Tokens "line-over-1000-tokens" "a line of more than 1000 tokens";
            Over100Elifs "over-100-elifs" "more than 100 `elif`s";
            Over100NestedBlocks "over-100-nested-blocks" "more than 100 blocks inside each other";
        }
        EditionFinalNestedArrays => {
            NestedArray "nested-array" "an array of arrays";
        }
        EditionFinalCallBeforeDef => {
            CallAboveFunction "call-above-function" "a call above the function's `def`";
        }
        EditionFinalLeadingPeriod => {
            LeadingPeriod "leading-period" "a `float` literal that starts with its period";
        }
        EditionStrings => {
            MultilineString "multiline-string" "a `string` literal of several lines";
            StringEscape "string-escape" "an escape in a `string` literal";
        }
        EditionIntRange => {
            LeastIntLiteral "least-int-literal" "the least `int` literal";
        }
        EditionFinalIntRange => {
            IntLiteralOver32Bits "int-literal-over-32-bits" "an `int` literal beyond 32 bits";
            IntLiteralOver62Bits "int-literal-over-62-bits" "an `int` literal of 63 bits or more";
        }
        EditionFinalOperatorCharacters => {
            FinalOperatorMethod "final-operator-method" "an operator method with `=` or `:`";
        }
        EditionFinalWidening => {
            Widening "widening" "a number that is widened as it is stored";
            WideningAs(destination: Destination) "widening-as" "a number widened as {destination}";
            WideningOf(from: ValueType, to: ValueType) "widening-of" "{from} widened to {to}";
            WideningIn(from: ValueType, to: ValueType, place: PlaceKind) "widening-in"
                "{from} widened to {to} in {place}";
        }
    }
    Value {
        { symbol.rule() } => {
            EqualOperands(symbol: Symbol) "equal-operands" "`{symbol}` on equal operands";
            ComparisonGiving(symbol: Symbol, truth: bool) "comparison-giving" "`{symbol}` that gives `{truth}`";
        }
        { exception.rule() } => {
            Exception(exception: Exception) "exception" "the run-time error `{exception}`";
            ExceptionFromOperation(exception: Exception, operation: Operation) "exception-from-operation"
                "`{exception}` from {operation}";
            ExceptionFromOperand(exception: Exception, operand: Operand) "exception-from-operand"
                "`{exception}` from {operand}";
        }
        { operation.rule() } => {
            EvaluatedAgain(operation: Operation) "evaluated-again" "{operation} that is evaluated again";
            EffectInArgument(value: ValueType, operation: Operation) "effect-in-argument"
                "an effect in {value} that is given to {operation}";
            EffectBeside(group: TypeGroup, symbol: Symbol, operation: Operation) "effect-beside"
                "an effect in {group} beside `{symbol}`";
            EffectInOperand(operation: Operation) "effect-in-operand" "an effect in an operand of {operation}";
        }
        SourceNonAscii => {
            NonAsciiByte "non-ascii-byte" "a byte above 127";
        }
        TypeLong => {
            ResultOver32Bits "result-over-32-bits" "a result beyond 32 bits";
        }
        TypeFloat => {
            Nan "nan" "a NaN";
            FloatOverflow "float-overflow" "a `float` that overflows";
            FloatRounding "float-rounding" "a number that is rounded to a `float`";
            FloatPrecision "float-precision" "a result that a wider `float` would change";
            InfiniteOperand "infinite-operand" "an infinity as an operand";
        }
        TypeString => {
            StringOver10000Bytes "string-over-10000-bytes" "a string of more than 10000 bytes";
        }
        TypeZeroByte => {
            ZeroByte "zero-byte" "byte 0 in a char or a string";
        }
        TypeDefault => {
            DefaultValue(value: ValueType) "default-value" "the default value of {value}";
        }
        ScopeEarlyRead => {
            EarlyUse "early-use" "a use before the initialiser has run";
            EarlyUseOf(place: PlaceKind) "early-use-of" "{place} used before its initialiser has run";
        }
        ExpressionOrder => {
            OrderOfList "order-of-list" "a list of operands whose order shows";
            OperandOrderOf(operation: Operation) "operand-order-of" "{operation} whose order of operands shows";
            OperandOrder "operand-order" "operands whose order shows";
            OrderOfTwo "order-of-two" "two operands whose order shows";
        }
        ExpressionArithmetic => {
            InexactDivision(symbol: Symbol) "inexact-division" "`{symbol}` on integers that leaves a remainder";
        }
        ExpressionWrapping => {
            WrappingOf(primitive: Primitive) "wrapping-of" "`{primitive}` arithmetic that wraps";
            WrappingOperator(symbol: Symbol) "wrapping-operator" "`{symbol}` that wraps";
            WrappingNegation "wrapping-negation" "a negation that wraps";
            Wrapping "wrapping" "arithmetic that wraps";
        }
        ExpressionDivision => {
            NegativeDivisionBy(symbol: Symbol) "negative-division-by" "an inexact `{symbol}` with a negative integer";
            NegativeDivision "negative-division" "an inexact division with a negative integer";
            FloatRemainder "float-remainder" "the remainder of floats";
        }
        ExpressionDivisionOverflow => {
            DivisionOverflow "division-overflow" "the least integer divided by -1";
        }
        ExpressionOrdering => {
            ComparisonAcrossSigns "comparison-across-signs" "a comparison of integers of both signs";
        }
        ExpressionEquality => {
            ComparisonOfZeros "comparison-of-zeros" "a comparison of the two zeros";
        }
        ExpressionSpecialFloats => {
            NanComparisonBy(symbol: Symbol) "nan-comparison-by" "`{symbol}` with a NaN";
            NanComparison "nan-comparison" "a comparison with a NaN";
            NegatedZero "negated-zero" "the negation of a `float` zero";
        }
        ExpressionShortCircuit => {
            ShortCircuit "short-circuit" "a right operand that must not be evaluated";
            ShortCircuitAnd "short-circuit-and" "an `and` that stops early";
            ShortCircuitOr "short-circuit-or" "an `or` that stops early";
        }
        ExpressionAssignment => {
            EffectInTarget "effect-in-target" "an effect in the target of an assignment";
            EffectInStoredValue(place: PlaceKind) "effect-in-stored-value"
                "an effect in the value that is stored in {place}";
        }
        ExpressionAssignmentOrder => {
            AssignmentOrderTo(place: PlaceKind) "assignment-order-to" "an assignment to {place} whose order shows";
            AssignmentOrder "assignment-order" "an assignment whose order shows";
        }
        ExpressionCompoundOrder => {
            StoreInCompoundValue "store-in-compound-value" "a compound assignment whose value stores something";
            EffectInCompoundTarget "effect-in-compound-target" "an effect in the target of a compound assignment";
        }
        ConversionNumbers => {
            NegativeWidening "negative-widening" "a negative `int` that is widened";
            InexactWidening "inexact-widening" "an integer that no `float` holds";
        }
        ConversionText => {
            TextOfZero "text-of-zero" "the text `0`";
            TextOfBoolean(truth: bool) "text-of-boolean" "the text `{truth}`";
            TextOfNegative "text-of-negative" "the text of a negative integer";
            TextOfEmptyString "text-of-empty-string" "the text of an empty string";
            TextOfLongestNegative(value: ValueType) "text-of-longest-negative"
                "the text of {value} with a sign and the most digits";
            TextOfLongest(value: ValueType) "text-of-longest" "the text of {value} with the most digits";
            TextOfLeast(value: ValueType) "text-of-least" "the text of the least value of {value}";
        }
        ConversionFloatText => {
            TextOfNan "text-of-nan" "the text of a NaN";
            TextOfTie "text-of-tie" "the text of a `float` that is a tie";
            TextOver6Digits "text-over-6-digits" "the text of a `float` with more than 6 digits before its period";
            TextOver12Digits "text-over-12-digits" "the text of a `float` with more than 12 digits before its period";
            TextOver18Digits "text-over-18-digits" "the text of a `float` with more than 18 digits before its period";
            TextOfRoundedFloat "text-of-rounded-float" "the text of a `float` with more than four decimals";
            TextOfNegativeZero "text-of-negative-zero" "the text of a negative zero";
            TextOfInfinity "text-of-infinity" "the text of an infinity";
        }
        StatementLoop => {
            Over100000Steps "over-100000-steps" "a run of more than 100000 steps";
        }
        ClassNullReceiver => {
            NullReceiver "null-receiver" "a method called on `NULL`";
            NullOperatorReceiver "null-operator-receiver" "an operator method called on `NULL`";
            TextOfNullObject "text-of-null-object" "the text of an object that is `NULL`";
        }
        ClassStaticField => {
            StaticThroughNull "static-through-null" "a static field reached through `NULL`";
        }
        ArrayType => {
            EmptyArray "empty-array" "an empty array";
        }
        ArrayDefault => {
            ArrayOver10000Elements "array-over-10000-elements" "an array of more than 10000 elements";
        }
        FailureRunTime => {
            RunTimeError "run-time-error" "a run-time error";
            OutputBeforeError "output-before-error" "output before a run-time error";
        }
        FailureStackOverflow => {
            Over10000NestedCalls "over-10000-nested-calls" "more than 10000 nested calls";
        }
    }
    Fault {
        { *rule } => {
            Breach(rule: Rule) "breach" "a breach of `{rule}`";
            Error(rule: Rule, text: Text) "error" "the error \"{text}\"";
        }
    }
}
