import gi from 'gi-bridge';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

const [GObject, Gio] = ['GObject', 'Gio'].map((name) => gi.require(name));
let warnings: string[];

beforeEach(() => {
  warnings = [];
  vi.spyOn(process, 'emitWarning').mockImplementation((message) => void warnings.push(String(message)));
});
afterEach(() => vi.restoreAllMocks());

/** The start of the `file:line:column` of the caller's line, or of one below it. */
function line(offset: number) {
  const [, file, number] = /(\/[^\s(]*):(\d+):\d+/.exec(new Error().stack.split('\n')[2]);
  return `${file}:${Number(number) + offset}:`;
}

it('warns once of a field that hides a property', async () => {
  const place = line(4);
  class Hiding extends Gio.MountOperation {
    username = 'me';
    constructor() {
      super();
      this.domain = 'assigned';
    }
    unrelated = 1;
  }
  GObject.registerClass(Hiding);
  void [new Hiding(), new Hiding()];
  await null;
  await null;
  expect(warnings).toEqual([expect.stringContaining("The field 'username' of Hiding hides the property")]);
  expect(warnings[0]).toContain(place);
});

it.each([
  ['notify::usernam', 'username'],
  ['notify::passwordSave', 'password-save'],
  ['notify::password_save', 'password-save'],
])('warns once of %s', (name, meant) => {
  const place = line(1);
  for (const _ of [1, 2]) new Gio.MountOperation().connect(name, () => {});
  new Gio.MountOperation().connect(`notify::${meant}`, () => {});
  expect(warnings).toEqual([expect.stringContaining(`did you mean '${meant}'?`)]);
  expect(warnings[0]).toContain(place);
});

it('warns of a promise that C takes as true, and of no other', () => {
  const boolean = { return_type: GObject.TYPE_BOOLEAN, flags: GObject.SignalFlags.RUN_LAST };
  const Asker = GObject.registerClass(
    { GTypeName: 'Asker', Signals: { ask: boolean, beg: boolean, tell: {} } },
    class extends GObject.Object {},
  );
  const asker = new Asker();
  const place = line(1);
  asker.connect('ask', async () => false);
  asker.connect('beg', () => Promise.resolve(false));
  asker.connect('tell', async () => {});
  for (const name of ['ask', 'ask', 'beg', 'tell']) asker.emit(name);
  expect(warnings).toEqual(['Asker::ask as true', 'Asker::beg as true'].map((text) => expect.stringContaining(text)));
  expect(warnings[0]).toContain(place);
});

it.each([
  [() => new Gio.SimpleAction({ nmae: 'a' }), 'name'],
  [() => new Gio.SimpleAction().set_property('enabeld', true), 'enabled'],
  [() => new Gio.ListStore().connect('itemsChanged', () => {}), 'items-changed'],
  [() => new Gio.ListStore().emit('notfy::n-items'), 'notify'],
  [() => new GObject.Value('strng'), 'string'],
  [
    () =>
      GObject.registerClass(
        class Misspelt extends GObject.Object {
          vfunc_dispoze() {}
        },
      ),
    'dispose',
  ],
])('suggests the nearest name for %s', (mistake, meant) => {
  expect(mistake).toThrow(`did you mean '${meant}'?`);
});
