//! Shapes of IR that no program is sure to produce, and faults that the verifier must find.

use inkwell::context::Context;

use super::{place, verify};
use crate::native::{Machine, parse};
use crate::options::{Cpu, Level};

/// Each has references that outlive `@collect`. `ref` stands for their type.
const SHAPES: [&str; 5] = [
    "%x = getelementptr i8, ref %a, i64 -8
     %y = getelementptr i8, ref %b, i64 %n
     %z = select i1 %c, ref %x, ref %y
     call void @collect()
     store i8 0, ref %z",
    "br label %loop
     loop: %x = phi ref [ %a, %entry ], [ %next, %loop ]
     call void @collect()
     %y = select i1 %c, ref %x, ref %b
     store i8 0, ref %y
     %next = getelementptr i8, ref %y, i64 %n
     br i1 %c, label %loop, label %end
     end:",
    "%lanes = getelementptr i8, ref %a, <2 x i64> <i64 -8, i64 800>
     %both = insertelement <2 x ref> %lanes, ref %b, i64 %n
     %swapped = shufflevector <2 x ref> %both, <2 x ref> poison, <2 x i32> <i32 1, i32 0>
     call void @collect()
     %x = extractelement <2 x ref> %swapped, i64 %n
     store i8 0, ref %x",
    "%pair = load <2 x ref>, ref %a
     call void @collect()
     br i1 %c, label %again, label %end
     again: call void @collect()
     br label %end
     end: store <2 x ref> %pair, ref %b",
    "%shared = alloca { i64, ref }
     call void @look_at(ptr %shared)
     call void @collect()
     call void @look_at(ptr %shared)",
];

/// What the verifier says of a function, after its roots have been placed at some level and its text has been edited.
fn verified(body: &str, placed_at: Option<Level>, edit: impl Fn(String) -> String) -> Result<(), String> {
    let text = format!(
        "@boom_globals = external constant [0 x ptr]\ndeclare void @collect()\n\
         declare void @look_at(ptr) \"gc-leaf-function\"\n\
         define void @f(ref %a, ref %b, i1 %c, i64 %n) {{\nentry: {body}\nret void\n}}"
    );
    let (context, machine) = (Context::create(), Machine::new(placed_at.unwrap_or(Level::O0), Cpu::Generic).unwrap());
    let parse = |text: &str| parse(context.void_type().get_context(), &machine, text).unwrap();
    let module = parse(&text.replace("ref", "ptr addrspace(1)"));
    if placed_at.is_some() {
        place(&module, &machine).unwrap();
    }
    verify(&parse(&edit(module.to_string())), &machine).map_err(|error| error.to_string())
}

#[track_caller]
fn finds(fault: &str, verdict: Result<(), String>) {
    assert!(verdict.as_ref().is_err_and(|error| error.contains(fault)), "{verdict:?}");
}

#[test]
fn each_shape_keeps_the_invariant_once_roots_are_placed_and_not_before() {
    for shape in SHAPES {
        finds("reference", verified(shape, None, |ir| ir));
        for level in [Level::O0, Level::O2] {
            assert_eq!(verified(shape, Some(level), |ir| ir), Ok(()), "{shape}");
        }
    }
}

#[test]
fn a_word_that_is_left_out_of_a_list_is_found() {
    for shape in SHAPES {
        // The first range ends one word early.
        let shorten = |ir: String| {
            let (before, list) = ir.split_once("x i32] [i32 ").unwrap();
            let (start, rest) = list.split_once(", i32 ").unwrap();
            let (end, rest) = rest.split_once(',').unwrap();
            format!("{before}x i32] [i32 {start}, i32 {},{rest}", end.parse::<u32>().unwrap() - 1)
        };
        finds("reference", verified(shape, Some(Level::O2), shorten));
    }
}

#[test]
fn a_frame_that_is_not_linked_is_found() {
    let unlink = |ir: String| ir.replace("store ptr %frame, ptr @boom_frames", "store ptr null, ptr @boom_frames");
    finds("a reference lives across a safepoint", verified(SHAPES[0], Some(Level::O2), unlink));
}

#[test]
fn a_disguised_or_derived_reference_is_found() {
    let derived = "%x = getelementptr i8, ref %a, i64 -8\n%y = select i1 %c, ref %x, ref %b\nstore ref %y, ref %b";
    finds("an address within a block", verified(derived, None, |ir| ir));
    finds("made of a number", verified("%x = inttoptr i64 %n to ref", None, |ir| ir));
}
