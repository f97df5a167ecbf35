// A type or namespace summarised as plain data, for `gi-bridge inspect`.

import { correctFunction } from './corrections.js';
import type { Callable, CallbackInfo, Entry, FunctionInfo, Namespace, PropertyInfo, TypeRef } from './model.js';
import type { Repository } from './repository.js';
import { fullName } from './resolve.js';
import { rolesOf, userDataIndex } from './roles.js';

export interface CallableSummary {
  readonly name: string;
  readonly parameters: readonly { name: string; type: string; direction: string }[];
  readonly returns: string;
  readonly throws: boolean;
}

export interface Summary {
  readonly name: string;
  readonly kind: Entry['kind'];
  readonly typeName?: string;
  /** From the parent up to the root. */
  readonly ancestors?: readonly string[];
  readonly interfaces?: readonly string[];
  readonly prerequisites?: readonly string[];
  readonly constructors?: readonly CallableSummary[];
  readonly functions?: readonly CallableSummary[];
  readonly methods?: readonly CallableSummary[];
  readonly vfuncs?: readonly CallableSummary[];
  readonly signals?: readonly CallableSummary[];
  readonly properties?: readonly { name: string; type: string; flags: readonly string[] }[];
  readonly fields?: readonly { name: string; type: string }[];
  readonly members?: readonly { name: string; value: number }[];
  readonly signature?: CallableSummary;
  readonly value?: string | number | boolean | null;
}

function typeText(type: TypeRef): string {
  switch (type.kind) {
    case 'basic':
    case 'opaque':
      return type.name;
    case 'named':
      return fullName(type);
    case 'array':
    case 'list':
      return `${typeText(type.element)}[]`;
    case 'hash':
      return `{ ${typeText(type.key)}: ${typeText(type.value)} }`;
    case 'error':
      return 'GLib.Error';
  }
}

function summariseCallable(repository: Repository, declared: Callable | FunctionInfo | CallbackInfo): CallableSummary {
  const callable = 'symbol' in declared ? correctFunction(declared) : declared;
  const isCallback = 'kind' in declared && declared.kind === 'callback';
  const roles = rolesOf(repository, callable, isCallback ? userDataIndex(repository, callable) : undefined);
  const text = ({ type, nullable }: Callable['returns']): string => typeText(type) + (nullable ? '?' : '');
  return {
    name: callable.name,
    parameters: callable.parameters.flatMap((each, i) =>
      roles[i]?.role === 'hidden' || roles[i]?.role === 'length'
        ? []
        : { name: each.name, type: text(each), direction: each.direction },
    ),
    returns: text(callable.returns),
    throws: callable.throws,
  };
}

function summariseProperty({ name, type, readable, writable, construct, constructOnly }: PropertyInfo) {
  const flags = Object.entries({ readable, writable, construct, 'construct-only': constructOnly });
  return { name, type: typeText(type), flags: flags.flatMap(([flag, set]) => (set ? flag : [])) };
}

function ancestorsOf(repository: Repository, entry: Entry): string[] {
  const ancestors = new Set<string>();
  while (entry.kind === 'class' && entry.parent && !ancestors.has(fullName(entry.parent))) {
    ancestors.add(fullName(entry.parent));
    entry = repository.resolve(entry.parent);
  }
  return [...ancestors];
}

export function summarise(repository: Repository, namespace: Namespace, entry: Entry): Summary {
  const callables = (list: readonly Callable[]) =>
    list.filter((each) => each.introspectable).map((each) => summariseCallable(repository, each));
  const withRole = (list: readonly FunctionInfo[], role: FunctionInfo['role']) =>
    callables(list.filter((each) => each.role === role));
  return {
    name: `${namespace.name}.${entry.name}`,
    kind: entry.kind,
    ...('functions' in entry && { typeName: entry.typeName }),
    ...(entry.kind === 'class' && {
      ancestors: ancestorsOf(repository, entry),
      interfaces: entry.interfaces.map(fullName),
    }),
    ...(entry.kind === 'interface' && { prerequisites: entry.prerequisites.map(fullName) }),
    ...('members' in entry && {
      members: entry.members.map(({ name, value }) => ({ name: name.toUpperCase(), value })),
    }),
    ...('functions' in entry && {
      constructors: withRole(entry.functions, 'constructor'),
      functions: withRole(entry.functions, 'function'),
      methods: withRole(entry.functions, 'method'),
    }),
    ...('signals' in entry && {
      properties: entry.properties.map(summariseProperty),
      signals: callables(entry.signals),
      vfuncs: callables(entry.vfuncs),
    }),
    ...((entry.kind === 'record' || entry.kind === 'union') && {
      fields: entry.fields.flatMap((field) =>
        field.kind === 'field'
          ? { name: field.name, type: field.type.kind === 'callback' ? 'function' : typeText(field.type) }
          : [],
      ),
    }),
    ...('parameters' in entry && { signature: summariseCallable(repository, entry) }),
    // JSON has no integers beyond 2^53.
    ...(entry.kind === 'constant' && { value: typeof entry.value === 'bigint' ? String(entry.value) : entry.value }),
  };
}
