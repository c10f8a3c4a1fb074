; Allocation and appending, as far as they go without the runtime. Nothing else does this work.
; The optimiser sees only the declarations in src/codegen/runtime.ll. These bodies are linked in, and
; inlined, once it has finished.

; runtime/heap/runs.rs: by the words of a cell, and then by how many of them are traced.
%run = type { ptr addrspace(1), ptr addrspace(1) }
@boom_runs = external global [33 x [33 x %run]]

declare ptr addrspace(1) @boom_allocate_slowly(i64, i64, i64) nounwind
declare ptr addrspace(1) @boom_move_string(ptr addrspace(1), i32, i64, i64) nounwind
declare { ptr addrspace(1), i64 } @boom_spell_integer(i64) nounwind "gc-leaf-function"
declare { ptr addrspace(1), i64 } @boom_spell_float(float) nounwind "gc-leaf-function"
declare void @llvm.memcpy.p1.p1.i64(ptr addrspace(1), ptr addrspace(1), i64, i1)

define linkonce_odr hidden ptr addrspace(1) @boom_allocate(i64 %size, i64 %traced, i64 %place) alwaysinline nounwind {
  %words = lshr i64 %size, 3
  %is.small = icmp ule i64 %words, 32
  br i1 %is.small, label %small, label %slow
small:
  %traced.words = lshr i64 %traced, 3
  %top.address = getelementptr [33 x [33 x %run]], ptr @boom_runs, i64 0, i64 %words, i64 %traced.words, i32 0
  %end.address = getelementptr %run, ptr %top.address, i64 0, i32 1
  %top = load ptr addrspace(1), ptr %top.address
  %end = load ptr addrspace(1), ptr %end.address
  %is.used.up = icmp eq ptr addrspace(1) %top, %end
  br i1 %is.used.up, label %slow, label %bump, !prof !0
bump:
  ; The next cell is no part of this block, so its address is not derived from this one's.
  %number = ptrtoint ptr addrspace(1) %top to i64
  %next = add i64 %number, %size
  store i64 %next, ptr %top.address
  ret ptr addrspace(1) %top
slow:
  %block = call ptr addrspace(1) @boom_allocate_slowly(i64 %size, i64 %traced, i64 %place)
  ret ptr addrspace(1) %block
}

; The buffer of a string that is this one and then `more` bytes, which the caller writes.
; runtime/string.rs describes the header.
define linkonce_odr hidden ptr addrspace(1) @boom_extend(ptr addrspace(1) %bytes, i32 %length, i64 %more, i64 %place) alwaysinline nounwind {
start:
  %wide = zext i32 %length to i64
  %total = add i64 %wide, %more
  %is.empty = icmp eq i32 %length, 0
  br i1 %is.empty, label %move, label %header, !prof !0
header:
  %used.address = getelementptr i8, ptr addrspace(1) %bytes, i64 -8
  %used = load i32, ptr addrspace(1) %used.address
  %is.prefix = icmp ne i32 %used, %length
  br i1 %is.prefix, label %move, label %longest, !prof !0
longest:
  %capacity.address = getelementptr i8, ptr addrspace(1) %bytes, i64 -4
  %capacity = load i32, ptr addrspace(1) %capacity.address
  %wide.capacity = zext i32 %capacity to i64
  %is.full = icmp ugt i64 %total, %wide.capacity
  br i1 %is.full, label %move, label %claim, !prof !0
move:
  %moved = call ptr addrspace(1) @boom_move_string(ptr addrspace(1) %bytes, i32 %length, i64 %total, i64 %place)
  br label %claim
claim:
  %buffer = phi ptr addrspace(1) [ %bytes, %longest ], [ %moved, %move ]
  %new.used.address = getelementptr i8, ptr addrspace(1) %buffer, i64 -8
  %new.used = trunc i64 %total to i32
  store i32 %new.used, ptr addrspace(1) %new.used.address
  ret ptr addrspace(1) %buffer
}

define linkonce_odr hidden ptr addrspace(1) @boom_append_char(ptr addrspace(1) %bytes, i32 %length, i8 zeroext %char, i64 %place) alwaysinline nounwind {
  %buffer = call ptr addrspace(1) @boom_extend(ptr addrspace(1) %bytes, i32 %length, i64 1, i64 %place)
  %offset = zext i32 %length to i64
  %end = getelementptr i8, ptr addrspace(1) %buffer, i64 %offset
  store i8 %char, ptr addrspace(1) %end
  ret ptr addrspace(1) %buffer
}

; No string reaches past `length` in the buffer, so the new bytes do not overlap `more`.
define linkonce_odr hidden ptr addrspace(1) @boom_append_bytes(ptr addrspace(1) %bytes, i32 %length, ptr addrspace(1) %more, i64 %count, i64 %place) nounwind {
  %buffer = call ptr addrspace(1) @boom_extend(ptr addrspace(1) %bytes, i32 %length, i64 %count, i64 %place)
  %offset = zext i32 %length to i64
  %end = getelementptr i8, ptr addrspace(1) %buffer, i64 %offset
  call void @llvm.memcpy.p1.p1.i64(ptr addrspace(1) %end, ptr addrspace(1) %more, i64 %count, i1 false)
  ret ptr addrspace(1) %buffer
}

define linkonce_odr hidden ptr addrspace(1) @boom_append_string(ptr addrspace(1) %bytes, i32 %length, ptr addrspace(1) %more, i32 %count, i64 %place) nounwind {
  %is.nothing = icmp eq i32 %count, 0
  br i1 %is.nothing, label %left, label %something
something:
  %is.empty = icmp eq i32 %length, 0
  br i1 %is.empty, label %right, label %both
left:
  ret ptr addrspace(1) %bytes
right:
  ret ptr addrspace(1) %more
both:
  %wide = zext i32 %count to i64
  %buffer = call ptr addrspace(1) @boom_append_bytes(ptr addrspace(1) %bytes, i32 %length, ptr addrspace(1) %more, i64 %wide, i64 %place)
  ret ptr addrspace(1) %buffer
}

; After these two, the caller finds the new length in the buffer's header.
define linkonce_odr hidden ptr addrspace(1) @boom_append_integer(ptr addrspace(1) %bytes, i32 %length, i64 %number, i64 %place) nounwind {
  %spelling = call { ptr addrspace(1), i64 } @boom_spell_integer(i64 %number)
  %more = extractvalue { ptr addrspace(1), i64 } %spelling, 0
  %count = extractvalue { ptr addrspace(1), i64 } %spelling, 1
  %buffer = call ptr addrspace(1) @boom_append_bytes(ptr addrspace(1) %bytes, i32 %length, ptr addrspace(1) %more, i64 %count, i64 %place)
  ret ptr addrspace(1) %buffer
}

define linkonce_odr hidden ptr addrspace(1) @boom_append_float(ptr addrspace(1) %bytes, i32 %length, float %number, i64 %place) nounwind {
  %spelling = call { ptr addrspace(1), i64 } @boom_spell_float(float %number)
  %more = extractvalue { ptr addrspace(1), i64 } %spelling, 0
  %count = extractvalue { ptr addrspace(1), i64 } %spelling, 1
  %buffer = call ptr addrspace(1) @boom_append_bytes(ptr addrspace(1) %bytes, i32 %length, ptr addrspace(1) %more, i64 %count, i64 %place)
  ret ptr addrspace(1) %buffer
}

!0 = !{!"branch_weights", i32 1, i32 100}
