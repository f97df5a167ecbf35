// The types that an export can name: its own, and those of the namespaces that it thereby includes.
import { definitionOf } from '../../runtime/definition/registry.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import type { CallbackInfo, Namespace, NamespaceId, QualifiedName } from '../model.js';
import type { TypeNames } from './names.js';

/** The namespace, read from GIR, that describes a native type. */
export type FindNamespace = (typeName: string) => Namespace | undefined;

export interface KnownType extends QualifiedName {
  readonly cType: string;
  /** The C expression for its GType. */
  readonly gtype: string;
  /** Its class structure, if subclasses can embed it. */
  readonly structure?: QualifiedName & { readonly cType: string };
}

export interface Include extends NamespaceId {
  readonly headers: readonly string[];
  /** Their names to pkg-config. */
  readonly packages: readonly string[];
}

const GOBJECT: Include = { name: 'GObject', version: '2.0', headers: ['glib-object.h'], packages: ['gobject-2.0'] };
const GIO: Include = { name: 'Gio', version: '2.0', headers: ['gio/gio.h'], packages: ['gio-2.0'] };

function coreType(namespace: string, name: string, gtype: string, derivable = false): KnownType {
  const structure = derivable ? { namespace, name: `${name}Class`, cType: `G${name}Class` } : undefined;
  return { namespace, name, cType: `G${name}`, gtype, structure };
}

/** What a pure module can need of GLib. Knowing these here lets it export where GLib is missing. */
const CORE: ReadonlyMap<string, KnownType> = new Map([
  ['GObject', coreType('GObject', 'Object', 'G_TYPE_OBJECT', true)],
  ['GInitiallyUnowned', coreType('GObject', 'InitiallyUnowned', 'G_TYPE_INITIALLY_UNOWNED', true)],
  ['GParam', coreType('GObject', 'ParamSpec', 'G_TYPE_PARAM')],
  ['GVariant', coreType('GLib', 'Variant', 'G_TYPE_VARIANT')],
  ['GDestroyNotify', coreType('GLib', 'DestroyNotify', 'G_TYPE_POINTER')],
  ['GCancellable', coreType('Gio', 'Cancellable', 'g_cancellable_get_type ()', true)],
  ['GAsyncResult', coreType('Gio', 'AsyncResult', 'g_async_result_get_type ()')],
  ['GAsyncReadyCallback', coreType('Gio', 'AsyncReadyCallback', 'G_TYPE_POINTER')],
]);

/** Gio lists the headers of gio-unix too, which most programs have no include path for. */
function includeOf({ name, version, cIncludes = [], packages = [] }: Namespace, typeName: string): Include {
  if (name === 'Gio' && !/^G(Unix|Desktop|FileDescriptor)/.test(typeName)) return GIO;
  return { name, version, headers: cIncludes, packages };
}

const union = (a: readonly string[] = [], b: readonly string[]): string[] => [...new Set([...a, ...b])].sort();

export class Scope {
  readonly #includes = new Map<string, Include>([[GOBJECT.name, GOBJECT]]);
  readonly #owners = new Map<string, string>();
  /** The callback types that have been declared, by their C names, each with the text of its signature. */
  readonly callbacks = new Map<string, { readonly info: CallbackInfo; readonly text: string }>();

  constructor(
    readonly namespace: string,
    private readonly own: ReadonlyMap<GType, TypeNames>,
    private readonly findNamespace: FindNamespace,
  ) {}

  /** The namespaces of the types that have been asked for, by name. */
  get includes(): Include[] {
    return [...this.#includes.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  isClaimed(name: string): boolean {
    return this.#owners.has(name);
  }

  /** Reserves a C name. Returns false if it is taken. */
  tryClaim(name: string, owner: string): boolean {
    if (this.#owners.has(name)) return false;
    this.#owners.set(name, owner);
    return true;
  }

  claim(name: string, owner: string): string {
    if (!this.tryClaim(name, owner)) throw new TypeError(`the C name ${name} is taken by ${this.#owners.get(name)}`);
    return name;
  }

  /** Throws for a type that the GIR would have no name for. */
  find(type: GType): KnownType {
    const { namespace } = this;
    const own = this.own.get(type);
    if (own) {
      const { name, cType, prefix } = own;
      const structure = { namespace, name: `${name}Class`, cType: `${cType}Class` };
      return { namespace, name, cType, gtype: `${prefix}_get_type ()`, structure };
    }
    if (definitionOf(type)) throw new TypeError(`it uses ${type.name}, which the module does not export`);
    const core = CORE.get(type.name);
    if (core?.namespace === GIO.name) this.#include(GIO);
    return core ?? this.#findInstalled(type.name);
  }

  #include(include: Include): void {
    const known = this.#includes.get(include.name);
    const [headers, packages] = [union(known?.headers, include.headers), union(known?.packages, include.packages)];
    this.#includes.set(include.name, { ...include, headers, packages });
  }

  #findInstalled(typeName: string): KnownType {
    const home = this.findNamespace(typeName);
    const info = home?.findByTypeName(typeName);
    if (!home || !info) throw new TypeError(`it uses ${typeName}, which no loaded namespace describes`);
    const { name: namespace } = home;
    const include = includeOf(home, typeName);
    if (!info.cType || include.headers.length === 0) {
      throw new TypeError(`it uses ${typeName}, for which ${home.source} names no C ${info.cType ? 'header' : 'type'}`);
    }
    if (namespace !== 'GLib') this.#include(include);
    const record = info.kind === 'class' && info.fields.length > 0 ? home.find(info.typeStruct ?? '') : undefined;
    const structure =
      record?.kind === 'record' && record.cType && record.fields.length > 0
        ? { namespace, name: record.name, cType: record.cType }
        : undefined;
    return { namespace, name: info.name, cType: info.cType, gtype: `${info.getType} ()`, structure };
  }
}
