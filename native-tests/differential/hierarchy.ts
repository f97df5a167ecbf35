// Registers a generated hierarchy by hand, from type-info records. Unlike registerClass, that leaves the storing of
// properties, notification, chaining up and the order of initialisation entirely to the engine.

export const at = (list, index) => list[index % list.length];

let hierarchies = 0;

/** `stage` is the running sequence: `log(...words)`, `react(reaction, self)`, and `stateOf(object)`. */
export function registerHierarchy(GObject, { interfaces, classes }, stage) {
  const prefix = `Differential${++hierarchies}`;
  const short = (type) => type?.name.replace(prefix, '');
  const { READABLE, WRITABLE, READWRITE, CONSTRUCT, CONSTRUCT_ONLY, EXPLICIT_NOTIFY } = GObject.ParamFlags;
  const { DETAILED, NO_RECURSE } = GObject.SignalFlags;
  const ACCESS = {
    plain: READWRITE,
    construct: READWRITE | CONSTRUCT,
    'construct-only': READWRITE | CONSTRUCT_ONLY,
    'read-only': READABLE,
    'write-only': WRITABLE,
  };
  const ACCUMULATORS = {
    fold(hint, total, result) {
      stage.log('accumulate', hint.run_type, total, result);
      return [result !== 0, (total * 5 + result) % 100_000];
    },
    'first-wins': GObject.signal_accumulator_first_wins,
    'true-handled': GObject.signal_accumulator_true_handled,
  };

  const named = (owner, letter, members) => members.map((each, i) => ({ ...each, name: `${owner}${letter}${i}` }));
  const specOf = ({ name, access, explicit }) =>
    GObject.ParamSpec.int(name, null, null, ACCESS[access] | (explicit ? EXPLICIT_NOTIFY : 0), 0, 99, 7);

  function addSignal(type, signal) {
    const { name, stages, noRecurse, result, classHandler } = signal;
    signal.id = GObject.signal_new(name, type, {
      flags: stages | DETAILED | (noRecurse ? NO_RECURSE : 0),
      param_types: [GObject.TYPE_INT],
      return_type: { none: GObject.TYPE_NONE, 'true-handled': GObject.TYPE_BOOLEAN }[result] ?? GObject.TYPE_INT,
      accumulator: ACCUMULATORS[result],
      class_closure: classHandler ? stage.handler(`class ${name}`, signal, classHandler) : undefined,
    });
  }

  const ifaces = [];
  for (const [i, { requires, ...members }] of interfaces.entries()) {
    const name = `I${i}`;
    const [properties, signals] = [named(name, 'p', members.properties), named(name, 's', members.signals)];
    const type = GObject.type_register_static(GObject.TYPE_INTERFACE, prefix + name, {
      base_init: (vtable) => stage.log('base_init', name, short(vtable.g_instance_type)),
      class_init(vtable) {
        stage.log('default_init', name);
        for (const each of properties) GObject.Object.interface_install_property(vtable, specOf(each));
        for (const each of signals) addSignal(type, each);
      },
    });
    const required = requires === null ? undefined : at(ifaces, requires);
    GObject.type_interface_add_prerequisite(type, required?.type ?? GObject.TYPE_OBJECT);
    ifaces.push({ type, properties, signals, lineage: [...(required?.lineage ?? [])] });
    ifaces[i].lineage.push(ifaces[i]);
  }

  function installProperties(klass, name, own, overridden) {
    const all = [...own, ...overridden];
    klass.get_property = (self, id, value, pspec) => {
      stage.log('get_property', stage.stateOf(self).name, name, id, pspec.name);
      value.set_int(stage.stateOf(self).values[pspec.name] ?? 0);
    };
    klass.set_property = (self, id, value, pspec) => {
      const { values } = stage.stateOf(self);
      const changed = values[pspec.name] !== value.get_int();
      values[pspec.name] = value.get_int();
      stage.log('set_property', stage.stateOf(self).name, name, id, pspec.name, value.get_int());
      if (changed && all[id - 1].explicit) self.notify(pspec.name);
      stage.react(all[id - 1].reaction, self);
    };
    for (const [i, each] of own.entries()) klass.install_property(i + 1, specOf(each));
    for (const [i, each] of overridden.entries()) klass.override_property(own.length + i + 1, each.name);
  }

  function installSlots(klass, name, slots) {
    const parent = GObject.type_class_peek_parent(klass);
    for (const [slot, callback] of Object.entries({ ...slots, finalize: { reaction: null } })) {
      if (!callback) continue;
      klass[slot] = (self, argument) => {
        const given = [argument ?? []].flat().map((each) => each.name ?? `${each.pspec.name}=${each.value}`);
        const args = argument === undefined ? [] : [argument];
        if (slot === 'constructor') {
          stage.log(slot, name, short(self), ...given);
          const made = parent.constructor(self, ...args);
          stage.react(callback.reaction, made);
          return made;
        }
        if (slot === 'constructed') stage.stateOf(self).constructed = true;
        stage.log(slot, stage.stateOf(self).name, name, ...given);
        stage.react(callback.reaction, self);
        parent[slot]?.(self, ...args);
      };
    }
  }

  function overrideSignal(type, name, signal, { chains, callback }) {
    const handler = stage.handler(`override ${name} ${signal.name}`, signal, callback);
    GObject.signal_override_class_closure(signal.id, type, (self, argument) => {
      const result = handler(self, argument);
      if (chains) stage.log('chained', GObject.signal_chain_from_overridden(self, argument + 1));
      return result;
    });
  }

  const types = [];
  for (const [i, spec] of classes.entries()) {
    const name = `C${i}`;
    const parent = spec.parent === null ? undefined : at(types, spec.parent);
    const inherited = parent ?? { properties: [], signals: [], interfaces: [] };
    const listed = [...new Set(spec.interfaces.flatMap((each) => at(ifaces, each)?.lineage ?? []))];
    const added = listed.filter((each) => !inherited.interfaces.includes(each));
    const [properties, signals] = [named(name, 'p', spec.properties), named(name, 's', spec.signals)];
    const required = added.flatMap((each) => each.properties);
    const taken = spec.overriddenProperties.flatMap((each) => at(inherited.properties, each) ?? []);
    const others = [...inherited.signals, ...added.flatMap((each) => each.signals)];
    const overrides = new Map(
      others.length ? spec.overriddenSignals.map((each) => [at(others, each.signal), each]) : [],
    );
    const root = spec.unowned ? GObject.InitiallyUnowned : GObject.Object;
    const type = GObject.type_register_static(parent?.type ?? root, prefix + name, {
      base_init: (klass) => stage.log('base_init', name, short(klass.g_type)),
      class_init(klass) {
        stage.log('class_init', name);
        installProperties(klass, name, properties, [...required, ...taken]);
        installSlots(klass, name, spec.slots);
        for (const each of signals) addSignal(type, each);
        for (const [signal, override] of overrides) overrideSignal(type, name, signal, override);
      },
      instance_init(self, klass) {
        stage.stateOf(self).model = types.find((each) => each.type === klass.g_type);
        stage.log('instance_init', stage.stateOf(self).name, name, short(GObject.type_from_instance(self)));
      },
    });
    for (const each of listed) {
      GObject.type_add_interface_static(type, each.type, {
        interface_init: (vtable) => stage.log('interface_init', name, short(vtable.g_type)),
      });
    }
    types.push({
      type,
      interfaces: [...inherited.interfaces, ...added],
      properties: [...inherited.properties, ...required, ...properties],
      signals: [...signals, ...others],
    });
  }
  return { types, ifaces, short };
}
