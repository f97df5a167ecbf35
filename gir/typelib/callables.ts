import { findBadIndex } from '../indices.js';
import { once, withLazy } from '../lazy.js';
import type { CallbackInfo, FunctionInfo, Parameter, ReturnValue, SignalInfo, Transfer, VFuncInfo } from '../model.js';
import { bit, mapRun, type TypelibFile } from './file.js';
import { accessedName, invokerName, NO_INDEX, type Siblings, siblingName } from './siblings.js';
import { readType } from './types.js';

const SCOPES = [undefined, 'call', 'async', 'notified', 'forever'] as const;
const MAX_PARAMETERS = 255;

/** Reads the pair of bits, full and container, that starts at `first`. */
export function transferOf(flags: number, first: number): Transfer {
  if (bit(flags, first)) return 'full';
  return bit(flags, first + 1) ? 'container' : 'none';
}

function readParameter(file: TypelibFile, at: number): Parameter {
  const flags = file.u32(at + 4);
  const links = file.u16(at + 8);
  const outward = bit(flags, 0) ? 'inout' : 'out';
  return {
    name: file.string(at),
    type: readType(file, at + 12),
    direction: bit(flags, 1) ? outward : 'in',
    callerAllocates: bit(flags, 2),
    nullable: bit(flags, 3),
    optional: bit(flags, 4),
    transfer: transferOf(flags, 5),
    scope: SCOPES[(flags >>> 8) & 7],
    skip: bit(flags, 11),
    // Two signed bytes, negative for none.
    closure: bit(links, 7) ? undefined : links & 0xff,
    destroy: bit(links, 15) ? undefined : links >>> 8,
    attributes: file.attributes(at),
  };
}

function readSignature(file: TypelibFile, at: number) {
  const flags = file.u16(at + 4);
  const count = file.u16(at + 6);
  if (count > MAX_PARAMETERS) file.fail(at + 6, `${count} parameters are more than the limit of ${MAX_PARAMETERS}`);
  const parameters = mapRun(file.run(at + file.sizeOf('signature'), count, 'argument'), (p) => readParameter(file, p));
  const returns: ReturnValue = {
    type: readType(file, at),
    nullable: bit(flags, 0),
    transfer: transferOf(flags, 1),
    skip: bit(flags, 3),
    attributes: file.attributes(at),
  };
  const problem = findBadIndex(parameters, returns);
  if (problem) file.fail(at, problem);
  return { parameters, returns };
}

/** What every callable has, given where the offset of its signature is stored. */
function callable<const Own extends object>(file: TypelibFile, at: number, signatureAt: number, own: Own) {
  const signature = once(() => readSignature(file, file.u32(signatureAt)));
  return withLazy(own, {
    parameters: () => signature().parameters,
    returns: () => signature().returns,
    attributes: () => file.attributes(at),
  });
}

function signatureFlags(file: TypelibFile, signatureAt: number): number {
  return file.u16(file.u32(signatureAt) + 4);
}

const BORROWED = { transfer: 'none' } as const;
const CONSUMED = { transfer: 'full' } as const;

/** `link` holds the async flag in its lowest bit, then the index of the counterpart. */
function asyncLinks(
  file: TypelibFile,
  siblings: Siblings,
  list: 'functions' | 'vfuncs',
  at: number,
  link: number,
  finish: number,
) {
  const isAsync = bit(link, 0);
  // Compilers before GLib 2.80 leave these bits zero, which would read as member 0.
  if (!isAsync && finish !== NO_INDEX) return undefined;
  const own = file.string(list === 'functions' ? at + 4 : at);
  const counterpart = siblingName(file, siblings, list, (link >>> 1) & NO_INDEX, own);
  if (!isAsync) return { asyncFunction: counterpart };
  return { syncFunction: counterpart, finishFunction: siblingName(file, siblings, list, finish, own) };
}

/** The role of a function that belongs to a type. */
export function roleOf(file: TypelibFile, at: number): FunctionInfo['role'] {
  if (bit(file.u16(at + 2), 3)) return 'constructor';
  return bit(file.u16(at + 16), 0) ? 'function' : 'method';
}

export const isStaticVFunc = (file: TypelibFile, at: number): boolean => bit(file.u16(at + 10), 10);

export function readFunction(file: TypelibFile, at: number, siblings?: Siblings): FunctionInfo {
  const flags = file.u16(at + 2);
  const more = file.u16(at + 16);
  const signature = signatureFlags(file, at + 12);
  const isMethod = siblings !== undefined && roleOf(file, at) === 'method';
  return callable(file, at, at + 12, {
    kind: 'function',
    role: isMethod ? 'method' : bit(flags, 3) ? 'constructor' : 'function',
    name: file.string(at + 4),
    symbol: file.string(at + 8),
    deprecated: bit(flags, 0),
    introspectable: true,
    instance: isMethod ? (bit(signature, 4) ? CONSUMED : BORROWED) : undefined,
    throws: bit(flags, 5) || bit(signature, 5),
    setsProperty: siblings && accessedName(file, siblings, at, 'setter'),
    getsProperty: siblings && accessedName(file, siblings, at, 'getter'),
    ...(siblings && asyncLinks(file, siblings, 'functions', at, more >>> 1, file.u16(at + 18) & NO_INDEX)),
  });
}

export function readCallback(file: TypelibFile, at: number): CallbackInfo {
  return callable(file, at, at + 8, {
    kind: 'callback',
    name: file.string(at + 4),
    deprecated: bit(file.u16(at + 2), 0),
    introspectable: true,
    throws: bit(signatureFlags(file, at + 8), 5),
  });
}

export function readSignal(file: TypelibFile, at: number): SignalInfo {
  const flags = file.u16(at);
  return callable(file, at, at + 12, {
    name: file.string(at + 4),
    deprecated: bit(flags, 0),
    introspectable: true,
    throws: false,
    when: (['first', 'last', 'cleanup'] as const).find((_, index) => bit(flags, index + 1)),
    noRecurse: bit(flags, 4),
    detailed: bit(flags, 5),
    action: bit(flags, 6),
    noHooks: bit(flags, 7),
  });
}

export function readVFunc(file: TypelibFile, at: number, siblings: Siblings): VFuncInfo {
  const flags = file.u16(at + 4);
  const signature = signatureFlags(file, at + 16);
  const isStatic = isStaticVFunc(file, at);
  return callable(file, at, at + 16, {
    name: file.string(at),
    deprecated: false,
    introspectable: true,
    instance: isStatic ? undefined : bit(signature, 4) ? CONSUMED : BORROWED,
    throws: bit(flags, 4) || bit(signature, 5),
    invoker: invokerName(file, siblings, at),
    ...asyncLinks(file, siblings, 'vfuncs', at, flags >>> 5, file.u16(at + 12) & NO_INDEX),
  });
}
