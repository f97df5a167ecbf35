// Calls whose arguments all fit in registers. Node-API converts each argument by a call of its own, and keeps records
// for each function that seldom stay in the cache. So the arguments go into one block of memory, and koffi calls one
// function with none: a few instructions that load the registers from the block, call, and store the result there.
import type { CSignature, CType, NativeFunction } from './functions.js';
import { globalScope, koffi } from './koffi.js';
import { narrow, type Pointer, type Raw } from './pointer.js';

/** The block, in words: six integers, the function, eight floating-point numbers. The result replaces the first three. */
const [INTEGERS, TARGET, REALS, WORDS] = [6, 6, 7, 15];

/** After those come the three arguments of a callback, and the function that reads them. */
const words = new Float64Array(WORDS + 4);
const floats = new Float32Array(words.buffer);
const ints = new Int32Array(words.buffer);
const longs = new BigInt64Array(words.buffer);

const bytesOf = (word: bigint): Uint8Array => new Uint8Array(BigUint64Array.of(word).buffer);

/** For x86-64. An integer is in the block as a double, so that JavaScript stores each with one instruction. */
function instructions(block: bigint): number[] {
  const load = (prefix: number, register: number, word: number) => [0xf2, prefix, 0x0f, 0x2c, register, word * 8];
  return [
    [0x53], // push rbx
    [0x48, 0xbb, ...bytesOf(block)], // mov rbx, block
    load(0x48, 0x7b, 0), // cvttsd2si rdi, [rbx]
    load(0x48, 0x73, 1), // rsi
    load(0x48, 0x53, 2), // rdx
    load(0x48, 0x4b, 3), // rcx
    load(0x4c, 0x43, 4), // r8
    load(0x4c, 0x4b, 5), // r9
    load(0x4c, 0x5b, TARGET), // r11
    ...Array.from({ length: WORDS - REALS }, (_, n) => [0xf2, 0x0f, 0x10, 0x43 + n * 8, (REALS + n) * 8]), // movsd xmm<n>
    [0xb0, 0x08], // mov al, 8: the registers that a variadic function must save
    [0x41, 0xff, 0xd3], // call r11
    [0x48, 0x89, 0x03], // mov [rbx], rax
    [0xf2, 0x0f, 0x11, 0x43, 0x08], // movsd [rbx + 8], xmm0
    [0x0f, 0x57, 0xc0], // xorps xmm0, xmm0
    [0xf2, 0x48, 0x0f, 0x2a, 0xc0], // cvtsi2sd xmm0, rax
    [0xf2, 0x0f, 0x11, 0x43, 0x10], // movsd [rbx + 16], xmm0
    [0x5b], // pop rbx
    [0xc3], // ret
  ].flat();
}

/** Stores its second to fourth arguments, and goes on to a function that takes none. */
const relayInstructions = (block: bigint): number[] =>
  [
    [0x48, 0xb8, ...bytesOf(block + BigInt(WORDS * 8))], // mov rax, the end of the block
    ...[0xc6, 0xc2, 0xc1].flatMap((register, word) => [
      [0x0f, 0x57, 0xc0], // xorps xmm0, xmm0
      [0xf2, 0x48, 0x0f, 0x2a, register], // cvtsi2sd xmm0, rsi; then rdx and rcx
      [0xf2, 0x0f, 0x11, 0x40, word * 8], // movsd [rax + 8 * word], xmm0
    ]),
    [0xf2, 0x48, 0x0f, 0x2c, 0x40, 0x18], // cvttsd2si rax, [rax + 24]
    [0xff, 0xe0], // jmp rax
  ].flat();

const RELAY = 256;
const PAGE = 4096;
const [PROT_READ_WRITE, PROT_READ_EXEC, MAP_PRIVATE_ANONYMOUS] = [3, 5, 0x22];

/** `undefined` on another processor, and where the system forbids new code. koffi then converts the arguments. */
function install(): number | undefined {
  if (process.arch !== 'x64') return undefined;
  const libc = (symbol: string, ...args: number[]): number =>
    globalScope.func(
      symbol,
      'intptr_t',
      args.map(() => 'intptr_t'),
    )(...args);
  const page = libc('mmap', 0, PAGE, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0);
  if (page === -1) return undefined;
  const [bytes, block] = [new Uint8Array(koffi.view(page, PAGE)), koffi.address(words)];
  bytes.set(instructions(block));
  bytes.set(relayInstructions(block), RELAY);
  return (libc('mprotect', page, PAGE, PROT_READ_EXEC) | 0) === 0 ? page : undefined;
}

