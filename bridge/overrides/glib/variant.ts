import type { InspectOptionsStylized } from 'node:util';
import { defineMethods, defineValue } from '../../base/members.js';
import { locate } from '../../base/mismatch.js';
import { CONSTRUCT } from '../../classes/struct-class.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { INSPECT } from '../../wrappers/instance.js';
import { structHandleOf } from '../../wrappers/struct.js';
import { guardType, located } from '../guard.js';
import { overrideVariantBuilder } from './variant-builder.js';
import { expectVariant, variantChecks, variantTypeChecks } from './variant-checks.js';
import { signatureOf, variantAddress } from './variant-native.js';
import { packVariant } from './variant-pack.js';
import { type Depth, unpackVariant } from './variant-unpack.js';

/** No arrow function, since programs call `GLib.Variant.new` with `new` too. */
function create(signature: unknown, value: unknown): NamespaceObject {
  try {
    return packVariant(signature, value);
  } catch (error) {
    throw locate(error, `new GLib.Variant(${typeof signature === 'string' ? `'${signature}'` : ''})`);
  }
}

const unpacker = (name: string, depth: Depth) =>
  function (this: unknown): unknown {
    return located(`GLib.Variant.${name}()`, () => unpackVariant(variantAddress(this), depth));
  };

function inspectVariant(
  this: NamespaceObject,
  _depth: number,
  { stylize, maxStringLength }: InspectOptionsStylized,
): string {
  if (!structHandleOf(this)?.current) return 'GLib.Variant <released>';
  const text: string = this.print(false);
  const shown = text.length > (maxStringLength ?? Infinity) ? `${text.slice(0, maxStringLength as number)}…` : text;
  return `GLib.Variant(${stylize(`'${signatureOf(this)}'`, 'string')}) ${shown}`;
}

function overrideVariant(Variant: NamespaceObject): void {
  defineValue(Variant, CONSTRUCT, create);
  defineMethods(Variant, { new: create });
  defineValue(Variant, '_new_internal', create);
  defineMethods(Variant.prototype, {
    unpack: unpacker('unpack', 'shallow'),
    deep_unpack: unpacker('deepUnpack', 'deep'),
    recursiveUnpack: unpacker('recursiveUnpack', 'recursive'),
    toString(): string {
      return `[object variant of type "${located('GLib.Variant.toString()', () => signatureOf(this))}"]`;
    },
  });
  defineValue(Variant.prototype, INSPECT, inspectVariant);
  guardType(Variant, 'GLib.Variant', variantChecks());
}

function overrideVariantDict(VariantDict: NamespaceObject): void {
  guardType(VariantDict, 'GLib.VariantDict', {
    new: (from) => expectVariant(from, /^a\{sv\}$/, "a variant of type 'a{sv}'"),
  });
  defineValue(VariantDict, CONSTRUCT, (from: unknown = null) => VariantDict.new(from));
  defineMethods(VariantDict.prototype, {
    lookup(this: NamespaceObject, key: unknown, type: unknown = null, deep = false): unknown {
      const expected = typeof type === 'string' ? new (requireNamespace('GLib').VariantType)(type) : type;
      const found = this.lookup_value(key, expected);
      return found && (deep ? found.deepUnpack() : found.unpack());
    },
  });
}

function overrideVariantType(VariantType: NamespaceObject): void {
  guardType(VariantType, 'GLib.VariantType', variantTypeChecks());
  defineValue(VariantType.prototype, INSPECT, function (this: NamespaceObject): string {
    return structHandleOf(this)?.current ? `GLib.VariantType('${this.dup_string()}')` : 'GLib.VariantType <released>';
  });
}

export function variantOverride(): NamespaceOverride {
  return {
    types: {
      Variant: overrideVariant,
      VariantBuilder: overrideVariantBuilder,
      VariantDict: overrideVariantDict,
      VariantType: overrideVariantType,
    },
  };
}
