const [, here] = /@(.+)\/classic\.js:\d+/.exec(new Error().stack);
imports.searchPath.unshift('.');
const { GLib, GObject, Gio } = imports.gi;
const { byteArray, format, lang, mainloop, signals, system } = imports;

const show = (...values) => print(JSON.stringify(values));
function attempt(body) {
  try {
    body();
    show('no error');
  } catch (error) {
    show(error.name);
  }
}

// The importer
const { counter, peer, nested } = imports.lib;
counter.count = 5;
show(counter.increase(), counter.count, peer.sawCount, peer.sawPeer, nested.greeting, typeof globalThis.count);
show(Object.keys(counter).sort(), counter.__moduleName__, counter.__modulePath__, `${counter}`, `${imports.lib}`);
attempt(() => imports.lib.absent);
show(here, window === globalThis, new Error().lineNumber, new Error().fileName === `${here}/classic.js`);

// format
String.prototype.format = format.format;
show('%s has %d%% of %05.1f, %x'.format('a', 7.9, 2.25, 255), '%2$s %1$s'.format('a', 'b'), '%4d|'.format(3));
attempt(() => '%z'.format(1));

// byteArray, and bytes that come from C
const bytes = byteArray.fromString('é!', 'latin1');
show([...bytes], byteArray.toString(bytes, 'latin1'), byteArray.toGBytes(bytes).get_size());
show([...byteArray.fromGBytes(new GLib.Bytes([1, 2]))], `${new Uint8Array([65])}`);
show(`${GLib.file_get_contents('lib/nested/__init__.js')[1]}`, `${new GLib.Bytes([65]).toArray()}`);
attempt(() => byteArray.toString(new Uint8Array([255])));

// signals
const emitter = {};
signals.addSignalMethods(emitter);
const heard = [];
const first = emitter.connect('ring', (self, word) => void heard.push(self === emitter, word));
emitter.connect('ring', () => JSON.parse('{'));
emitter.connect('ring', () => heard.push('stops') > 0);
emitter.connect('ring', () => heard.push('never'));
emitter.emit('ring', 'once');
emitter.disconnect(first);
show(heard, emitter.signalHandlerIsConnected(first));
attempt(() => emitter.disconnect(first));

// lang
const Animal = new lang.Class({
  Name: 'Animal',
  Abstract: true,
  _init(name) {
    this.name = name;
  },
  speak() {
    return this.name;
  },
});
const Dog = new lang.Class({
  Name: 'Dog',
  Extends: Animal,
  speak() {
    return `${this.parent()} barks`;
  },
});
show(new Dog('Rex').speak(), new Dog('') instanceof Animal, `${new Dog('')}`);
attempt(() => new Animal('x'));
show(lang.bind(emitter, (...args) => args, 'last')('first'), lang.countProperties({ a: 1, b: 2 }));
const Bell = new GObject.Class({
  Name: 'Bell',
  Signals: { rang: {} },
  Properties: { size: GObject.ParamSpec.int('size', '', '', GObject.ParamFlags.READWRITE, 0, 9, 0) },
  _init(size) {
    this.parent({ size });
  },
});
const bell = new Bell(4);
bell.connect('rang', () => show('rang', bell.size, Bell.$gtype.name));
bell.emit('rang');

// system
show(new Set([bell, bell, emitter].map((each) => system.addressOf(each))).size);
GLib.setenv('TZ', 'Asia/Tokyo', true);
system.clearDateCaches();
show(new Date(0).getHours());

// What Gio only logs
const action = new Gio.SimpleAction({ name: 'plain' });
attempt(() => action.activate(new GLib.Variant('i', 1)));

// mainloop
mainloop.source_remove(mainloop.idle_add(() => show('removed')));
mainloop.idle_add(() => JSON.parse('{'));
mainloop.timeout_add(10, () => mainloop.quit('named'));
mainloop.run('named');
print('end');
