import { type NamespaceObject, requireNamespace } from '../../namespace.js';
import { CONSTRUCT } from '../../structs/struct-class.js';
import { defineValue } from '../../types/members.js';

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
