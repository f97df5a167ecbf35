// A widget has to unparent its children when it is disposed, but `vfunc_dispose` cannot run once the wrapper has been
// collected. This does that part of its work.
import type { ClassDefinition } from '../../../runtime/definition/model.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';
import { requireNamespace } from '../../namespace/require.js';
import { declareOnDemand } from '../../native/libraries.js';
import type { ClassSteps } from '../../subclass/hooks.js';
import { type TypeNode, toType } from '../../wrappers/gtype.js';
import { handleAt } from '../../wrappers/handle.js';

const c = declareOnDemand(
  {
    gtk_widget_get_first_child: ['pointer', 'pointer'],
    gtk_widget_get_next_sibling: ['pointer', 'pointer'],
    gtk_widget_unparent: ['void', 'pointer'],
  },
  () => libraryWith(namespaceNamed('Gtk'), 'gtk_widget_unparent'),
);

export function orphansHook({ vfuncs }: ClassDefinition, parent: TypeNode): ClassSteps | undefined {
  if (!vfuncs.has('dispose')) return undefined;
  const widget = toType(requireNamespace('Gtk').Widget);
  if (!parent.isA(widget)) return undefined;
  // A native class may keep children of its own until it is finalized, so below one only those with wrappers go.
  const ownsAll = parent.lineage.every((each) => each.origin === 'class' || widget.isA(each));
  return {
    disposeCollected(object) {
      for (let child = c.gtk_widget_get_first_child(object); child; ) {
        const next = c.gtk_widget_get_next_sibling(child);
        if (ownsAll || handleAt(child)) c.gtk_widget_unparent(child);
        child = next;
      }
    },
  };
}
