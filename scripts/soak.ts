// Creates and drops objects, boxed values, strings and closures, and fails unless memory stays flat and all are freed.
// Usage: node --conditions=gi-bridge-source --import=tsx scripts/soak.ts [rounds]
import { setImmediate } from 'node:timers/promises';
import gi from '../bridge/index.js';
import { collect } from '../bridge/testing/collect.js';
import { requireFixture } from '../native-tests/support/fixtures.js';

const ROUNDS = Number(process.argv[2] ?? 1_000_000);
const SAMPLES = 10;
const BETWEEN_YIELDS = 1000;
/** What the second half may add to the first half's peak. Over a million rounds that is 32 bytes each. */
const TOLERANCE_MB = 16;

if (!Number.isInteger(ROUNDS) || ROUNDS < SAMPLES) throw new RangeError(`Expected at least ${SAMPLES} rounds`);

const GObject = gi.require('GObject');
const T = requireFixture('ObjectTests');

class Scripted extends T.Thing {
  vfunc_describe(): string {
    return `${super.vfunc_describe()} ${this.title}`;
  }
}
const title = GObject.ParamSpec.string('title', null, null, GObject.ParamFlags.READWRITE, '');
GObject.registerClass({ Properties: { title } }, Scripted);

let closures = 0;
const collected = new FinalizationRegistry(() => closures--);

function counted<F extends object>(closure: F): F {
  closures++;
  collected.register(closure, undefined);
  return closure;
}

function round(index: number): void {
  const thing = index % 2 ? new T.Thing() : T.create(Scripted, 'title', `number ${index}`);
  thing.connect(
    'notify',
    counted(() => thing.describe()),
  );
  thing.notify('size');
  T.keep(thing);
  T.consume_box(T.Box.new(index));
  T.postpone(counted(() => thing));
  T.run_postponed();
}

const samples: number[] = [];
for (let done = 1; done <= ROUNDS; done++) {
  round(done);
  if (done % BETWEEN_YIELDS === 0) await setImmediate();
  if (done % Math.floor(ROUNDS / SAMPLES) !== 0) continue;
  // Taken with no forced collection: an ordinary program has none.
  samples.push(process.memoryUsage.rss() / 2 ** 20);
  console.log(`${done} rounds: ${samples.at(-1)?.toFixed(0)} MB, ${T.things_alive()} objects alive`);
}
T.drop();
await collect();

const left = [T.things_alive(), T.boxes_alive(), closures];
const growth = Math.max(...samples.slice(SAMPLES / 2)) - Math.max(...samples.slice(0, SAMPLES / 2));
console.log(`left: ${left[0]} objects, ${left[1]} boxed values, ${left[2]} closures`);
console.log(`growth in the second half: ${growth.toFixed(1)} MB`);
process.exitCode = left.some(Boolean) || growth > TOLERANCE_MB ? 1 : 0;
