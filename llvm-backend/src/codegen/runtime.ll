; What generated code may use of the runtime and of src/native/fast_paths.ll, and what LLVM may assume
; about it. Every module starts as this one. A last i64 is the place to blame: line + (column << 32).
;
; A `ptr addrspace(1)` is a reference: see src/native/roots/mod.rs.
;
; Each attribute must be true. What may end the process is not `willreturn`. What may collect reads all memory, and is
; no "gc-leaf-function". What prints may wait for the thread that handles signals, so it is not `nosync`.

@boom_stack_limit = external global i64
; src/native/roots/mod.rs defines it.
@boom_globals = external constant [0 x ptr]

declare void @boom_start(ptr, ptr, ptr) noreturn nounwind "gc-leaf-function"

; A failure touches nothing that the program can see, so checks do not hold back loads and stores.
; It never runs twice, so it does not count against inlining.
declare void @boom_divide_by_zero(i64) #0
declare void @boom_mod_by_zero(i64) #0
declare void @boom_null_pointer(i64) #0
declare void @boom_index_out_of_bounds(i64) #0
declare void @boom_negative_array_size(i64) #0
declare void @boom_stack_overflow(i64) #0
declare void @boom_out_of_memory(i64) #0
attributes #0 = { cold noreturn nounwind nocallback nofree memory(inaccessiblemem: readwrite) "call-inline-cost"="0" "gc-leaf-function" }

; It takes the size, and how many of the first bytes hold references. Described as an allocator, so
; that a block that does not escape is removed.
declare nonnull align 8 ptr addrspace(1) @boom_allocate(i64, i64, i64) #1
attributes #1 = { nounwind nocallback memory(read, inaccessiblemem: readwrite) allockind("alloc,zeroed") allocsize(0) "alloc-family"="boom" }

declare nonnull align 8 dereferenceable(8) ptr addrspace(1) @boom_default_rows(ptr nocapture, i64, i64, i1 zeroext, i64) #2
declare nonnull align 8 dereferenceable(8) ptr addrspace(1) @boom_copy_rows(ptr addrspace(1) nocapture, i64, i64, i1 zeroext, i64) #2
attributes #2 = { nounwind nocallback memory(read, inaccessiblemem: readwrite) }

declare ptr addrspace(1) @boom_append_string(ptr addrspace(1), i32, ptr addrspace(1), i32, i64) #3
declare ptr addrspace(1) @boom_append_char(ptr addrspace(1), i32, i8 zeroext, i64) #3
declare ptr addrspace(1) @boom_append_integer(ptr addrspace(1), i32, i64, i64) #3
declare ptr addrspace(1) @boom_append_float(ptr addrspace(1), i32, float, i64) #3
attributes #3 = { nounwind nocallback memory(read, argmem: readwrite, inaccessiblemem: readwrite) }

declare void @boom_print_string(ptr addrspace(1) nocapture, i32, i1 zeroext) #4
declare void @boom_print_char(i8 zeroext, i1 zeroext) #4
declare void @boom_print_integer(i64, i1 zeroext) #4
declare void @boom_print_float(float, i1 zeroext) #4
attributes #4 = { nounwind nocallback nofree memory(argmem: read, inaccessiblemem: readwrite) "gc-leaf-function" }

; Generated code uses only the length that these give.
declare { ptr addrspace(1), i64 } @boom_spell_integer(i64) #5
declare { ptr addrspace(1), i64 } @boom_spell_float(float) #5
attributes #5 = { nounwind nocallback nofree nosync willreturn memory(inaccessiblemem: readwrite) "gc-leaf-function" }

declare i32 @boom_compare(ptr addrspace(1) nocapture, i32, ptr addrspace(1) nocapture, i32) #6
declare i32 @bcmp(ptr addrspace(1) nocapture, ptr addrspace(1) nocapture, i64) #6
attributes #6 = { nounwind nocallback nofree nosync willreturn memory(argmem: read) "gc-leaf-function" }

declare ptr @llvm.addressofreturnaddress.p0()
