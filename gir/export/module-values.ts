// What a module exports besides its types.
import { errorDomainOf } from '../../runtime/definition/error-domains.js';
import { functionDefinitionOf } from '../../runtime/definition/functions.js';
import type { Documented, ErrorDomainDefinition, FunctionDefinition, Method } from '../../runtime/definition/model.js';
import { exportsOf, isType } from './module-types.js';

/** Each `key` is the name under which the module exports it. */
export interface ModuleFunction {
  readonly key: string;
  readonly definition: FunctionDefinition;
  readonly body: Method;
}

export interface ModuleErrorDomain {
  readonly key: string;
  readonly definition: ErrorDomainDefinition;
}

export interface ModuleConstant extends Documented {
  readonly key: string;
  readonly value: string | number | bigint | boolean;
  /** Set for a whole number that the source writes as `1.0`. */
  readonly fractional?: boolean;
  /** False for a variable, whose value C would never see change. Without the source, only its name tells. */
  readonly isConstant: boolean;
}

export interface ModuleValues {
  readonly functions: readonly ModuleFunction[];
  readonly errorDomains: readonly ModuleErrorDomain[];
  readonly constants: readonly ModuleConstant[];
  /** What GIR has no form for. */
  readonly others: readonly { readonly key: string; readonly value: unknown }[];
}

const isPrimitive = (value: unknown): value is ModuleConstant['value'] =>
  ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

const isDefined = (value: unknown): boolean =>
  isType(value) || Boolean(functionDefinitionOf(value as object) ?? errorDomainOf(value as object));

export function valuesOfModule(module: object): ModuleValues {
  const all = exportsOf(module);
  const defined = <T>(find: (value: object) => T | undefined) =>
    all.flatMap(([key, value], i) => {
      const definition = all.findIndex(([, other]) => other === value) === i && find(value as object);
      return definition ? [{ key, definition, body: value as Method }] : [];
    });
  return {
    functions: defined(functionDefinitionOf),
    errorDomains: defined(errorDomainOf),
    constants: all.flatMap(([key, value]) =>
      isPrimitive(value) ? [{ key, value, isConstant: /^[A-Z][A-Z0-9_]*$/.test(key) }] : [],
    ),
    others: all.flatMap(([key, value]) => (isPrimitive(value) || isDefined(value) ? [] : [{ key, value }])),
  };
}
