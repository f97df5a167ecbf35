// Written by `npm run build`, from the folders beside this file.
import type { OverrideFactory } from '../metadata/override.js';
import * as lazy_cairo from './cairo/index.js';
import * as lazy_gdk from './gdk/index.js';
import * as lazy_gio from './gio/index.js';
import * as lazy_giounix from './giounix/index.js';
import * as lazy_girepository from './girepository/index.js';
import * as lazy_glib from './glib/index.js';
import * as lazy_glibunix from './glibunix/index.js';
import * as lazy_gmodule from './gmodule/index.js';
import * as lazy_gobject from './gobject/index.js';
import * as lazy_gst from './gst/index.js';
import * as lazy_gtk from './gtk/index.js';
import * as lazy_javascriptcore from './javascriptcore/index.js';
import * as lazy_pango from './pango/index.js';
import * as lazy_webkit from './webkit/index.js';
import * as lazy_webkit2 from './webkit2/index.js';

export const FOLDERS = new Map<string, () => { readonly override: OverrideFactory }>([
  ['cairo', () => lazy_cairo],
  ['gdk', () => lazy_gdk],
  ['gio', () => lazy_gio],
  ['giounix', () => lazy_giounix],
  ['girepository', () => lazy_girepository],
  ['glib', () => lazy_glib],
  ['glibunix', () => lazy_glibunix],
  ['gmodule', () => lazy_gmodule],
  ['gobject', () => lazy_gobject],
  ['gst', () => lazy_gst],
  ['gtk', () => lazy_gtk],
  ['javascriptcore', () => lazy_javascriptcore],
  ['pango', () => lazy_pango],
  ['webkit', () => lazy_webkit],
  ['webkit2', () => lazy_webkit2],
]);
