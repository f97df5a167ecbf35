// The operations of the benchmark, for the three JavaScript bindings. Each runs `n` times.
import { createWorkloads } from './workloads.js';

/** workloads.js says what `binding` holds. */
export function createOperations(binding) {
  const { require, spell } = binding;
  const [GLib, Gio] = ['GLib', 'Gio'].map((name) => require(name, '2.0'));
  const cancellable = new Gio.Cancellable();
  const action = new Gio.SimpleAction({ name: 'action' });
  const watched = new Gio.SimpleAction({ name: 'watched' });
  const store = Gio.ListStore.new(Gio.SimpleAction.$gtype ?? action.__gtype__);
  let activations = 0;
  watched.connect('activate', () => {
    activations++;
  });
  store.append(action);

  // Built as source, so that each call site names its method as a program would.
  const loop = (body, scope) =>
    new Function(
      ...Object.keys(scope),
      `return (n) => { let last; for (let i = 0; i < n; i++) { ${body} } return last; };`,
    )(...Object.values(scope));
  const scope = { GLib, Gio, cancellable, action, watched, store };

  return {
    method: loop(`last = cancellable.${spell('is_cancelled')}();`, scope),
    string: loop(`last = GLib.${spell('ascii_strup')}('hello world', -1);`, scope),
    read: loop('last = action.enabled;', scope),
    write: loop('action.enabled = (i & 1) === 0;', scope),
    signal: ((run) => (n) => {
      activations = 0;
      run(n);
      if (activations !== n) throw new Error('The handler did not run');
    })(loop('watched.activate(null);', scope)),
    construct: loop("last = new Gio.SimpleAction({ name: 'action' });", scope),
    known: loop(`last = store.${spell('get_item')}(0);`, scope),
    array: loop(`last = GLib.${spell('shell_parse_argv')}('a b c d');`, scope),

    prepareWorkload([name, expected]) {
      const run = createWorkloads(binding)[name]();
      this.workload = () => {
        const result = run();
        if (result !== expected) throw new Error(`${name} gave ${result}, not ${expected}`);
      };
    },

    /** `classes` maps the name of a Gtk class to pairs of a getter and its setter. */
    prepareMixed(classes) {
      const Gtk = require('Gtk', '4.0');
      Gtk.init();
      const passes = Object.entries(classes).map(([name, pairs]) => {
        const calls = pairs.map(([get, set]) => `object.${spell(set)}(object.${spell(get)}());`);
        return loop(calls.join('\n'), { object: new Gtk[name]() });
      });
      this.mixed = (n) => {
        for (let i = 0; i < n; i++) for (const pass of passes) pass(1);
      };
    },
  };
}
