// GObject.ParamSpec: its factories, in GJS's order of arguments and in C's, and what one can be asked.

import { defineMethods, type Method } from '../../base/members.js';
import { invalid } from '../../base/mismatch.js';
import { createSpec, overrideSpecOf, PARAM_KINDS, pspecAddress, scriptValueSpec } from '../../classes/param-spec.js';
import { valueStructType } from '../../codecs/gvalue.js';
import { readValue, typeOfValue } from '../../codecs/gvalue-access.js';
import { handleFor } from '../../codecs/instance.js';
import { structToC } from '../../codecs/struct.js';
import { readPointer, readString, readUint32 } from '../../ffi/memory.js';
import type { Pointer } from '../../ffi/pointer.js';
import { inFrame } from '../../lifetime/frame.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { GParamSpec, TYPE } from '../../native/abi.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import { typeNode } from '../../wrappers/gtype.js';
import { checked, functionMembers } from './members.js';

const c = declareOnDemand({
  g_param_spec_get_nick: ['string', 'pointer'],
  g_param_spec_get_blurb: ['string', 'pointer'],
});

const typeAt = (pspec: Pointer, offset: number) => {
  const id = readPointer(pspec, offset);
  return id ? typeNode(id).gtype : null;
};

const ACCESSORS: Readonly<Record<string, (pspec: Pointer) => unknown>> = {
  name: (pspec) => readString(readPointer(pspec, GParamSpec.name)),
  nick: (pspec) => c.g_param_spec_get_nick(pspec),
  blurb: (pspec) => c.g_param_spec_get_blurb(pspec),
  flags: (pspec) => readUint32(pspec, GParamSpec.flags),
  value_type: (pspec) => typeAt(pspec, GParamSpec.value_type),
  owner_type: (pspec) => typeAt(pspec, GParamSpec.owner_type),
  default_value: (pspec) => inFrame(() => readValue(shared.g_param_spec_get_default_value(pspec))),
};

function extend(ParamSpec: NamespaceObject): void {
  for (const [key, read] of Object.entries({ ...ACCESSORS, _nick: ACCESSORS.nick, _blurb: ACCESSORS.blurb })) {
    Object.defineProperty(ParamSpec.prototype, key, {
      configurable: true,
      get() {
        return read?.(pspecAddress(this, `GObject.ParamSpec.${key}`));
      },
    });
  }
  const factories = PARAM_KINDS.map((kind) => [kind, (...args: unknown[]) => createSpec(kind, ...args)]);
  defineMethods(ParamSpec, { ...Object.fromEntries(factories), jsobject: scriptValueSpec, override: overrideSpecOf });
}

/** Wraps a function that takes a ParamSpec and then values of its type. */
function applying(name: string, original: () => unknown): unknown {
  const call = original() as Method;
  const body = (pspec: unknown, ...values: unknown[]) => {
    const expected = typeNode(readPointer(handleFor(pspec, typeNode(TYPE.PARAM)).pointer, GParamSpec.value_type));
    for (const value of values) {
      const actual = typeOfValue(structToC(valueStructType(), value));
      if (!actual || !typeNode(actual).isA(expected)) throw invalid(`expected a GObject.Value of ${expected.name}`);
    }
    return call(pspec, ...values);
  };
  return checked('GObject', { [name]: body })[name];
}

export function paramSpecOverride(): NamespaceOverride {
  const inCOrder = PARAM_KINDS.map((kind) => [
    `param_spec_${kind}`,
    (...args: unknown[]) => createSpec(kind, ...args.slice(0, 3), args.at(-1), ...args.slice(3, -1)),
  ]);
  const appliers = ['param_value_validate', 'param_value_defaults', 'param_value_set_default', 'param_values_cmp'];
  return {
    types: { ParamSpec: extend },
    members: {
      ...functionMembers(Object.fromEntries(inCOrder)),
      ...Object.fromEntries(appliers.map((name) => [name, (original: () => unknown) => applying(name, original)])),
    },
  };
}
