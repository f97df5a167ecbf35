// What the builders of all members share: their owner, their documentation and their errors.
import type { Documented } from '../../runtime/definition/model.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import type { FunctionInfo, InstanceParameter, Member, NamedType } from '../model.js';
import type { TypeNames } from './names.js';
import type { Scope } from './scope.js';
import type { CFunction } from './signature.js';

export interface Owner extends TypeNames {
  readonly type: GType;
  readonly scope: Scope;
}

/** How the glue implements a function. `declaration` is what it asks the host for. */
export type Body =
  | { readonly kind: 'forward' | 'virtual'; readonly declaration: string; readonly stage: CFunction['stage'] }
  | { readonly kind: 'get' | 'set'; readonly declaration: string; readonly property: string }
  | { readonly kind: 'new' | 'free' };

export interface GlueFunction {
  readonly info: FunctionInfo;
  readonly body: Body;
}

class ExportError extends TypeError {}

/** Names the class or member in whatever `build` throws, unless a narrower place has been named. */
export function exporting<T>(place: string, build: () => T): T {
  try {
    return build();
  } catch (cause) {
    if (cause instanceof ExportError || !(cause instanceof TypeError)) throw cause;
    throw new ExportError(`Cannot export ${place}: ${cause.message}`);
  }
}

export function checkText(option: string, text: unknown): string | undefined {
  if (text !== undefined && typeof text !== 'string') throw new TypeError(`'${option}' must be a string`);
  return text || undefined;
}

export function member(name: string, { doc, since, deprecated }: Documented = {}): Member {
  return {
    name,
    deprecated: Boolean(deprecated),
    introspectable: true,
    deprecatedDoc: typeof deprecated === 'boolean' ? undefined : checkText('deprecated', deprecated),
    since: checkText('since', since),
    doc: checkText('doc', doc),
  };
}

export function selfType({ scope, name, cType }: Owner): NamedType {
  return { kind: 'named', namespace: scope.namespace, name, pointer: true, cType: `${cType}*` };
}

export function instanceOf(owner: Owner): InstanceParameter {
  return { name: 'self', type: selfType(owner), transfer: 'none', nullable: false };
}
