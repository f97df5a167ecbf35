// Builds the call plan of every introspectable callable in some namespaces, and lists those that have none.
// Usage: npm run coverage:plans [-- Name-Version...]
import '../bridge/index.js';
import { callbackType } from '../bridge/calls/callback.js';
import { compileCall } from '../bridge/calls/compile.js';
import { planFunction, selfCodec } from '../bridge/calls/function.js';
import { buildPlan } from '../bridge/calls/plan.js';
import type { Owner } from '../bridge/metadata/repository.js';
import { libraryWith, repository } from '../bridge/metadata/repository.js';
import type { Callable, FunctionInfo, Namespace } from '../gir/model.js';

const DEFAULTS = ['GLib-2.0', 'GObject-2.0', 'Gio-2.0', 'Gtk-4.0', 'Gst-1.0'];

function* attempts(namespace: Namespace): Iterable<[label: string, info: Callable, attempt: () => unknown]> {
  const call = (info: FunctionInfo, owner?: Owner) => () => {
    compileCall(planFunction(namespace, info, owner));
    libraryWith(namespace, info.symbol);
  };
  for (const entry of namespace.entries) {
    const label = `${namespace.name}.${entry.name}`;
    if (entry.kind === 'function') yield [label, entry, call(entry)];
    if (entry.kind === 'callback') yield [label, entry, () => callbackType(entry, label)];
    if (!('functions' in entry)) continue;
    for (const info of entry.functions) yield [`${label}.${info.name}`, info, call(info, entry)];
    for (const info of 'vfuncs' in entry ? entry.vfuncs : []) {
      yield [
        `${label}.vfunc_${info.name}`,
        info,
        () => compileCall(buildPlan(label, info, { self: selfCodec(entry) })),
      ];
    }
  }
}

let [total, planned] = [0, 0];
for (const id of process.argv.length > 2 ? process.argv.slice(2) : DEFAULTS) {
  const [name = '', version] = id.split('-');
  let [count, failures] = [0, 0];
  for (const [label, info, attempt] of attempts(repository.require(name, version))) {
    if (!info.introspectable) continue;
    count++;
    try {
      attempt();
    } catch (error) {
      failures++;
      console.log(`  ${label}: ${(error as Error).message}`);
    }
  }
  console.log(`${id}: ${count - failures} of ${count}`);
  total += count;
  planned += count - failures;
}
console.log(`Total: ${planned} of ${total} (${((100 * planned) / total).toFixed(2)}%)`);
