import { describe, expect, it } from 'vitest';

export function suite(GObject, engine) {
  const { RUN_FIRST, RUN_LAST, RUN_CLEANUP, NO_RECURSE, DETAILED, ACCUMULATOR_FIRST_RUN } = GObject.SignalFlags;
  const ALL = RUN_FIRST | RUN_LAST | RUN_CLEANUP;
  const STAGES = { [RUN_FIRST]: 'first', [RUN_LAST]: 'last', [RUN_CLEANUP]: 'cleanup' };
  let count = 0;

  /** An object with one signal, `go`, whose class closure logs its stage and returns the stage's flag. */
  function setUp(flags, info = {}) {
    const log = [];
    const type = GObject.type_register_static(GObject.Object, `SignalType${count++}`, {});
    const class_closure = (self) => {
      const stage = GObject.signal_get_invocation_hint(self).run_type & ALL;
      log.push(STAGES[stage & RUN_CLEANUP || stage]);
      return stage;
    };
    const id = GObject.signal_new('go', type, { flags, class_closure, ...info });
    const note = (event, result?) => () => {
      log.push(event);
      return result;
    };
    return { object: GObject.Object.new(type), type, id, log, note, trace: () => log.splice(0).join(' ') };
  }

  describe('emission', () => {
    it('runs six stages', () => {
      const { object, id, note, trace } = setUp(ALL);
      object.connect_after('go', note('after'));
      object.connect('go', note('a'));
      object.connect('go', note('b'));
      GObject.signal_add_emission_hook(id, 0, note('hook', true));
      GObject.signal_add_emission_hook(id, 0, note('once', false));
      object.emit('go');
      expect(trace()).toBe('first hook once a b last after cleanup');
      object.emit('go');
      expect(trace()).toBe('first hook a b last after cleanup');
    });

    it('jumps to cleanup when stopped', () => {
      const { object, note, trace } = setUp(ALL);
      object.connect('go', () => object.stop_emission_by_name('go'));
      object.connect('go', note('skipped'));
      object.emit('go');
      expect(trace()).toBe('first cleanup');
      expect(() => object.stop_emission_by_name('go')).toThrow(/not emitting/);
    });

    it('cannot be stopped by a hook', () => {
      const { object, id, trace } = setUp(ALL);
      GObject.signal_add_emission_hook(id, 0, () => object.stop_emission_by_name('go'));
      expect(() => object.emit('go')).toThrow(/hook/);
      expect(trace()).toBe('first last cleanup');
    });

    it("returns the last result but not cleanup's, or zero", () => {
      expect(setUp(ALL, { return_type: GObject.TYPE_INT }).object.emit('go')).toBe(RUN_LAST);
      expect(setUp(RUN_CLEANUP, { return_type: GObject.TYPE_INT }).object.emit('go')).toBe(0);
    });

    it('accumulates in every stage but that of hooks', () => {
      const firsts = [];
      const accumulator = (hint, sum, value) => {
        firsts.push((hint.run_type & ACCUMULATOR_FIRST_RUN) !== 0);
        return [value !== 9, sum * 10 + value];
      };
      const { object, id } = setUp(ALL, { return_type: GObject.TYPE_INT, accumulator });
      GObject.signal_add_emission_hook(id, 0, () => true);
      object.connect('go', () => 7);
      expect(object.emit('go')).toBe(1724);
      expect(firsts).toEqual([true, false, false, false]);
      object.connect('go', () => 9);
      // Stopped before the last stage, cleanup's hint has RUN_FIRST set too.
      expect(object.emit('go')).toBe(1795);
    });

    it.each([
      ['TRUE_HANDLED', true, 'a b'],
      ['FIRST_WINS', false, 'a'],
    ])('has the accumulator %s', (name, result, expected) => {
      const info = { return_type: GObject.TYPE_BOOLEAN, accumulator: GObject.AccumulatorType[name] };
      const { object, note, trace } = setUp(RUN_LAST, info);
      object.connect('go', note('a'));
      object.connect('go', note('b', true));
      expect([object.emit('go'), trace()]).toEqual([result, expected]);
    });

    it("takes the truth of a handler's result for a boolean", () => {
      const { object } = setUp(RUN_FIRST, { return_type: GObject.TYPE_BOOLEAN });
      const results = ['handled', null];
      object.connect('go', () => results.shift());
      expect([object.emit('go'), object.emit('go')]).toEqual([true, false]);
    });

    it('filters by detail', () => {
      const { object, id, note, trace } = setUp(RUN_LAST | DETAILED);
      object.connect('go', note('any'));
      object.connect('go::x', note('x'));
      GObject.signal_add_emission_hook(id, 'y', note('hook', true));
      object.emit('go');
      GObject.signal_emit(object, id, GObject.quark_from_string('x'));
      object.emit('go::y');
      expect(trace()).toBe('any last any x last hook any last');
    });

    it.each([
      [0, 'go::x', 'first in first in out last cleanup out last cleanup'],
      [NO_RECURSE, 'go::x', 'first in out first in out last cleanup'],
      [NO_RECURSE, 'go::y', 'first in first in out last cleanup out last cleanup'],
    ])('with flags %i, recurses into %s', (flags, inner, expected) => {
      const { object, log, trace } = setUp(ALL | DETAILED | flags);
      let calls = 0;
      object.connect('go', () => {
        log.push('in');
        if (calls++ === 0) object.emit(inner);
        log.push('out');
      });
      object.emit('go::x');
      expect(trace()).toBe(expected);
    });

    it('honours disconnections and blocks at once, and connections from the next emission', () => {
      const { object, note, trace } = setUp(RUN_LAST);
      const self = object.connect('go', () => {
        object.disconnect(self);
        object.disconnect(next);
        object.block_signal_handler(blocked);
        object.connect('go', note('new'));
        object.connect_after('go', note('new-after'));
      });
      const next = object.connect('go', note('next'));
      const blocked = object.connect('go', note('blocked'));
      object.connect('go', note('kept'));
      object.emit('go');
      expect(trace()).toBe('kept last');
      object.unblock_signal_handler(blocked);
      object.emit('go');
      expect(trace()).toBe('blocked kept new last new-after');
    });

    it('runs handlers connected before a restart', () => {
      const { object, log, note, trace } = setUp(RUN_LAST | NO_RECURSE, { class_closure: undefined });
      object.connect('go', () => {
        if (log.push('add') > 1) return;
        object.connect('go', note('new'));
        object.emit('go');
      });
      object.emit('go');
      expect(trace()).toBe('add add new');
    });

    it('finishes when a handler throws, and keeps no state', () => {
      const { object, note, trace } = setUp(RUN_LAST | NO_RECURSE);
      const id = object.connect('go', () => expect.fail('from handler'));
      object.connect('go', note('next'));
      expect(() => object.emit('go')).toThrow('from handler');
      expect([GObject.signal_get_invocation_hint(object), object.ref_count]).toEqual([null, 1]);
      object.disconnect(id);
      object.emit('go');
      expect(trace()).toBe('next last next last');
    });

    it('holds the instance and object arguments', () => {
      const { object, log } = setUp(RUN_LAST, { param_types: [GObject.Object] });
      const argument = new GObject.Object();
      object.connect('go', () => log.push(object.ref_count, argument.ref_count));
      object.emit('go', argument);
      // Natively the wrapper's own reference holds the instance: it cannot be dropped during a call.
      expect([...log, argument.ref_count]).toEqual([engine === 'native' ? 1 : 2, 2, 'last', 1]);
    });

    it('refuses misuse before anything runs', () => {
      const { object, type, log } = setUp(RUN_FIRST, { param_types: [GObject.TYPE_UINT] });
      expect(() => object.emit('go')).toThrow(/1 argument/);
      expect(() => object.emit('go', -1)).toThrow(/(out of|outside the) range/);
      expect(() => object.emit('go::x', 1)).toThrow(/detail/);
      expect(() => object.emit('stay')).toThrow(/no signal 'stay'/);
      expect(() => object.connect('go', null)).toThrow(/function/);
      expect(() => object.disconnect(2 ** 30)).toThrow(/no handler/);
      expect(() => GObject.signal_new('notify', type)).toThrow(/already/);
      expect(() => GObject.signal_new('bad name', type)).toThrow(/Invalid signal name/);
      expect(log).toEqual([]);
    });
  });

  describe('class closures', () => {
    it('overrides and chains up', () => {
      const { type, id } = setUp(RUN_LAST, { return_type: GObject.TYPE_INT });
      const child = GObject.type_register_static(type, 'SignalChild', {});
      const leaf = GObject.type_register_static(child, 'SignalLeaf', {});
      GObject.signal_override_class_closure(id, child, (self) => GObject.signal_chain_from_overridden(self) + 10);
      GObject.signal_override_class_closure(id, leaf, (self) => GObject.signal_chain_from_overridden(self) + 100);
      expect([type, child, leaf].map((each) => GObject.Object.new(each).emit('go'))).toEqual([2, 12, 112]);
    });

    it('calls a slot of the class structure', () => {
      const type = GObject.type_register_static(GObject.Object, 'SlotBase', {
        class_init(klass) {
          klass.ask = null;
          GObject.signal_new('ask', klass.g_type, {
            flags: RUN_LAST,
            class_slot: 'ask',
            return_type: GObject.TYPE_INT,
          });
        },
      });
      const class_init = (klass) => Object.assign(klass, { ask: () => 4 });
      const objects = [type, GObject.type_register_static(type, 'SlotChild', { class_init })].map((each) =>
        GObject.Object.new(each),
      );
      for (const object of objects) object.connect('ask', () => 1);
      expect(objects.map((object) => object.emit('ask'))).toEqual([1, 4]);
    });
  });

  describe('queries', () => {
    it('describes a signal', () => {
      const { type, id } = setUp(RUN_LAST | DETAILED, { param_types: [GObject.TYPE_STRING] });
      expect([GObject.signal_lookup('go', type), GObject.signal_lookup('stay', type)]).toEqual([id, 0]);
      expect([GObject.signal_name(id), GObject.signal_list_ids(type)]).toEqual(['go', [id]]);
      expect(GObject.signal_query(id).param_types.map(({ name }) => name)).toEqual(['gchararray']);
      expect(GObject.signal_parse_name('go::x', type, true)).toEqual([true, id, GObject.quark_from_string('x')]);
    });

    it('finds handlers by function, and counts blocks', () => {
      const { object, id, note } = setUp(RUN_LAST);
      const handler = note('a');
      const first = object.connect('go', handler);
      object.connect_after('go', handler);
      expect(GObject.signal_handler_find(object, { signalId: 'go' })).toBe(first);
      expect(GObject.signal_handlers_block_by_func(object, handler)).toBe(2);
      const pending = (blocked) => GObject.signal_has_handler_pending(object, id, 0, blocked);
      expect([pending(false), pending(true)]).toEqual([false, true]);
      GObject.signal_handlers_unblock_by_func(object, handler);
      expect(() => object.unblock_signal_handler(first)).toThrow(/not blocked/);
      expect([GObject.signal_handlers_disconnect_by_func(object, handler), pending(true)]).toEqual([2, false]);
    });
  });
}
