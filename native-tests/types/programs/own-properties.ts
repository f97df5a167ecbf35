// Compiled against the declarations, and then run.
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import assert from 'node:assert/strict';
import { gtype, property } from 'gi-bridge';
import * as pure from 'gi-bridge/runtime';
import { exactly, never } from './exactly.js';

@gtype('OwnNote')
class Note extends GObject.Object<Note> {
  @property('string') accessor body = '';
  @property('int') accessor wordCount = 0;
  @property('self') accessor reply: Note | null = null;

  copy() {
    return new Note({ body: this.body });
  }
}

const note = new Note({ body: 'Hello', word_count: 1, reply: new Note({ wordCount: 2 }) });
assert.equal(exactly<Note>()(note.copy()).body, 'Hello');
assert.equal(note.reply?.wordCount, 2);

@gtype('OwnEditor')
class Editor extends Gio.Application<Editor> {
  @property('uint') accessor tabWidth = 8;
}

@gtype('OwnCodeEditor')
class CodeEditor extends Editor {
  @property('string') accessor language = '';

  constructor(properties?: GObject.ConstructorProps<CodeEditor>) {
    super(properties);
  }
}

assert.equal(new Editor({ 'tab-width': 2, inactivity_timeout: 5 }).tabWidth, 2);
assert.equal(new CodeEditor({ language: 'c', tabWidth: 4, inactivity_timeout: 5 }).language, 'c');

// A class that does not name itself takes its own properties unchecked.
@gtype('OwnPlayer')
class Player extends Gio.Application {
  @property('double') accessor volume = 1;
}
assert.equal(new Player({ volume: 0.5, inactivity_timeout: 5 }).volume, 0.5);
const props: Gio.Application.ConstructorProps = { inactivity_timeout: 6 };
assert.equal(new Player(props).inactivity_timeout, 6);

const Dial = GObject.registerClass(
  { GTypeName: 'OwnDial', Properties: { angle: GObject.ParamSpec.int('angle', null, null, 3, 0, 9, 1) } },
  class extends Gio.Application {},
);
assert.equal(new Dial({ angle: 2, inactivity_timeout: 5 }).angle, 2);

@gtype('OwnPureNote')
class PureNote extends pure.GObject.Object<PureNote> {
  @property('string') accessor bodyText = '';
}
assert.equal(new PureNote({ bodyText: 'Hello' }).bodyText, 'Hello');

never(() => {
  // @ts-expect-error
  new Note({ boyd: 'Hello' });
  // @ts-expect-error
  new Note({ body: 3 });
  // @ts-expect-error
  new Note({ copy: () => note });
  // @ts-expect-error
  new Editor({ tabWidht: 2 });
  // @ts-expect-error
  new Editor({ inactivity_timeuot: 2 });
  // @ts-expect-error
  new CodeEditor({ langauge: 'c' });
  // @ts-expect-error
  new Player({ inactivity_timeout: 'five' });
  // @ts-expect-error
  new Gio.Application({ volume: 1 });
  // @ts-expect-error
  new Gio.Application({ inactivity_timeout: 5, volume: 1 });
  // @ts-expect-error
  new Dial({ angel: 2 });
  // @ts-expect-error
  new PureNote({ bodyTxet: 'Hello' });
  // @ts-expect-error
  new PureNote({ bodyText: 3 });
});
