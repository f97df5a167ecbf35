// Runs a scenario on one engine, and records all that its callbacks see.
import { at, registerHierarchy } from './hierarchy.js';
import { operationsOn } from './operations.js';

/** Reactions cause callbacks that react in turn. These bound that. */
const FUEL = 40;
const MAX_DEPTH = 4;

export function traceOf(GObject, scenario) {
  const trace = [];
  const states = new Map();
  let running = null;

  const stage = {
    depth: 0,
    log(...words) {
      const event = words.join(' ');
      let index = trace.length;
      // GLib keeps data among its own entries, which shuffle it, so the order in which it is freed means nothing.
      while (words[0] === 'data freed' && trace[index - 1].startsWith(words[0]) && trace[index - 1] > event) index--;
      trace.splice(index, 0, event);
    },
    spend: () => running.fuel-- > 0,
    stateOf(object) {
      if (!states.has(object)) {
        states.set(object, {
          name: `o${states.size}`,
          values: {},
          handlers: [],
          notifiers: [],
          freezes: 0,
          inHooks: 0,
        });
      }
      return states.get(object);
    },
    react(reaction, self) {
      if (reaction === null || stage.depth >= MAX_DEPTH || !stage.spend()) return;
      stage.depth++;
      try {
        for (const op of at(running.reactions, reaction)) running.perform(op, self);
      } finally {
        stage.depth--;
      }
    },
    handler:
      (name, signal, { reaction, result }) =>
      (self, argument) => {
        const { run_type, detail } = GObject.signal_get_invocation_hint(self);
        stage.log(
          'run',
          name,
          stage.stateOf(self).name,
          run_type,
          GObject.quark_to_string(detail),
          argument.name ?? argument,
        );
        stage.react(reaction, self);
        return signal.result === 'true-handled' ? result === 0 : result;
      },
  };

  const hierarchy = registerHierarchy(GObject, scenario, stage);
  for (const { first, operations, reactions } of scenario.sequences) {
    const { perform, finish } = operationsOn(GObject, stage, hierarchy);
    running = { fuel: FUEL, reactions, perform };
    stage.log('sequence');
    for (const op of [{ op: 'create', ...first }, ...operations]) perform(op, null);
    finish();
    states.clear();
  }
  // The types are never freed, and their callbacks must not keep the trace.
  running = null;
  return trace.splice(0);
}
