// The operations of a sequence. Each skips what would be misuse, which the engines answer differently on purpose.
import gi from 'gi-bridge';
import { at } from './hierarchy.js';

const DETAILS = [0, 'left', 'right'];
const MAX_OBJECTS = 4;
/** Later versions run a copy of the list of hooks, and log criticals if a hook emits or removes one. */
const HOOKS_CAN_REACT = gi.require('GLib').MINOR_VERSION <= 74;

const detailed = (name, detail) => (detail ? `${name}::${DETAILS[detail]}` : name);
const propertiesOf = ({ model }, ...without) => model.properties.filter(({ access }) => !without.includes(access));
const readable = (state) => propertiesOf(state, 'write-only');
const settable = (state) => propertiesOf(state, 'read-only', 'construct-only');

const valuesFor = (properties, assignments) =>
  Object.fromEntries(properties.length ? assignments.map(([each, value]) => [at(properties, each).name, value]) : []);

/** Removes and returns one of a list. */
const take = (list, index) => list.splice(index % list.length, 1)[0];

export function operationsOn(GObject, stage, { types, ifaces, short }) {
  const { log, react } = stage;
  const live = [];
  const hooks = [];
  const bindings = [];
  /** GLib aborts if an object is disposed and gains a handler within one of its emissions. */
  const emptied = new Set();
  /** Within an emission, GLib frees a disconnected handler later than the pure engine does. */
  const freed = [];
  let serial = 0;
  let notifying = 0;

  const withSignal = (body) => (self, state, op) => {
    const signal = at(state.model.signals, op.signal);
    if (signal) body(self, state, op, signal);
  };
  const withProperty = (choose, body) => (self, state, op) => {
    const property = at(choose(state), op.property);
    if (property) body(self, property.name, op, state);
  };
  const withHandler = (body) => (self, state, op) => {
    const handler = at(state.handlers, op.handler);
    const connected = handler && GObject.signal_handler_is_connected(self, handler.id);
    log('connected', connected);
    if (connected) body(self, handler);
  };
  /** The innermost emission on the object, unless that is running a hook. */
  const withEmission = (body) => (self, state) => {
    const hint = GObject.signal_get_invocation_hint(self);
    const signal = state.model.signals.find(({ id }) => id === hint?.signal_id);
    if (signal && state.inHooks === 0) body(self, signal, hint.detail);
  };

  const operations = {
    create(_self, _state, { type, assignments }) {
      if (stage.depth > 1 || live.length >= MAX_OBJECTS) return;
      const model = at(types, type);
      const made = GObject.Object.new(model.type, valuesFor(propertiesOf({ model }, 'read-only'), assignments));
      stage.stateOf(made).constructed = true;
      live.push(made);
    },
    // The bridge puts off a release made inside a callback, since C may have borrowed the object.
    release(self) {
      if (stage.depth === 0) take(live, live.indexOf(self))[Symbol.dispose]();
    },
    run_dispose(self) {
      if (stage.depth > 0) emptied.add(self);
      self.run_dispose();
    },

    connect: withSignal((self, state, { detail, after, callback, watched }, signal) => {
      const name = `h${++serial}`;
      const args = [self, detailed(signal.name, detail), stage.handler(name, signal, callback)];
      const flags = after ? GObject.ConnectFlags.AFTER : 0;
      const other = watched === null ? undefined : at(live, watched);
      const id = other
        ? GObject.signal_connect_object(...args, other, flags)
        : GObject.signal_connect_data(...args, null, () => freed.push(name), flags);
      state.handlers.push({ id, blocks: 0 });
    }),
    watch_property(self, state, { property, after, callback }) {
      const name = property === null ? undefined : at(readable(state), property)?.name;
      const handler = stage.handler(`h${++serial}`, { result: 'none' }, callback);
      const id = self[after ? 'connect_after' : 'connect'](name ? `notify::${name}` : 'notify', handler);
      state.handlers.push({ id, blocks: 0 });
    },
    disconnect: withHandler((self, { id }) => self.disconnect(id)),
    block: withHandler((self, handler) => {
      handler.blocks++;
      GObject.signal_handler_block(self, handler.id);
    }),
    unblock: withHandler((self, handler) => {
      if (handler.blocks === 0) return;
      handler.blocks--;
      GObject.signal_handler_unblock(self, handler.id);
    }),
    emit: withSignal((self, _state, { detail, argument }, { name }) =>
      log('emitted', self.emit(detailed(name, detail), argument)),
    ),
    emit_again: withEmission((self, { id }, detail) => log('emitted again', GObject.signal_emit(self, id, detail, 50))),
    stop: withEmission((self, { id }, detail) => {
      log('stopping');
      GObject.signal_stop_emission(self, id, detail);
    }),
    add_hook: withSignal((_self, _state, { detail, callback }, signal) => {
      const name = `k${++serial}`;
      const hook = { signal };
      hook.id = GObject.signal_add_emission_hook(signal.id, DETAILS[detail], (hint, [self, argument]) => {
        const state = stage.stateOf(self);
        log('hook', name, state.name, hint.run_type, argument);
        state.inHooks++;
        if (HOOKS_CAN_REACT) react(callback.reaction, self);
        state.inHooks--;
        if (callback.result === 0 && hooks.includes(hook)) take(hooks, hooks.indexOf(hook));
        return callback.result !== 0;
      });
      hooks.push(hook);
    }),
    remove_hook(_self, _state, { hook }) {
      const removed = take(hooks, hook);
      if (removed) GObject.signal_remove_emission_hook(removed.signal.id, removed.id);
    },
    ask_pending: withSignal((self, _state, { detail, blocked }, { id }) =>
      log('pending', GObject.signal_has_handler_pending(self, id, DETAILS[detail], blocked)),
    ),

    set: withProperty(settable, (self, name, { value }) => self.set_property(name, value)),
    set_several: (self, state, { assignments }) => self.set(valuesFor(settable(state), assignments)),
    get: withProperty(readable, (self, name) => log('got', self.get_property(name))),
    notify: withProperty(propertiesOf, (self, name) => self.notify(name)),
    freeze(self, state) {
      // GLib takes a freeze that it finds on a new object for its own, and thaws it.
      if (!state.constructed) return;
      state.freezes++;
      self.freeze_notify();
    },
    thaw(self, state) {
      if (state.freezes === 0) return;
      state.freezes--;
      self.thaw_notify();
    },
    bind(self, state, { property, target, targetProperty, flags, callback }) {
      const other = at(live, target);
      const [from, to] = [state, other && stage.stateOf(other)].map(
        (each, i) =>
          each && at(propertiesOf(each, 'read-only', 'write-only', 'construct-only'), i ? targetProperty : property),
      );
      if (!from || !to || emptied.has(other) || (other === self && from === to)) return;
      const name = `b${++serial}`;
      // Refusing in the end is what keeps a circle of bindings finite.
      const transform = (_binding, value) => {
        log('transform', name, value);
        react(callback.reaction, null);
        return [stage.spend(), (value + callback.result) % 100];
      };
      bindings.push(self.bind_property_full(from.name, other, to.name, flags, transform, transform));
    },
    unbind(_self, _state, { binding }) {
      // A binding has weak notifiers too, which cannot be removed once GLib is running them.
      if (notifying === 0) take(bindings, binding)?.unbind();
    },

    weak_ref(self, state, { callback }) {
      const name = `w${++serial}`;
      const notifier = () => {
        // GLib has taken the whole list by now, so none of them can be removed.
        state.notifiers = [];
        log('weak notify', name);
        notifying++;
        react(callback.reaction, null);
        notifying--;
      };
      state.notifiers.push(notifier);
      self.weak_ref(notifier);
    },
    weak_unref(self, state, { notifier }) {
      if (state.notifiers.length > 0) self.weak_unref(take(state.notifiers, notifier));
    },
    set_data(self, _state, { key, remove }) {
      if (remove) self.set_data(`key${key}`, null);
      else self.set_data_full(`key${key}`, ++serial, (value) => log('data freed', value));
    },
    describe(_self, _state, op) {
      const { type } = at(types, op.type);
      log(
        'type',
        GObject.type_depth(type),
        ...GObject.type_children(type).map(short),
        ...GObject.type_interfaces(type).map(short),
      );
      log('is a', ...[...types, ...ifaces].map((other) => GObject.type_is_a(type, other.type)));
      log(
        'properties',
        ...GObject.type_class_ref(type)
          .list_properties()
          .map(({ name }) => name),
      );
    },
  };

  function settle() {
    emptied.clear();
    if (freed.length > 0) log('freed', ...freed.splice(0).sort());
  }

  function perform(op, given) {
    const self = op.object === null && given ? given : at(live, op.object ?? 0);
    if (!self && op.op !== 'create') return;
    if (emptied.has(self) && ['connect', 'watch_property', 'bind'].includes(op.op)) return;
    log('>', op.op, self && stage.stateOf(self).name);
    operations[op.op](self, self && stage.stateOf(self), op);
    if (stage.depth === 0) settle();
  }

  /** Leaves nothing behind for the next sequence, or for the collector. */
  function finish() {
    for (const self of live) while (stage.stateOf(self).freezes > 0) operations.thaw(self, stage.stateOf(self));
    while (live.length > 0) operations.release(live[0]);
    while (hooks.length > 0) operations.remove_hook(null, null, { hook: 0 });
    settle();
  }

  return { perform, finish };
}
