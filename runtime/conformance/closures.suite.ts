import { describe, expect, it } from 'vitest';

export function suite(GObject) {
  const { Closure, Value } = GObject;
  const ints = (...numbers) => numbers.map((number) => new Value(GObject.TYPE_INT, number));
  const Emitter = GObject.registerClass(
    { Signals: { ping: { param_types: [GObject.TYPE_INT] } } },
    class ClosureEmitter extends GObject.Object {},
  );

  describe('closures', () => {
    it.each([
      [{}, '1,2'],
      [{ data: 'd' }, '1,2,d'],
      [{ data: 'd', swap: true }, 'd,2,1'],
    ])('passes its arguments with %j', (options, expected) => {
      const result = new Value(GObject.TYPE_STRING);
      new Closure((...args) => args.join(), options).invoke(result, ints(1, 2));
      expect(result.get_string()).toBe(expected);
    });

    it('runs guards around a call, and notifiers at its end', () => {
      const log = [];
      const note = (event) => () => log.push(event);
      const closure = new Closure(note('call'), { data: 'destroy', destroy: (data) => log.push(data) });
      const removed = note('removed');
      closure.add_marshal_guards(note('pre'), note('post'));
      closure.add_invalidate_notifier(note('invalidate'));
      closure.add_finalize_notifier(note('finalize'));
      closure.add_finalize_notifier(removed);
      closure.remove_finalize_notifier(removed);
      closure.invoke(null, []);
      closure.invalidate();
      closure.invoke(null, []);
      closure[Symbol.dispose]();
      expect(log).toEqual(['pre', 'call', 'post', 'invalidate', 'finalize', 'destroy']);
      expect(() => closure.invoke(null, [])).toThrow(/finalized|released/);
    });

    it('calls through a marshaller of its own', () => {
      const log = [];
      const closure = new Closure((number) => log.push(number));
      closure.set_marshal((self, _result, values, hint) => self.callback(values[1].get_int() + hint.signal_id));
      const emitter = new Emitter();
      GObject.signal_connect_closure(emitter, 'ping', closure, false);
      emitter.emit('ping', 1000);
      expect(log).toEqual([1000 + GObject.signal_lookup('ping', Emitter)]);
    });

    it('is disconnected when invalidated', () => {
      const emitter = new Emitter();
      const closure = new Closure(() => {});
      const id = GObject.signal_connect_closure(emitter, 'ping', closure, false);
      closure.invalidate();
      expect(GObject.signal_handler_is_connected(emitter, id)).toBe(false);
    });

    it('outlives a disconnection made during its own call', () => {
      const log = [];
      const emitter = new Emitter();
      const handler = (_emitter, number, data) => {
        emitter.disconnect(id);
        log.push(number, data);
      };
      const id = GObject.signal_connect_data(emitter, 'ping', handler, 'data', () => log.push('destroy'), 0);
      emitter.emit('ping', 1);
      expect(log).toEqual([1, 'data', 'destroy']);
    });

    it('holds a watched object during a call, and ends with it', () => {
      const log = [];
      const [emitter, watched] = [new Emitter(), new GObject.Object()];
      emitter.connect_object('ping', () => log.push(watched.ref_count), watched, 0);
      emitter.emit('ping', 1);
      watched[Symbol.dispose]();
      emitter.emit('ping', 2);
      expect(log).toEqual([2]);
    });
  });
}
