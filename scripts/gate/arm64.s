/* The gate for arm64. It follows x64.s, which explains each routine. */
.include "slots.s"

gate:
  str xzr, [x1]
  mrs x9, tpidr_el0
  ldr x10, slot_owner
  cmp x9, x10
  b.eq .Lown
  cbz x10, .Lreturn
  stp x29, x30, [sp, -64]!
  stp x1, x2, [sp, 24]
  stp x3, x19, [sp, 40]
  ldr x16, slot_queueNew
  blr x16
  str x0, [sp, 16]
  ldr x0, slot_requests
  add x1, sp, 16
  ldr x16, slot_queuePush
  blr x16
  ldr x0, slot_handle
  ldr x16, slot_asyncSend
  blr x16
  mov x19, FIRST_WAIT
.Lwait:
  ldr x0, [sp, 16]
  mov x1, x19
  ldr x16, slot_queuePop
  blr x16
  cbnz x0, .Ldone
  ldr x10, slot_owner
  cbz x10, .Ldone
  ldr x0, slot_process
  ldr x1, slot_thread
  mov x2, SIGURG
  ldr x16, slot_kill
  blr x16
  cmp x19, LAST_WAIT
  b.hs .Lwait
  add x19, x19, x19
  b .Lwait
.Ldone:
  ldr x0, [sp, 16]
  ldr x16, slot_queueUnref
  blr x16
  ldr x19, [sp, 48]
  ldp x29, x30, [sp], 64
.Lreturn:
  ret

handler:
  mrs x9, tpidr_el0
  ldr x10, slot_owner
  cmp x9, x10
  b.ne .Lchain
  ldp x9, x11, [x2, 432]               /* sp, pc */
  ldr x10, slot_low
  cmp x9, x10
  b.lo .Lchain
  ldr x10, slot_high
  cmp x9, x10
  b.hs .Lchain
  /* A call that is about to start looks like one to restart. Leave out brk to madvise, which malloc makes locked. */
  ldr x9, [x2, 248]                    /* x8 */
  sub x9, x9, 214
  cmp x9, 20
  b.lo .Lchain
  ldr w10, .Lsvc
  ldr w9, [x11]
  cmp w9, w10
  b.eq .Ltell
  ldr x9, [x2, 184]                    /* x0 */
  cmn x9, EINTR
  b.ne .Lchain
  ldur w9, [x11, -4]
  cmp w9, w10
  b.eq .Ltell
.Lchain:
  ldr x16, slot_previous
  cmp x16, 1
  b.ls .Lreturn
  br x16

woken:
  mov x2, 0
.Ltell:
  mov x3, 0
.Lown:
  ldr x16, slot_dispatcher
  br x16

self:
  mrs x0, tpidr_el0
  ret

apply:
  ldr x16, [x0]
  ldp x0, x1, [x0, 8]
  br x16

.Lsvc:
  svc 0
