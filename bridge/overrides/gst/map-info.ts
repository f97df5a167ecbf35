import { invalid } from '../../base/mismatch.js';
import { mappings } from '../../calls/mapping.js';
import { structToC } from '../../codecs/struct.js';
import { readPointer } from '../../ffi/memory.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { structTypeNamed } from '../../wrappers/struct-type.js';
import { located } from '../guard.js';

/** `view` is the bytes in place. `data` is a copy when they are mapped only for reading, since programs keep it. */
export function overrideMapInfo({ prototype }: NamespaceObject): void {
  const type = structTypeNamed('Gst', 'MapInfo');
  const offset = type.layout?.fields.find(({ field }) => field.name === 'data')?.offset;
  Object.defineProperty(prototype, 'view', {
    configurable: true,
    get(this: NamespaceObject): Uint8Array {
      return located('Gst.MapInfo.view', () => {
        const address = structToC(type, this);
        const mapping = mappings.get(this);
        if (!mapping) throw invalid('it was not filled in by a map function on this thread');
        return mapping.view(readPointer(address, offset), this.size);
      });
    },
  });
}
