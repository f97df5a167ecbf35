// Loads the plug-ins that `make` has built, as GIO modules.
import { fileURLToPath } from 'node:url';
import gi from 'gi-bridge';
import { hostModule } from 'gi-bridge/export';
import * as viewer from './viewer.js';

const Gio = gi.require('Gio', '2.0');

await hostModule(viewer);
for (const name of ['c', 'vala']) {
  Gio.IOModule.new(fileURLToPath(new URL(`build/lib${name}-plugin.so`, import.meta.url))).use();
}
