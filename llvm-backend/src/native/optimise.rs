//! The passes between generating IR and generating machine code.

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::Module;
use inkwell::values::{CallSiteValue, FunctionValue};

use super::{Machine, instructions, remainder, roots};
use crate::analysis::Cost;
use crate::error::Result;
use crate::options::Level;

/// Cleans up the generated code, and inlines from the leaves of the call graph upward. These are the passes of
/// LLVM's `default<O2>` that find something to do in our code.
const SIMPLIFY: &str = "globaldce,function(sroa<modify-cfg>,early-cse,simplifycfg),ipsccp,globaldce,\
    require<globals-aa>,function(invalidate<aa>),\
    cgscc(inline<only-mandatory>,inline,function(\
        sroa<modify-cfg>,early-cse<memssa>,jump-threading,correlated-propagation,instcombine<no-verify-fixpoint>,\
        simplifycfg,tailcallelim,reassociate,constraint-elimination,\
        loop-mssa(licm<no-allowspeculation>,loop-rotate,licm,simple-loop-unswitch),simplifycfg,\
        gvn,sccp,instcombine<no-verify-fixpoint>,dse,adce,simplifycfg\
    ),function-attrs),\
    deadargelim,globaldce,recompute-globalsaa";

/// `default<O2>` works out a loop's induction variables again after each inlining. Here that happens once.
const LOOPS: &str = "function(\
    loop(loop-idiom,indvars,loop-deletion,loop-unroll-full),loop-vectorize,instcombine<no-verify-fixpoint>,\
    simplifycfg<switch-to-lookup;no-keep-loops;hoist-common-insts;sink-common-insts>,slp-vectorizer,\
    loop-mssa(licm),div-rem-pairs,simplifycfg\
)";

/// Runs the passes of the machine's level, and then adds what the heap needs.
pub fn optimise(module: &Module, machine: &Machine) -> Result<()> {
    let pipeline: &[&str] = match machine.level {
        Level::O0 => &[],
        Level::O1 => &[SIMPLIFY],
        Level::O2 => &[SIMPLIFY, LOOPS],
        Level::O3 => &["default<O3>"],
    };
    if pipeline.is_empty() {
        link_fast_paths(module, machine)?;
    } else {
        machine.run(module, &pipeline.join(","))?;
        remainder::shorten_all(module)?;
        // So far allocation has been a call that LLVM knows it may remove. Those that are left become a
        // few instructions each.
        module.get_functions().for_each(|function| limit_fast_paths(module, function));
        link_fast_paths(module, machine)?;
        machine.run(module, "always-inline,globaldce")?;
    }
    roots::place(module, machine)
}

/// Where inlining the fast paths would copy too much code, they stay calls.
fn limit_fast_paths(module: &Module, function: FunctionValue) {
    let noinline = Attribute::get_named_enum_kind_id("noinline");
    let is_inlined = |call: &CallSiteValue| {
        call.get_called_fn_value()
            .is_some_and(|callee| [c"boom_allocate", c"boom_append_char"].contains(&callee.get_name()))
            && call.get_enum_attribute(AttributeLoc::Function, noinline).is_none()
    };
    let calls: Vec<_> =
        instructions(function).filter_map(|call| CallSiteValue::try_from(call).ok()).filter(is_inlined).collect();
    if calls.iter().map(|_| Cost::FAST_PATH).sum::<Cost>() > Cost::MOST_COPIED {
        let noinline = module.get_context().create_enum_attribute(noinline, 0);
        calls.iter().for_each(|call| call.add_attribute(AttributeLoc::Function, noinline));
    }
}

fn link_fast_paths(module: &Module, machine: &Machine) -> Result<()> {
    // The heap's runs stop being private to the runtime, so what was said or inferred about the
    // memory that functions touch no longer holds.
    let memory = Attribute::get_named_enum_kind_id("memory");
    for function in module.get_functions().filter(|function| function.get_intrinsic_id() == 0) {
        function.remove_enum_attribute(AttributeLoc::Function, memory);
    }
    // The linker brings in the body of whatever is declared.
    machine.run(module, "strip-dead-prototypes")?;
    Ok(module.link_in_module(super::parse(module.get_context(), machine, include_str!("fast_paths.ll"))?)?)
}
