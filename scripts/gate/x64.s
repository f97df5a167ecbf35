/* The gate for x86-64. bridge/native/gate.ts says what it is for. After a change, run scripts/gate/assemble.ts. */
.intel_syntax noprefix
.include "slots.s"

/* The body of every libffi closure: (cif, result, arguments, index). */
gate:
  /* The result stays zero if no JavaScript can run, as in a worker that is being terminated. */
  mov qword ptr [rsi], 0
  mov rax, fs:0
  cmp rax, [rip + slot_owner]
  jne .Lforeign
  jmp [rip + slot_dispatcher]
.Lforeign:
  cmp qword ptr [rip + slot_owner], 0
  je .Lreturn
  /* The request lies on this stack: the queue for the reply, then result, arguments and index. */
  push rbx
  push rcx
  push rdx
  push rsi
  push rax
  call [rip + slot_queueNew]
  mov [rsp], rax
  mov rdi, [rip + slot_requests]
  mov rsi, rsp
  call [rip + slot_queuePush]
  mov rdi, [rip + slot_handle]
  call [rip + slot_asyncSend]
  mov ebx, FIRST_WAIT
.Lwait:
  mov rdi, [rsp]
  mov esi, ebx
  call [rip + slot_queuePop]
  test rax, rax
  jne .Ldone
  cmp rax, [rip + slot_owner]
  je .Ldone
  mov edi, [rip + slot_process]
  mov esi, [rip + slot_thread]
  mov edx, SIGURG
  call [rip + slot_kill]
  cmp ebx, LAST_WAIT
  jae .Lwait
  add ebx, ebx
  jmp .Lwait
.Ldone:
  mov rdi, [rsp]
  call [rip + slot_queueUnref]
  add rsp, 32
  pop rbx
.Lreturn:
  ret

/* The handler of SIGURG: (number, info, ucontext). It tells JavaScript only of a blocked call into C. */
handler:
  mov rax, fs:0
  cmp rax, [rip + slot_owner]
  jne .Lchain
  mov rax, [rdx + 160]                 /* rsp */
  cmp rax, [rip + slot_low]
  jb .Lchain
  cmp rax, [rip + slot_high]
  jae .Lchain
  /* `syscall` leaves the address after it in rcx. The kernel steps rip back to restart it, or else gives EINTR. */
  mov rax, [rdx + 152]                 /* rcx */
  sub rax, [rdx + 168]                 /* rip */
  cmp rax, 2
  je .Ltell
  test rax, rax
  jne .Lchain
  cmp qword ptr [rdx + 144], -EINTR    /* rax */
  je .Ltell
.Lchain:
  mov rax, [rip + slot_previous]
  cmp rax, 1                           /* SIG_DFL or SIG_IGN */
  jbe .Lreturn
  jmp rax

/* The callback of the uv_async_t. Index 0 is the gate's own, and its `arguments` are the ucontext or NULL. */
woken:
  xor edx, edx
.Ltell:
  xor ecx, ecx
  jmp [rip + slot_dispatcher]

/* Returns the thread pointer. */
self:
  mov rax, fs:0
  ret

/* Takes the address of a function and its two arguments, and calls it. */
apply:
  mov rax, [rdi]
  mov rsi, [rdi + 16]
  mov rdi, [rdi + 8]
  jmp rax
