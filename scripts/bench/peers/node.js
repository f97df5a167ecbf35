// Answers the driver for gi-bridge, or for the node-gtk at the path in the first argument.
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';
import { setImmediate } from 'node:timers/promises';
import { createOperations } from './operations.js';

const nodeGtk = process.argv[2];
const gi = nodeGtk ? createRequire(import.meta.url)(nodeGtk) : (await import('gi-bridge')).default;

const operations = createOperations({
  isNodeGtk: Boolean(nodeGtk),
  require: gi.require,
  register: (type) => (nodeGtk ? gi : gi.require('GObject')).registerClass(type) ?? type,
  cairo: () => gi.require('cairo'),
  spell: (name) => (nodeGtk ? name.replace(/_(.)/g, (_, letter) => letter.toUpperCase()) : name),
});

for await (const line of createInterface({ input: process.stdin })) {
  const [name, argument, batches = 1] = JSON.parse(line);
  const start = performance.now();
  // Yielding lets finalizers and deferred bookkeeping run inside the timed stretch.
  for (let i = 0; i < batches; i++) {
    operations[name](argument);
    await setImmediate();
  }
  console.log((performance.now() - start) * 1e6);
}
process.exit();
