// What fast-check generates. Every number picks from whatever exists when it is used, so any scenario is valid.
import fc from 'fast-check';

const pick = fc.nat(11);
const flag = fc.boolean();
const few = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength });
const maybe = (item) => fc.option(item, { freq: 2 });
const record = (fields) => fc.record(fields, { noNullPrototype: true });

/** Which of the sequence's reactions a callback performs, if any. */
const reaction = maybe(pick);
const callback = record({ reaction, result: fc.nat(4) });

const property = record({
  access: fc.constantFrom('plain', 'plain', 'construct', 'construct-only', 'read-only', 'write-only'),
  explicit: flag,
  reaction: maybe(reaction),
});

const signal = record({
  stages: fc.integer({ min: 1, max: 7 }),
  noRecurse: flag,
  result: fc.constantFrom('none', 'last', 'fold', 'first-wins', 'true-handled'),
  classHandler: maybe(callback),
});

const iface = record({
  requires: maybe(pick),
  properties: few(property, 1),
  signals: few(signal, 1),
});

const klass = record({
  parent: fc.option(pick, { freq: 4 }),
  unowned: flag,
  interfaces: few(pick, 2),
  properties: few(property, 3),
  signals: few(signal, 2),
  overriddenProperties: few(pick, 1),
  overriddenSignals: few(record({ signal: pick, chains: flag, callback }), 2),
  slots: record({
    constructor: fc.option(callback, { freq: 2 }),
    constructed: maybe(callback),
    dispatch_properties_changed: maybe(maybe(callback)),
    notify: maybe(maybe(callback)),
    dispose: maybe(callback),
  }),
});

const assignments = few(fc.tuple(pick, pick), 3);
/** Null is the object that the running callback was given. */
const object = maybe(fc.nat(3));
const detail = fc.constantFrom(0, 0, 1, 2);

const OPERATIONS = {
  create: [3, { type: pick, assignments }],
  release: [1, {}],
  run_dispose: [1, {}],
  connect: [8, { signal: pick, detail, after: flag, callback, watched: maybe(maybe(pick)) }],
  watch_property: [5, { property: maybe(pick), after: flag, callback }],
  disconnect: [2, { handler: pick }],
  block: [2, { handler: pick }],
  unblock: [2, { handler: pick }],
  emit: [10, { signal: pick, detail, argument: pick }],
  add_hook: [2, { signal: pick, detail, callback }],
  remove_hook: [1, { hook: pick }],
  ask_pending: [1, { signal: pick, detail, blocked: flag }],
  set: [5, { property: pick, value: pick }],
  set_several: [2, { assignments }],
  get: [1, { property: pick }],
  notify: [3, { property: pick }],
  freeze: [2, {}],
  thaw: [2, {}],
  bind: [2, { property: pick, target: pick, targetProperty: pick, flags: fc.nat(3), callback }],
  unbind: [1, { binding: pick }],
  weak_ref: [2, { callback }],
  weak_unref: [1, { notifier: pick }],
  set_data: [2, { key: fc.nat(3), remove: flag }],
  describe: [1, { type: pick }],
};

/** Operations that do something only inside an emission. */
const DURING_EMISSION = {
  emit_again: [7, { object: fc.constant(null) }],
  stop: [7, { object: fc.constant(null) }],
};

const oneOf = (operations) =>
  fc.oneof(
    ...Object.entries(operations).map(([op, [weight, fields]]) => ({
      weight,
      arbitrary: record({ op: fc.constant(op), object, ...fields }),
    })),
  );

const sequence = record({
  first: record({ type: pick, assignments }),
  operations: fc.array(oneOf(OPERATIONS), { maxLength: 40, size: 'max' }),
  reactions: few(few(oneOf({ ...OPERATIONS, ...DURING_EMISSION }), 3), 5, 1),
});

export const scenario = record({
  interfaces: few(iface, 3),
  classes: few(klass, 4, 1),
  sequences: few(sequence, 10, 1),
});
