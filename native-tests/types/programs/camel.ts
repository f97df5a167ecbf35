// Compiled against the declarations that --camel writes, and then run.

import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import assert from 'node:assert/strict';
import { never } from './exactly.js';

const action = new Gio.SimpleAction({ name: 'go', parameterType: new GLib.VariantType('s') });
action.connectAfter('notify::parameter-type', () => {});
assert.equal(action.parameterType?.dupString(), 's');
assert.equal(GLib.asciiStrup(Gio.File.newForPath('/a').getUri(), -1), 'FILE:///A');
assert.equal(GLib.Error.newLiteral(Gio.IOErrorEnum, 0, 'no').message, 'no');
never(() => {
  // @ts-expect-error
  action.get_name();
  // @ts-expect-error
  action.parameter_type;
  // @ts-expect-error
  GLib.ascii_strup('a', -1);
});