const code = install();
const enter: (() => void) | undefined = code === undefined ? undefined : koffi.decode(code, koffi.proto('void', []));

type Dispatch = (ignored: number, first: Pointer, second: Pointer, index: number) => void;

/**
 * The same way back, for one callback that only this thread calls. `register` makes a C function of one that takes
 * nothing. `undefined` where there is no such way.
 */
export function relayDirectly(dispatch: Dispatch, register: (body: () => void) => Pointer): Pointer | undefined {
  if (code === undefined) return undefined;
  words[WORDS + 3] = register(() =>
    dispatch(0, words[WORDS] as Pointer, words[WORDS + 1] as Pointer, (words[WORDS + 2] as number) | 0),
  );
  return (code + RELAY) as Pointer;
}

const RESULTS: readonly CType[] = [
  'void',
  'int32',
  'pointer',
  'uint32',
  'double',
  'float',
  'int64',
  'uint64',
  'int8',
  'uint8',
  'int16',
  'uint16',
];

function rareResult(type: CType | undefined): Raw {
  const low = ints[0] as number;
  if (type === 'int8' || type === 'int16') return type === 'int8' ? (low << 24) >> 24 : (low << 16) >> 16;
  if (type === 'uint8' || type === 'uint16') return low & (type === 'uint8' ? 0xff : 0xffff);
  const number = words[2] as number;
  if (Number.isSafeInteger(number) && (number >= 0 || type !== 'uint64')) return number;
  return narrow(type === 'uint64' ? BigInt.asUintN(64, longs[0] as bigint) : (longs[0] as bigint));
}

/** `kind` indexes `RESULTS`. */
function resultOf(kind: number): Raw | undefined {
  if (kind < 2) return kind === 0 ? undefined : ints[0];
  if (kind === 2 && Math.abs(words[2] as number) < 2 ** 53) return words[2];
  if (kind === 3) return (ints[0] as number) >>> 0;
  return kind === 4 ? words[1] : kind === 5 ? floats[2] : rareResult(RESULTS[kind]);
}

type Factory = (target: Pointer, kind: number, general: () => NativeFunction) => NativeFunction;

const factories = new Map<string, Factory | undefined>();

/** `pattern` has a letter for each parameter: `i` for an integer, `d` for a double and `f` for a float. */
function compile(pattern: string): Factory | undefined {
  let [integers, reals] = [0, REALS];
  const names = Array.from(pattern, (_, i) => `a${i}`);
  const stores = Array.from(pattern, (letter, i) => {
    const place =
      letter === 'i' ? `words[${integers++}]` : letter === 'd' ? `words[${reals++}]` : `floats[${2 * reals++}]`;
    return `${place} = a${i};`;
  });
  if (integers > INTEGERS || reals > WORDS) return undefined;
  // A bigint does not fit, and koffi names the mistake for any other value.
  const body = `return (target, kind, general) => (${names}) => {
    ${names.length ? `if (${names.map((name) => `typeof ${name} !== 'number'`).join(' || ')}) return general()(${names});` : ''}
    ${stores.join(' ')} words[${TARGET}] = target; enter(); return resultOf(kind);
  }`;
  return new Function('words', 'floats', 'enter', 'resultOf', body)(words, floats, enter, resultOf);
}

/** The C function at an address. `declare` gives koffi's own form of it, which serves wherever this cannot. */
export function directly(
  target: Pointer,
  { result, parameters }: CSignature,
  declare: () => NativeFunction,
): NativeFunction {
  const kind = RESULTS.indexOf(result);
  if (!enter || kind < 0 || parameters.includes('string') || parameters.includes('buffer')) return declare();
  let pattern = '';
  for (const type of parameters) pattern += type === 'double' ? 'd' : type === 'float' ? 'f' : 'i';
  if (!factories.has(pattern)) factories.set(pattern, compile(pattern));
  let general: NativeFunction | undefined;
  return factories.get(pattern)?.(target, kind, () => (general ??= declare())) ?? declare();
}
