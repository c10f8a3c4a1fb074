; The common cases of runtime functions, which are inlined once the optimiser has finished.

@boom_heap_top = external global ptr
@boom_heap_end = external global ptr

declare void @boom_out_of_memory(i32, i32) cold noreturn nounwind
declare ptr @boom_append_char_slowly(ptr, i32, i8 zeroext, i32, i32) nounwind

; runtime/heap.rs. A size is below 2^36, so the sum cannot wrap.
define available_externally ptr @boom_allocate(i64 %size, i32 %line, i32 %column) alwaysinline nounwind {
  %free = load ptr, ptr @boom_heap_top
  %address = ptrtoint ptr %free to i64
  %large = icmp uge i64 %size, 256
  %wanted = select i1 %large, i64 8, i64 0
  %inverse = xor i64 %address, -1
  %padding = and i64 %inverse, %wanted
  %block = getelementptr i8, ptr %free, i64 %padding
  %end = load ptr, ptr @boom_heap_end
  %top = getelementptr i8, ptr %block, i64 %size
  %full = icmp ugt ptr %top, %end
  br i1 %full, label %fail, label %allocated
fail:
  call void @boom_out_of_memory(i32 %line, i32 %column)
  unreachable
allocated:
  store ptr %top, ptr @boom_heap_top
  ret ptr %block
}

; runtime/string.rs
define available_externally ptr @boom_append_char(ptr %bytes, i32 %length, i8 zeroext %char, i32 %line, i32 %column) alwaysinline nounwind {
  %empty = icmp eq i32 %length, 0
  br i1 %empty, label %slow, label %header, !prof !0
header:
  %used.address = getelementptr i8, ptr %bytes, i64 -8
  %used = load i32, ptr %used.address
  %shared = icmp ne i32 %used, %length
  br i1 %shared, label %slow, label %longest, !prof !0
longest:
  %capacity.address = getelementptr i8, ptr %bytes, i64 -4
  %capacity = load i32, ptr %capacity.address
  %full = icmp eq i32 %capacity, %length
  br i1 %full, label %slow, label %fast, !prof !0
fast:
  %offset = zext i32 %length to i64
  %end = getelementptr i8, ptr %bytes, i64 %offset
  store i8 %char, ptr %end
  %longer = add i32 %length, 1
  store i32 %longer, ptr %used.address
  ret ptr %bytes
slow:
  %moved = call ptr @boom_append_char_slowly(ptr %bytes, i32 %length, i8 zeroext %char, i32 %line, i32 %column)
  ret ptr %moved
}

!0 = !{!"branch_weights", i32 1, i32 100}
