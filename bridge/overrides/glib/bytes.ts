import { leniency } from '../../base/leniency.js';
import { defineMethods, defineValue } from '../../base/members.js';
import { outOfRange } from '../../base/mismatch.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { INSPECT } from '../../wrappers/instance.js';
import { structHandleOf } from '../../wrappers/struct.js';
import { guardType } from '../guard.js';

const SHOWN_BYTES = 50;

function inspectBytes(this: NamespaceObject): string {
  if (!structHandleOf(this)?.current) return 'GLib.Bytes <released>';
  const size: number = this.get_size();
  const start: Uint8Array = this.new_from_bytes(0, Math.min(size, SHOWN_BYTES)).toArray();
  const hex = Array.from(start, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  return `GLib.Bytes(${size}) <${hex}${size > SHOWN_BYTES ? ' …' : ''}>`;
}

function overrideBytes(Bytes: NamespaceObject): void {
  defineMethods(Bytes.prototype, {
    toArray(this: NamespaceObject): Uint8Array {
      return this.get_data() ?? leniency.adaptBytes(new Uint8Array(0));
    },
  });
  defineValue(Bytes.prototype, INSPECT, inspectBytes);
  const isMethod = 'new_from_bytes' in Bytes.prototype;
  guardType(Bytes, 'GLib.Bytes', {
    new_from_bytes(...args) {
      const [bytes, offset, length] = isMethod ? [this, ...args] : args;
      const size = ArrayBuffer.isView(bytes) ? bytes.byteLength : (bytes as NamespaceObject | null)?.get_size?.();
      const end = Number(offset) + Number(length);
      if (end > size) throw outOfRange(`the range ends at ${end}, but there are ${size} bytes`);
    },
  });
  // Newer versions of GLib call it a constructor.
  if (isMethod) return;
  defineMethods(Bytes.prototype, {
    new_from_bytes(this: unknown, ...args: unknown[]): unknown {
      return Bytes.new_from_bytes(this, ...args);
    },
  });
}

export const bytesOverride = (): NamespaceOverride => ({ types: { Bytes: overrideBytes } });
