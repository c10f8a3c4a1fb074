; What generated code may use of the runtime, and what LLVM may assume about it.
; Every module starts as this one. A last pair of i32 is the line and column to blame.

; It is set before the program starts.
@boom_stack_limit = external constant i64

declare void @boom_start(ptr, ptr) noreturn nounwind

; A failure touches nothing that the program can see, so checks do not hold back loads and stores.
; It never runs twice, so it does not count against inlining.
declare void @boom_divide_by_zero(i32, i32) #0
declare void @boom_mod_by_zero(i32, i32) #0
declare void @boom_null_pointer(i32, i32) #0
declare void @boom_index_out_of_bounds(i32, i32) #0
declare void @boom_negative_array_size(i32, i32) #0
declare void @boom_stack_overflow(i32, i32) #0
declare void @boom_out_of_memory(i32, i32) #0
attributes #0 = { cold noreturn nounwind nocallback nofree nosync memory(inaccessiblemem: readwrite) "call-inline-cost"="0" }

; Described as an allocator, so that a block that does not escape is removed.
declare noalias nonnull align 8 ptr @boom_allocate(i64, i32, i32) #1
attributes #1 = { nounwind nocallback nofree nosync willreturn memory(inaccessiblemem: readwrite) allockind("alloc,zeroed") allocsize(0) "alloc-family"="boom" }

declare noalias nonnull align 8 dereferenceable(8) ptr @boom_new_rows(ptr nocapture, i64, i64, i32, i32) #2

declare void @boom_print_string(ptr nocapture, i32, i1 zeroext) #2
declare void @boom_print_char(i8 zeroext, i1 zeroext) #2
declare void @boom_print_integer(i64, i1 zeroext) #2
declare void @boom_print_float(float, i1 zeroext) #2
attributes #2 = { nounwind nocallback nofree nosync memory(argmem: read, inaccessiblemem: readwrite) }

declare ptr @boom_append_string(ptr, i32, ptr, i32, i32, i32) #3
declare ptr @boom_append_char(ptr, i32, i8 zeroext, i32, i32) #3
declare ptr @boom_append_integer(ptr, i32, i64, i32, i32) #3
declare ptr @boom_append_float(ptr, i32, float, i32, i32) #3
attributes #3 = { nounwind nocallback nofree nosync memory(argmem: readwrite, inaccessiblemem: readwrite) }

declare i32 @boom_compare(ptr nocapture, i32, ptr nocapture, i32) #4
declare i32 @memcmp(ptr nocapture, ptr nocapture, i64) #4
attributes #4 = { nounwind nocallback nofree nosync willreturn memory(argmem: read) }

declare ptr @llvm.addressofreturnaddress.p0()
