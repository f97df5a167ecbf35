// C functions that only call other C functions, assembled at run time. They serve where JavaScript cannot: only the
// thread itself can list its C frames, and from inside a callback the unwinder would stop at V8's.
import type { Bridge } from '../engine/internals.js';
import type { Pointer } from '../ffi/pointer.js';

export const CAN_ASSEMBLE = process.platform === 'linux' && process.arch === 'x64';

/** A constant, an address in the routine's own frame, the word at an address, or a sum. */
export type Operand =
  | number
  | { readonly local: number }
  | { readonly load: Operand }
  | { readonly base: Operand; readonly offset: number };

export type Step =
  | {
      /** An address, or the name of a function of the process. */
      readonly call: Pointer | string;
      readonly args?: readonly Operand[];
      /** The local that gets the result, and how many bits of it C defines. */
      readonly result?: readonly [local: number, bits: 8 | 32 | 64];
    }
  | { readonly when: Operand; readonly run: readonly Step[] }
  | { readonly unless: Operand; readonly run: readonly Step[] };

export const WORD = 8;
/** The first locals hold this many of the routine's arguments. */
export const ARGUMENTS = 4;

/** The value of a local. */
export const word = (local: number): Operand => ({ load: { local } });

const int32 = (value: number): number[] => [...new Uint8Array(Int32Array.of(value).buffer)];
const int64 = (value: number): number[] => [...new Uint8Array(BigInt64Array.of(BigInt(value)).buffer)];

/** The numbers of rdi, rsi, rdx, rcx, r8 and r9, which take the arguments. */
const REGISTERS = [7, 6, 2, 1, 8, 9];
const RAX = 0;

const x64 = {
  addToRax: (value: number) => [0x48, 0x05, ...int32(value)],
  addToRsp: (value: number) => [0x48, 0x81, 0xc4, ...int32(value)],
  callRax: [0xff, 0xd0],
  copyRaxTo: (register: number) => [0x48 | (register >> 3), 0x89, 0xc0 | (register & 7)],
  loadRax: [0x48, 0x8b, 0x00],
  localToRax: (local: number) => [0x48, 0x8d, 0x84, 0x24, ...int32(local * WORD)],
  return: [0xc3],
  setRax: (value: number) => [0x48, 0xb8, ...int64(value)],
  skipIfRax: (zero: boolean, bytes: number) => [0x48, 0x85, 0xc0, 0x0f, zero ? 0x84 : 0x85, ...int32(bytes)],
  store: (register: number, local: number) => [0x48, 0x89, 0x84 | (register << 3), 0x24, ...int32(local * WORD)],
  zeroExtendRax: { 8: [0x0f, 0xb6, 0xc0], 32: [0x89, 0xc0], 64: [] },
};

/** Leaves the value in rax, and touches no other register. */
function evaluate(operand: Operand): number[] {
  if (typeof operand === 'number') return x64.setRax(operand);
  if ('local' in operand) return x64.localToRax(operand.local);
  if ('load' in operand) return [...evaluate(operand.load), ...x64.loadRax];
  return [...evaluate(operand.base), ...x64.addToRax(operand.offset)];
}

function encode(steps: readonly Step[], find: (symbol: string) => Pointer): number[] {
  return steps.flatMap((step) => {
    if ('run' in step) {
      const body = encode(step.run, find);
      const isWhen = 'when' in step;
      return [...evaluate(isWhen ? step.when : step.unless), ...x64.skipIfRax(isWhen, body.length), ...body];
    }
    const { call, args = [], result } = step;
    return [
      ...args.flatMap((each, i) => [...evaluate(each), ...x64.copyRaxTo(REGISTERS[i] as number)]),
      ...evaluate(typeof call === 'string' ? find(call) : call),
      ...x64.callRax,
      ...(result ? [...x64.zeroExtendRax[result[1]], ...x64.store(RAX, result[0])] : []),
    ];
  });
}

/** An `.eh_frame` section for a function with a frame of fixed size. Without one, a backtrace would end at it. */
function unwindTable(code: Pointer, length: number, frame: number): number[] {
  const [DEFINE_CFA, SAVED_AT, RSP, RETURN_ADDRESS, MINUS_EIGHT] = [0x0c, 0x80, 7, 16, 0x78];
  const depth = frame + WORD;
  const header = [...int32(0), 1, 0, 1, MINUS_EIGHT, RETURN_ADDRESS];
  const rules = [DEFINE_CFA, RSP, (depth & 0x7f) | 0x80, depth >> 7, SAVED_AT | RETURN_ADDRESS, 1];
  const common = [...int32(20), ...header, ...rules, 0, 0, 0, 0, 0];
  return [...common, ...int32(20), ...int32(common.length + 4), ...int64(code), ...int64(length), ...int32(0)];
}

const [READ, WRITE, EXECUTE, PRIVATE_AND_ANONYMOUS, PAGE] = [1, 2, 4, 0x22, 4096];

/** The routine lasts as long as the process. `undefined` if the system allows no such code. */
export function assemble(bridge: Bridge, locals: number, steps: readonly Step[]): Pointer | undefined {
  const libc = bridge.openLibrary(null);
  // With the return address, an odd number of words aligns the stack.
  const frame = (locals | 1) * WORD;
  const code = [
    ...x64.addToRsp(-frame),
    ...REGISTERS.slice(0, ARGUMENTS).flatMap(x64.store),
    ...encode(steps, (symbol) => libc.address(symbol)),
    ...x64.addToRsp(frame),
    ...x64.return,
  ];
  const map = libc.declare('mmap', 'pointer', ['int64', 'uint64', 'int32', 'int32', 'int32', 'int64']);
  const page = map(0, 2 * PAGE, READ | WRITE, PRIVATE_AND_ANONYMOUS, -1, 0);
  if (page === -1) return undefined;
  const table = (page + PAGE) as Pointer;
  bridge.bytesAt(page, PAGE).set(code);
  bridge.bytesAt(table, PAGE).set(unwindTable(page, code.length, frame));
  if (bridge.libc.mprotect(page, PAGE, READ | EXECUTE)) return undefined;
  bridge.openLibrary('libgcc_s.so.1').declare('__register_frame', 'void', ['pointer'])(table);
  // The first call loads the unwinder, which a signal handler could not.
  libc.declare('backtrace', 'int32', ['buffer', 'int32'])(new BigUint64Array(1), 1);
  return page;
}
