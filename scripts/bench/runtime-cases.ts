import { GObject, gtype, property } from '../../runtime/index.js';

interface Case {
  readonly operation: string;
  /** The line of runtime.c's output that measures the same. */
  readonly cLine?: number;
  readonly iterations?: number;
  run(iterations: number): void;
}

const Item = GObject.registerClass(
  {
    Properties: { level: GObject.ParamSpec.int('level', null, null, GObject.ParamFlags.READWRITE, 0, 2 ** 31 - 1, 0) },
    Signals: { ping: { flags: GObject.SignalFlags.RUN_LAST, param_types: [GObject.TYPE_INT] } },
  },
  class BenchItem extends GObject.Object {
    declare level: number;
  },
);

@gtype()
class BenchDecorated extends GObject.Object {
  @property('int', { min: 0 }) accessor level = 0;
}

/** Runs a loop on an object with one handler, and checks that the handler heard every step. */
function heard(signal: string, loop: (item: InstanceType<typeof Item>, iterations: number) => void): Case['run'] {
  return (iterations) => {
    const item = new Item();
    let calls = 0;
    item.connect(signal, () => void calls++);
    loop(item, iterations);
    if (calls !== iterations) throw new Error(`${signal} was heard ${calls} times in ${iterations}`);
  };
}

function connectAndDisconnect(count: number): void {
  const item = new Item();
  const ids = Array.from({ length: count }, () => item.connect('ping', () => {}));
  // From both ends, since a list that is searched or shifted is quick at one of them.
  const newest = ids.splice(count / 2).reverse();
  for (const id of [...ids, ...newest]) item.disconnect(id);
}

export const cases: readonly Case[] = [
  {
    operation: 'construct with a property, and release',
    cLine: 0,
    run(iterations) {
      for (let level = 1; level <= iterations; level++) new Item({ level })[Symbol.dispose]();
    },
  },
  {
    operation: 'the same, declared with decorators',
    cLine: 0,
    run(iterations) {
      for (let level = 1; level <= iterations; level++) new BenchDecorated({ level })[Symbol.dispose]();
    },
  },
  {
    operation: 'property write, one notify handler',
    cLine: 1,
    run: heard('notify::level', (item, iterations) => {
      for (let level = 1; level <= iterations; level++) item.level = level;
    }),
  },
  {
    operation: 'the same, through set_property',
    cLine: 1,
    run: heard('notify::level', (item, iterations) => {
      for (let level = 1; level <= iterations; level++) item.set_property('level', level);
    }),
  },
  {
    operation: 'emit an int to one handler',
    cLine: 2,
    run: heard('ping', (item, iterations) => {
      for (let count = 1; count <= iterations; count++) item.emit('ping', count);
    }),
  },
  { operation: 'connect and disconnect, 10,000 handlers', iterations: 10_000, run: connectAndDisconnect },
  { operation: 'connect and disconnect, 100,000 handlers', iterations: 100_000, run: connectAndDisconnect },
];
