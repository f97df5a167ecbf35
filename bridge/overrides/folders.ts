// Written by `npm run build`, from the folders beside this file.
import type { OverrideFactory } from '../metadata/override.js';
import * as lazy_adw from './adw/index.js';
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
import * as lazy_soup from './soup/index.js';
import * as lazy_webkit from './webkit/index.js';
import * as lazy_webkit2 from './webkit2/index.js';

export const FOLDERS = new Map<string, () => OverrideFactory>([
  ['adw', () => lazy_adw.override],
  ['cairo', () => lazy_cairo.override],
  ['gdk', () => lazy_gdk.override],
  ['gio', () => lazy_gio.override],
  ['giounix', () => lazy_giounix.override],
  ['girepository', () => lazy_girepository.override],
  ['glib', () => lazy_glib.override],
  ['glibunix', () => lazy_glibunix.override],
  ['gmodule', () => lazy_gmodule.override],
  ['gobject', () => lazy_gobject.override],
  ['gst', () => lazy_gst.override],
  ['gtk', () => lazy_gtk.override],
  ['javascriptcore', () => lazy_javascriptcore.override],
  ['pango', () => lazy_pango.override],
  ['soup', () => lazy_soup.override],
  ['webkit', () => lazy_webkit.override],
  ['webkit2', () => lazy_webkit2.override],
]);
