// cairo's metadata has types but no functions. This turns a one-line signature into a call like any other.

import { once } from '../../../gir/lazy.js';
import type { BasicName, Callable, Parameter, Transfer, TypeRef } from '../../../gir/model.js';
import { leniency } from '../../base/leniency.js';
import { defineLazy, defineValue, type Method } from '../../base/members.js';
import { compileCall } from '../../calls/compile.js';
import { buildPlan } from '../../calls/plan.js';
import { Source } from '../../calls/source.js';
import { structCodec } from '../../codecs/struct.js';
import type { NativeFunction } from '../../ffi/functions.js';
import { readInt32 } from '../../ffi/memory.js';
import { NULL, type Pointer } from '../../ffi/pointer.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';
import { structHandleOf } from '../../wrappers/struct.js';
import { structTypeNamed } from '../../wrappers/struct-type.js';

/**
 * `parameters -> result`. A parameter is `name:type`, with `&` in front for out and `*` for inout. Without a type it
 * is a double. A type is a basic name, a type of cairo's, `[n]` for n doubles, or `[]` for doubles followed by their
 * count. A result that the caller owns ends in `!`.
 */
export type Signature = string;

/** The types that have methods, each with a status that a failed call sets. */
export type Kind = 'Context' | 'Surface' | 'Pattern' | 'Region';

const PREFIXES = { Context: 'cairo', Surface: 'cairo_surface', Pattern: 'cairo_pattern', Region: 'cairo_region' };

function parseType(text: string, index: number): TypeRef {
  if (/^[A-Z]/.test(text)) return { kind: 'named', namespace: 'cairo', name: text, pointer: true };
  if (!text.startsWith('[')) return { kind: 'basic', name: text as BasicName, pointer: false };
  const size = text === '[]' ? { length: index + 1 } : { fixedSize: Number(text.slice(1, -1)) };
  return {
    kind: 'array',
    container: 'c',
    element: parseType('double', 0),
    zeroTerminated: false,
    pointer: true,
    ...size,
  };
}

function parseParameter(text: string, index: number): Parameter {
  const [name = '', type = 'double'] = text.replace(/^[&*]/, '').split(':');
  const out = text.startsWith('&');
  return {
    name,
    type: parseType(type, index),
    direction: out ? 'out' : text.startsWith('*') ? 'inout' : 'in',
    callerAllocates: out && /^[[A-Z]/.test(type),
    transfer: 'none',
    nullable: false,
    optional: false,
    skip: false,
  };
}

function parseSignature(name: string, signature: Signature): Callable {
  const [parameters = '', result = 'void'] = signature.split('->').map((part) => part.trim());
  const transfer: Transfer = result.endsWith('!') ? 'full' : 'none';
  return {
    name,
    deprecated: false,
    introspectable: true,
    throws: false,
    parameters: parameters.split(' ').filter(Boolean).map(parseParameter),
    returns: { type: parseType(result.replace('!', ''), 0), transfer, nullable: false, skip: false },
  };
}

export const cairoLibrary = () => libraryWith(namespaceNamed('cairo'), 'cairo_create');

const create = once(() => cairoLibrary().declare('cairo_create', 'pointer', ['pointer']));

/** A context with no wrapper, which the caller owns. */
export const createBareContext = (surface: Pointer): Pointer => create()(surface);

function statusError(label: string, status: number): Error {
  const text = cairoLibrary().declare('cairo_status_to_string', 'string', ['int32'])(status);
  return new Error(`${label}(): cairo error: ${text} (${status})`);
}

/** cairo keeps a context's status after its reference count. Its context for a NULL surface shows whether it still does. */
const STATUS = 4;

/** A call would cost a drawing operation a tenth of its time. */
function statusReader(kind: Kind): (object: Pointer) => number {
  const ask = cairoLibrary().declare(`${PREFIXES[kind]}_status`, 'int32', ['pointer']);
  if (kind !== 'Context') return ask;
  const failed = createBareContext(NULL);
  return ask(failed) !== 0 && readInt32(failed, STATUS) === ask(failed) ? readStatus : ask;
}

const readStatus = (context: Pointer): number => readInt32(context, STATUS);

/**
 * cairo reports a failure by putting the object into an error state, which would otherwise go unnoticed. A method
 * looks at its instance and at the status that it may return, and a constructor at its result.
 */
function compile(label: string, kind: Kind, symbol: string, signature: Signature, isMethod: boolean): Method {
  const type = structTypeNamed('cairo', kind);
  const callable = parseSignature(symbol, signature);
  const plan = buildPlan(label, callable, { self: isMethod ? structCodec(type) : undefined });
  const returnsStatus = signature.endsWith('-> Status');
  const source = new Source();
  const args = plan.signature.parameters.map((_, i) => `a${i}`);
  const statusOf = source.own(statusReader(kind));
  const fail = source.own((status: number, result: Pointer) => {
    if (!isMethod) type.memory.free(result);
    return statusError(label, status);
  });
  const checked = source.compile<NativeFunction, NativeFunction>(`(${args}) => {
    const result = native(${args});
    const status = ${returnsStatus ? 'result ||' : ''} ${statusOf}(${isMethod ? 'a0' : 'result'});
    if (status !== 0) throw ${fail}(status, result);
    return result;
  }`)(cairoLibrary().bind(symbol, plan.signature));
  return compileCall(returnsStatus ? { ...plan, result: undefined } : plan)(checked);
}

/** A function that creates an object of some kind. */
export const declareConstructor = (label: string, kind: Kind, symbol: string, parameters: Signature): Method =>
  compile(label, kind, symbol, `${parameters} -> ${kind}!`, false);

function declareMethod(label: string, kind: Kind, symbol: string, signature: Signature): Method {
  const call = compile(label, kind, symbol, signature, true);
  if (!leniency.enabled) return call;
  // GJS ignores what is done with a context after `$dispose`.
  return function (...args) {
    return structHandleOf(this)?.current === 0 ? undefined : call.apply(this, args);
  };
}

const snakeCase = (name: string): string => name.replace(/[A-Z]+/g, (word) => `_${word.toLowerCase()}`);

/** Defines methods whose C names are the prefix and their own name in snake case. */
export function defineCairoMethods(
  { prototype, name: owner }: NamespaceObject,
  kind: Kind,
  signatures: Readonly<Record<string, Signature>>,
  prefix = PREFIXES[kind],
): void {
  for (const [name, signature] of Object.entries(signatures)) {
    defineLazy(prototype, name, () => {
      const method = declareMethod(
        `${owner.replace('_', '.')}.${name}`,
        kind,
        `${prefix}_${snakeCase(name)}`,
        signature,
      );
      defineValue(method, 'name', name);
      return method;
    });
  }
}
