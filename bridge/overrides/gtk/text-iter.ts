import { defineValue } from '../../base/members.js';
import { CONSTRUCT } from '../../classes/struct-class.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';

/** Every method of a zeroed iterator crashes, so `new` gives one that points into an empty buffer. */
export function overrideTextIter(TextIter: NamespaceObject): void {
  let empty: NamespaceObject | undefined;
  defineValue(TextIter, CONSTRUCT, (other: unknown) => {
    empty ??= new (requireNamespace('Gtk').TextBuffer)() as NamespaceObject;
    const iter = empty.get_start_iter();
    if (other !== undefined) iter.assign(other);
    return iter;
  });
}
