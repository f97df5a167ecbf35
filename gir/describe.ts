// A type or namespace summarised as plain data, for `gi-bridge inspect`.
import type { Callable, Entry, FunctionInfo, Namespace, PropertyInfo, QualifiedName, TypeRef } from './model.js';
import type { Repository } from './repository.js';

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

const qualified = ({ namespace, name }: QualifiedName): string => `${namespace}.${name}`;

function typeText(type: TypeRef): string {
  switch (type.kind) {
    case 'basic':
    case 'opaque':
      return type.name;
    case 'named':
      return qualified(type);
    case 'array':
    case 'list':
      return `${typeText(type.element)}[]`;
    case 'hash':
      return `{ ${typeText(type.key)}: ${typeText(type.value)} }`;
    case 'error':
      return 'GLib.Error';
  }
}

function summariseCallable({ name, parameters, returns, throws }: Callable): CallableSummary {
  // User data, destroy notifiers and the lengths of arrays never reach a script.
  const hidden = new Set<number | undefined>();
  for (const { type, closure, destroy, direction } of [
    ...parameters,
    { ...returns, closure: undefined, destroy: undefined, direction: 'out' },
  ]) {
    if (type.kind === 'named') hidden.add(closure).add(destroy);
    if (type.kind !== 'array' || type.length === undefined) continue;
    if (direction !== 'out' || parameters[type.length]?.direction === 'out') hidden.add(type.length);
  }
  const text = ({ type, nullable }: Callable['returns']): string => typeText(type) + (nullable ? '?' : '');
  return {
    name,
    parameters: parameters.flatMap((each, i) =>
      hidden.has(i) || each.closure === i ? [] : { name: each.name, type: text(each), direction: each.direction },
    ),
    returns: text(returns),
    throws,
  };
}

function summariseProperty({ name, type, readable, writable, construct, constructOnly }: PropertyInfo) {
  const flags = Object.entries({ readable, writable, construct, 'construct-only': constructOnly });
  return { name, type: typeText(type), flags: flags.flatMap(([flag, set]) => (set ? flag : [])) };
}

function ancestorsOf(repository: Repository, entry: Entry): string[] {
  const ancestors = new Set<string>();
  while (entry.kind === 'class' && entry.parent && !ancestors.has(qualified(entry.parent))) {
    ancestors.add(qualified(entry.parent));
    entry = repository.resolve(entry.parent);
  }
  return [...ancestors];
}

export function summarise(repository: Repository, namespace: Namespace, entry: Entry): Summary {
  const callables = (list: readonly Callable[]) => list.filter((each) => each.introspectable).map(summariseCallable);
  const withRole = (list: readonly FunctionInfo[], role: FunctionInfo['role']) =>
    callables(list.filter((each) => each.role === role));
  return {
    name: `${namespace.name}.${entry.name}`,
    kind: entry.kind,
    ...('functions' in entry && { typeName: entry.typeName }),
    ...(entry.kind === 'class' && {
      ancestors: ancestorsOf(repository, entry),
      interfaces: entry.interfaces.map(qualified),
    }),
    ...(entry.kind === 'interface' && { prerequisites: entry.prerequisites.map(qualified) }),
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
    ...('parameters' in entry && { signature: summariseCallable(entry) }),
    // JSON has no integers beyond 2^53.
    ...(entry.kind === 'constant' && { value: typeof entry.value === 'bigint' ? String(entry.value) : entry.value }),
  };
}
