// What the bridge knows about a signal, and the conversion of its parameters in both directions.

import type { SignalInfo } from '../../gir/model.js';
import type { InvocationHint } from '../../runtime/definition/model.js';
import { didYouMean } from '../../runtime/definition/suggest.js';
import { describeValue, locate } from '../base/mismatch.js';
import { warnOfPromise } from '../base/warn.js';
import { storeResult } from '../codecs/closure.js';
import type { Codec } from '../codecs/codec.js';
import { refinedAccess, type ValueAccess } from '../codecs/gvalue-access.js';
import { codecFor } from '../codecs/select.js';
import { ACCESSORS, readPointer, readString, readUint32, writePointer } from '../ffi/memory.js';
import { offsetBy, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { defer, frame, inFrame, scratch } from '../lifetime/frame.js';
import { GSignalInvocationHint, GSignalQuery, GValue, TYPE } from '../native/abi.js';
import { g_free } from '../native/glib.js';
import { g_signal_parse_name, g_signal_query } from '../native/gobject.js';
import { declareOnDemand } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import { propertiesOf, propertyNames } from './property.js';

interface SignalParameter {
  /** Where its GValue lies in an emission's array. */
  readonly offset: number;
  readonly name: string;
  readonly access: ValueAccess;
  /** The parameter that holds this array's length. */
  length?: SignalParameter | undefined;
  /** Set when the GValue holds the address of an out or inout number. */
  readonly indirect?: Codec | undefined;
  readonly isInput: boolean;
}

/** Drops G_SIGNAL_TYPE_STATIC_SCOPE. */
const plainType = (flagged: Pointer): TypeNode => typeNode((flagged - (flagged & 1)) as Pointer);

const lazy = declareOnDemand({
  g_signal_lookup: ['uint32', 'string', 'pointer'],
  g_signal_list_ids: ['pointer', 'pointer', 'pointer'],
});

export function querySignal(id: number) {
  return inFrame(() => {
    const query = scratch(GSignalQuery.size);
    g_signal_query(id, query);
    if (!readUint32(query)) throw new RangeError(`There is no signal whose id is ${id}`);
    const array = readPointer(query, GSignalQuery.param_types);
    return {
      owner: typeNode(readPointer(query, GSignalQuery.itype)),
      name: readString(readPointer(query, GSignalQuery.signal_name)),
      flags: readUint32(query, GSignalQuery.signal_flags),
      returned: plainType(readPointer(query, GSignalQuery.return_type)),
      types: Array.from({ length: readUint32(query, GSignalQuery.n_params) }, (_, i) =>
        plainType(readPointer(array, i * POINTER_SIZE)),
      ),
    };
  });
}

/** The signals that a class or interface itself declares. */
export function ownSignalIds(type: TypeNode): number[] {
  void type.structure;
  return inFrame(() => {
    const count = scratch(4);
    const ids = defer(g_free, lazy.g_signal_list_ids(type.id, count));
    return Array.from({ length: readUint32(count) }, (_, i) => readUint32(ids, i * 4));
  });
}

export class Signal {
  readonly owner: TypeNode;
  readonly name: string;
  readonly flags: number;
  readonly label: string;
  readonly result: ValueAccess | undefined;
  readonly returnsBoolean: boolean;
  /** Those that JavaScript passes and receives. */
  readonly inputs: readonly SignalParameter[];
  readonly outputs: readonly SignalParameter[];
  readonly parameters: readonly SignalParameter[];

  constructor(readonly id: number) {
    const { owner, name, flags, returned, types } = querySignal(id);
    const described = owner.described?.info;
    const info: SignalInfo | undefined =
      described && 'signals' in described
        ? described.signals.find((each) => each.name === name && each.parameters.length === types.length)
        : undefined;
    this.owner = owner;
    this.name = name;
    this.flags = flags;
    this.label = `${owner.label}::${name}`;
    this.result = returned.id === TYPE.NONE ? undefined : refinedAccess(returned, () => info?.returns.type);
    this.returnsBoolean = returned.id === TYPE.BOOLEAN;
    this.parameters = types.map((type, i) => {
      const declared = info?.parameters[i];
      const out =
        declared && declared.direction !== 'in' && type.id === TYPE.POINTER ? codecFor(declared.type) : undefined;
      const indirect = out?.storage === 'pointer' ? undefined : out;
      return {
        offset: (i + 1) * GValue.size,
        name: declared?.name ?? String(i + 1),
        access: refinedAccess(type, () => (out ? undefined : declared?.type)),
        indirect,
        isInput: !indirect || declared?.direction === 'inout',
      };
    });
    info?.parameters.forEach(({ type }, i) => {
      if (type.kind === 'array' && type.length !== undefined)
        (this.parameters[i] as SignalParameter).length = this.parameters[type.length];
    });
    const lengths = this.parameters.map(({ length }) => length);
    this.inputs = this.parameters.filter((parameter) => parameter.isInput && !lengths.includes(parameter));
    this.outputs = this.parameters.filter(({ indirect }) => indirect);
  }

  /** One argument for a handler. */
  read({ offset, access, length, indirect }: SignalParameter, values: Pointer): unknown {
    const value = offsetBy(values, offset);
    if (indirect) return indirect.fromC(ACCESSORS[indirect.storage].read(readPointer(value, GValue.data)), 'none');
    return access.get(value, 'lent', length && Number(this.read(length, values)));
  }

  /** Stores what a handler returned. With out parameters that is the usual array, and `undefined` changes nothing. */
  store(returned: unknown, result: Pointer, values: Pointer): void {
    const count = this.outputs.length + (this.result ? 1 : 0);
    if (returned === undefined || count === 0) return;
    const place = `a handler of ${this.label}`;
    if (this.returnsBoolean && returned instanceof Promise) warnOfPromise(place);
    const [...results] = count > 1 && Array.isArray(returned) ? returned : [returned];
    if (this.result) storeResult(result, results.shift(), place, this.result);
    // A handler written for GJS, which has no out parameters here, may return anything.
    if (!this.result && count === 1 && typeof returned !== 'number') return;
    this.outputs.forEach(({ offset, indirect }, i) => {
      if (!indirect || results[i] === undefined) return;
      try {
        ACCESSORS[indirect.storage].write(readPointer(values, offset + GValue.data), indirect.toC(results[i], 'none'));
      } catch (error) {
        throw locate(error, `The value returned by ${place}`);
      }
    });
  }

  /** Fills in the GValues of an emission, after the instance's. Needs a frame. */
  write(values: Pointer, args: readonly unknown[]): void {
    if (args.length !== this.inputs.length) {
      const names = this.inputs.map(({ name }) => name).join(', ');
      throw new TypeError(
        `Signal ${this.label}(${names}) takes ${this.inputs.length} argument${this.inputs.length === 1 ? '' : 's'}, got ${args.length}`,
      );
    }
    for (const { offset, access, indirect } of this.parameters) {
      access.init(offsetBy(values, offset));
      if (indirect) writePointer(values, offset + GValue.data, scratch(POINTER_SIZE));
    }
    this.inputs.forEach(({ offset, name, access, length, indirect }, i) => {
      try {
        frame.length = 0;
        if (indirect)
          ACCESSORS[indirect.storage].write(readPointer(values, offset + GValue.data), indirect.toC(args[i], 'none'));
        else access.set(offsetBy(values, offset), args[i]);
        length?.access.set(offsetBy(values, length.offset), frame.length);
      } catch (error) {
        throw locate(error, `Signal ${this.label}: argument '${name}'`);
      }
    });
  }
}

export interface DetailedSignal {
  readonly signal: Signal;
  readonly detail: number;
  /** Why a handler for it would never run. */
  readonly doubt?: string | undefined;
}

const signals = new Map<number, Signal>();
const byName = new Map<TypeNode, Map<string, DetailedSignal>>();

export function signalById(id: number): Signal {
  let signal = signals.get(id);
  if (!signal) {
    signal = new Signal(id);
    signals.set(id, signal);
  }
  return signal;
}

const signalNames = (type: TypeNode): string[] =>
  [...type.lineage, ...type.interfaces].flatMap((each) => ownSignalIds(each).map((id) => querySignal(id).name));

/** GLib takes any detail for `notify`, but emits only a property's own name, with dashes. */
function doubtAbout(type: TypeNode, signal: Signal, name: string): string | undefined {
  const detail = name.split('::')[1];
  if (!detail || signal.owner.id !== TYPE.OBJECT || propertiesOf(type).get(detail)?.name === detail) return undefined;
  return `'${name}' is never emitted: ${type.label} has no property '${detail}'${didYouMean(detail, propertyNames(type))}`;
}

function parseSignal(type: TypeNode, name: string): DetailedSignal {
  void type.structure;
  return inFrame(() => {
    const out = scratch(8);
    if (name.includes('\0') || !g_signal_parse_name(name, type.id, out, offsetBy(out, 4), 1)) {
      const [base = name, detail] = name.split('::');
      const exists =
        detail !== undefined && !name.includes('\0') && g_signal_parse_name(base, type.id, out, offsetBy(out, 4), 0);
      throw new TypeError(
        exists
          ? `Signal '${base}' of ${type.label} does not take the detail '${detail}'`
          : `${type.label} has no signal '${base}'${didYouMean(base, signalNames(type))}`,
      );
    }
    const signal = signalById(readUint32(out));
    return { signal, detail: readUint32(out, 4), doubt: doubtAbout(type, signal, name) };
  });
}

export function findSignal(type: TypeNode, name: unknown): DetailedSignal {
  if (typeof name !== 'string')
    throw new TypeError(`${type.label}: expected the name of a signal, got ${describeValue(name)}`);
  let names = byName.get(type);
  if (!names) {
    names = new Map();
    byName.set(type, names);
  }
  let found = names.get(name);
  if (!found) {
    found = parseSignal(type, name);
    names.set(name, found);
  }
  return found;
}

/** The id of a signal of a type whose class is initialised, or 0. */
export const lookUpSignal = (type: TypeNode, name: string): number =>
  /^[A-Za-z][\w-]*$/.test(name) ? lazy.g_signal_lookup(name, type.id) : 0;

export const readHint = (hint: Pointer): InvocationHint => ({
  signal_id: readUint32(hint, GSignalInvocationHint.signal_id),
  detail: readUint32(hint, GSignalInvocationHint.detail),
  run_type: readUint32(hint, GSignalInvocationHint.run_type),
});

/** The innermost emission on an instance. */
export function currentHint(instance: Pointer): InvocationHint | null {
  const hint = shared.g_signal_get_invocation_hint(instance);
  return hint ? readHint(hint) : null;
}
