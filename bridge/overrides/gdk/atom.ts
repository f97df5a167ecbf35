// GDK 3's atoms, for which GJS has their names.
import { leniency } from '../../base/leniency.js';
import type { Codec } from '../../codecs/codec.js';
import { stringToC, utf8Codec } from '../../codecs/string.js';
import { NULL, type Pointer } from '../../ffi/pointer.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';
import { declareOnDemand } from '../../native/libraries.js';

const gdk = declareOnDemand(
  { gdk_atom_intern: ['pointer', 'pointer', 'int32'], gdk_atom_name: ['pointer', 'pointer'] },
  () => libraryWith(namespaceNamed('Gdk'), 'gdk_atom_name'),
);

/** An atom is an index and owns nothing, whatever transfer the metadata gives it. NULL is `GDK_NONE`. */
export const atomCodec = (struct: Codec): Codec => ({
  storage: 'pointer',
  toC(value) {
    if (typeof value === 'string') return gdk.gdk_atom_intern(stringToC(value, 'none'), 0);
    return value === null ? NULL : struct.toC(value, 'none');
  },
  fromC: (raw) =>
    raw && leniency.enabled ? utf8Codec.fromC(gdk.gdk_atom_name(raw as Pointer), 'full') : struct.fromC(raw, 'none'),
});
