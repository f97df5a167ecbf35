// A module's functions, error domains and constants as entries of the model.
import { snakeCase } from '../../runtime/definition/names.js';
import type { ConstantInfo, EnumInfo, FunctionInfo } from '../model.js';
import { glueFunctions, type Holder, RETURNS_NOTHING } from './callables.js';
import { functionDeclaration } from './contract.js';
import { enumMembers } from './entries.js';
import { exporting, type GlueFunction, member } from './members.js';
import type { ModuleConstant, ModuleErrorDomain, ModuleFunction, ModuleValues } from './module-values.js';
import { checkIdentifier, namesOf } from './names.js';
import type { Scope } from './scope.js';
import { type CFunction, functionsOf } from './signature.js';
import { modelType } from './types.js';

export interface ModuleGlueFunction extends GlueFunction {
  /** The name in its definition, by which the host knows it. */
  readonly hostedName: string;
}

/** Like a type, a function whose name does not begin with the namespace goes by its name in JavaScript. */
export function moduleFunctions({ key, definition }: ModuleFunction, holder: Holder): ModuleGlueFunction[] {
  const start = `${holder.prefix}_`;
  const whole = definition.name.startsWith(start) || key === 'default' ? definition.name : snakeCase(key);
  const name = whole.startsWith(start) ? whole.slice(start.length) : whole;
  return exporting(`${key}()`, () => {
    const hosted = functionsOf(definition, undefined);
    return glueFunctions({ ...definition, name }, holder, `${key}()`).map(({ info }, i) => {
      const form = hosted[i] as CFunction;
      const body = { kind: 'forward', stage: form.stage, declaration: functionDeclaration(definition, form) } as const;
      return { info, body, hostedName: definition.key };
    });
  });
}

/** It has no GType, as GLib's own have none, so using it needs no host. */
export function errorDomainInfo(domain: ModuleErrorDomain, scope: Scope): EnumInfo {
  const { definition } = domain;
  return exporting(definition.name, () => {
    const { name, cType, prefix } = namesOf(scope.namespace, domain);
    for (const each of [cType, prefix.toUpperCase()]) scope.claim(each, definition.name);
    const type = { kind: 'named', namespace: 'GLib', name: 'Quark', pointer: false, cType: 'GQuark' } as const;
    const quark: FunctionInfo = {
      kind: 'function',
      role: 'function',
      ...member('quark'),
      symbol: scope.claim(`${prefix}_quark`, definition.name),
      parameters: [],
      returns: { ...RETURNS_NOTHING, type },
      throws: false,
    };
    return {
      kind: 'enum',
      ...member(name, definition),
      namespace: scope.namespace,
      cType,
      errorDomain: definition.domain,
      members: enumMembers(definition, { scope, prefix }),
      functions: [quark],
    };
  });
}

/** The characters that XML cannot hold. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
export const UNWRITABLE = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu;

function constantType({ value, fractional }: ModuleConstant) {
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'string') {
    if (value.search(UNWRITABLE) >= 0) throw new TypeError('GIR cannot hold one of its characters');
    return 'string';
  }
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw new TypeError(`GIR cannot hold ${value}`);
    return fractional || !Number.isSafeInteger(value) ? 'double' : value === (value | 0) ? 'int' : 'int64';
  }
  if (value === BigInt.asIntN(64, value)) return 'int64';
  if (value === BigInt.asUintN(64, value)) return 'uint64';
  throw new TypeError('it does not fit in 64 bits');
}

/** One that cannot be exported gives a warning, since the module may not mean it for C. */
export function constantInfos(all: readonly ModuleConstant[], { scope, prefix }: Holder) {
  const start = `${prefix.toUpperCase()}_`;
  const warnings: string[] = [];
  const constants = all.flatMap((constant): ConstantInfo[] => {
    const { key, value } = constant;
    try {
      if (!constant.isConstant) throw new TypeError('it is a variable, and C would never see it change');
      if (key === 'default') throw new TypeError('it has no name');
      const name = checkIdentifier(snakeCase(key).toUpperCase()).replace(new RegExp(`^${start}(?=[A-Z])`), '');
      const type = modelType({ type: constantType(constant), array: false, transfer: 'full', nullable: false }, scope);
      if (scope.isClaimed(scope.namespace + name)) throw new TypeError('a type has its name');
      return [{ kind: 'constant', ...member(name, constant), type, value, cType: scope.claim(start + name, key) }];
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      warnings.push(`${key} is not exported: ${error.message}`);
      return [];
    }
  });
  return { constants, warnings };
}

function adviceFor(value: unknown): string {
  if (typeof value !== 'function') {
    const isEnum = Object.values(value ?? {}).some((each) => typeof each === 'number') && !Array.isArray(value);
    return `a constant is a string, a number or a boolean${isEnum ? ', and an enum needs GObject.registerEnum()' : ''}`;
  }
  if (value.prototype instanceof Error) return 'make a class of errors with defineErrorDomain()';
  if (Object.hasOwn(value, '$gtype')) return 'it is a type of another library';
  const isClass = Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
  return isClass ? 'register the class with @gtype' : 'declare its signature with defineFunction()';
}

export const omissions = ({ others }: ModuleValues): string[] =>
  others.map(({ key, value }) => `${key} is not exported: ${adviceFor(value)}`);
