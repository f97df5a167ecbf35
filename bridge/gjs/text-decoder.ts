import { requireNamespace } from '../namespace/require.js';

type Decode = InstanceType<typeof globalThis.TextDecoder>['decode'];

/** GJS's also takes a `GLib.Bytes`. */
export class TextDecoder extends globalThis.TextDecoder {
  override decode(...[input, options]: Parameters<Decode>): string {
    const given: unknown = input;
    const isBytes = !ArrayBuffer.isView(given) && given instanceof requireNamespace('GLib').Bytes;
    return super.decode(isBytes ? (given as { toArray(): Uint8Array }).toArray() : input, options);
  }
}
