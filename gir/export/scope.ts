// The types that an export can name: its own, and those of the namespaces that it thereby includes.
import { definitionOf } from '../../runtime/definition/registry.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import type { Namespace, NamespaceId, QualifiedName } from '../model.js';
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
}

const GOBJECT: Include = { name: 'GObject', version: '2.0', headers: ['glib-object.h'] };

function coreType(namespace: string, name: string, gtype: string, derivable = false): KnownType {
  const structure = derivable ? { namespace, name: `${name}Class`, cType: `G${name}Class` } : undefined;
  return { namespace, name, cType: `G${name}`, gtype, structure };
}

/** What the pure engine shares with GLib. Knowing these here lets a pure module export where GLib is missing. */
const CORE: ReadonlyMap<string, KnownType> = new Map([
  ['GObject', coreType('GObject', 'Object', 'G_TYPE_OBJECT', true)],
  ['GInitiallyUnowned', coreType('GObject', 'InitiallyUnowned', 'G_TYPE_INITIALLY_UNOWNED', true)],
  ['GParam', coreType('GObject', 'ParamSpec', 'G_TYPE_PARAM')],
  ['GVariant', coreType('GLib', 'Variant', 'G_TYPE_VARIANT')],
]);

/** Gio lists the headers of gio-unix too, which most programs have no include path for. */
function headersOf({ name, cIncludes = [] }: Namespace, typeName: string): readonly string[] {
  return name === 'Gio' && !/^G(Unix|Desktop|FileDescriptor)/.test(typeName) ? ['gio/gio.h'] : cIncludes;
}

export class Scope {
  readonly #includes = new Map<string, Include>([[GOBJECT.name, GOBJECT]]);
  readonly #owners = new Map<string, string>();

  constructor(
    readonly namespace: string,
    private readonly own: ReadonlyMap<GType, TypeNames>,
    private readonly findNamespace: FindNamespace,
  ) {}

  /** The namespaces of the types that have been asked for, by name. */
  get includes(): Include[] {
    return [...this.#includes.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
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
    return CORE.get(type.name) ?? this.#findInstalled(type.name);
  }

  #findInstalled(typeName: string): KnownType {
    const home = this.findNamespace(typeName);
    const info = home?.findByTypeName(typeName);
    if (!home || !info) throw new TypeError(`it uses ${typeName}, which no loaded namespace describes`);
    const { name: namespace, version } = home;
    const headers = headersOf(home, typeName);
    if (!info.cType || headers.length === 0) {
      throw new TypeError(`it uses ${typeName}, for which ${home.source} names no C ${info.cType ? 'header' : 'type'}`);
    }
    if (namespace !== 'GLib') {
      const known = this.#includes.get(namespace)?.headers ?? [];
      this.#includes.set(namespace, { name: namespace, version, headers: [...new Set([...known, ...headers])].sort() });
    }
    const record = info.kind === 'class' && info.fields.length > 0 ? home.find(info.typeStruct ?? '') : undefined;
    const structure =
      record?.kind === 'record' && record.cType && record.fields.length > 0
        ? { namespace, name: record.name, cType: record.cType }
        : undefined;
    return { namespace, name: info.name, cType: info.cType, gtype: `${info.getType} ()`, structure };
  }
}
