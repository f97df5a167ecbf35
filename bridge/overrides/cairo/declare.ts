// cairo's metadata has types but no functions. This turns a one-line signature into a call like any other.
import type { BasicName, Callable, Parameter, Transfer, TypeRef } from '../../../gir/model.js';
import { defineLazy, defineValue, type Method } from '../../base/members.js';
import { compileCall } from '../../calls/compile.js';
import { buildPlan } from '../../calls/plan.js';
import { structCodec, structToC } from '../../codecs/struct.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';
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

function compile(label: string, symbol: string, signature: Signature, kind?: Kind): Method {
  const self = kind && structCodec(structTypeNamed('cairo', kind));
  const plan = buildPlan(label, parseSignature(symbol, signature), { self });
  return compileCall(plan)(cairoLibrary().bind(symbol, plan.signature));
}

function statusError(label: string, status: number): Error {
  const text = cairoLibrary().declare('cairo_status_to_string', 'string', ['int32'])(status);
  return new Error(`${label}(): cairo error: ${text} (${status})`);
}

/** cairo reports a failure by putting the object into an error state, which would otherwise go unnoticed. */
function statusCheck(label: string, kind: Kind): (object: unknown) => void {
  const type = structTypeNamed('cairo', kind);
  const statusOf = cairoLibrary().declare(`${PREFIXES[kind]}_status`, 'int32', ['pointer']);
  return (object) => {
    const status = statusOf(structToC(type, object));
    if (status !== 0) throw statusError(label, status);
  };
}

/** A function that creates an object of some kind. */
export function declareConstructor(label: string, kind: Kind, symbol: string, parameters: Signature): Method {
  const create = compile(label, symbol, `${parameters} -> ${kind}!`);
  const check = statusCheck(label, kind);
  return (...args) => {
    const object = create(...args);
    check(object);
    return object;
  };
}

export function declareMethod(label: string, kind: Kind, symbol: string, signature: Signature): Method {
  const call = compile(label, symbol, signature, kind);
  const check = statusCheck(label, kind);
  const returnsStatus = signature.endsWith('-> Status');
  return function (...args) {
    const result = call.apply(this, args);
    if (returnsStatus && result !== 0) throw statusError(label, result as number);
    check(this);
    return returnsStatus ? undefined : result;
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
