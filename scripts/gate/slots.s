/* The words that bridge/native/gate.ts fills in, on the page after the code. */
.set slots, gate + 0x10000
.set slot_owner, slots             /* the thread pointer of the JavaScript thread, or 0 once that has ended */
.set slot_dispatcher, slots + 8    /* koffi's callback: (cif, result, arguments, index) */
.set slot_requests, slots + 16     /* the GAsyncQueue of waiting threads */
.set slot_handle, slots + 24       /* the uv_async_t that wakes the JavaScript thread */
.set slot_process, slots + 32
.set slot_thread, slots + 40
.set slot_low, slots + 48          /* the bounds of the stack on which koffi runs C */
.set slot_high, slots + 56
.set slot_queueNew, slots + 64
.set slot_queuePush, slots + 72
.set slot_queuePop, slots + 80     /* g_async_queue_timeout_pop */
.set slot_queueUnref, slots + 88
.set slot_asyncSend, slots + 96
.set slot_kill, slots + 104        /* tgkill */
.set slot_previous, slots + 112    /* the struct sigaction that ours replaced, which starts with its handler */

.set SIGURG, 23
.set EINTR, 4
.set FIRST_WAIT, 200               /* microseconds between signals, doubled up to the next */
.set LAST_WAIT, 3200
