import Gettext, { gettext as _, ngettext, pgettext } from 'gettext';
import System, { programArgs } from 'system';
import { greeting } from './greeting.js';

print(greeting, 1, null, undefined, [1, 2], {});
print();
printerr('to', 'stderr');
log('logged', { a: 1 });
logError(new RangeError('too far'), 'While testing');
print(JSON.stringify([ARGV, programArgs, imports.system.programArgs]), System.programPath.split('/').at(-1));

imports.gi.versions.Gio = '2.0';
const object = new imports.gi.Gio.Cancellable();
print(System.refcount(object), /^0x[0-9a-f]+$/.test(System.addressOfGObject(object)));
System.gc();

Gettext.bindtextdomain('sample', imports.gi.GLib.getenv('CATALOGUES'));
print(_('File'), Gettext.domain('sample').gettext('File'), Gettext.dgettext('sample', 'Missing'));
Gettext.textdomain('sample');
print(_('File'), ngettext('a page', 'pages', 1), ngettext('a page', 'pages', 2), pgettext('verb', 'File'));
System.exit(7);
