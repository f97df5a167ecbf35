// Keeps the journal that crash-report.ts reads. The signal handlers write it without JavaScript and without `malloc`,
// whose lock the crashed thread may hold.
import { mkdirSync, openSync, writeSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import type { Bridge } from '../engine/internals.js';
import { whenLoaded } from '../engine/loaded.js';
import type { Pointer } from '../ffi/pointer.js';
import type { Entry } from './crash-report.js';
import { MAX_FRAMES, onThisThread, scriptStack } from './origin.js';
import { ARGUMENTS, assemble, CAN_ASSEMBLE, type Operand, type Step, word } from './routine.js';

const SIGNALS = ['SIGSEGV', 'SIGBUS', 'SIGILL', 'SIGFPE', 'SIGABRT', 'SIGTRAP'] as const;

// Linux on x86-64.
const [SIGACTION_SIZE, SA_FLAGS, SA_SIGINFO, SA_ONSTACK] = [152, 136, 4, 0x8000000];
const [CONTEXT_RSP, CONTEXT_RIP] = [160, 168];
const [SYS_GETTID, SYS_RT_TGSIGQUEUEINFO] = [186, 297];

/** `v8::TryHandleWebAssemblyTrapPosix`, which Node's own handler calls. */
const WASM_TRAP = '_ZN2v829TryHandleWebAssemblyTrapPosixEiP9siginfo_tPv';
const SIGNAL_STACK_SIZE = 1 << 18;
/** Ends a process that hangs in a handler, as JavaScript may once the heap is damaged. */
const PATIENCE_SECONDS = 10;

const [SIGNAL, INFO, CONTEXT] = [word(0), word(1), word(2)];
const [RESULT, FRAMES] = [ARGUMENTS, ARGUMENTS + 1];

const lineOf = (entry: Entry): string => `${JSON.stringify(entry)}\n`;

function handleSignals(bridge: Bridge, journal: number): void {
  const libc = bridge.openLibrary(null);
  const calloc = libc.declare('calloc', 'pointer', ['uint64', 'uint64']);
  const sigaction = libc.declare('sigaction', 'int32', ['int32', 'int64', 'int64']);
  const copy = libc.declare('strdup', 'pointer', ['string']);
  const wasmTrap = libc.find(WASM_TRAP);

  function actionOf(handler: Pointer, flags: number): Pointer {
    const action = calloc(1, SIGACTION_SIZE);
    bridge.writePointer(action, 0, handler);
    bridge.writePointer(action, SA_FLAGS, SA_SIGINFO | flags);
    return action;
  }

  /** The next handler gets the same signal once this one has returned. */
  const passOn = (action: Pointer): Step[] => [
    { call: 'sigaction', args: [SIGNAL, action, 0] },
    { call: 'syscall', args: [SYS_GETTID], result: [RESULT, 32] },
    { call: 'syscall', args: [SYS_RT_TGSIGQUEUEINFO, process.pid, word(RESULT), SIGNAL, INFO] },
  ];
  const listFrames = (frames: Operand, count: Operand): Step => ({
    call: 'backtrace_symbols_fd',
    args: [frames, count, journal],
  });
  const counter: Operand = { base: CONTEXT, offset: CONTEXT_RIP };
  const noteScript = onThisThread(bridge, RESULT, () => writeSync(journal, lineOf({ script: scriptStack() })));

  // C that overflows its stack leaves the handler no room there.
  const stack = BigUint64Array.from([calloc(1, SIGNAL_STACK_SIZE), 0, SIGNAL_STACK_SIZE], BigInt);
  libc.declare('sigaltstack', 'int32', ['buffer', 'int64'])(stack, 0);

  for (const signal of SIGNALS) {
    const previous = calloc(1, SIGACTION_SIZE);
    // JavaScript cannot run on the signal stack, so it has a handler of its own.
    const second = assemble(bridge, FRAMES, [...noteScript, ...passOn(previous)]);
    if (!second) return;
    const line = lineOf({ signal });
    const report: Step[] = [
      { call: 'alarm', args: [PATIENCE_SECONDS] },
      { call: 'write', args: [journal, copy(line), line.length] },
      listFrames(counter, 1),
      // After a call through a null pointer the unwinder would fault too, but the caller is on top of the stack.
      { unless: { load: counter }, run: [listFrames({ load: { base: CONTEXT, offset: CONTEXT_RSP } }, 1)] },
      {
        when: { load: counter },
        run: [
          { call: 'backtrace', args: [{ local: FRAMES }, MAX_FRAMES], result: [RESULT, 32] },
          listFrames({ local: FRAMES }, word(RESULT)),
        ],
      },
      ...passOn(actionOf(second, 0)),
    ];
    const first = assemble(
      bridge,
      FRAMES + MAX_FRAMES,
      wasmTrap
        ? [
            { call: wasmTrap, args: [SIGNAL, INFO, CONTEXT], result: [RESULT, 8] },
            { unless: word(RESULT), run: report },
          ]
        : report,
    );
    if (first) sigaction(constants.signals[signal], actionOf(first, SA_ONSTACK), previous);
  }
}

let journal: number | undefined;

/** Notes what the process is doing, in case it is the last thing. */
export function noteProgress(folder: string, entry: Entry): void {
  if (journal === undefined) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const opened = openSync(join(folder, `${process.pid}`), 'a');
    journal = opened;
    if (CAN_ASSEMBLE) whenLoaded((bridge) => handleSignals(bridge, opened));
  }
  writeSync(journal, lineOf(entry));
}
