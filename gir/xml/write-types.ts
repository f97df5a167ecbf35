import type { Namespace, QualifiedName, TypeRef } from '../model.js';
import { node, type XmlNode } from './serialize.js';
import { ALWAYS_POINTERS, ARRAY_NAMES, LIST_NAMES, OPAQUE_NAMES, SPELLINGS, VARARGS } from './vocabulary.js';

export function relativeName({ namespace, name }: QualifiedName, home: Namespace): string {
  return namespace === home.name ? name : `${namespace}.${name}`;
}

/** `home` is the namespace being written. `out` says that the C type has an out parameter's extra `*`. */
export function typeNode(type: TypeRef, home: Namespace, out = false): XmlNode {
  const inner = (element: TypeRef) => typeNode(element, home, out);
  // GIR marks a pointer only through the C type, so a type that lacks one gets a stand-in.
  const cTypeOr = (standIn: string) => type.cType ?? (type.pointer ? `${standIn}${out ? '*' : ''}` : undefined);
  switch (type.kind) {
    case 'basic': {
      const name = type.spelling ?? SPELLINGS[type.name][0];
      return node('type', { name, 'c:type': ALWAYS_POINTERS.includes(type.name) ? type.cType : cTypeOr(`${name}*`) });
    }
    case 'named': {
      const target = type.namespace === home.name ? home.find(type.name) : undefined;
      const disguised = target?.kind === 'record' && target.disguised;
      return node('type', { name: relativeName(type, home), 'c:type': disguised ? type.cType : cTypeOr('gpointer') });
    }
    case 'array': {
      if (type.container !== 'c') {
        return node('array', { name: ARRAY_NAMES[type.container], 'c:type': type.cType }, inner(type.element));
      }
      const attributes = {
        length: type.length,
        'zero-terminated': Number(type.zeroTerminated),
        'fixed-size': type.fixedSize,
        'c:type': type.cType,
      };
      return node('array', attributes, inner(type.element));
    }
    case 'list':
      return node('type', { name: LIST_NAMES[type.container], 'c:type': type.cType }, inner(type.element));
    case 'hash':
      return node('type', { name: 'GLib.HashTable', 'c:type': type.cType }, inner(type.key), inner(type.value));
    case 'error':
      return node('type', { name: 'GLib.Error', 'c:type': type.cType });
    case 'opaque':
      if (type.name === VARARGS) return node('varargs', {});
      return node('type', { name: OPAQUE_NAMES.includes(type.name) && type.name, 'c:type': type.cType });
  }
}
